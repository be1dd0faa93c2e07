"""Invented lines with everything on them that the drawing shows."""

import random

from blocksignals.line import OBSTACLE_NAMES, line_from
from tests.blocksignals.lines import hilly

LENGTHS = {"bridge": 180, "tunnel": 500, "cutting": 350, "platform": 200, "crossing": 0, "neutral-section": 120}
NAMES = {"bridge": "р. Вигадка", "platform": "Лісова", "tunnel": "№ 1"}


def furnished_document(seed, length):
    chance, document = random.Random(seed), hilly(seed, length).as_json()
    low, high = (round(station["axis"]) for station in document["stations"])

    def places(least, most):
        at = low
        while (at := at + chance.randrange(least, most, 50)) < high - 900:
            yield at

    breaks, kinds = [low, *places(500, 1800), high], list(OBSTACLE_NAMES)
    document["profile"] = [
        {"from": start, "to": end, "gradient": chance.randrange(-90, 90) / 10}
        for start, end in zip(breaks, breaks[1:], strict=False)
    ]
    document["curves"] = [{"from": at, "to": at + 450, "radius": 1200} for at in places(1500, 5000)]
    document["speed_limits"] = [{"from": at, "to": at + 800, "speed": 60} for at in places(4000, 9000)]
    document["obstacles"] = [
        {"kind": kind, "from": at, "to": at + LENGTHS[kind], "name": NAMES.get(kind, "")}
        for n, at in enumerate(places(1800, 3200))
        for kind in [kinds[n % len(kinds)]]
    ]
    return document | {"starting_gradient": 6}


def furnished(seed, length):
    return line_from(furnished_document(seed, length))
