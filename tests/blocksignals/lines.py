"""Invented lines for the tests."""

import math
import random

from blocksignals.line import line_from
from blocksignals.model import Placement, Traffic


def steady_document(length=10_000, speed=1000, **fields):
    """Stations А and Б with all four signals 1000 m from an axis, `length` apart, and trains at `speed` m/min."""
    far = length + 2000
    minutes = range(math.ceil(far / speed) + 1)
    return {
        "format": "line/1",
        "stations": [{"name": "А", "axis": 0}, {"name": "Б", "axis": far}],
        "even": {"exit": 1000, "entry": far - 1000, "minute_marks": [n * speed for n in minutes]},
        "odd": {"exit": far - 1000, "entry": 1000, "minute_marks": [far - n * speed for n in minutes]},
        **fields,
    }


def steady(length=10_000, speed=1000, even=(), odd=()):
    document = steady_document(length, speed)
    document["even"].update(even)
    document["odd"].update(odd)
    return line_from(document)


def hilly(seed, length, metre=1.0):
    """What one direction climbs the other descends. `metre` below 1 shrinks it, for trying every layout."""
    chance = random.Random(seed)
    near = chance.randrange(50_000)
    far = near + length
    waves = [(chance.uniform(3000, 25_000), chance.uniform(0, math.tau)) for _wave in range(3)]
    level, swing = chance.uniform(700, 1100), chance.uniform(30, 130)

    def direction(start, end):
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


def traffic(headway=8, train_length=1000, tracks=2):
    return Traffic(headway=headway, train_length=train_length, tracks=tracks)


def placement(even, odd, **even_fields):
    def signals(places):
        return [place if isinstance(place, dict) else {"at": place} for place in places]

    return Placement.model_validate(
        {"even": {"signals": signals(even), **even_fields}, "odd": {"signals": signals(odd)}}
    )


def breaches(spacing, *severities):
    return {(f.rule, f.key) for f in spacing.findings if not severities or f.severity in severities}
