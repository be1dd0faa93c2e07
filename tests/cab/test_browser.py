from playwright.sync_api import expect

from tests.labs.driving import LabPage


def test_the_lab_is_predicted_and_worked_and_the_projects_train_is_driven(page, start_project):
    address = start_project(start="worked", variant=1)
    lab = LabPage.opened(page, lambda **_start: address, "cab-signal", variant=14)
    lab.predict_rightly()
    lab.run(points=100)
    whistle, desk = page.locator("[data-lamp=whistle]"), page.locator(".cab-desk")
    expect(desk).to_have_attribute("data-aspect", "yellow-red")
    # The clock stands while the knob is turned, so that no check can run out however slow the machine is.
    page.click("[name=play]")
    page.click("[name=restart]")
    expect(page.locator(".rig-clock time")).to_contain_text("0:00")
    page.locator("[name=knob]").fill("50")
    expect(whistle).to_have_attribute("data-lit", "true")
    page.keyboard.down("Space")
    expect(page.locator("[name=handle]")).to_have_attribute("aria-pressed", "true")
    page.keyboard.up("Space")
    expect(whistle).to_have_attribute("data-lit", "true")
    page.locator("[name=knob]").fill("45")
    expect(whistle).to_have_attribute("data-lit", "false")

    page.evaluate("location.hash = '#equipment/cab'")
    page.click("[data-speed='30']")
    page.click("[data-lever='4']")
    expect(page.locator(".cab-log li")).to_have_count(2, timeout=20_000)  # the route, and the exit signal passed
    expect(page.locator(".cab-ahead [data-lights=red]").first).to_be_attached()
    page.fill("[name=period_s]", "21")
    page.keyboard.press("Tab")
    expect(page.locator(".lab-setting .error")).to_contain_text("20")
    page.fill("[name=period_s]", "17,5")
    with page.expect_request(lambda sent: sent.url.endswith("/cab/run/") and '"period_s":17.5' in sent.post_data):
        page.keyboard.press("Tab")
