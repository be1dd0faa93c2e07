"""The two labs, and the two styles of the step, in Chromium."""

from playwright.sync_api import expect

from tests.labs.driving import LabPage


def test_the_relays_are_predicted_and_then_drawn_from_the_console(page, start_project):
    lab = LabPage.opened(page, start_project, "route-relays", variant=4, start="example", example="passing-loop")
    lab.predict_rightly()
    lab.run(points=100)
    expect(lab.rig.locator(".timing")).to_contain_text("Ч → 2П")
    lab.rig.locator("[name=restart]").click()
    expect(lab.rig.locator(".timing svg")).to_have_count(0)
    lab.rig.locator("[data-button='Н']").click()
    lab.rig.locator("[data-button='ЧI']").first.click()
    expect(lab.rig.locator("[data-relay=signal]")).to_have_attribute("data-up", "true")
    lab.rig.locator("[name=pause]").click()
    lab.rig.locator("[name=cancel-route]").click()
    lab.rig.locator("[data-button='Н']").click()
    expect(lab.rig.locator("[data-lamp=clear]")).to_have_attribute("data-state", "on")
    expect(lab.rig.locator("[data-relay=cancel]")).to_have_attribute("data-up", "true")

    page.click(".step-list [data-step=simulator]")
    page.click(".simulator-step [name=workstation]")
    page.reload()
    expect(page.locator(".simulator-step .simulator-display")).to_have_attribute("data-style", "workstation")


def test_the_commands_are_predicted_and_then_given_with_their_code(page, start_project):
    lab = LabPage.opened(page, start_project, "workstation", variant=2)
    lab.predict_rightly()
    lab.run(points=100)

    def choose(signal, command):
        lab.rig.locator(f"[data-signal='{signal}'] .grip").click(button="right")
        lab.rig.locator(f".object-menu [name={command}]").click()

    choose("Н", "start")
    choose("ЧI", "lock")
    lab.rig.locator("[name=execute]").click()
    expect(lab.rig.locator(".goals [data-done]")).to_have_count(1)
    for modifiers, aspect in (([], "red"), (["Shift"], "yellow")):
        choose("Н", "reopen")
        lab.rig.locator("[name=code]").fill(lab.rig.locator(".confirmation .code").inner_text())
        lab.rig.locator("[name=execute]").click(modifiers=modifiers)
        expect(lab.rig.locator(".confirmation")).to_be_hidden()
        expect(lab.rig.locator("[data-signal='Н']")).to_have_attribute("data-aspect", aspect)
    lab.rig.locator("[name=archive]").click()
    lab.rig.locator("[name=kind]").select_option(label="Відмови")
    expect(lab.rig.locator(".log li")).to_have_count(1)
    expect(lab.rig.locator(".log li")).to_contain_text("апаратну кнопку не утримували")
