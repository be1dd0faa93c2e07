"""Seeded ways of spoiling a station: a student's mistakes, and the states that an editor passes through."""

import copy
import random

from tests.random_stations import random_station
from tests.stations import (
    example,
    longitudinal,
    with_diamond,
    with_flat_crossing,
    with_safety_dead_end,
    with_stub_track,
)

GROUPS = ("tracks", "ends", "switches", "signals", "joints")
KINDS = ("entry", "extra-entry", "exit", "route", "shunt")
_DRAWN = (
    *(example(name) for name in ("passing-loop", "four-tracks", "junction", "scissors-and-ladders")),
    longitudinal(),
    with_diamond(slip=True),
    with_safety_dead_end(),
    with_stub_track(),
    with_flat_crossing(),
)


def drawing(seed):
    return copy.deepcopy(_DRAWN[seed // 2 % len(_DRAWN)]) if seed % 2 else random_station(seed // 2)


def type_in(entry, **values):
    entry.update(values, auto=[name for name in entry.get("auto", ()) if name not in values])


def delete_signal(rng, station):
    station["signals"].remove(rng.choice(station["signals"]))


def delete_joint(rng, station):
    station["joints"].remove(rng.choice(station["joints"]))


def delete_signal_and_joint(rng, station):
    at = rng.choice(station["signals"])["at"]
    for group in ("signals", "joints"):
        station[group] = [entry for entry in station[group] if entry["at"] != at]


def turn_signal(rng, station):
    signal = rng.choice(station["signals"])
    type_in(signal, facing="left" if signal["facing"] == "right" else "right")


def recast_signal(rng, station):
    type_in(rng.choice(station["signals"]), kind=rng.choice(KINDS))


def equip_signal(rng, station):
    field, values = rng.choice(
        [
            ("mount", ["mast", "dwarf"]),
            ("lamps", [2, 3, 4, 5]),
            ("side", ["left"]),
            ("stripe", [True]),
            ("stop", ["blue"]),
            ("ladder", ["fixed"]),
        ]
    )
    type_in(rng.choice(station["signals"]), **{field: rng.choice(values)})


def equip_joint(rng, station):
    joint = rng.choice(station["joints"])
    type_in(joint, **rng.choice([{"foul": not joint.get("foul")}, {"kind": rng.choice(["joint", "counter", "both"])}]))


def equip_switch(rng, station):
    values = [{"frog": 6}, {"frog": 9}, {"normal": "diverging"}, {"normal": "straight"}, {"pair": None}, {"pair": "7"}]
    type_in(rng.choice(station["switches"]), **rng.choice([*values, {"radius": 123}]))


def misname(rng, station):
    group = rng.choice(["switches", "signals", "tracks", "ends"])
    entry, other = rng.choice(station[group]), rng.choice(station[group])
    if entry.get("kind") != "line":
        type_in(entry, name=rng.choice([None, other.get("name"), "8", "31", "М8", "М31", "Ч9", "9П", "8П", "VП", "8Т"]))


def swap_names(rng, station):
    first, second = rng.sample(station[rng.choice(["switches", "signals", "tracks"])], 2)
    names = first.get("name"), second.get("name")
    type_in(first, name=names[1])
    type_in(second, name=names[0])


def mismeasure(rng, station):
    entry = rng.choice(station[rng.choice(["switches", "signals", "joints"])])
    slip = rng.choice([-150, -45, -8, -3, 3, 8, 45, 150])
    type_in(entry, ordinate=max((entry.get("ordinate") or 0) + slip, 1) if rng.random() < 0.9 else None)


def carry_a_slip_outwards(rng, station):
    start, slip = rng.choice(station["switches"] + station["signals"]), rng.choice([-20, -6, 6, 120])
    side, least = start["at"][0] > station["axis"], start.get("ordinate") or 0
    for entry in station["switches"] + station["signals"] + station["joints"]:
        if (entry["at"][0] > station["axis"]) == side and (entry.get("ordinate") or -1) >= least:
            type_in(entry, ordinate=max(entry["ordinate"] + slip, 1))


def repeat_object(rng, station):
    group = rng.choice(["signals", "joints", "switches", "ends", "tracks"])
    station[group].append(copy.deepcopy(rng.choice(station[group])))


def drop_board(rng, station):
    type_in(rng.choice(station["ends"]), limit_board=False)


MISTAKES = (
    delete_signal,
    delete_joint,
    delete_signal_and_joint,
    turn_signal,
    recast_signal,
    equip_signal,
    equip_joint,
    equip_switch,
    misname,
    swap_names,
    mismeasure,
    carry_a_slip_outwards,
    repeat_object,
    drop_board,
)


def _point_on(rng, station):
    line = rng.choice(station["lines"] or [[[0, 0], [8, 0]]])
    index, share = rng.randrange(max(len(line) - 1, 1)), rng.choice([0, 0.25, 0.5, 1])
    (x0, y0), (x1, y1) = line[index], line[min(index + 1, len(line) - 1)]
    return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)]


def scribble(rng: random.Random, station):
    """One edit with no regard for sense."""
    roll, (x, y) = rng.randrange(13), _point_on(rng, station)
    group = rng.choice([*GROUPS, "lines"])
    entries = station.setdefault(group, [])
    if roll < 2:
        station["lines"].append([[x, y], [x + rng.choice([-9, -2, 0, 0.01, 2, 4, 30]), y + rng.choice([-2, -1, 0, 1])]])
    elif roll == 2:
        station["lines"].append(rng.choice([[[x, y], _point_on(rng, station)], [[x - 2, y - 1], [x + 2, y + 1]]]))
    elif roll == 3 and entries:
        entries.remove(rng.choice(entries))
    elif roll == 4 and entries:
        entries.append(copy.deepcopy(rng.choice(entries)))
    elif roll == 5 and rng.random() < 0.5:
        station[group] = []
    elif roll == 6 and entries and group != "lines":
        type_in(rng.choice(entries), at=[x, y + rng.choice([0, 0, 0.01, 0.5])])
    elif roll == 7:
        signal = {"at": [x, y], "kind": rng.choice(KINDS), "facing": rng.choice(["left", "right"])}
        station.setdefault("signals", []).append(signal)
    elif roll == 8:
        station.setdefault("joints", []).append({"at": [x, y]})
    elif roll == 9:
        role, direction = rng.choice(["main", "receiving"]), rng.choice(["odd", "even", "both"])
        station["tracks"].append({"at": [x, y], "role": role, "direction": direction, "non_stop": rng.random() < 0.3})
    elif roll == 10:
        station["axis"] = rng.choice([x, x + 1, -500, 500])
    elif roll == 11 and station["lines"]:
        rng.choice(rng.choice(station["lines"]))[rng.randrange(2)] += rng.choice([-2, -1, 0.1, 1, 2])
    else:
        kind = rng.choice(["line", "headshunt", "siding", "safety"])
        end = {"kind": kind, "towards": "В", "traffic": rng.choice(["in", "out", "both"])}
        name, entry = rng.choice([("slips", {}), ("sections", {"name": "1СП"}), ("ends", end), ("ends", end)])
        station.setdefault(name, []).append({"at": [x, y], **entry})
