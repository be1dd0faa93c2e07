"""The coded block's lab, and the choice of a block system, in Chromium."""

from playwright.sync_api import expect

from tests.labs.driving import LabPage


def test_the_lab_is_marked_and_its_rig_and_the_trial_run_answer(page, start_project):
    lab = LabPage.opened(page, lambda **_: start_project(start="worked", variant=1), "coded-block", variant=1)
    lab.predict_rightly()
    lab.predict("signals", "5", "aspect", "yellow")
    lab.run(points=98)
    page.keyboard.press("Control+z")
    expect(page.get_by_text("прогноз зафіксовано")).to_be_visible()

    def shows(signal, aspect):
        expect(lab.rig.locator(f"[data-signal='{signal}']")).to_have_attribute("data-aspect", aspect)

    shows(5, "red")
    lab.rig.locator("[name=red-lamp-3]").uncheck()
    shows(5, "yellow")
    page.click("[name=show-approach]")
    page.select_option("[name=entry]", "two-yellows")
    shows(1, "flashing-yellow")
    page.click("[name=show-line]")
    page.click("[name=exit-odd]")
    shows("Н1", "green")
    page.click("[name=turn-even]")
    expect(lab.rig.locator(".notice")).to_contain_text("відкрито вихідний світлофор")
    page.click("[name=exit-odd]")
    page.click("[name=turn-even]")
    shows(4, "green")
    shows(3, "dark")

    page.evaluate("location.hash = '#line/packet'")
    page.select_option(".packet [name=fault]", "broken-rail")
    expect(page.locator(".strip .code[data-code='КЖ']")).to_have_count(1)
    page.select_option(".packet [name=system]", "tone")
    expect(page.locator(".packet .agreement")).to_contain_text("захисну ділянку")
    expect(page.locator(".tone-circuits").first).to_contain_text("420/8")

    page.locator("h1:visible").click()
    for _edit in range(3):  # the block system, and then whatever came before the run
        page.keyboard.press("Control+z")
    page.evaluate("location.hash = '#labs/coded-block'")
    expect(page.locator(".lab")).to_have_attribute("aria-busy", "false")
    expect(page.locator(".lab-mark")).to_have_attribute("data-points", "98")
