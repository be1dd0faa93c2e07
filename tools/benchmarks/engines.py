"""The engines and the commands."""

import json
import os
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from functools import partial
from importlib import resources
from pathlib import Path

from blocksignals.course import course_line
from blocksignals.engine import space
from blocksignals.model import Traffic
from designer import engine
from designer.station import station_from
from interlocking.design_file import design_document
from interlocking.tables import derive
from railbase.files import MAX_FILE_BYTES, MEGABYTE, Document, parse_document
from tools.benchmarks.figures import Row, report, seconds


def whole_design(data: bytes) -> Document:
    """From the file's bytes to the design file's contents: placement, ordinates, checks and all tables."""
    plan = engine.design(station_from(parse_document(data)))
    return design_document(plan, derive(plan), "uk")


def command(*words: object, status: int = 0) -> None:
    # An installed package has its bytecode; without it every start would compile the source.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    done = subprocess.run([sys.executable, "-m", "strilka", *map(str, words)], capture_output=True, env=environment)
    if done.returncode != status:
        raise SystemExit(f"strilka {words} exited {done.returncode}: {done.stderr.decode(errors='replace')}")


def peak_megabytes(path: Path) -> tuple[str, float]:
    """The whole process where the system tells; on Windows, Python's own allocations."""
    if sys.platform == "win32":
        tracemalloc.start()
        whole_design(path.read_bytes())
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return "Python's allocations", peak / MEGABYTE
    import resource

    command("design", path, "--json")
    unit = 1 if sys.platform == "darwin" else 1024
    return "the whole command", resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit / MEGABYTE


def example(name: str) -> Path:
    return Path(str(resources.files("coursework") / "examples" / f"{name}.station.json"))


def double_line(lines: list[list[list[int]]], rows: range, length: int, axis: int) -> bytes:
    ends = [(0, 1, "А", "in"), (0, 0, "А", "out"), (length, 0, "Б", "in"), (length, 1, "Б", "out")]
    station = json.loads(example("four-tracks").read_bytes()) | {
        "axis": axis,
        "lines": [[[0, 0], [length, 0]], [[0, 1], [length, 1]], *lines],
        "tracks": [
            {"at": [axis, y], "role": "receiving", "direction": "both"}
            if y not in (0, 1)
            else {"at": [axis, y], "role": "main", "direction": "odd" if y else "even"}
            for y in rows
        ],
        "ends": [{"at": [x, y], "kind": "line", "towards": name, "traffic": way} for x, y, name, way in ends],
    }
    return json.dumps(station).encode()


def yard(switches: int) -> bytes:
    """Shaped like `large`: two crossovers a throat, and a ladder on each side."""
    side = (switches - 8) // 4
    length = 4 * side + 80
    lines = [[[8, 0], [10, 1]], [[14, 1], [16, 0]]]
    lines += [[[length - x, y] for x, y in line] for line in lines]
    for main, outward in ((0, -1), (1, 1)):
        top = main + outward * side
        lines.append([[20, main], [20 + 2 * side, top], [length - 20 - 2 * side, top], [length - 20, main]])
        for step in range(1, side):
            lines.append([[20 + 2 * step, main + outward * step], [length - 20 - 2 * step, main + outward * step]])
    return double_line(lines, range(-side, side + 2), length, length // 2)


def crossover_chain(count: int) -> bytes:
    lines = [[[10 + 6 * i, i % 2], [12 + 6 * i, 1 - i % 2]] for i in range(count)]
    return double_line(lines, range(2), 6 * count + 70, 6 * count + 35)


def long_line(kilometres: int) -> bytes:
    marks = list(range(0, 1000 * kilometres + 1, 1000))
    stations = [{"name": "А", "axis": 0}, {"name": "Б", "axis": marks[-1]}]
    even = {"exit": 500, "entry": marks[-1] - 900, "minute_marks": marks}
    odd = {"exit": marks[-1] - 500, "entry": 900, "minute_marks": marks[::-1]}
    return json.dumps({"format": "line/1", "stations": stations, "even": even, "odd": odd}).encode()


def targets(folder: Path) -> Iterator[Row]:
    def saved(name: str, data: bytes) -> Path:
        (folder / name).write_bytes(data)
        return folder / name

    # First, as the system reports only the largest of all the children so far.
    what, peak = peak_megabytes(example("large"))
    for name, target in (("scissors-and-ladders", 0.05), ("large", 0.5)):
        yield f"Whole design of `{name}`", seconds(partial(whole_design, example(name).read_bytes())), target, "s"
    yield f"Peak memory for `large`, {what}", peak, 300, "MB"
    cases = [
        (course_line(name), Traffic(headway=8, train_length=850, tracks=n)) for name in ("А-Б", "Д-С") for n in (1, 2)
    ]
    yield (
        "`optimal` on a course line, the slowest case",
        max(seconds(partial(space, *case)) for case in cases),
        0.3,
        "s",
    )

    line = resources.files("blocksignals") / "data" / "a-b.line.json"
    traffic = ("--headway", 8, "--train-length", 850, "--tracks", 1)
    case = {"format": "capacity/1", "tracks": 2, "window": 120, "block": "automatic", "reliability": 0.96, "headway": 8}
    commands: list[tuple[str, tuple[object, ...], float | None]] = [
        ("`strilka design` on `passing-loop`", ("design", example("passing-loop")), 0.4),
        ("`strilka blocks` on А-Б", ("blocks", line, *traffic), 0.4),
        ("`strilka capacity`", ("capacity", saved("case.json", json.dumps(case).encode())), 0.4),
        ("`strilka design` on `large`", ("design", example("large")), None),
    ]
    for what, words, limit in commands:
        yield f"{what}, from start to exit", seconds(partial(command, *words, "--json")), limit, "s"

    refusals: dict[str, tuple[object, ...]] = {
        "a file over 5 MB": ("design", saved("huge.json", b" " * (MAX_FILE_BYTES + 1))),
        "504 switches": ("design", saved("yard.json", yard(504))),
        "the routes of 17 crossovers in a chain": ("design", saved("short.json", crossover_chain(17))),
        "the routes of 240 crossovers in a chain": ("design", saved("long.json", crossover_chain(240))),
        "a line of 201 km": ("blocks", saved("line.json", long_line(201)), *traffic),
    }
    for what, words in refusals.items():
        yield f"Refusing {what}", seconds(partial(command, *words, status=2)), 1, "s"


def run() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        held = report(targets(Path(folder)))
    print("\n| Switches | Routes | Whole design |\n|---|---|---|")
    for switches in (12, 24, 48, 100, 152, 200):
        data = yard(switches)
        print(f"| {switches} | {len(whole_design(data)['routes'])} | {seconds(partial(whole_design, data)):.2g} s |")
    return held
