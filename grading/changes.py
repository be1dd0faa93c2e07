"""What a student changed between two submissions. Things are matched by id, so renumbering adds and removes nothing."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Literal, NamedTuple

from blocksignals import model as line
from blocksignals.chainage import chainage
from coursework.result import Result
from coursework.writing import Row
from designer.labels import label
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from designer.station import Point
from exercises import capacity_marking, forms
from exercises.ordinates import ORDINATE, ORDINATES
from grading.model import Assessment, Fault, Part, Place
from labs.attempt import assigned_attempt
from railbase.text import Text, Wording
from reports.tables.terms import NOTHING

_ = Wording("grading")

Kind = Literal["added", "removed", "moved", "renamed", "altered", "cell"]
_Object = Track | End | Switch | Signal | Joint

_BLANK = _.context("cell", "blank")
_PROPERTIES = {
    "kind": _.context("property", "kind"),
    "way": _.context("property", "direction"),
    "direction": _.context("property", "direction"),
    "role": _.context("property", "purpose"),
    "side": _.context("property", "side of the track"),
    "mount": _.context("property", "mounting"),
    "lamps": _.context("property", "lamps"),
    "stripe": _.context("property", "green stripe"),
    "frog": _.context("property", "frog"),
    "normal": _.context("property", "normal position"),
    "t_sign": _.context("property", "“T” sign"),
}
_INPUTS: dict[str, tuple[Part, Text]] = {
    "line": ("line", _("The line's data were changed")),
    "traction": ("line", _("The traction inputs were changed")),
    "capacity": ("capacity", _("The capacity inputs were changed")),
}


class Change(NamedTuple):
    kind: Kind
    place: Place  # in the later work; what was removed lies where it stood
    text: Text  # of a cell, it leaves the place unsaid
    was: Point | float | None = None  # where a moved thing stood


class Progress(NamedTuple):
    mended: tuple[Fault, ...]
    new: tuple[Fault, ...]


def changes(before: Result, after: Result) -> tuple[Change, ...]:
    return (
        *_track(before.plan, after.plan),
        *_objects(before.plan, after.plan),
        *_ordinates(before.plan, after.plan),
        *_answers(before, after),
        *_block_signals(before, after),
        *_predictions(before, after),
        *(
            Change("altered", Place(part=part), text)
            for name, (part, text) in _INPUTS.items()
            if getattr(before.project, name) != getattr(after.project, name)
        ),
    )


def progress(before: Assessment, after: Assessment) -> Progress:
    """Only mistakes in their own right are listed. One that has become a consequence is not yet mended."""

    def only_in(one: Assessment, other: Assessment) -> tuple[Fault, ...]:
        keys = {fault.key for fault in other.faults}
        return tuple(fault for fault in one.faults if fault.key not in keys and not fault.follows)

    return Progress(only_in(before, after), only_in(after, before))


def _track(before: Plan, after: Plan) -> Iterator[Change]:
    old, new = (
        {tuple(sorted(ends)) for drawn in plan.station.lines for ends in pairwise(drawn)} for plan in (before, after)
    )
    edits: tuple[tuple[Kind, Text, set[tuple[Point, ...]]], ...] = (
        ("added", _("A piece of track was drawn"), new - old),
        ("removed", _("A piece of track was removed"), old - new),
    )
    for kind, text, pieces in edits:
        for (x0, y0), (x1, y1) in sorted(pieces):
            yield Change(kind, Place(part="plan", at=((x0 + x1) / 2, (y0 + y1) / 2)), text)


def _called(plan: Plan, placed: _Object) -> Text:
    if isinstance(placed, Track):
        return _.context("change", "track {name}", name=placed.name)
    if isinstance(placed, End) and placed.entry.kind == "line":
        return _.context("change", "approach from {name}", name=placed.name)
    return label(plan, placed)


def _place(placed: _Object) -> Place:
    return Place(
        part="signalling" if isinstance(placed, Signal | Joint) else "plan", at=placed.at, objects=(placed.id,)
    )


def _objects(before: Plan, after: Plan) -> Iterator[Change]:
    old, new = ({(type(each), each.id): each for each in plan.objects} for plan in (before, after))
    for key, was in old.items():
        if key not in new:
            place = _place(was).model_copy(update={"objects": ()})
            yield Change("removed", place, _("Removed: {thing}", thing=_called(before, was)))
    for key, now in new.items():
        place, thing = _place(now), _called(after, now)
        if key not in old:
            yield Change("added", place, _("Added: {thing}", thing=thing))
            continue
        if old[key].at != now.at:
            yield Change("moved", place, _("Moved: {thing}", thing=thing), old[key].at)
        yield from _restyled(old[key], now, place, thing)


def _restyled(was: object, now: object, place: Place, thing: Text) -> Iterator[Change]:
    def differs(name: str) -> bool:
        return bool(getattr(was, name, None) != getattr(now, name, None))

    if differs("name"):
        yield Change(
            "renamed", place, _("Renamed: {thing}, formerly {name}", thing=thing, name=getattr(was, "name", ""))
        )
    if altered := [title for name, title in _PROPERTIES.items() if differs(name)]:
        yield Change("altered", place, _("Changed: {thing} ({properties})", thing=thing, properties=altered))


def _cell(place: Place, was: str | None, now: str | None) -> Change:
    old, new = (_BLANK if text is None else text or NOTHING for text in (was, now))
    return Change("cell", place, _("{old} → {new}", old=old, new=new))


def _ordinates(before: Plan, after: Plan) -> Iterator[Change]:
    old, new = (
        {each.id: _as_typed(each) for each in plan.objects if not isinstance(each, Track)} for plan in (before, after)
    )
    for identity, text in new.items():
        if old.get(identity, text) != text:
            place = Place(part="ordinates", objects=(identity,), table=ORDINATES, row=identity, column=ORDINATE)
            yield _cell(place, old[identity], text)


def _as_typed(placed: End | Switch | Signal | Joint) -> str | None:
    if placed.ordinate is None:
        return None
    return f"({placed.ordinate})" if isinstance(placed, Joint) and placed.foul else str(placed.ordinate)


def _filled(rows: tuple[Row, ...]) -> dict[str, Mapping[str, str | None]]:
    return {row.id: row.cells for row in rows if any(text is not None for text in row.cells.values())}


def _answers(before: Result, after: Result) -> Iterator[Change]:
    for table in forms.TABLES:
        old, new = (_filled(result.project.answers.get(table, ())) for result in (before, after))
        for identity, cells in old.items():
            if identity not in new:
                named = [text for column in ("number", "name", "over", "reception") if (text := cells.get(column))]
                words = _("row removed ({cells})", cells=named) if named else _("row removed")
                yield Change("removed", Place(part="tables", table=table), words)
        # A row's column in the matrix comes and goes with the row.
        passing = {forms.HOSTILE + identity for identity in old.keys() ^ new.keys()}
        for identity, cells in new.items():
            if identity not in old:
                yield Change("added", Place(part="tables", table=table, row=identity), _("row added"))
                continue
            for column in dict.fromkeys((*cells, *old[identity])):
                if column not in passing and (was := old[identity].get(column)) != cells.get(column):
                    yield _cell(Place(part="tables", table=table, row=identity, column=column), was, cells.get(column))
    key = capacity_marking.KEY
    earlier, later = (capacity_marking.typed_answers(result.project.answers) for result in (before, after))
    row = next((row.id for row in after.project.answers.get(key, ())), None)
    for step in earlier | later:
        if earlier.get(step) != later.get(step):
            yield _cell(Place(part="capacity", table=key, row=row, column=step), earlier.get(step), later.get(step))


def _predictions(before: Result, after: Result) -> Iterator[Change]:
    if not (before.project.assignment.lab and after.project.assignment.lab):
        return
    old, new = (assigned_attempt(result.project) for result in (before, after))
    if old.case != new.case:
        yield Change("altered", Place(part="lab"), _("The variant or its settings were changed"))
        return
    for was, now in zip(old.marks.cells, new.marks.cells, strict=True):
        if was.prediction != now.prediction:
            place = Place(part="lab", table=now.quiz.key, row=now.row.key, column=now.column)
            yield Change("cell", place, _("{old} → {new}", old=was.prediction or _BLANK, new=now.prediction or _BLANK))


def _signals(result: Result, way: int) -> tuple[line.Signal, ...]:
    return result.spacing.ways[way].signals if result.spacing else ()


def _block_signals(before: Result, after: Result) -> Iterator[Change]:
    """A signal with no id of its own is given one by its turn, so those that stayed in place are paired first."""
    for way in range(2):
        old, new = _signals(before, way), _signals(after, way)
        places = {signal.at for signal in new}
        stayed = {signal.at: signal for signal in old if signal.at in places}
        left = {signal.id: signal for signal in old if signal.at not in places}
        for now in new:
            place = Place(part="line", at=now.at, objects=(now.id,))
            thing = _.context("change", "block signal {name}", name=now.name)
            if not (was := stayed.get(now.at) or left.pop(now.id, None)):
                yield Change("added", place, _("Added: {thing}", thing=thing))
                continue
            if was.at != now.at:
                text = _("Moved: {thing}, from {old} to {new}", thing=thing, old=chainage(was.at), new=chainage(now.at))
                yield Change("moved", place, text, was.at)
            yield from _restyled(was, now, place, thing)
        for was in left.values():
            thing = _.context("change", "block signal {name}", name=was.name)
            yield Change("removed", Place(part="line", at=was.at), _("Removed: {thing}", thing=thing))
