"""Seeded, invented lines for the tests and the benchmark."""

import math
import random
from itertools import pairwise

from blocksignals.line import OBSTACLE_NAMES, Line, line_from
from railbase.files import Document


def hilly(seed: int, length: int, metre: float = 1.0) -> Line:
    """What one direction climbs the other descends. `metre` below 1 shrinks it, for trying every layout."""
    chance = random.Random(seed)
    near = chance.randrange(50_000)
    far = near + length
    waves = [(chance.uniform(3000, 25_000), chance.uniform(0, math.tau)) for _wave in range(3)]
    level, swing = chance.uniform(700, 1100), chance.uniform(30, 130)

    def direction(start: float, end: float) -> Document:
        sign, marks = (1 if end > start else -1), [start]
        while (end - marks[-1]) * sign > 0:
            hills = sum(math.sin(marks[-1] / period * math.tau + phase) for period, phase in waves)
            speed = max(level + sign * swing * hills + chance.uniform(-40, 40), 450)
            marks.append(marks[-1] + sign * speed * min(1, 0.4 + 0.2 * len(marks)))
        return {
            "exit": round((start + sign * chance.randrange(400, 800)) * metre),
            "entry": round((end - sign * chance.randrange(700, 1500)) * metre),
            "minute_marks": [mark * metre for mark in marks],
        }

    ways = [direction(near, far), direction(far, near)]
    chance.shuffle(ways)
    stations = [{"name": "А", "axis": near * metre}, {"name": "Б", "axis": far * metre}]
    return line_from({"format": "line/1", "stations": stations, "even": ways[0], "odd": ways[1]})


def rugged(seed: int, length: int) -> Line:
    """A hilly line with a profile, curves and an obstacle for about every 3 km."""
    chance, line = random.Random(seed), hilly(seed, length)
    low, high = map(round, line.extent)
    breaks = [*range(low, high, 1300), high]
    curves = [(at + chance.randrange(1500), chance.randrange(150, 700)) for at in range(low, high - 2500, 2500)]
    obstacles = [(chance.choice(list(OBSTACLE_NAMES)), chance.randrange(low, high)) for _ in range(length // 3000)]
    ground = {
        "profile": [{"from": a, "to": b, "gradient": chance.randrange(-10, 11)} for a, b in pairwise(breaks)],
        "curves": [{"from": at, "to": at + long, "radius": chance.randrange(500, 2500, 50)} for at, long in curves],
        "obstacles": [
            {"kind": kind, "from": at, "to": at + (0 if kind == "crossing" else chance.randrange(40, 400))}
            for kind, at in obstacles
        ],
    }
    return line_from(line.as_json() | ground)
