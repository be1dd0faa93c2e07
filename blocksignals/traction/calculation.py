"""The traction calculation of a whole line: from its survey and its trains to minute marks and braking distances."""

from dataclasses import dataclass
from math import floor

from blocksignals.line import MAX_ROWS, WAYS, Line, Survey, Way
from blocksignals.traction import rules
from blocksignals.traction.integrator import Failure, Motion
from blocksignals.traction.journey import Journey
from blocksignals.traction.setup import Setup
from blocksignals.traction.stopping import Stop, as_braking
from blocksignals.traction.tables import thinned
from blocksignals.traction.trains import Train, design_train, passenger_train
from railbase.files import Document
from railbase.findings import Finding, gravest_first, has_errors
from railbase.validation import validate

_DRAWN_KMH = 0.1


@dataclass(frozen=True, slots=True)
class WayRun:
    journey: Journey
    motion: Motion  # the design train's, from rest to rest
    curve: tuple[tuple[float, float], ...]  # chainage and km/h, thinned for drawing
    stops: tuple[Stop, ...]  # the design train's
    passenger_stops: tuple[Stop, ...]  # at the same places, or none
    through_minutes: float = 0  # from axis to axis with no stop at either; 0 if the train does not get over the line

    @property
    def minutes(self) -> float:
        return self.motion.seconds / 60

    @property
    def mean_speed(self) -> float:
        return 0.06 * (self.motion.places[-1] - self.motion.places[0]) / self.minutes

    @property
    def greater_stops(self) -> tuple[Stop, ...]:
        pairs = zip(self.stops, self.passenger_stops or self.stops, strict=False)
        return tuple(max(pair, key=lambda stop: stop.distance) for pair in pairs)


@dataclass(frozen=True, slots=True)
class Calculation:
    survey: Survey
    train: Train
    passenger: Train | None
    even: WayRun
    odd: WayRun
    line: Line | None  # None where there is an error among the findings
    findings: tuple[Finding, ...]

    def run(self, way: Way) -> WayRun:
        return self.even if way == "even" else self.odd


def calculate(survey: Survey, setup: Setup, train_length: float, *, diesel: bool = False) -> Calculation:
    train = design_train(setup, train_length, diesel=diesel)
    passenger = passenger_train(setup, train) if setup.passenger.runs else None
    findings = list(rules.input_findings(survey, train))
    even, odd = (_run(Journey.of(survey, way), train, passenger, findings) for way in WAYS)
    line = None
    if not has_errors(findings):
        document = survey.as_json()
        document["even"] |= _direction(even, train)
        document["odd"] |= _direction(odd, train)
        document.setdefault("starting_gradient", min(floor(train.starting_gradient * 10) / 10, 1000))
        line = validate(Line, document, "line")
    return Calculation(survey, train, passenger, even, odd, line, gravest_first(findings))


def minute_marks(run: WayRun, train: Train) -> list[float]:
    """The last mark is the place of the stop, where the train stands at the next whole minute.

    Headways need the time at which the tail clears the entry signal. If that comes in the last, partial minute, such a
    mark would make it late by the time spent standing; the mark then goes where a straight line gives it exactly.
    """
    motion, clears = run.motion, run.journey.clears(train)
    whole = floor(run.minutes)
    places = [motion.place(60 * minute) for minute in range(whole + 1)]
    if clears > places[-1] + 1:
        places.append(places[-1] + (clears - places[-1]) / (motion.time(clears) / 60 - whole))
    elif motion.places[-1] > places[-1] + 1 or not whole:
        places.append(motion.places[-1])
    marks = places[:1]
    for place in places[1:]:
        marks.append(max(round(place), marks[-1] + 0.01))
    return [mark * run.journey.sign for mark in marks]


def _run(journey: Journey, train: Train, passenger: Train | None, findings: list[Finding]) -> WayRun:
    motion = journey.run(train)
    curve = _thinned(motion, journey.sign)
    through = motion if motion.failure else journey.through(train)
    stops = journey.stops(train, through)
    if isinstance(stops, Failure):
        findings.append(rules.failed(journey, train, stops))
        return WayRun(journey, motion, curve, (), ())
    passenger_stops = journey.stops(passenger) if passenger else ()
    if isinstance(passenger_stops, Failure):
        findings.append(rules.passenger_failed(journey, passenger_stops))
        passenger_stops = ()
    run = WayRun(journey, motion, curve, stops, passenger_stops, through.time(journey.axis) / 60)
    if run.minutes > MAX_ROWS - 2:
        findings.append(rules.too_long(journey, run.minutes, MAX_ROWS - 2))
    findings += rules.run_findings(journey, train, motion)
    if not journey.ends.braking:
        findings += rules.stop_findings(journey, run.greater_stops)
    return run


def _direction(run: WayRun, train: Train) -> Document:
    worked_out = as_braking((stop.at, stop.distance) for stop in run.greater_stops)
    return {
        "minute_marks": minute_marks(run, train),
        "speed_curve": [{"at": at, "speed": speed} for at, speed in run.curve],
        "braking": run.journey.ends.braking or worked_out,
    }


def _thinned(motion: Motion, sign: int) -> tuple[tuple[float, float], ...]:
    points = [(motion.places[0], motion.speeds[0])]
    for place, speed in zip(motion.places[1:], motion.speeds[1:], strict=True):
        before, was = points[-1]
        # An even acceleration is a parabola on v(S), and one step may take in much of it.
        parts = min(int(abs(speed - was)), int(place - before)) + 1
        between = (before + (place - before) * part / parts for part in range(1, parts))
        points += [*((each, motion.speed(each)) for each in between), (place, speed)]
    tolerance = _DRAWN_KMH
    while len(kept := thinned(points, tolerance)) > MAX_ROWS:
        tolerance *= 2
    return tuple((round(place * sign, 1), round(speed, 2)) for place, speed in kept)
