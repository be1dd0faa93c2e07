"""Nothing that a student did is lost, whatever happens to the connection or in another tab."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.workspace.driving import Workspace, lines_of

MAIN, SECOND, THIRD = ([(0, y), (80, y)] for y in (0, 1, 3))


@pytest.fixture
def space(opened):
    space = opened()
    space.draw("track", MAIN)
    space.stored()
    return space


def overtaken_tab(space):
    """A second tab that draws THIRD. Its drag is held, so that it cannot follow the first as that saves SECOND."""
    other = Workspace(space.page.context.new_page(), space.address)
    other.tool("track")
    other.drag(*THIRD, release=False)
    space.draw("track", SECOND)
    space.stored()
    other.page.mouse.up()
    return other


def history_of(space):
    root = f"/api/v1{space.address}revisions/"
    return [(each["kind"], space.page.request.get(f"{root}{each['id']}/").json()["document"])
            for each in space.page.request.get(root).json()]  # fmt: skip


def test_a_reload_before_the_save_loses_nothing(space, page):
    page.route(
        "**/api/v1/projects/*/", lambda route: route.abort() if route.request.method == "PUT" else route.continue_()
    )
    space.draw("track", SECOND)
    page.reload()
    page.unroute_all()
    assert lines_of(space.station()) == [MAIN, SECOND]


def test_a_save_whose_reply_was_lost_is_no_conflict(space, page):
    def lose_reply(route):
        route.fetch()
        route.abort()

    page.context.route(f"**/api/v1{space.address}", lose_reply, times=1)
    space.draw("track", SECOND)
    expect(page.locator(".save-status")).to_have_attribute("data-state", "offline")
    space.draw("track", THIRD)
    assert lines_of(space.station()) == [MAIN, SECOND, THIRD]
    expect(page.locator("dialog")).to_have_count(0)


@pytest.mark.parametrize(("choice", "kept", "aside"), [("mine", THIRD, SECOND), ("theirs", SECOND, THIRD)])
def test_a_second_tab_asks_before_overwriting_and_the_other_version_is_kept(space, choice, kept, aside):
    other = overtaken_tab(space)
    expect(other.page.locator("dialog")).to_be_visible()
    other.page.keyboard.press("Escape")
    assert lines_of(space.station()) == [MAIN, SECOND]
    other.page.click(f"dialog [name={choice}]")
    expect(other.page.locator("dialog")).to_have_count(0)
    assert lines_of(other.station()) == [MAIN, kept]
    assert [lines_of(each["station"]) for kind, each in history_of(other) if kind == "set-aside"] == [[MAIN, aside]]


def test_work_left_unsaved_by_a_closed_tab_does_not_pass_for_this_tabs(space, page):
    other = overtaken_tab(space)
    expect(other.page.locator("dialog [name=mine]")).to_have_text("З версією цієї вкладки")
    other.page.close()
    page.reload()
    expect(page.locator("dialog")).to_contain_text("залишилися незбережені зміни")
    page.get_by_role("button", name="Зі збереженою").click()
    assert lines_of(space.station()) == [MAIN, SECOND]


def test_an_idle_tab_follows_the_other_when_it_is_returned_to(space, page):
    other = Workspace(page.context.new_page(), space.address)
    other.draw("track", SECOND)
    other.stored()
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator(".plan [data-group=tracks]")).to_have_count(2)
    space.draw("track", THIRD)
    assert lines_of(space.station()) == [MAIN, SECOND, THIRD]


def test_a_version_is_restored_from_the_history_and_that_is_undone(space, page):
    page.click("[name=history]")
    page.locator("dialog").get_by_role("button", name="Відновити").last.click()
    expect(page.locator(".welcome")).to_be_visible()
    assert not space.stored().get("station")
    expect(page.locator(".toast button")).to_be_visible()
    # Its Undo would now take back the new track instead, so the offer goes at once.
    space.draw("track", THIRD)
    assert page.locator(".toast").count() == 0
    space.press("Control+KeyZ", "Control+KeyZ")
    assert lines_of(space.station()) == [MAIN]


def test_a_drawing_that_is_no_railway_saves_and_reopens(space, page):
    space.draw("crossover", ((10, 0), (12, 1)), ((10, 0), (14, 1)), ((10, 0), (8, 1)), ((30, 3), (34, 4)))
    findings, stored = space.findings(), space.stored()
    assert "D1" in findings
    page.reload()
    assert (space.findings(), space.stored()) == (findings, stored)


def test_the_project_file_comes_even_with_no_connection(space, page):
    page.context.set_offline(True)
    space.draw("track", SECOND)
    with page.expect_download() as download:
        page.click("[name=download]")
    assert lines_of(json.loads(Path(download.value.path()).read_bytes())["station"]) == [MAIN, SECOND]


def test_after_signing_out_elsewhere_it_says_that_the_work_is_not_saved(space, page):
    cookies = page.context.cookies()
    page.context.clear_cookies()
    space.draw("track", SECOND)
    expect(page.locator(".alerts")).to_contain_text("зберігаються в цьому браузері")
    page.context.add_cookies(cookies)
    assert lines_of(space.station()) == [MAIN, SECOND]
