"""A project's capacity inputs: what the student typed, and for the rest what the line and the tables give.

Inputs marked ``prefilled`` hold only what was typed. Any others are a whole ``capacity/1`` file, and stand alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from blocksignals.line import Line
from blocksignals.model import Spacing
from capacity import norms
from capacity.assumed import (
    FROM_TRACTION,
    HEADWAY_ORDER,
    PACKET,
    Assumed,
    Through,
    case_for,
    keeps_headway,
    section_of,
    timetabled_headway,
)
from capacity.file import CapacityCase
from railbase.errors import InputError
from railbase.files import Document
from railbase.findings import has_errors
from railbase.text import Text, Wording
from railbase.validation import validate

_ = Wording("capacity")

PREFILLED = "prefilled"
OF_LINE = "line"  # marks the section that is the project's line
SOUND: Document = {
    "tracks": 2,
    "block": "automatic",
    "reliability": 1,
    "headway": 1,
    "sections": [{"odd": 1, "even": 1}],
}
"""A case in which any one field can be tried."""


@dataclass(frozen=True, slots=True)
class Known:
    """What the rest of the project has to offer."""

    line: Line | None = None
    spacing: Spacing | None = None
    tracks: int | None = None  # these two are the assignment's
    headway: float | None = None
    through: Through | None = None  # None where the line's times are the assignment's minute marks


@dataclass(frozen=True, slots=True)
class Offer:
    """What a field holds until the student types in it."""

    value: float | str
    source: Text


@dataclass(frozen=True, slots=True)
class Inputs:
    document: Document  # a capacity file, though perhaps a faulty one
    offers: dict[str, Offer]  # by the field's path, such as "headway.0"
    kind: CapacityCase  # only its tracks, block, switches and packet mean anything

    def case(self) -> CapacityCase:
        return validate(CapacityCase, self.document, "capacity")


def project_case(stored: Document, known: Known) -> Assumed:
    """With what the note must say was assumed. Raises `InputError`."""
    if known.spacing and stored.get(PREFILLED) is True and stored.keys() <= {"format", PREFILLED}:
        return case_for(known.spacing, known.through)
    inputs = prefill(stored, known)
    case = inputs.case()
    return Assumed(case, tuple(_assumptions(stored, inputs, case, known)) if stored.get(PREFILLED) is True else ())


def spacing_doubt(stored: Document | None, spacing: Spacing | None, case: CapacityCase) -> Text | None:
    """Why the result cannot be trusted yet, if it takes a headway from signals that are unfit to give one."""
    if not spacing or (stored is not None and stored.get(PREFILLED) is not True):
        return None
    counts = case.by_headway or (case.tracks == 1 and case.packet > 1)
    if not counts or all(typed_at(stored, f"headway.{end}") is not None for end in (0, 1)):
        return None
    if not spacing.method and not spacing.sites:
        return _("The capacity rests on the headway, but the line has no block signals yet. Place them first.")
    if has_errors(spacing.findings):
        return _("The capacity rests on the headway of block signals whose spacing has errors. Correct those first.")
    return None


def prefill(stored: Document | None, known: Known) -> Inputs:
    alone = stored is not None and stored.get(PREFILLED) is not True
    typed = {name: value for name, value in (stored or {}).items() if name != PREFILLED and value is not None}
    usual = _("the usual choice")
    offers = {"switches": Offer("interlocking", usual), "packet": Offer(1, _("no packets"))}
    if not alone:
        offers["tracks"] = Offer(known.tracks, _("from the assignment")) if known.tracks else Offer(1, usual)
        offers["block"] = Offer("automatic", usual)
        offers |= _headways(known)
    kind = _kind(typed, offers)
    if not alone:
        low, high = norms.RELIABILITY[kind.block]
        offers["reliability"] = Offer(high, _("the top of the range {low:.2f}–{high:.2f}", low=low, high=high))
        if "headway.0" in offers and kind.tracks == 1 and kind.block != "semi-automatic":
            offers["packet"] = Offer(PACKET, _("as in the guide's example"))
            kind = _kind(typed, offers)
    offers |= _from_tables(kind)
    if alone:
        return Inputs(typed, offers, kind)
    document = {name: offers[name].value for name in ("tracks", "block", "reliability", "packet")} | typed
    if kind.tracks == 2:
        del document["packet"]
    if "headway" in typed or "headway.0" in offers:
        document["headway"] = _pair(typed.get("headway"), "headway", offers)
    if isinstance(intervals := typed.get("intervals"), dict):
        given = {name: value for name, value in intervals.items() if value is not None}
        document["intervals"] = {name: _pair(value, f"intervals.{name}", offers) for name, value in given.items()}
    offers |= _with_sections(document, known)
    return Inputs(document, offers, kind)


def _kind(typed: Document, offers: dict[str, Offer]) -> CapacityCase:
    """The choices that decide which fields there are. One that cannot be read gives way to its offer."""
    chosen = dict(SOUND)
    for name in ("tracks", "block", "switches", "packet"):
        for value in (offers[name].value if name in offers else None, typed.get(name)):
            try:
                validate(CapacityCase, chosen | {name: value})
            except InputError:
                continue
            if value is not None:
                chosen[name] = value
    return validate(CapacityCase, chosen)


def _headways(known: Known) -> dict[str, Offer]:
    assigned, achieved = _("from the assignment"), _("the headway that your signals give, rounded up")
    if spacing := known.spacing:
        return {
            f"headway.{end}": Offer(
                timetabled_headway(spacing, way), assigned if keeps_headway(spacing, way) else achieved
            )
            for end, way in enumerate(HEADWAY_ORDER)
        }
    return {f"headway.{end}": Offer(known.headway, assigned) for end in (0, 1)} if known.headway else {}


def _from_tables(kind: CapacityCase) -> dict[str, Offer]:
    norm = _("the norm for a single line") if kind.tracks == 1 else _("the norm for a double line")
    example, table = _("as in the guide's example"), _("from the table of intervals")
    offers = {
        "window": Offer(norms.window(kind), norm),
        "start": Offer(kind.start, example),
        "stop": Offer(kind.stop, example),
    }
    row = norms.table_row(kind)
    for name, minutes in (("crossing", row.crossing), ("arrival", row.arrival), ("following", row.following)):
        if minutes:
            offers |= {f"intervals.{name}.{end}": Offer(minutes[1], table) for end in (0, 1)}
    return offers


def _pair(typed: Any, path: str, offers: dict[str, Offer]) -> Any:
    """A blank half takes its offer; with no offer, the other half."""
    if typed is not None and not (isinstance(typed, list) and len(typed) == 2):
        return typed
    halves = typed or [None, None]
    for end in (0, 1):
        if f"{path}.{end}" not in offers and halves[1 - end] is not None and halves[end] is None:
            offers[f"{path}.{end}"] = Offer(halves[1 - end], _("the same as the other"))
    offered = [offer.value if (offer := offers.get(f"{path}.{end}")) else None for end in (0, 1)]
    filled = [offered[end] if halves[end] is None else halves[end] for end in (0, 1)]
    return None if filled == [None, None] else filled


def _with_sections(document: Document, known: Known) -> dict[str, Offer]:
    """Fills in the document's sections and stations, and gives their offers."""
    line = known.line
    rows, names = document.get("sections", [{OF_LINE: True}] if line else []), document.get("stations", [])
    if not rows or not isinstance(rows, list) or not isinstance(names, list):
        return {}
    offers = {f"stations.{index}": Offer(str(index + 1), _("by its place")) for index in range(len(rows) + 1)}
    sections = []
    for index, row in enumerate(rows):
        if not isinstance(row, dict):
            sections.append(row)
            continue
        times: Document = {}
        if line and row.get(OF_LINE) is True:
            stations, times = section_of(line, known.through)
            source = (
                _("from the traction calculation, from axis to axis with no stop")
                if known.through
                else _("from your line's speed curve, from axis to axis")
            )
            offers |= {f"sections.{index}.{way}": Offer(time, source) for way, time in times.items()}
            offers |= {f"stations.{index + end}": Offer(name, _("from your line")) for end, name in enumerate(stations)}
        sections.append(times | {key: value for key, value in row.items() if key != OF_LINE and value is not None})
    given = {index: name for index, name in enumerate(names) if name is not None}
    document["sections"] = sections
    document["stations"] = [
        given[index] if index in given else offers[f"stations.{index}"].value
        for index in sorted({*range(len(rows) + 1), *given})
    ]
    return offers


def typed_at(document: object, path: str) -> Any:
    """None where nothing is. One number given for a pair stands for both halves."""
    for step in path.split("."):
        if isinstance(document, dict):
            document = document.get(step)
        elif isinstance(document, list):
            document = document[int(step)] if step.isdigit() and int(step) < len(document) else None
        elif not step.isdigit():
            return None
    return document


def _assumptions(stored: Document, inputs: Inputs, case: CapacityCase, known: Known) -> Iterator[Text]:
    def taken(path: str) -> Offer | None:
        return inputs.offers.get(path) if typed_at(stored, path) is None else None

    if taken("reliability"):
        yield _("the reliability factor is {value}", value=case.reliability)
    if taken("window"):
        yield _("the maintenance window is {value} min", value=norms.window(case))
    if (case.by_headway or case.packet > 1) and (offer := taken("headway.0") or taken("headway.1")):
        if case.headway and case.headway[0] != case.headway[1]:
            yield _(
                "odd trains run {odd} min apart and even trains {even} min", odd=case.headway[0], even=case.headway[1]
            )
        else:
            yield _("trains run {value} min apart", value=offer.value)
    if not case.by_headway and any(taken(path) for path in inputs.offers if path.startswith("sections.")):
        yield (
            FROM_TRACTION
            if known.through
            else _("the line's running times are read from its speed curves, from axis to axis")
        )
    if case.packet > 1 and taken("packet"):
        yield _.plural("a packet has {n} train", "a packet has {n} trains", n=case.packet)
