"""Invented lines for the tests."""

import math

from blocksignals.line import line_from
from blocksignals.model import Placement, Traffic
from tools.invented_lines import hilly as hilly
from tools.invented_lines import rugged as rugged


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


def traffic(headway=8, train_length=1000, tracks=2, **more):
    return Traffic(headway=headway, train_length=train_length, tracks=tracks, **more)


def placement(even, odd, **even_fields):
    def signals(places):
        return [place if isinstance(place, dict) else {"at": place} for place in places]

    return Placement.model_validate(
        {"even": {"signals": signals(even), **even_fields}, "odd": {"signals": signals(odd)}}
    )


def breaches(spacing, *severities):
    return {(f.rule, f.key) for f in spacing.findings if not severities or f.severity in severities}
