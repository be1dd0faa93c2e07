"""Stations for the sheet tests, as documents that a test may change before designing them."""

import copy
import random

from coursework.stations import example_station
from designer.editing import GROUPS
from designer.engine import design
from designer.station import station_from
from reports.station_sheet.stencils import LONG, NAMES, ON_TRACK

PLACED = GROUPS


def example(name, **changes):
    return {**example_station(name).as_json(), **changes}


def designed(document):
    return design(station_from(document))


def transformed(document, move):
    document = copy.deepcopy(document)
    document["lines"] = [[move(*point) for point in line] for line in document["lines"]]
    document["axis"] = move(document["axis"], 0)[0]
    for field in PLACED:
        for entry in document.get(field, ()):
            entry["at"] = move(*entry["at"])
    return document


def mirrored(document):
    direction = "left" if document["odd_direction"] == "right" else "right"
    document = {**transformed(document, lambda x, y: [-x, y]), "odd_direction": direction}
    for entry in (*document.get("signals", ()), *document.get("symbols", ())):
        facing = entry.get("facing", "right")
        if facing in ("up", "down"):
            entry["flipped"] = not entry.get("flipped")
        else:
            entry["facing"] = "left" if facing == "right" else "right"
    return document


def with_everything():
    """A slip, a road, a gap that needs brackets, non-stop running, local control, and every kind of building."""
    return {
        "format": "station/1",
        "name": "Усе разом",
        "traction": "electric",
        "detection": "both",
        "spacing": 4.8,
        "useful_length": 850,
        "odd_direction": "right",
        "axis": 45,
        "lines": [
            [[0, 0], [90, 0]],
            [[0, 1], [90, 1]],
            [[10, 0], [14, 2]],
            [[4, 2], [80, 2]],
            [[18, 1], [20, 0]],
            [[24, 0], [26, -1], [62, -1], [64, 0]],
            [[22, 2], [24, 3], [60, 3], [62, 2]],
            [[66, 2], [68, 1]],
            [[70, 0], [72, 1]],
            [[76, 1], [78, 0]],
        ],
        "slips": [{"at": [12, 1]}],
        "switches": [{"at": [22, 2], "local_control": "МК1"}],
        "tracks": [
            {"at": [45, 1], "role": "main", "direction": "odd"},
            {"at": [45, 0], "role": "main", "direction": "even"},
            {"at": [45, -1], "role": "receiving", "direction": "even", "non_stop": True},
            {"at": [45, 2], "role": "receiving", "direction": "both"},
            {"at": [45, 3], "role": "receiving", "direction": "both"},
        ],
        "ends": [
            {"at": [0, 1], "kind": "line", "towards": "Нова Баварія", "traffic": "in"},
            {"at": [0, 0], "kind": "line", "towards": "Нова Баварія", "traffic": "out"},
            {"at": [90, 0], "kind": "line", "towards": "Люботин-Західний", "traffic": "in"},
            {"at": [90, 1], "kind": "line", "towards": "Люботин-Західний", "traffic": "out"},
            {"at": [4, 2], "kind": "headshunt"},
            {"at": [80, 2], "kind": "safety"},
        ],
        "platforms": [{"at": [45, 0.5], "length": 60}, {"at": [45, -1.6], "length": 14, "name": "Перон"}],
        "buildings": [
            {"at": [45, -2.5], "kind": "station"},
            {"at": [45, -2.5], "kind": "signal-box"},
            {"at": [30, 2], "kind": "goods"},
            {"at": [70, 4], "name": "Котельня"},
        ],
        "crossings": [{"at": [83, 0]}],
    }


def with_every_symbol():
    """Each kind of symbol once, and each kind of equipment on some switch, signal, joint, end or crossing."""
    document = designed(with_everything()).station.as_json()
    kinds = ("hand", "key-lock", "two-key-locks", "electric-lock")
    plain = [switch for switch in document["switches"] if "half" not in switch and "local_control" not in switch]
    for switch, kind in zip(plain, kinds, strict=False):
        switch["equipment"] = kind
    plain[-1]["movable_frog"] = True
    entries = [signal for signal in document["signals"] if signal["kind"] == "entry"]
    exits = [signal for signal in document["signals"] if signal["kind"] == "exit"]
    entries[0].update(mast="metal", indicator="white")
    exits[0].update(indicator="green", flashing="rapid", cabinets="relay")
    next(joint for joint in document["joints"] if joint["kind"] != "counter")["one_rail"] = True
    document["ends"][-1]["buffer_stop"] = False
    document["crossings"][0]["protection"] = "automatic-barriers"
    on_track = zip(ON_TRACK, ([30 + 5 * (n // 3) + 16 * (n > 5), (-1, 2, 3)[n % 3]] for n in range(12)), strict=False)
    beside = [kind for kind in NAMES if kind not in ON_TRACK and kind not in LONG]
    document["symbols"] = [
        *({"kind": kind, "at": at} for kind, at in on_track),
        *({"kind": kind, "at": [6 + 4 * n, -2], "name": f"З{n + 1}"} for n, kind in enumerate(beside)),
        {"kind": "repeater", "at": [56, 1.25], "dwarf": True, "facing": "left", "name": "ПН1"},
        {"kind": "overpass", "at": [2, 0.5], "facing": "down", "length": 9},
        {"kind": "cable-route", "at": [45, 4], "length": 40, "name": "СЦБ"},
        {"kind": "power-line", "at": [45, 5], "length": 80, "name": "ВЛ 10 кВ"},
        {"kind": "catenary-power-line", "at": [72, -2], "length": 20},
        {"kind": "power-cable", "at": [72, -3], "length": 20},
    ]
    return document


def very_long(sidings=40):
    """Four tracks, with this many sidings one after another in each throat."""
    throat = 8 + 10 * sidings
    width = 2 * throat + 64
    document = example("four-tracks", axis=width / 2, lines=[[[0, 0], [width, 0]], [[0, 1], [width, 1]]])
    document["lines"] += [[[x, n % 2], [x + 2, 1 - n % 2]] for n in (0, 1) for x in (4 + 4 * n, width - 6 - 4 * n)]
    for y, side in ((0, -1), (1, 1)):
        left, right = throat + 2, width - throat - 2
        document["lines"].append([[left, y], [left + 2, y + side], [right - 2, y + side], [right, y]])
    for track in document["tracks"]:
        track["at"][0] = width / 2
    for end in document["ends"]:
        end["at"][0] = width if end["at"][0] else 0
    for n in range(sidings):
        y, row = (0, -1) if n % 2 else (1, 2)
        for x, way in ((12 + 10 * n, 1), (width - 12 - 10 * n, -1)):
            document["lines"].append([[x, y], [x + 2 * way, row], [x + 7 * way, row]])
            document["ends"].append({"at": [x + 7 * way, row], "kind": "siding"})
    return document


def longitudinal():
    """Two loops, one after the other, so that neither lies across the axis."""
    return {
        **example("passing-loop"),
        "axis": 45,
        "lines": [[[0, 0], [90, 0]], [[10, 0], [12, 1], [40, 1], [42, 0]], [[48, 0], [50, -1], [78, -1], [80, 0]]],
        "tracks": [
            {"at": at, "role": "receiving" if at[1] else "main", "direction": "both"}
            for at in ([26, 0], [26, 1], [64, 0], [64, -1])
        ],
        "ends": [
            {"at": [0, 0], "kind": "line", "towards": "А", "traffic": "both"},
            {"at": [90, 0], "kind": "line", "towards": "Б", "traffic": "both"},
        ],
    }


def damaged(document, seed):
    """As a student might leave it: things missing, things in odd places, and stray lines."""
    chance = random.Random(seed)
    document = copy.deepcopy(document)
    for field in ("lines", *PLACED):
        document[field] = [entry for entry in document.get(field, ()) if chance.random() > 0.12]
    for entry in (*document["signals"], *document["joints"], *document["switches"]):
        if chance.random() < 0.2:
            entry.pop(chance.choice(("name", "ordinate")), None)
    for signal in document["signals"]:
        if chance.random() < 0.15:
            signal["at"] = [signal["at"][0] + chance.uniform(-3, 3), signal["at"][1]]
            signal["facing"] = chance.choice(("left", "right"))
    document["signals"] += [{**signal, "id": None} for signal in document["signals"] if chance.random() < 0.05]
    for _ in range(chance.randrange(4)):
        x, y = chance.randrange(80), chance.randrange(-2, 4)
        document["lines"].append([[x, y], [x + chance.choice((0, 1, 2, 7)), y + chance.choice((-2, -1, 0.5, 1))]])
    return document


def long_throats():
    """Four tracks and 24 switches, nearly all in a row: the widest that an A3 sheet has to hold."""
    crossovers = [[[x, n % 2], [x + 2, 1 - n % 2]] for start in (8, 100) for n in range(4) for x in (start + 6 * n,)]
    loops = [[[34, y], [36, y + side], [92, y + side], [94, y]] for y, side in ((0, -1), (1, 1))]
    sidings = [[[40, -1], [42, -2], [52, -2]], [[76, 3], [86, 3], [88, 2]]]
    document = example("four-tracks", axis=64, lines=[[[0, 0], [128, 0]], [[0, 1], [128, 1]]])
    document["lines"] += [*crossovers, *loops, *sidings, [[46, 2], [48, 3], [56, 3]], [[72, -2], [80, -2], [82, -1]]]
    for track in document["tracks"]:
        track["at"][0] = 64
    for end in document["ends"]:
        end["at"][0] = 128 if end["at"][0] else 0
    document["ends"] += [{"at": at, "kind": "siding"} for at in ([52, -2], [76, 3], [56, 3], [72, -2])]
    return document
