"""The symbols of the guide's appendix Б: drawn where they were put, touching nothing, and changing no design."""

import random
from typing import get_args

import pytest

from designer.engine import check
from designer.station import Heading, SymbolKind, station_from
from interlocking.tables import derive
from railbase.errors import InputError
from reports.sheet.model import Circle, Line, Polygon, bounds
from reports.station_sheet import station_sheet
from reports.station_sheet.as_drawn import as_drawn, on_paper
from reports.station_sheet.stencils import LONG, NAMES, ON_TRACK, stamped, stencil
from reports.station_sheet.symbols import Pose
from reports.tables.station import station_tables
from tests.sheets.stations import designed, example, mirrored, with_every_symbol, with_everything
from tests.sheets.test_station_sheet import BLOCK, assert_complete, by_object, faults, smallest_text, words

LAYERS = ("symbols", "track-symbols", "long-symbols")


def sheet_of(document):
    return station_sheet(designed(document), BLOCK, "en")


def shapes_of(shapes, shown):
    return [shape for shape in shapes if shape.object == shown and shape.layer in LAYERS]


def legend_of(sheet):
    return " ".join(words(sheet, "legend"))


def test_every_kind_has_a_stencil():
    assert set(NAMES) == set(get_args(SymbolKind)) == {entry["kind"] for entry in with_every_symbol()["symbols"]}


@pytest.mark.parametrize("mirror", [False, True])
def test_every_symbol_is_drawn_named_and_explained(mirror):
    plan = designed(mirrored(with_every_symbol()) if mirror else with_every_symbol())
    sheet = station_sheet(plan, BLOCK, "en" if mirror else "uk")
    assert faults(sheet) == []
    assert smallest_text(sheet) >= 2.5
    assert_complete(plan, sheet)
    assert all(shapes_of(sheet.shapes, entry.id) for entry in plan.station.symbols)
    assert sorted(words(sheet, "symbol-names")) == sorted(entry.name for entry in plan.station.symbols if entry.name)
    legend = legend_of(sheet).replace(" ", "")
    for name in NAMES.values():
        assert name.render("en" if mirror else "uk").replace(" ", "") in legend


def test_each_kind_of_equipment_reaches_the_legend_only_where_it_is_used():
    rich, plain = legend_of(sheet_of(with_every_symbol())), legend_of(sheet_of(example("passing-loop")))
    switches = ("Hand switch", "a key lock", "two key locks", "electric lock", "dual control", "movable frog")
    for text in (*switches, "metal mast", "indicator, green", "indicator, white", "Rapidly", "one rail", "no stop"):
        assert text in rich
        assert text not in plain


def test_symbols_change_no_route_table_or_finding_and_survive_design():
    plain, rich = designed(with_everything()), designed(with_every_symbol())
    assert station_tables(rich, derive(rich), "en") == station_tables(plain, derive(plain), "en")
    again = designed(rich.station.as_json()).station
    assert again == rich.station
    assert [entry.at for entry in again.symbols] == [tuple(entry["at"]) for entry in with_every_symbol()["symbols"]]
    assert {signal.indicator for signal in again.signals} == {None, "green", "white"}
    assert sum(joint.one_rail for joint in again.joints) == 1
    assert "two-key-locks" in {switch.equipment for switch in again.switches}


def test_the_design_implies_cabinets_flashing_wires_and_a_column_until_a_person_says_otherwise():
    document = designed(with_everything()).station.as_json()
    implied = ("Relay cabinet", "Battery cabinet", "Flashing lamp", "Electrified track", "Crossing signal")
    sheet = sheet_of(document)
    assert all(text in legend_of(sheet) for text in (*implied, "Shunting column", "dual control"))
    assert sorted(words(sheet, "equipment")) == ["БШ", "БШ", "МК1", "РШ", "РШ"]
    for signal in document["signals"]:
        signal.update(cabinets="none", flashing="none")
    for track in document["tracks"]:
        track["electrified"] = False
    document["crossings"][0]["protection"] = "none"
    document["symbols"] = [{"kind": "shunting-column", "at": [20, 4], "name": "МК1"}]
    sheet = sheet_of(document)
    assert not any(text in legend_of(sheet) for text in implied)
    assert not by_object(sheet, "equipment")


def test_hand_switches_are_not_counted_as_powered():
    cells = words(sheet_of(with_every_symbol()), "tables")
    assert [cells[cells.index(row) + 1] for row in ("Powered switches", "Hand switches")] == ["12", "4"]


@pytest.mark.parametrize("kind", ["point-sensor", "repeater"])
@pytest.mark.parametrize("way", [-1, 1])
def test_a_symbol_keeps_its_side_of_every_joint_of_its_track(kind, way):
    plan = designed(example("four-tracks"))
    on_row = [joint for joint in plan.joints if joint.at[1] == 1]
    assert len(on_row) > 4
    row = 1 if kind in ON_TRACK else 0.6
    symbols = [{"id": f"at-{joint.id}", "kind": kind, "at": [joint.at[0] + way * 0.4, row]} for joint in on_row]
    sheet = sheet_of({**plan.station.as_json(), "symbols": symbols})
    for joint in on_row:
        box = bounds(shapes_of(sheet.shapes, f"at-{joint.id}"))
        x, y = bounds(by_object(sheet, "joints")[joint.id]).centre
        if kind in ON_TRACK:
            assert (box.centre[0] - x) * way > 0
            assert box.bottom == pytest.approx(y, abs=0.3)
        else:
            assert abs(box.centre[0] - x) < 20
            assert y - 16 < box.centre[1] < y


def test_the_editor_leaves_each_symbol_where_it_was_put():
    plan = designed(with_every_symbol())
    shapes = as_drawn(plan, "uk", {})
    for entry in plan.station.symbols:
        assert bounds(shapes_of(shapes, entry.id)).centre == pytest.approx(on_paper(entry.at), abs=2.5)


@pytest.mark.parametrize("facing", get_args(Heading))
def test_a_mirrored_symbol_is_the_mirror_image(facing):
    def points(entry):
        shapes = stamped(stencil("automatic-barrier"), Pose((0, 0)), None, entry["facing"], entry.get("flipped", False))
        assert all(isinstance(shape, Circle | Line | Polygon) for shape in shapes)
        return [point for shape in shapes for point in ([shape.centre] if isinstance(shape, Circle) else shape.points)]

    entry = {"kind": "automatic-barrier", "at": [0, 0], "facing": facing}
    (image,) = mirrored(example("four-tracks", symbols=[entry]))["symbols"]
    assert points(image) == [(-x, y) for x, y in points(entry)]


@pytest.mark.parametrize("seed", range(12))
def test_symbols_strewn_anywhere_touch_nothing(seed):
    chance = random.Random(seed)
    document = designed(example(("four-tracks", "junction", "scissors-and-ladders")[seed % 3])).station.as_json()
    document["symbols"] = [
        {
            "kind": (kind := chance.choice(list(NAMES))),
            "at": [chance.randrange(-4, 95), chance.randrange(-2, 4) + chance.choice((0, 0, 0.25, 0.5))],
            "facing": chance.choice(("left", "right", "right", "up", "down")),
            "length": chance.choice((1, 12, 60)) if kind in LONG else 12,
            "name": chance.choice((None, None, "З1", "Довга назва позначення, якій немає місця " * 2)),
        }
        for _ in range(30)
    ]
    plan = check(station_from(document))
    sheet = station_sheet(plan, BLOCK, "uk")
    assert faults(sheet) == []
    assert len(words(sheet, "symbol-names")) == sum(bool(entry.name) for entry in plan.station.symbols)


def test_more_symbols_than_the_limit_are_refused():
    with pytest.raises(InputError, match="500"):
        station_from(example("four-tracks", symbols=[{"kind": "bridge", "at": [0, 0]}] * 501))


def test_an_unknown_kind_is_refused_by_its_place():
    with pytest.raises(InputError, match=r"symbols\[0\]\.kind"):
        station_from(example("four-tracks", symbols=[{"kind": "windmill", "at": [0, 0]}]))
