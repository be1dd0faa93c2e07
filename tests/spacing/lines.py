"""Invented lines with everything on them that the drawing shows."""

from blocksignals.line import OBSTACLE_NAMES, line_from
from tools.invented_lines import rugged

LENGTHS = {"bridge": 180, "tunnel": 500, "cutting": 350, "platform": 200, "crossing": 0, "neutral-section": 120}
NAMES = {"bridge": "р. Вигадка", "platform": "Лісова", "tunnel": "№ 1"}


def furnished_document(seed, length):
    line, kinds = rugged(seed, length), list(OBSTACLE_NAMES)
    low, high = map(round, line.extent)
    obstacles = [(kinds[n % len(kinds)], at) for n, at in enumerate(range(low + 1900, high - 900, 2300))]
    return line.as_json() | {
        "speed_limits": [{"from": at, "to": at + 800, "speed": 60} for at in range(low + 3000, high - 900, 6500)],
        "obstacles": [
            {"kind": kind, "from": at, "to": at + LENGTHS[kind], "name": NAMES.get(kind, "")} for kind, at in obstacles
        ],
    }


def furnished(seed, length):
    return line_from(furnished_document(seed, length))
