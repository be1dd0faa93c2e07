"""Placing symbols in the editor, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.workspace.driving import Workspace, named


@pytest.fixture
def editor(page, start_project, monkeypatch):
    monkeypatch.setattr(Workspace, "hurries_saving", True)
    return Workspace(page, start_project(start="example", example="four-tracks"), "signalling")


def choose(editor, kind):
    editor.tool("symbol")
    editor.page.click(f".palette [data-symbol={kind}]")


def symbols(editor):
    return [{k: v for k, v in entry.items() if k != "id"} for entry in editor.station().get("symbols", [])]


def test_a_symbol_is_placed_named_turned_dragged_copied_and_deleted(editor, page):
    choose(editor, "obstruction-signal")
    editor.click((12, 3))
    editor.press("r", "Escape")
    editor.type_in("name", "<b>З1")
    page.check(".inspector [name=dwarf]")
    editor.drag((12, 3), (14, 3.25))
    placed = {"at": [14, 3.25], "kind": "obstruction-signal", "facing": "down", "name": "<b>З1", "dwarf": True}
    assert symbols(editor) == [placed]
    expect(page.locator(".plan [data-group=symbols] .name")).to_have_text("<b>З1")
    editor.press("Control+d")
    assert symbols(editor) == [placed, {**placed, "at": [16, 3.25]}]
    editor.press("Delete")
    assert symbols(editor) == [placed]
    editor.press("Control+z")
    assert len(symbols(editor)) == 2
    assert editor.findings() == []


def test_sensors_go_on_the_track_lines_are_dragged_out_and_a_mirror_image_mirrors_them(editor):
    axis = editor.station()["axis"]
    choose(editor, "trap-switch")
    editor.click((axis - 8, 1.2))
    choose(editor, "cable-route")
    editor.drag((10, 3), (30, 3))
    choose(editor, "overpass")
    editor.drag((4, -1), (4, 2))
    trap, cable, overpass = symbols(editor)
    assert (trap["at"], cable["at"], cable["length"]) == ([axis - 8, 1], [20, 3], 20)
    assert (overpass["at"], overpass["facing"], overpass["length"]) == ([4, 0.5], "down", 9)
    editor.press("Escape", "Escape", "Shift+H")
    trap, _cable, overpass = symbols(editor)
    assert (trap["at"], trap["facing"]) == ([axis + 8, 1], "left")
    assert (overpass["facing"], overpass["flipped"]) == ("down", True)


def test_a_symbol_is_chosen_placed_and_moved_by_keyboard(editor, page):
    editor.press("y")
    page.focus(".palette [aria-checked=true]")
    editor.press("ArrowRight")
    expect(page.locator(".palette [data-symbol=battery-cabinet]")).to_be_focused()
    editor.press("Enter", "ArrowRight", "Enter")
    ((x, y),) = (entry["at"] for entry in symbols(editor))
    editor.press("Escape", "ArrowRight", "ArrowDown")
    assert symbols(editor) == [{"at": [x + 1, y + 0.25], "kind": "battery-cabinet"}]


def test_the_inspector_sets_an_objects_equipment(editor, page):
    signal = named(editor.station(), "signals", "Н")
    figure = page.locator(f".plan [data-key='id:{signal['id']}']")
    expect(figure).to_contain_text("БШ")
    figure.locator(".name text").click(force=True)
    page.click(".inspector summary")
    page.select_option(".inspector [name=cabinets]", index=2)
    assert named(editor.station(), "signals", "Н")["cabinets"] == "relay"
    expect(figure).not_to_contain_text("БШ")
    expect(figure).to_contain_text("РШ")
