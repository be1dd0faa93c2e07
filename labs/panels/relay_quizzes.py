"""The predictions about a route's relays. Each answer is read from the recorded diagram."""

from collections.abc import Iterator, Sequence
from random import Random

from interlocking.simulator.timing import Timing
from labs.model import Case, Choice, Number, Quiz, QuizRow
from labs.panels.relay_trials import ACTS_AT, Desk, trial
from railbase.text import Text, Wording

_ = Wording("labs.panels")

_STATES = {"up": _("energised"), "down": _("de-energised")}
_WHY = {
    "button": _("The selection group resets once the signal has cleared."),
    "start": _("The start relay holds from the setting of the route until its first section is released."),
    "signal": _(
        "The signal relay drops when the route is cancelled, is being released, or is entered by a train; a shunting "
        "signal stays open while its consist passes."
    ),
    "track": _("A track relay is energised while its section is clear."),
    "lock": _("A locking relay is normally energised. It drops to lock its section, and picks up at the release."),
}
_SETTING = _(
    "The buttons command the switches; their detection is compared with the commands; the sections are checked, "
    "then locked; and only then does the signal open."
)
_PASSING = _("A section is released only after it has been occupied and vacated, and after the one before it.")
_UNDOING = _(
    "The signal closes at once. The sections stay locked for the whole delay, and the start relay holds as long."
)
_CANCEL_DELAY = _(
    "The delay is short while the approach is clear. If it is occupied, it is the middle one for a shunting route "
    "and the long one for a train route."
)
Event = tuple[str, bool]


def quizzes(case: Case[Desk]) -> Iterator[Quiz]:
    timing, action = trial(case.settings).timing, case.settings.action
    locking = timing.route.locking
    first, last = locking.passage[0], locking.passage[-1]
    thrown = next(f"{unit}{sign}" for unit, sign in locking.locks_until if sign == "-")
    setting = [("button", True), (f"control {thrown}", True), (f"detection {thrown}", True), ("check", True)]
    setting += [(f"lock {first}", False), ("signal", True)]
    yield _order("setting", _("The order of the relays as the route is set"), timing, setting, _SETTING, case.variant)
    if action == "pass":
        behind = (f"track {locking.wired.approach}", True) if locking.wired.kind == "shunt" else ("signal", False)
        events = [(f"track {first}", False), behind, (f"track {first}", True), (f"lock {first}", True)]
        events += [(f"lock {last}", True)] * (last != first)
    else:
        events = [("signal", False), (f"lock {first}", True), ("start", False)]
    why = _PASSING if action == "pass" else _UNDOING
    yield _order("release", _("The order of the relays as the route is released"), timing, events, why, case.variant)
    yield _states(timing, action)
    yield _delay(timing, action)


def _names(timing: Timing) -> dict[str, Text]:
    return {relay.key: _("{name} ({about})", name=relay.name, about=relay.about) for relay in timing.relays}


def _time(timing: Timing, key: str, up: bool) -> float:
    return timing.steps[timing.step_of(key, up)].at


def _order(key: str, title: Text, timing: Timing, events: Sequence[Event], why: Text, seed: int) -> Quiz:
    names, happened = _names(timing), sorted(events, key=lambda event: timing.step_of(*event))
    places, listed, chance = (
        {str(place): str(place) for place in range(1, len(events) + 1)},
        list(happened),
        Random(seed),
    )
    while listed == happened:
        chance.shuffle(listed)
    rows = [
        QuizRow(
            f"{relay} {'up' if up else 'down'}",
            _("{relay} picks up", relay=names[relay]) if up else _("{relay} drops", relay=names[relay]),
            {"place": Choice(places, str(happened.index((relay, up)) + 1), why)},
        )
        for relay, up in listed
    ]
    return Quiz(key, title, _("Event"), {"place": _("Its turn")}, rows)


def _states(timing: Timing, action: str) -> Quiz:
    passage, names = timing.route.locking.passage, _names(timing)
    first, last = passage[0], passage[-1]
    moments = {"open": (_("The signal has been open for a few seconds"), ACTS_AT - 6.0)}
    if action == "pass":
        entering = _("The first axle has just entered {section}", section=first)
        moments["entered"] = entering, _time(timing, f"track {first}", False)
        if last != first:
            released = _("Section {section} has just been released", section=first)
            moments["first"] = released, _time(timing, f"lock {first}", True)
    else:
        moments["waiting"] = _("The delay is running"), ACTS_AT + 1
    moments["over"] = _("The whole route is released"), timing.steps[-1].at
    keys = dict.fromkeys(("button", "start", "signal", f"track {first}", f"lock {first}", f"lock {last}"))

    def cells(time: float) -> dict[str, Choice]:
        state = timing.state_at(time)
        return {key: Choice(_STATES, "up" if state[key] else "down", _WHY[key.split()[0]]) for key in keys}

    rows = [QuizRow(key, title, cells(time)) for key, (title, time) in moments.items()]
    return Quiz("states", _("The states of the relays"), _("Moment"), {key: names[key] for key in keys}, rows)


def _delay(timing: Timing, action: str) -> Quiz:
    first = timing.route.locking.passage[0]
    if action == "pass":
        since = _time(timing, f"track {first}", True)
        title = _("From the vacating of {section} to its release", section=first)
        why = _("Clearance counts only once it has lasted, so that a brief loss of shunt releases nothing.")
    else:
        since, title = ACTS_AT, _("From the closing of the signal to the release")
        why = _("An artificial release has a delay of its own.") if action == "release" else _CANCEL_DELAY
    seconds = Number(_time(timing, f"lock {first}", True) - since, why, tolerance=0, margin=0.5, decimals=0)
    return Quiz(
        "delay",
        _("The delay"),
        _("Interval"),
        {"seconds": _("Time, s")},
        [QuizRow("release", title, {"seconds": seconds})],
    )
