"""Capacity cases for the tests: the guide's examples, and seeded random ones."""

import random

from capacity.engine import compute
from capacity.file import capacity_from
from tests.capacity.test_capacity import DOUBLE, DOUBLE_SEMI, MIXED, PACKETS, SEMI, SINGLE, others

SINGLE_MIXED = PACKETS | others(("passenger", 5, 1.2), ("fast-freight", 2, 1.1), ("pick-up", 1, 1.3))
GUIDE = {
    "automatic": SINGLE,
    "semi-automatic": SEMI,
    "packets": PACKETS,
    "single-mixed": SINGLE_MIXED,
    "double": DOUBLE,
    "double-semi": DOUBLE_SEMI,
    "mixed": MIXED,
}


def computed(document):
    return compute(capacity_from(document))


def random_case(seed):
    chance = random.Random(seed)

    def minutes(low, high):
        return round(chance.uniform(low, high), chance.choice((0, 1)))

    longest = chance.choice((12, 30, 30, 150))
    kinds = chance.sample(("passenger", "fast-freight", "pick-up"), chance.choice((0, 0, 1, 3)))
    return {
        "format": "capacity/1",
        "tracks": chance.choice((1, 1, 2)),
        "block": chance.choice(("automatic", "semi-automatic", "dispatcher")),
        "reliability": chance.choice((0.9, 0.93, 0.96, 1)),
        "window": chance.choice((None, None, 0, 95.5)),
        "sections": [
            {"odd": minutes(4, longest), "even": minutes(4, longest)} for _ in range(chance.choice((1, 1, 2, 4, 8)))
        ],
        "start": minutes(0, 4),
        "stop": minutes(0, 3),
        "intervals": chance.choice(
            (None, {name: [minutes(0, 7), minutes(0, 7)] for name in ("crossing", "arrival", "following")})
        ),
        "packet": chance.choice((1, 1, 2, 3, 5)),
        "headway": [minutes(5, 14), minutes(5, chance.choice((14, 60)))],
        **others(*((kind, chance.randint(0, 8), round(chance.uniform(0.9, 2.4), 1)) for kind in kinds)),
    }
