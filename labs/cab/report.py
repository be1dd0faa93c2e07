"""The lab's own part of the report: the table of observations, and a trip's timing diagram and log."""

from collections.abc import Callable, Iterator
from itertools import groupby

from blocksignals.traction.formulas import KMH
from equipment.cab.supervision import ASPECT_NAMES, CabAspect, supervision
from labs.cab.bench import PLACE_NAMES, Bench
from labs.cab.quizzes import YES_NO
from labs.cab.rig import Frame
from labs.cab.trip import REACTION_S, SECTION_S, attentive_trip
from labs.model import Case, Drawing, ReportPart, Words
from railbase.text import Language, Wording, say
from reports.sheet.model import HAIR, MEDIUM, THIN, WHITE, Box, Label, Line, Polygon, Shape, Sheet, centred
from reports.tables.model import CENTRED, LISTING, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("labs.cab")

_LEFT, _WIDTH, _ROW, _BAR, _SPEED = 32, 134, 6.5, 4.5, 16
_TICK_S = 20
_INK = "#444444"
_TINTS: dict[CabAspect, str] = {
    "green": "#a9dcb4",
    "yellow": "#fbe98c",
    "yellow-red": "#f7bd85",
    "red": "#f19c96",
    "white": WHITE,
}

Bar = tuple[Words, str] | None  # its words and its colour

_ROWS: tuple[tuple[Words, Callable[[Frame], Bar]], ...] = (
    (_("Locomotive on"), lambda frame: (PLACE_NAMES[frame.place], WHITE)),
    (_("Code received"), lambda frame: (frame.cab.code, WHITE) if frame.cab.code else None),
    (_("Cab signal"), lambda frame: (ASPECT_NAMES[frame.cab.aspect], _TINTS[frame.cab.aspect])),
    (_("Warning lamp"), lambda frame: ("", _INK) if frame.cab.lamp else None),
    (_("Whistle"), lambda frame: ("", _INK) if frame.cab.whistle else None),
    (_("Handle"), lambda frame: ("", _INK) if frame.cab.held else None),
    (_("Emergency braking"), lambda frame: ("", _INK) if frame.cab.emergency else None),
)


def report(case: Case[Bench], language: Language) -> Iterator[ReportPart]:
    bench, make = case.settings, Cells(language)
    head = make.head(_("Cab signal"), _("Speed V, km/h"), _("Periodic checks"), _("Overspeed braking"))
    rows = tuple(make.row(*row) for row in observations(bench))
    yield Table("supervision", make.say(_("Supervision")), (LISTING,) * 4, head, rows)
    rig, frames, length = attentive_trip(bench)
    legend = _(
        "Each section takes {section} s. The driver answers each check in {reaction} s, and does not slow down.",
        section=SECTION_S,
        reaction=REACTION_S,
    )
    yield Drawing(_timing(frames, length, language), _("Timing diagram of the trip"), legend)
    rows = tuple(make.row(round(event.at, 1), event.text) for event in rig.cab.events)
    head, empty = make.head(_("Time, s"), _("Event")), make.say(_("Nothing happens."))
    yield Table("log", make.say(_("Log of the trip")), (CENTRED, PROSE), head, rows, empty)


def observations(bench: Bench) -> Iterator[tuple[Words, ...]]:
    for aspect, name in ASPECT_NAMES.items():
        rule = supervision(aspect, bench)
        cuts = sorted(speed for speed in (rule.checked_above, rule.limit) if speed and speed > 0)
        for low, high in zip([None, *cuts], [*cuts, None], strict=True):
            band = f"{low} < V ≤ {high}" if low and high else f"V > {low}" if low else f"V ≤ {high}"
            speed = high or (low or 0) + 1
            every = _("every {seconds} s", seconds=rule.period_s) if rule.periodic(speed) else YES_NO["no"]
            braked = rule.overspeed(speed)
            yield name, band if cuts else _("any"), "–" if braked else every, YES_NO["yes" if braked else "no"]


def _timing(frames: list[Frame], length: float, language: Language) -> Sheet:
    def x(time: float) -> float:
        return _LEFT + _WIDTH * time / length

    top = 2 + _ROW * len(_ROWS)
    foot = top + 2 + _SPEED
    shapes: list[Shape] = []
    for time in range(0, int(length) + 1, _TICK_S):
        shapes.append(Line(((x(time), 1), (x(time), foot + 1)), HAIR, layer="grid", colour="#aaaaaa"))
        shapes.append(centred((x(time), foot + 3.5), str(time), layer="grid"))
    shapes.append(Label((_LEFT - 4, foot + 4.4), say(_("Time, s"), language), anchor="end", layer="grid"))
    for row, (title, read) in enumerate(_ROWS):
        y = 2 + row * _ROW
        shapes.append(Label((_LEFT - 2, y + 3.3), say(title, language), anchor="end", layer="titles"))
        shapes.append(Line(((_LEFT, y + _BAR), (x(length), y + _BAR)), HAIR, layer="grid"))
        runs = [(bar, next(run).at) for bar, run in groupby(frames, read)]
        for (bar, start), end in zip(runs, [*(time for _bar, time in runs[1:]), length], strict=True):
            if bar:
                box = Box(x(start), y, x(end), y + _BAR)
                shapes.append(Polygon(box.corners, THIN, bar[1], layer="bars"))
                words = centred(box.centre, say(bar[0], language), layer="bars")
                shapes += [words] * (0 < words.length < box.width)
    first, last = frames[0], frames[-1]
    speeds = [*((f.at, f.speed) for f in frames), (length, last.speed + last.rate * KMH * (length - last.at))]
    curve = tuple((x(time), foot - _SPEED * speed / max(first.speed, 1)) for time, speed in speeds)
    shapes += [Line(((_LEFT, foot), (x(length), foot)), HAIR, layer="grid"), Line(curve, MEDIUM, layer="speed")]
    title = say(_("V = {speed} km/h", speed=first.speed), language)
    shapes.append(Label((_LEFT - 2, curve[0][1] + 0.9), title, anchor="end", layer="titles"))
    return Sheet(170, foot + 6, tuple(shapes))
