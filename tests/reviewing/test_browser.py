"""Reviewing by mouse and by keys, in Chromium."""

import pytest
from django.conf import settings
from django.urls import reverse
from playwright.sync_api import expect, sync_playwright

from run import find_browser
from tests import school
from tests.conftest import QUIET
from tests.reviewing import works

UKRAINIAN_KEY = """([code, key, shiftKey]) => document.activeElement.dispatchEvent(
    new KeyboardEvent("keydown", { code, key, shiftKey, bubbles: true, cancelable: true }))"""


def review_two(page):
    def press(code, key, shift=False):
        page.wait_for_selector("body[data-ready]")
        page.evaluate(UKRAINIAN_KEY, [code, key, shift])

    press("KeyJ", "о")
    ring = page.locator(".marker.chosen").bounding_box()
    page.mouse.click(ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2)
    page.keyboard.type("on the plan")
    page.keyboard.press("Enter")
    expect(page.locator(".marker.pin")).to_have_text("1")

    press("KeyJ", "о")
    expect(page.locator("td.chosen")).to_be_visible()
    press("KeyC", "с")
    page.keyboard.type("in the cell")
    page.reload()
    expect(page.locator("#comment")).to_have_value("in the cell")
    press("KeyD", "в")
    page.keyboard.type("90")
    page.keyboard.press("Escape")
    press("KeyR", "К", shift=True)
    expect(page.locator("h1")).to_have_text("Вигадана Яна")

    press("KeyP", "з")
    expect(page.locator("td[data-pins='2']")).to_be_attached()
    expect(page.locator("#comment")).to_have_value("")


@pytest.mark.django_db(transaction=True)
def test_a_review_by_the_keys_of_a_ukrainian_layout(live_server):
    assignment = school.new_assignment(school.new_course())
    submission = works.handed_in(works.task_for(assignment))
    works.handed_in(works.task_for(assignment, "yana", "Вигадана Яна"))
    session = school.signed_in(assignment.course.instructors.get()).cookies[settings.SESSION_COOKIE_NAME]
    faults = []
    with sync_playwright() as playwright:
        expect.set_options(timeout=20_000)
        browser = playwright.chromium.launch(executable_path=find_browser(), args=QUIET)
        page = browser.new_page(base_url=live_server.url, viewport={"width": 1366, "height": 768})
        page.context.add_cookies([{"name": session.key, "value": session.value, "url": live_server.url}])
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.goto(reverse("review", args=[submission.pk]))
        review_two(page)
    submission.refresh_from_db()
    on_plan, in_cell = (comment.place for comment in submission.comments.all())
    assert on_plan["at"] == pytest.approx(works.signal().at, abs=0.2)
    assert in_cell == works.cell().model_dump(mode="json")
    assert (submission.state, submission.defence, faults) == ("released", 90, [])
