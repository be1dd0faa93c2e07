"""What is wrong with a run, where, and what would help."""

from collections.abc import Callable, Iterator, Sequence

from blocksignals.chainage import chainage
from blocksignals.line import WAY_TITLES, Survey
from blocksignals.traction.integrator import Failure, Motion
from blocksignals.traction.journey import Journey
from blocksignals.traction.stopping import LONGEST_M, Stop
from blocksignals.traction.trains import Train
from railbase.findings import Finding, Severity
from railbase.text import Text, Wording

_ = Wording("blocksignals.traction")

SLOW_M = 500
_UNSEEN_M = 1

EXPLANATIONS: dict[str, Text] = {
    "T1": _("A train must start from its station and get over every climb, if need be by its momentum."),
    "T2": _("The brakes must keep a train to the speed limit on every descent, and stop it anywhere."),
    "T3": _(
        "A locomotive at full power should not run below its design speed for more than {metres} m, or its motors "
        "overheat.",
        metres=SLOW_M,
    ),
    "T4": _("A traction calculation needs the profile from axis to axis, and a train that fits its stated length."),
}


def failed(journey: Journey, train: Train, failure: Failure) -> Finding:
    """The design train does not get through."""
    at, gradient = chainage(failure.place * journey.sign), failure.gradient
    if failure.kind == "runaway":
        text = _(
            "the brakes cannot hold the train on the descent of {gradient:.1f} ‰ at {at}, however slowly it comes. "
            "Raise the braking ratio above {ratio}, or check the profile.",
            gradient=-gradient,
            at=at,
            ratio=train.ratio,
        )
        return _finding("T2", "runaway", "error", journey, text, failure.place)
    mass = journey.greatest_mass(train)
    remedy = (
        _("Up to {most} t gets through: lighten the train, or add a locomotive.", most=mass)
        if mass
        else _("Even the lightest train does not get through: check the profile and the tractive effort.")
    )
    if failure.kind == "no-start":
        text = _(
            "the train of {mass} t cannot start at {at}, where the gradient under it is {gradient:.1f} ‰ with the "
            "curves. {remedy}",
            mass=train.mass,
            at=at,
            gradient=gradient,
            remedy=remedy,
        )
    else:
        text = _(
            "the train of {mass} t stalls with its centre at {at}, on a climb of {gradient:.1f} ‰ with the curves. "
            "{remedy}",
            mass=train.mass,
            at=at,
            gradient=gradient,
            remedy=remedy,
        )
    return _finding("T1", failure.kind, "error", journey, text, failure.place)


def passenger_failed(journey: Journey, failure: Failure) -> Finding:
    text = _(
        "the passenger train does not get past {at}, where the gradient is {gradient:.1f} ‰, so its braking "
        "distances are left out. Check its mass, locomotive and brakes.",
        at=chainage(failure.place * journey.sign),
        gradient=failure.gradient,
    )
    return _finding("T2" if failure.kind == "runaway" else "T1", "passenger", "warning", journey, text, failure.place)


def too_long(journey: Journey, minutes: float, limit: int) -> Finding:
    text = _(
        "the train crawls for {minutes:.0f} min; the limit is {limit} min. Lighten it, or raise the speed limits.",
        minutes=minutes,
        limit=limit,
    )
    return _finding("T1", "crawl", "error", journey, text, journey.start)


def run_findings(journey: Journey, train: Train, motion: Motion) -> Iterator[Finding]:
    """About a run that gets through."""
    places, speeds, sign = motion.places, motion.speeds, journey.sign
    design, dynamics = train.locomotive.design_speed, train.dynamics
    ruling = dynamics.pull(design) / dynamics.gravity

    def labours(n: int) -> bool:
        return not motion.held[n] and speeds[n] < design and journey.relief.under(places[n], train.length) > ruling

    first, last = _longest(places, labours)
    # A passenger locomotive's rated speed is far above any at which it would overheat on one climb.
    if places[last] - places[first] > SLOW_M and train.locomotive.service == "freight":
        slowest = min(range(first + 1, last + 1), key=speeds.__getitem__)
        text = _(
            "from {start} to {end} the locomotive works at full power below its design speed of {design} km/h, "
            "down to {speed:.1f} km/h. Lighten the train, or add a locomotive.",
            start=chainage(places[first] * sign),
            end=chainage(places[last] * sign),
            design=design,
            speed=speeds[slowest],
        )
        yield _finding("T3", "below-design-speed", "warning", journey, text, places[slowest])
    first, last = _longest(places, lambda n: motion.held[n] and speeds[n] > speeds[n - 1] + 1e-6)
    if places[last] - places[first] > _UNSEEN_M:
        text = _(
            "from {start} to {end} the train gains speed under planned braking, so it has to begin the descent at "
            "{speed:.0f} km/h. Raise the braking ratio, or set a speed limit there.",
            start=chainage(places[first] * sign),
            end=chainage(places[last] * sign),
            speed=speeds[first],
        )
        yield _finding("T2", "weak-brakes", "warning", journey, text, places[first])
    if (beyond := journey.stop(train) - journey.axis) >= _UNSEEN_M:
        text = _(
            "the train stops with its centre {metres:.0f} m beyond the station's axis, so that its tail clears the "
            "entry signal.",
            metres=beyond,
        )
        yield _finding("T4", "beyond-axis", "advice", journey, text, journey.axis)


def stop_findings(journey: Journey, stops: Sequence[Stop]) -> Iterator[Finding]:
    if stop := next((stop for stop in stops if stop.distance >= LONGEST_M), None):
        text = _(
            "a train that brakes at {at} from {speed:.0f} km/h does not stop within {metres} m. Raise the braking "
            "ratio, or lower the speed.",
            at=chainage(stop.at),
            speed=stop.speed,
            metres=LONGEST_M,
        )
        yield _finding("T2", "no-stop", "error", journey, text, stop.at * journey.sign)


def input_findings(survey: Survey, train: Train) -> Iterator[Finding]:
    low, high = sorted(station.axis for station in survey.stations)
    first = min((slope.low for slope in survey.profile), default=high)
    last = max((slope.high for slope in survey.profile), default=high)
    for start, end in ((low, min(first, high)), (max(last, low), high)):
        if end - start > _UNSEEN_M:
            text = _(
                "The line has no profile from {start} to {end}; it is taken as level there.",
                start=chainage(start),
                end=chainage(end),
            )
            yield Finding("T4", "no-profile", "warning", text, start)
    if train.own_length > train.length:
        text = _(
            "{mass} t at {load} t an axle make a train about {own:.0f} m long, but its length is taken as {length} m. "
            "Lighten it, or raise the axle load.",
            mass=train.mass,
            load=train.axle_load,
            own=train.own_length,
            length=train.length,
        )
        yield Finding("T4", "too-long", "advice", text)


def _finding(rule: str, key: str, severity: Severity, journey: Journey, text: Text, place: float) -> Finding:
    whole = _("{way}: {text}", way=WAY_TITLES[journey.way], text=text)
    return Finding(rule, key, severity, whole, round(place * journey.sign), (journey.way,))


def _longest(places: Sequence[float], holds: Callable[[int], bool]) -> tuple[int, int]:
    """The ends of the longest row of steps for which it holds, a step being known by its far end."""
    best, first = (0, 0), 0
    for n in range(1, len(places)):
        if not holds(n):
            first = n
        elif places[n] - places[first] > places[best[1]] - places[best[0]]:
            best = first, n
    return best
