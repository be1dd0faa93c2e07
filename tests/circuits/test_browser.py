"""The track circuit's lab and tab, in Chromium."""

from playwright.sync_api import expect

from tests.labs.driving import LabPage


def test_the_lab_is_marked_and_its_rig_and_the_tab_answer(page, start_project):
    lab = LabPage.opened(page, lambda **_: start_project(start="worked", variant=1), "track-circuit", variant=4)
    lab.predict_rightly()
    lab.predict("normal", "resistor", "value", "1,42")
    lab.predict("normal", "dry", "value", "0,5")
    lab.run(points=93)
    relay = lab.rig.locator(".readings")
    expect(relay).to_have_attribute("data-up", "false")
    page.click("[name=adjust]")
    expect(relay).to_have_attribute("data-up", "true")
    page.check("[name=shunt]")
    expect(relay).to_have_attribute("data-up", "false")

    page.goto(page.url.split("#")[0] + "#equipment/circuits")
    row = page.locator("[data-section='3П']")
    row.locator("[name=kind]").select_option("single-50")
    expect(page.locator(".circuits [data-rule=C2]")).to_contain_text("3П")
    row.locator("[name=parts]").select_option("2")
    expect(page.locator(".circuits [data-rule=C2]")).to_have_count(0)
