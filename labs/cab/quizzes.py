"""The task, and what the student predicts."""

from collections.abc import Iterator
from itertools import pairwise

from equipment.block.codes import Code
from equipment.cab.supervision import ASPECT_NAMES, WHISTLE_S, CabAspect, supervision
from labs.cab.bench import PLACE_NAMES, PLACES, RECEPTION_NAMES, SIGNALS, Bench, wayside
from labs.cab.trip import REACTION_S, Conduct, Stage, braking_after, stages
from labs.model import Case, Choice, Number, Quiz, QuizRow, Words
from railbase.text import Text, Wording

_ = Wording("labs.cab")

YES_NO: dict[str, Words] = {"yes": _("yes"), "no": _("no")}
CODE_NAMES: dict[str, Words] = {"З": "З", "Ж": "Ж", "КЖ": "КЖ", "none": _("no code")}

_LIGHTS: dict[str, Words] = {
    "red": _("red"),
    "yellow": _("yellow"),
    "flashing-yellow": _("flashing yellow"),
    "two-yellows": _("two yellows"),
    "green": _("green"),
    "dark": _("dark"),
}
_WHY_LIGHT = {
    "red": _("No code reaches its decoder from the section that it guards."),
    "dark": _("It should show red, but that lamp has failed."),
    "yellow": _("It receives КЖ: the next signal is at stop."),
    "flashing-yellow": _("It is the distant signal, and the entry signal is open for a side track."),
    "green": _("It receives Ж or З: the next signal is open."),
}
_WHY_ENTRY = _("It is red with no route or an occupied track; else yellow to stop, green through, two yellows aside.")
_WHY_SENT = _("Red sends КЖ and a failed red lamp nothing; yellow or two yellows Ж; green or flashing yellow З.")
_WHY_ASPECT: dict[CabAspect, Text] = {
    "green": _("Code З gives green."),
    "yellow": _("Code Ж gives yellow."),
    "yellow-red": _("Code КЖ gives yellow-red."),
    "red": _("With no code after КЖ the cab signal is red, and stays so until a code comes."),
    "white": _("With no code, and no КЖ before it, the cab signal is white."),
}
_CONDUCT: dict[Conduct, Text] = {
    "presses": _("Presses the handle {seconds} s into the whistle", seconds=REACTION_S),
    "holds": _("Has held the handle down since before the signal"),
    "idle": _("Does nothing"),
}


def task(case: Case[Bench]) -> Iterator[Text]:
    bench = case.settings
    yield _(
        "A locomotive on 5П runs at {speed} km/h towards signals 3, 1 and the entry signal Н. Route from Н: {route}.",
        speed=bench.speed_kmh,
        route=RECEPTION_NAMES[bench.reception],
    )
    given = [
        *(_("another train: {place}", place=PLACE_NAMES[place]) for place in bench.occupied),
        *(_("a broken rail in {place}", place=place) for place in bench.broken_rail),
        *(_("the red lamp of signal {signal} is out", signal=signal) for signal in bench.red_lamp_out),
    ]
    if given:
        yield _("Besides: {given}.", given=given)
    yield _(
        "Predict what the signals show and send. Then take the locomotive on to each section in turn, past a signal at "
        "stop too, and at the same speed whatever happened before. Another train or a break lies ahead of it in its "
        "section. The station's track is coded only under a route to the main track; its exit signal is red, or green "
        "for a through run."
    )
    yield _("The plans of the teaching text's fifteen variants are lost, so these variants are Strilka's own.")


def quizzes(case: Case[Bench]) -> Iterator[Quiz]:
    bench = case.settings
    columns: dict[str, Words] = {"light": _("Aspect"), "code": _("Code sent to the rear")}
    yield Quiz("signals", _("Signals, with the locomotive on 5П"), _("Signal"), columns, list(_signal_rows(bench)))
    trip = stages(bench)
    columns = {
        "code": _("Code received"),
        "aspect": _("Cab signal"),
        "single": _("Single check"),
        "periodic": _("Periodic checks"),
        "overspeed": _("Overspeed braking"),
    }
    title = _("The cab at {speed} km/h", speed=bench.speed_kmh)
    yield Quiz("cab", title, _("Locomotive on"), columns, [_cab_row(bench, stage) for stage in trip])
    # The title names no section, as that would give a single check away.
    if checks := [pair for pair in pairwise(trip) if pair[1].checked]:
        columns = {"brakes": _("Emergency braking"), "seconds": _("Seconds from the signal to braking")}
        rows = [_conduct_row(bench, *checks[-1], conduct) for conduct in _CONDUCT]
        yield Quiz("handle", _("The last single check of the trip"), _("The driver"), columns, rows)


def _code(code: Code | None, why: Text) -> Choice:
    return Choice(CODE_NAMES, code or "none", why)


def _whether(holds: bool, why: Text) -> Choice:
    return Choice(YES_NO, "yes" if holds else "no", why)


def _signal_rows(bench: Bench) -> Iterator[QuizRow]:
    shown = wayside(bench, PLACES[0])
    for name, light, code in zip(SIGNALS, shown.lights, shown.fed, strict=False):
        why = _WHY_ENTRY if name == SIGNALS[-1] else _WHY_LIGHT[light]
        yield QuizRow(name, name, {"light": Choice(_LIGHTS, light, why), "code": _code(code, _WHY_SENT)})


def _cab_row(bench: Bench, stage: Stage) -> QuizRow:
    rule, name = supervision(stage.aspect, bench), ASPECT_NAMES[stage.aspect]
    if stage.place in (*bench.occupied, *bench.broken_rail):
        received = _("The train or the break ahead keeps the code from the locomotive.")
    elif stage.place == "track":
        received = _("Only a main track under a route is coded, by its exit signal's aspect.")
    else:
        received = _("The locomotive receives what the signal ahead of it sends.")
    if rule.checked_above is None:
        periodic = _("Green has no periodic checks.")
    elif rule.overspeed(bench.speed_kmh):
        periodic = _("Above the limit the train is braked instead.")
    elif rule.checked_above < 0:
        periodic = _("At white there are checks at any speed.")
    else:
        periodic = _("At {aspect} there are checks above {speed} km/h.", aspect=name, speed=rule.checked_above)
    overspeed = _("Only yellow-red and red limit the speed.")
    if rule.limit:
        overspeed = _("At {aspect} the limit is {speed} km/h, and that speed passes.", aspect=name, speed=rule.limit)
    cells = {
        "code": _code(stage.code, received),
        "aspect": Choice(dict(ASPECT_NAMES.items()), stage.aspect, _WHY_ASPECT[stage.aspect]),
        "single": _whether(stage.checked, _("Every change of the cab signal, except to green, brings one check.")),
        "periodic": _whether(rule.periodic(bench.speed_kmh), periodic),
        "overspeed": _whether(rule.overspeed(bench.speed_kmh), overspeed),
    }
    if stage.place == PLACES[0]:
        del cells["single"]
    return QuizRow(stage.place, PLACE_NAMES[stage.place], cells)


def _conduct_row(bench: Bench, earlier: Stage, stage: Stage, conduct: Conduct) -> QuizRow:
    seconds = braking_after(bench, earlier, stage, conduct)
    why = _("A fresh press within {seconds} s ends a check, unless the speed is above the limit.", seconds=WHISTLE_S)
    cells: dict[str, Choice | Number] = {"brakes": _whether(seconds is not None, why)}
    if conduct == "idle" and seconds is not None:
        why = _("The decoder takes {delay} s, and the whistle {seconds} s.", delay=bench.decoder_s, seconds=WHISTLE_S)
        cells["seconds"] = Number(seconds, why, tolerance=0, margin=0.5, decimals=1)
    return QuizRow(conduct, _CONDUCT[conduct], cells)
