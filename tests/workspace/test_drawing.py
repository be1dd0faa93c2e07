"""Drawing and reshaping track with the mouse, the keyboard and fingers."""

import json
from base64 import b64encode
from io import BytesIO

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.workspace.driving import lines_of, named

pytestmark = pytest.mark.usefixtures("prompt_saving")


@pytest.fixture
def single(opened):
    """A single line with one loop.

    0 ----+----------+---- 80
           \\________/
    """
    space = opened()
    space.draw("track", ((0, 0), (80, 0)))
    space.draw("loop", ((16, 0), (64, 1)))
    return space


def marks(station):
    return sorted((track["at"][1], track["role"], track["direction"]) for track in station["tracks"])


def test_six_tracks_take_seven_gestures_and_one_click(opened):
    space = opened()
    space.draw("track", ((0, 0), (80, 0)), ((0, 1), (80, 1)))
    space.draw("scissors", ((6, 0), (10, 1)), ((70, 0), (74, 1)))
    space.draw("ladder", ((14, 1), (66, 4)))
    space.draw("loop", ((14, 0), (66, -1)))
    space.draw("deadEnd", ((56, -1), (74, -2)))
    assert space.findings() == []
    space.signal_all()
    station = space.station()
    assert space.findings() == []
    assert sorted(track["name"] for track in station["tracks"]) == ["3П", "4П", "5П", "7П", "IIП", "IП"]
    assert len(station["switches"]) == 17
    assert [end["kind"] for end in station["ends"] if end["at"] == [74, -2]] == ["siding"]


def test_a_second_main_track_makes_a_double_line_until_it_is_joined_in(opened):
    space = opened()
    space.draw("track", ((0, 0), (80, 0)), ((4, 1), (76, 1)))
    assert marks(space.station()) == [(0, "main", "even"), (1, "main", "odd")]
    space.draw("track", ((2, 0), (4, 1)), ((76, 1), (78, 0)))
    station = space.station()
    assert marks(station) == [(0, "main", "both"), (1, "receiving", "both")]
    assert [end["traffic"] for end in station["ends"]] == ["both", "both"]
    assert len(station["lines"]) == 2


def test_a_corrected_guess_is_not_guessed_again(single, page):
    single.tool("select")
    single.click((40, 1))
    page.select_option(".side [name=direction]", "odd")
    single.draw("loop", ((14, 0), (66, -1)))
    assert marks(single.station()) == [(-1, "receiving", "both"), (0, "main", "both"), (1, "receiving", "odd")]


def test_a_line_drawn_on_from_its_end_keeps_its_neighbour(single):
    single.tool("select")
    single.click((80, 0))
    single.type_in("towards", "<i>Явір</i>")
    expect(single.page.locator(".plan text", has_text="Явір")).to_contain_text("<")
    single.draw("track", ((80, 0), (84, 0)), ((70, 0), (82, 0)))
    station = single.station()
    assert lines_of(station)[0] == [(0, 0), (84, 0)]
    assert [end["at"] for end in station["ends"] if "Явір" in end["towards"]] == [[84, 0]]


def test_a_loop_moved_to_another_row_stays_joined_and_a_switch_takes_its_slant(single):
    single.tool("select")
    single.drag((28, 1), (28, 2))
    assert lines_of(single.station())[1] == [(16, 0), (20, 2), (60, 2), (64, 0)]
    single.press("Escape")
    single.drag((16, 0), (12, 0))
    station = single.station()
    assert lines_of(station)[1] == [(12, 0), (16, 2), (60, 2), (64, 0)]
    assert marks(station) == [(0, "main", "both"), (2, "receiving", "both")]


def test_a_track_taken_by_its_mark_moves_whole_and_deleting_the_mark_says_what_went(single, page):
    single.tool("select")
    single.drag((40, 1), (40, 2))
    station = single.station()
    assert lines_of(station)[1] == [(16, 0), (20, 2), (60, 2), (64, 0)]
    assert marks(station) == [(0, "main", "both"), (2, "receiving", "both")]
    single.press("Delete")
    expect(page.locator(".toast")).to_contain_text("гумкою")
    assert lines_of(single.station()) == lines_of(station)


def test_a_box_moves_a_throat_and_escape_drops_the_drag(single, page):
    before = single.station()
    single.tool("select")
    single.drag((58, -2), (70, 3))
    single.drag((62, 1), (68, 1), release=False)
    single.press("Escape")
    page.mouse.up()
    assert single.station() == before
    single.drag((58, -2), (70, 3))
    single.drag((62, 1), (68, 1))
    assert lines_of(single.station())[1] == [(16, 0), (18, 1), (68, 1), (70, 0)]


def test_every_edit_is_undone_and_redone_on_a_ukrainian_layout(single, page):
    def chord(code, letter):
        page.dispatch_event(".plan", "keydown", {"code": code, "key": letter, "ctrlKey": True})

    states = [single.station()]
    for edit in (
        lambda: single.draw("stretch", ((30, 3), (34, 3))),
        lambda: (single.tool("eraser"), single.click((26, 1))),
        lambda: single.draw("loop", ((10, 0), (70, -1))),
        lambda: single.press("Shift+KeyV"),
        single.signal_all,
    ):
        edit()
        assert single.station() != states[-1]
        states.append(single.station())
    for state in reversed(states[:-1]):
        chord("KeyZ", "я")
        assert single.station() == state
    for state in states[1:]:
        chord("KeyY", "н")
        assert single.station() == state


def test_a_throat_is_copied_across_the_axis_pasted_and_deleted(opened, page):
    space = opened()
    space.draw("track", ((0, 0), (80, 0)), ((0, 1), (80, 1)))
    space.draw("crossover", ((8, 0), (10, 1)))
    space.tool("select")
    space.click((9, 0.5))
    space.press("Control+KeyC", "Shift+KeyM")
    assert [(70, 1), (72, 0)] in lines_of(space.station())
    page.mouse.move(*space.pixel((21, 0.5)))
    space.press("Control+KeyV")
    assert [(20, 0), (22, 1)] in lines_of(space.station())
    space.press("Delete")
    assert len(space.station()["switches"]) == 4


def test_a_diamond_becomes_a_double_slip(opened, page):
    space = opened()
    space.draw("track", ((0, 0), (80, 0)), ((0, 1), (80, 1)), ((4, 2), (30, 2)))
    space.draw("crossover", ((10, 0), (14, 2)))
    space.tool("select")
    space.click((12, 1))
    page.check("[name=slip]")
    assert len(space.station()["switches"]) == 4


def test_buildings_and_crossings_are_placed_and_named(single):
    single.tool("building")
    single.click((40, -2))
    single.tool("crossing")
    single.click((6, 0))
    single.type_in("name", "Переїзд 1")
    station = single.station()
    assert [(each["kind"], each["at"]) for each in station["buildings"]] == [("station", [40, -2])]
    assert named(station, "crossings", "Переїзд 1")["at"] == [6, 0]


def test_a_station_is_drawn_and_signalled_with_the_keyboard_alone(opened, page):
    space = opened()
    page.locator(".plan").focus()
    space.press("Enter", *["Shift+ArrowRight"] * 14, "Enter")
    space.press("Digit2", *["Shift+ArrowLeft"] * 3, "Enter", *["Shift+ArrowLeft"] * 8, "ArrowDown", "Enter")
    assert len(space.station()["switches"]) == 2
    assert space.findings() == []
    space.press("BracketRight", "F2")
    page.keyboard.type("Клен")
    space.press("Enter")
    assert "Клен" in {end["towards"] for end in space.station()["ends"]}
    page.locator(".side .next").press("Enter")
    page.locator("[name=all-steps]").press("Enter")
    expect(page.locator(".step-list [data-step=signalling]")).to_have_attribute("data-state", "done")


def test_the_wheel_pans_and_zooms_about_the_pointer_and_f_fits(single, page):
    single.press("KeyF")
    x, y = single.pixel((20, 0))
    width = single.pixel((30, 0))[0] - x
    page.mouse.move(x, y)
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    assert single.pixel((20, 0)) == pytest.approx([x, y], abs=1)
    assert single.pixel((30, 0))[0] - x > width * 1.2
    page.mouse.wheel(30, 50)
    assert single.pixel((20, 0)) == pytest.approx([x - 30, y - 50], abs=1)
    single.press("KeyF")
    assert single.pixel((20, 0)) == pytest.approx([x, y], abs=1)


def test_a_finger_draws_and_two_pinch_without_drawing(opened, page):
    space = opened()
    screen = page.context.new_cdp_session(page)

    def touch(*frames):
        for index, fingers in enumerate([*frames, []]):
            kind = "touchEnd" if not fingers else "touchMove" if index else "touchStart"
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(fingers)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch(*([space.pixel((x, 0))] for x in (0, 30, 60)))
    assert lines_of(space.station()) == [[(0, 0), (60, 0)]]
    width = space.pixel((10, 0))[0] - space.pixel((0, 0))[0]
    touch(*([(500 - apart, 500), (500 + apart, 500)] for apart in (50, 75, 100)))
    assert space.pixel((10, 0))[0] - space.pixel((0, 0))[0] == pytest.approx(2 * width, rel=0.05)
    assert lines_of(space.station()) == [[(0, 0), (60, 0)]]


def test_a_scan_lies_under_the_grid_and_is_kept(opened, page):
    def choose(name, content):
        with page.expect_file_chooser() as chooser:
            page.click(".side [name=scan]")
        chooser.value.set_files({"name": name, "mimeType": "image/png", "buffer": content})

    space, scan = opened(start="trace", variant=5), BytesIO()
    Image.effect_noise((4000, 1000), 90).save(scan, "PNG")
    choose("скан.png", b"not a picture")
    expect(page.locator(".toast")).to_contain_text("скан.png")
    choose("скан.png", scan.getvalue())
    expect(page.locator(".plan image")).to_be_visible()
    before = space.stored()["scan"]
    space.drag((50, 0), (55, 1))
    page.locator(".side [type=range]").first.fill("0.2")
    page.click("[name=trace]")
    space.drag((10, 0), (90, 0))
    after = space.stored()["scan"]
    assert after["at"] == pytest.approx([before["at"][0] + 5, before["at"][1] + 1], abs=0.1)
    assert after["opacity"] == 0.2
    page.reload()
    kept = page.request.get(page.locator(".plan image").get_attribute("href")).body()
    assert Image.open(BytesIO(kept)).width >= 1200
    assert len(kept) <= 1_000_000


def test_a_scan_from_a_file_that_gives_it_no_place_is_shown(opened, page):
    space, scan = opened(), BytesIO()
    Image.new("RGB", (80, 12)).save(scan, "PNG")
    picture = {"data": b64encode(scan.getvalue()).decode()}
    document = {"format": "project/1", "pictures": {"p": picture}, "scan": {"picture": "p", "size": [80, 12]}}
    page.goto("/")
    file = {"name": "project.json", "mimeType": "application/json", "buffer": json.dumps(document).encode()}
    page.set_input_files("input[type=file]", file)
    page.wait_for_url(lambda address: "/projects/" in address and space.address not in address)
    space.step("plan")
    expect(page.locator(".plan image")).to_be_in_viewport(ratio=1)
