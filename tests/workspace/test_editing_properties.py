"""The editor's operations on whole stations, run in the browser and judged by the engines."""

import json
import random

import pytest

from coursework.stations import PRACTICE_LAYOUTS, example_station, practice_layout
from designer import engine
from designer.station import station_from
from interlocking.tables import derive

STATIONS = [
    *map(example_station, ("passing-loop", "four-tracks", "scissors-and-ladders", "junction")),
    *(practice_layout(number, 1 + number % 2) for number in PRACTICE_LAYOUTS),
]

RUN = """async (sent) => {
    const [station, steps] = JSON.parse(sent);
    const load = (name) => import(`/static/js/workspace/drawing/${name}.js`);
    const modules = await Promise.all(["moves", "lines", "marks", "selection"].map(load));
    const { move, stretch, mirror, addLine, settle, keysWithin } = Object.assign({}, ...modules);
    const whole = () => new Set(keysWithin(station));
    const edits = {
        addLine: (line) => addLine(station, line),
        stretch: (...figures) => stretch(station, ...figures),
        mirror: (axis) => mirror(station, whole(), axis),
        move: (keys, by) => move(station, keys ? new Set(keys) : whole(), by),
    };
    for (const [name, ...figures] of steps) {
        const before = structuredClone(station);
        edits[name](...figures);
        settle(station, before);
    }
    return JSON.stringify(station);
}"""


@pytest.fixture
def edited(opened, page):
    opened()
    # As text, since Playwright is slow to pass large objects.
    return lambda station, *steps: json.loads(page.evaluate(RUN, json.dumps([station, steps])))


def by_hand(station):
    """Designed, and then with nothing marked as generated, so that only the editor can keep it right."""
    document = engine.design(station).station.as_json()
    for group in ("tracks", "ends", "switches", "signals", "joints"):
        for entry in document[group]:
            entry.pop("auto", None)
    return document


def outcome(document):
    plan = engine.check(station_from(document))
    routes = sorted((route.key, sorted(route.switches.items())) for route in derive(plan).routes)
    return routes, sorted((each.rule, each.key) for each in plan.findings if each.severity == "error")


def test_moving_stretching_and_mirroring_a_signalled_station_keep_its_design(edited):
    for seed, station in enumerate(STATIONS):
        chance, document = random.Random(seed), by_hand(station)
        cuts = [["stretch", 0, chance.uniform(0, 2 * station.axis), chance.randint(1, 9)] for _ in range(4)]
        for steps in ([["move", None, [7, -3]]], [["mirror", 0], ["mirror", 1]], *([cut] for cut in cuts)):
            assert outcome(edited(document, *steps)) == outcome(document), (station.name, steps)


def test_a_row_opened_between_any_two_leaves_every_track_joined(edited):
    for station in STATIONS:
        plan = engine.design(station)
        for row in sorted({y for line in station.lines for _x, y in line})[:-1]:
            after = engine.design(station_from(edited(plan.station.as_json(), ["stretch", 1, row + 0.5, 1])))
            assert len(derive(after).routes) == len(derive(plan).routes), (station.name, row)
            assert "D1" not in {each.rule for each in after.findings if each.severity == "error"}


def test_a_ladder_moved_by_its_switch_takes_its_tracks_and_signals(edited):
    document = by_hand(example_station("scissors-and-ladders"))
    (switch,) = (each for each in document["switches"] if each["at"] == [24, 2])
    moved = edited(document, ["move", [f"id:{switch['id']}"], [3, 0]])
    assert [[29, 3], [78, 3]] in moved["lines"]
    assert outcome(moved) == outcome(document)


def test_lines_drawn_in_any_order_and_pieces_are_marked_as_the_layout_is(edited):
    def marks(document):
        plan = engine.check(station_from(document))
        tracks = {
            (track.at[1], track.entry.role, track.entry.role == "main" and track.entry.direction)
            for track in plan.tracks
        }
        return tracks, {(end.at, end.entry.traffic) for end in plan.ends}, len(plan.switches)

    for seed, station in enumerate(each for each in STATIONS if each.name != example_station("junction").name):
        chance, document = random.Random(seed), station.as_json()
        pieces = [
            line[i : i + 2][:: chance.choice((1, -1))] for line in document["lines"] for i in range(len(line) - 1)
        ]
        chance.shuffle(pieces)
        blank = document | {"lines": [], "tracks": [], "ends": [], "axis": 0}
        drawn = edited(blank, *(["addLine", piece] for piece in [*pieces, *pieces[:3]]))
        assert marks(drawn) == marks(document), station.name
