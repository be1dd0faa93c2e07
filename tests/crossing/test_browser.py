from playwright.sync_api import expect

from tests.labs.driving import LabPage


def test_the_lab_is_predicted_run_and_marked_and_a_crossing_is_added_to_the_line(page, start_project):
    address = start_project(start="worked", variant=1)
    lab = LabPage.opened(page, lambda **_start: address, "crossing", variant=3)
    lab.predict_rightly()
    lab.predict("design", "category", "value", "IV")
    lab.run(points=97)
    lab.rig.locator(".knob[name=close]").click()
    expect(lab.rig.locator(".crossing-road [data-light]")).to_have_attribute("data-light", "red")
    lab.rig.locator(".knob[name=obstruction]").click()
    expect(lab.rig.locator("[data-lamp=obstruction]")).to_have_attribute("data-lit", "red")
    expect(lab.rig.locator("[data-broken=true]")).to_have_count(1)

    page.evaluate("location.hash = '#equipment/crossings'")
    page.click(".crossings [name=add]")
    page.check(".crossings [name=tram]")
    expect(page.locator(".crossings-list tbody td").nth(1)).to_have_text("I")
    expect(page.locator(".crossings-drawing [data-layer=crossings]").first).to_be_attached()
