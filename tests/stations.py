"""Stations for tests, as the JSON that users write, and short ways to design, edit and judge them."""

import json
from importlib import resources

from designer import engine
from designer.station import station_from
from interlocking.design_file import design_document
from interlocking.tables import derive

EXAMPLES = ("passing-loop", "four-tracks", "junction", "scissors-and-ladders")


def example(name, /, **changes):
    source = resources.files("coursework") / "examples" / f"{name}.station.json"
    return json.loads(source.read_text(encoding="utf-8")) | changes


def sketch(lines, tracks, ends, axis, **changes):
    """Tracks are (x, y, role, direction); ends are (x, y, kind) or (x, y, neighbour, traffic)."""
    return {
        "format": "station/1",
        "traction": "electric",
        "detection": "track-circuits",
        "spacing": 5.3,
        "useful_length": 850,
        "odd_direction": "right",
        "axis": axis,
        "lines": lines,
        "tracks": [{"at": [x, y], "role": role, "direction": direction} for x, y, role, direction in tracks],
        "ends": [
            {"at": [x, y], "kind": "line", "towards": rest[0], "traffic": rest[1]}
            if len(rest) == 2
            else {"at": [x, y], "kind": rest[0]}
            for x, y, *rest in ends
        ],
    } | changes


def longitudinal():
    """
    #        /-------\\
    # А ----/---------\\----/---------/---- Б
    #                      \\-------/
    """
    return sketch(
        [[[0, 0], [120, 0]], [[10, 0], [12, -1], [50, -1], [52, 0]], [[68, 0], [70, 1], [108, 1], [110, 0]]],
        [(30, 0, "main", "both"), (30, -1, "receiving", "both"), (90, 0, "main", "both"), (90, 1, "receiving", "both")],
        [(0, 0, "А", "both"), (120, 0, "Б", "both")],
        axis=60,
    )


def with_diamond(slip=False):
    """
    # Нд ----\\---------------------/---- Ч      the long crossover crosses track I
    # Н  -----X------------------/-\\---- Чд
    #  1Т -----\\---------------/
    """
    return sketch(
        [
            [[0, 0], [90, 0]],
            [[0, 1], [90, 1]],
            [[8, 2], [64, 2], [66, 1]],
            [[14, 0], [18, 2]],
            [[8, 1], [10, 0]],
            [[70, 1], [72, 0]],
            [[76, 0], [78, 1]],
        ],
        [(42, 1, "main", "odd"), (42, 0, "main", "even"), (42, 2, "receiving", "both")],
        [(0, 1, "А", "in"), (0, 0, "А", "out"), (90, 0, "Б", "in"), (90, 1, "Б", "out"), (8, 2, "headshunt")],
        axis=42,
        **({"slips": [{"at": [16, 1]}]} if slip else {}),
    )


def with_safety_dead_end():
    """
    # А ----\\--------------/----/---- Б
    #        \\------------/    /
    #              2Т --------/--- 4Т (safety)      the spur joins by its own connecting track
    """
    return sketch(
        [
            [[0, 0], [90, 0]],
            [[10, 0], [12, 1], [56, 1], [58, 0]],
            [[52, 2], [70, 2], [74, 1], [76, 1], [78, 0]],
            [[66, 2], [68, 3], [74, 3]],
        ],
        [(35, 0, "main", "both"), (35, 1, "receiving", "both")],
        [(0, 0, "А", "both"), (90, 0, "Б", "both"), (52, 2, "siding"), (74, 3, "safety")],
        axis=35,
    )


def with_stub_track():
    """
    # А ----\\----------------/---- Б
    #        \\--\\-----------/
    #            \\------| a receiving track that ends at a buffer stop
    """
    return sketch(
        [[[0, 0], [70, 0]], [[10, 0], [12, 1], [56, 1], [58, 0]], [[16, 1], [18, 2], [52, 2]]],
        [(35, 0, "main", "both"), (35, 1, "receiving", "both"), (35, 2, "receiving", "both")],
        [(0, 0, "А", "both"), (70, 0, "Б", "both"), (52, 2, "siding")],
        axis=35,
    )


def crossover_chain(count):
    """A double line whose odd throat has this many crossovers, turn and turn about."""
    right = 6 * count + 70
    crossovers = [[[10 + 6 * i, i % 2], [12 + 6 * i, 1 - i % 2]] for i in range(count)]
    return sketch(
        [[[0, 0], [right, 0]], [[0, 1], [right, 1]], [[right - 14, 0], [right - 12, 1]], *crossovers],
        [(right - 35, 1, "main", "odd"), (right - 35, 0, "main", "even")],
        [(0, 1, "А", "in"), (0, 0, "А", "out"), (right, 0, "Б", "in"), (right, 1, "Б", "out")],
        axis=right - 35,
    )


def _output(plan, language):
    return json.loads(json.dumps(design_document(plan, derive(plan), language)))


def design(document, language="en"):
    return _output(engine.design(station_from(document)), language)


def check(document, language="en"):
    return _output(engine.check(station_from(document)), language)


def signalled(document):
    """The completed station, as if a person had typed all of it."""
    station = design(document)["station"]
    for group in ("tracks", "ends", "switches", "signals", "joints"):
        for entry in station[group]:
            entry.pop("auto", None)
            entry.pop("useful_length", None)
    return station


def named(entries, name):
    return next(entry for entry in entries if entry.get("name") == name)


def joint_at(station, signal):
    return next(joint for joint in station["joints"] if joint["at"] == named(station["signals"], signal)["at"])


def joint_between(station, first, second):
    ids = "-".join(sorted(named(station["switches"], name)["id"] for name in (first, second)))
    return next(joint for joint in station["joints"] if joint["id"].startswith(f"j-{ids}"))


def route(output, start, end, kind=None, variant=False):
    (found,) = (
        each
        for each in output["routes"]
        if (each["start"], each["end"], each["variant"]) == (start, end, variant)
        and (each["kind"] == kind if kind else each["kind"] != "shunt" and (start[-1] == "д" or not each["wrong_line"]))
    )
    return found


def errors(output):
    return [(each["rule"], each["message"]) for each in output["findings"] if each["severity"] == "error"]


def with_flat_crossing():
    """
    # Нд ---\\-------IIП-------/--- Ч      track 3 leaves track II and crosses track I, which has no switch
    # Н  ----X------IП-------X---- Чд
    #         \\-----3П------/
    """
    return sketch(
        [[[0, 0], [80, 0]], [[0, 1], [80, 1]], [[14, 0], [18, 2], [62, 2], [66, 0]]],
        [(40, 1, "main", "odd"), (40, 0, "main", "even"), (40, 2, "receiving", "even")],
        [(0, 1, "А", "in"), (0, 0, "А", "out"), (80, 0, "Б", "in"), (80, 1, "Б", "out")],
        axis=40,
    )
