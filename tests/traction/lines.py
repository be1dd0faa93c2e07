"""Invented lines with no minute marks."""

from random import Random

from blocksignals.line import Survey
from blocksignals.traction.calculation import calculate
from blocksignals.traction.setup import Setup
from railbase.validation import validate


def line(*slopes, **fields):
    """From kilometre 0, of slopes given as (metres, ‰). Even trains run towards greater chainage."""
    profile, end = [], 0
    for metres, gradient in slopes:
        profile.append({"from": end, "to": end + metres, "gradient": gradient})
        end += metres
    return {
        "format": "line/1",
        "stations": [{"name": "К", "axis": 0}, {"name": "Л", "axis": end}],
        "profile": profile,
        "even": {"exit": 500, "entry": end - 900},
        "odd": {"exit": end - 500, "entry": 900},
        **fields,
    }


def hilly(seed, kilometres):
    random, slopes, left = Random(seed), [], kilometres * 1000
    while left:
        slopes.append((min(random.randrange(200, 1500, 50), left), round(random.uniform(-9, 9), 1)))
        left -= slopes[-1][0]
    starts = range(1000, kilometres * 1000 - 1500, 1500)
    curves = [
        {"from": at, "to": at + random.randrange(100, 700), "radius": random.randrange(500, 2000)} for at in starts
    ]
    limits = [{"from": at, "to": at + 400, "speed": random.choice((25, 40, 60))} for at in starts[2::7]]
    return line(*slopes, curves=curves, speed_limits=limits)


def moved(document, sign, shift):
    """The same ground under another chainage."""
    if isinstance(document, list):
        return [moved(item, sign, shift) for item in document]
    if not isinstance(document, dict):
        return document
    changed = {name: moved(value, sign, shift) for name, value in document.items()}
    places = {
        name: sign * document[name] + shift for name in ("from", "to", "axis", "exit", "entry") if name in document
    }
    return changed | places | ({"gradient": sign * document["gradient"]} if "gradient" in document else {})


def calculated(document, length=850, **setup):
    return calculate(validate(Survey, document), validate(Setup, setup), length)
