"""The figures of the charts and their tables. Points are pairs of chainage and a value."""

from collections.abc import Sequence
from math import floor, inf

from blocksignals.chainage import chainage
from blocksignals.line import MAX_ROWS, WAY_TITLES, Line, Survey, Way
from blocksignals.running import KMH_PER_METRE_A_MINUTE, run_of, speed_curve
from blocksignals.traction.assumed import assumed_stops
from blocksignals.traction.calculation import Calculation
from blocksignals.traction.relief import Relief
from blocksignals.traction.road import lowest_limits
from blocksignals.traction.stopping import Stop
from railbase.files import Document
from railbase.text import Language

_ROWS = 40  # of a table of braking distances


def ground(survey: Survey, top_speed: float | None) -> Document:
    """What both directions share."""
    low, high = survey.extent
    relief = Relief.of((slope.low, slope.high, slope.gradient) for slope in survey.profile)
    limits = lowest_limits(
        ((each.low, each.high, each.speed) for each in survey.speed_limits), low, high, top_speed or inf
    )
    return {
        "extent": (low, high),
        "stations": [{"name": station.name, "at": station.axis} for station in survey.stations],
        "profile": [(slope.low, slope.high, slope.gradient) for slope in survey.profile],
        "heights": [(at, round(height / 1000, 2)) for at, height in zip(relief.places, relief.heights, strict=True)],
        "curves": [(curve.low, curve.high, curve.radius) for curve in survey.curves],
        "limits": [limit for limit in limits if limit[2] < inf],
    }


def marked_way(line: Line, way: Way, language: Language) -> Document:
    direction = line.direction(way)
    points = speed_curve(direction)
    stops = () if direction.braking else assumed_stops(line, way)
    return _way(line, way, stops, (), language) | {
        "curve": [(point.at, point.speed) for point in direction.speed_curve] or points,
        "marks": [_mark(minute, at, speed, language) for minute, (at, speed) in enumerate(points)],
        **_times(line, way),
    }


def calculated_way(calculation: Calculation, way: Way, given: Line | None, language: Language) -> Document:
    """``given`` is the line with the assignment's own minute marks, if it has them."""
    run = calculation.run(way)
    motion, sign = run.motion, run.journey.sign
    # A run of more minutes than a line may have marks is an error, and only its end is listed.
    minutes: list[float] = list(range(floor(run.minutes) + 1)) if run.minutes < MAX_ROWS else [0]
    if run.minutes - minutes[-1] >= 0.005:
        minutes.append(round(run.minutes, 2))
    places = [*(motion.place(60 * minute) for minute in minutes[:-1]), motion.places[-1]]
    marks = [_mark(minute, at * sign, motion.speed(at), language) for minute, at in zip(minutes, places, strict=True)]
    reply = _way(calculation.survey, way, run.stops, run.passenger_stops, language) | {
        "curve": run.curve,
        "marks": marks,
    }
    if given:
        theirs = run_of(given.direction(way))
        for mark, at in zip(marks, places, strict=True):
            mark["given_minute"] = round(theirs.time(at), 2) if at <= theirs.marks[-1] else None
        reply |= {"given_curve": speed_curve(given.direction(way)), "given_to_entry": _times(given, way)["to_entry"]}
    if failure := motion.failure:
        return reply | {"failure": {"at": failure.place * sign, "kind": failure.kind}}
    return reply | {
        "minutes": round(run.minutes, 1),
        "to_entry": round(motion.time(run.journey.ends.entry * sign) / 60, 1),
        "mean_speed": round(run.mean_speed, 1),
    }


def _times(line: Line, way: Way) -> Document:
    run = run_of(line.direction(way))
    minutes = run.time(run.entry)
    mean = KMH_PER_METRE_A_MINUTE * (run.entry - run.marks[0]) / minutes if minutes else None
    return {"to_entry": round(minutes, 1), "mean_speed": mean and round(mean, 1)}


def _way(survey: Survey, way: Way, stops: Sequence[Stop], passenger: Sequence[Stop], language: Language) -> Document:
    ends = survey.direction(way)
    own = sorted(ends.braking, key=lambda point: point.at * ends.sign)
    longest = {max(range(len(each)), key=lambda n: each[n].distance) for each in (stops, passenger) if each}
    pitch = next((pitch for pitch in (500, 1000, 2000) if abs(ends.entry - ends.exit) <= _ROWS * pitch), 5000)
    return {
        "way": way,
        "title": WAY_TITLES[way].render(language),
        "sign": ends.sign,
        "stations": [station.name for station in survey.termini(way)],
        "exit": ends.exit,
        "entry": ends.entry,
        "braking": [(stop.at, stop.distance) for stop in stops],
        "passenger_braking": [(stop.at, stop.distance) for stop in passenger],
        "own_braking": [(point.at, point.distance) for point in own],
        "braking_rows": [
            {
                "place": chainage(stop.at).render(language),
                "speed": round(stop.speed),
                "distance": stop.distance,
                "passenger_speed": round(passenger[n].speed) if passenger else None,
                "passenger_distance": passenger[n].distance if passenger else None,
            }
            for n, stop in enumerate(stops)
            if n in (0, len(stops) - 1, *longest) or stop.at % pitch == 0
        ],
    }


def _mark(minute: float, at: float, speed: float, language: Language) -> Document:
    return {"minute": minute, "at": round(at), "place": chainage(at).render(language), "speed": round(speed, 1)}
