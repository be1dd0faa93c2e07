"""Signalling by hand and automatically, in the browser."""

import pytest
from playwright.sync_api import expect

from designer.steps import STATION_STEPS
from tests.workspace.driving import named

pytestmark = pytest.mark.usefixtures("prompt_saving")


@pytest.fixture
def bare(opened):
    space = opened()
    space.draw_four_tracks()
    space.step("signalling")
    return space


def head(signal):
    """A point of its symbol."""
    way = 1 if signal["facing"] == "right" else -1
    return signal["at"][0] + way * 0.6, signal["at"][1] + way * 0.3


def test_a_signal_faces_by_the_side_clicked_and_brings_its_joint(bare, page):
    bare.tool("signal-exit")
    bare.click((54, 2.2))
    bare.type_in("name", "H3")
    bare.click((26, 1.8))
    bare.tool("counter")
    bare.click((9, 0.5))
    station = bare.station()
    assert [(each["at"], each["facing"]) for each in station["signals"]] == [([54, 2], "right"), ([26, 2], "left")]
    assert station["signals"][0]["name"] == "Н3"
    assert [(each["at"], each.get("kind")) for each in station["joints"]] == [
        ([54, 2], None),
        ([26, 2], None),
        ([9, 0.5], "counter"),
    ]


def test_a_signal_is_dragged_with_its_joint_turned_and_kept_by_the_automatic_steps(bare, page):
    bare.tool("signal-exit")
    bare.click((30, 1.8))
    bare.tool("select")
    bare.press("KeyR")
    bare.drag((30.6, 2.3), (52.6, 2.3))
    (own,) = bare.station()["signals"]
    assert (own["at"], own["facing"]) == ([52, 2], "right")
    bare.press("Escape")
    page.click("[name=all-steps]")
    assert named(bare.station(), "signals", "Н3").items() >= {"id": own["id"], "at": [52, 2]}.items()
    page.click("[name=all-steps]")
    station = bare.station()
    assert [each["id"] for each in station["signals"]] == [own["id"]]
    assert [each["at"] for each in station["joints"]] == [[52, 2]]
    assert not any(each.get("name") for each in station["switches"])


def test_the_steps_one_at_a_time_give_what_all_at_once_do(bare, page):
    def design():
        station = bare.station()
        return {group: sorted((each["at"], each.get("name") or "", each["ordinate"]) for each in station[group])
                for group in ("signals", "joints", "switches")}  # fmt: skip

    page.click("[name=all-steps]")
    at_once = design()
    bare.press("Control+KeyZ")
    assert not bare.station().get("signals")
    for step in STATION_STEPS:
        page.check(f"[name={step}]")
        bare.settle()
    assert design() == at_once


def test_a_deleted_automatic_signal_stays_deleted_and_its_fix_puts_it_back(signalled, page):
    before = signalled.station()
    signalled.click(head(named(before, "signals", "Н3")))
    signalled.press("Delete")
    expect(page.locator(".toast")).to_contain_text("Вихідні та маршрутні світлофори")
    assert len(signalled.station()["signals"]) == len(before["signals"]) - 1
    page.locator(".findings button[data-rule=S3]").click()
    page.click("[name=fix]")
    expect(page.locator(".all-clear")).to_be_visible()
    assert named(signalled.station(), "signals", "Н3")["at"] == named(before, "signals", "Н3")["at"]


def test_a_switch_takes_its_frog_position_and_ordinate_and_refuses_nonsense(signalled, page):
    signalled.click((20, 1))
    page.select_option(".side [name=frog]", "18")
    page.select_option(".side [name=normal]", "diverging")
    signalled.type_in("ordinate", "1 005")
    signalled.type_in("ordinate", "-4")
    expect(page.locator(".toast")).to_contain_text("від 0 до 100000")
    switch = named(signalled.station(), "switches", "9")
    assert (switch["frog"], switch["normal"], switch["ordinate"]) == (18, "diverging", 1005)
    assert not {"frog", "normal", "ordinate"} & set(switch["auto"])
    signalled.type_in("ordinate", "")
    assert "ordinate" in named(signalled.station(), "switches", "9")["auto"]


def test_pairing_one_switch_pairs_the_other(bare):
    for at, name in (((8, 0), "1"), ((10, 1), "3")):
        bare.click(at)
        bare.type_in("name", name)
    bare.type_in("pair", "1")
    bare.type_in("name", "5")
    station = bare.station()
    assert (named(station, "switches", "1")["pair"], named(station, "switches", "5")["pair"]) == ("5", "1")


def test_a_label_is_dragged_follows_its_object_and_goes_back(signalled, page):
    label = page.locator(".plan .name text").get_by_text("Н3", exact=True)

    def middle():
        signalled.settle()
        box = label.bounding_box()
        return [box["x"] + box["width"] / 2, box["y"] + box["height"] / 2]

    x, y = middle()
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y + 40, steps=3)
    page.mouse.up()
    assert middle() == pytest.approx([x + 30, y + 40], abs=1.5)
    signalled.press("ArrowLeft")
    assert middle()[0] == pytest.approx(x + 30 - (signalled.pixel((1, 0))[0] - signalled.pixel((0, 0))[0]), abs=1.5)
    page.get_by_text("Повернути підпис на місце").click()
    assert middle()[1] == pytest.approx(y, abs=15)


def test_sections_are_shown_in_colour_and_can_be_named(signalled, page):
    page.click("[name=colours]")
    expect(page.locator(".plan .section").first).to_be_attached()
    page.locator(".plan .name text").get_by_text("3-9СП").click(force=True)
    signalled.type_in("name", "3СП")
    expect(page.locator(".plan .name text").get_by_text("3СП", exact=True)).to_be_visible()


def test_findings_come_ahead_of_the_drawing_and_go_with_an_undo_in_between(signalled, page):
    signalled.step("plan")
    signalled.tool("track")
    held = []
    page.route("**/plan/", lambda route: held.append(route), times=1)
    with page.expect_request("**/plan/"):
        signalled.drag((30, 4), (50, 4), release=False)
        page.mouse.up()
    expect(page.locator(".findings button[data-rule=D1]")).to_have_count(1)
    page.keyboard.press("Control+KeyZ")
    held[0].continue_()
    assert signalled.findings() == []
