"""The tab of the speed curves, in Chromium."""

from playwright.sync_api import expect

from tests.workspace.driving import Workspace


def enter(page, selector, text):
    page.fill(selector, text)
    page.keyboard.press("Enter")


def test_a_train_is_chosen_stalled_and_given_a_stronger_locomotive(page, start_project):
    Workspace(page, start_project(start="worked", variant=1), "line/traction")
    times, stall = page.locator(".running-times"), page.locator(".chart [data-way=even] path.failure")
    expect(times).to_contain_text("17,9")

    page.click("[name=use-traction]")
    expect(page.locator(".traction-summary")).to_contain_text("маса состава 4000 т")
    expect(page.locator(".traction .approximate")).to_have_text("наближені дані")
    expect(page.locator("[data-card=working]")).to_contain_text("Рушання з місця")

    enter(page, "[data-card=design] [name=mass_t]", "22 000")
    expect(page.locator(".traction .finding").first).to_contain_text("зупиняється через брак тяги")
    expect(stall).to_have_count(1)

    page.click("[name=copy-locomotive]")
    enter(page, "[name=force-0]", "1500,5")
    expect(stall).to_have_count(0)
    expect(page.locator(".traction-summary")).to_contain_text("за власними даними")

    enter(page, "[name=speed-1]", "0")
    expect(page.locator("[data-card=lack]")).to_contain_text("задано двічі")
    page.locator("[name=speed-1]").blur()
    page.keyboard.press("Control+z")
    expect(page.locator("[name=speed-1]")).to_have_value("43,5")

    page.click("[name=use-marks]")
    expect(page.locator(".traction-inputs")).to_have_count(0)
    expect(times.locator("td").nth(1)).to_have_text("17,9")


def test_a_project_with_no_line_is_sent_to_enter_one(page, start_project):
    Workspace(page, start_project(start="blank"), "line/traction")
    expect(page.locator("[data-card=lack] a")).to_have_attribute("href", "#line/survey")
