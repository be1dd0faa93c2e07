"""The trial run, in Chromium."""

from playwright.sync_api import expect

from tests.workspace.driving import Workspace


def test_a_packet_sees_green_then_yellow_and_is_played(page, start_project):
    Workspace(page, start_project(start="worked", variant=1), "line/packet")
    verdict, strip = page.locator(".packet-verdict"), page.locator(".strip")
    expect(verdict).to_contain_text("лише на зелений вогонь")
    expect(page.locator(".ways [data-agrees=true]")).to_have_count(2)
    expect(page.locator(".playback .mimic:not(.strip) [data-vehicle]")).to_have_count(3)

    page.select_option(".packet [name=speed]", "600")
    page.press(".packet [name=play]", "Enter")
    expect(strip.locator("[data-vehicle='2'] .speed")).to_be_visible()
    page.press(".packet [name=play]", "Enter")
    page.press(".packet [name=moment]", "End")
    expect(page.locator(".playback [data-vehicle]")).to_have_count(0)

    page.fill(".packet [name=headway]", "6,5")
    page.press(".packet [name=headway]", "Enter")
    expect(verdict).to_contain_text("З інтервалом 6,50 хв поїзди пакета зустрічають обмежувальні показання")
    expect(page.locator(".blocking-times [data-layer=overlap]").first).to_be_visible()
    page.locator(".restrictions .jump").first.click()
    expect(strip.locator(".wayside").nth(1)).to_have_attribute("data-aspect", "yellow")

    page.fill(".packet [name=trains]", "11")
    page.press(".packet [name=trains]", "Enter")
    expect(page.locator(".packet [name=trains]")).to_have_value("3")
    page.click(".packet [name=calculated]")
    expect(verdict).to_have_attribute("data-unhindered", "true")
    expect(page.locator(".restrictions")).to_have_count(0)


def test_with_no_line_it_leads_to_the_lines_data(page, start_project):
    Workspace(page, start_project(start="blank"), "line/packet")
    expect(page.locator(".playback")).to_be_hidden()
    page.click(".packet a.button")
    expect(page.locator(".step-tabs [data-tab=survey]")).to_have_attribute("aria-current", "page")
