"""An invented student: their habits and mistakes, drawn from a seed, and the project that these come to."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from random import Random
from typing import Any, Literal
from zlib import crc32

from blocksignals import engine as line_engine
from blocksignals.model import Method
from capacity.prefilling import PREFILLED
from coursework.project import STEPS, Blocks, Project
from coursework.result import Result, work_out_draft
from coursework.stations import PRACTICE_LAYOUTS, practice_layout
from coursework.writing import Answers, Row
from designer import engine
from designer.editing import replaced
from designer.ids import entries
from designer.station import Station, TrackEntry
from exercises import capacity_marking, forms
from grading.invented import line_slips, station_slips, table_slips
from grading.invented.filling import pasted_back, stamped
from grading.yardstick import as_typed
from railbase.findings import has_errors

Reached = Literal["signals", "tables", "line", "all"]

_SLIPS: dict[Callable[..., Any], int] = {
    **station_slips.SLIPS,
    **table_slips.SLIPS,
    **line_slips.SLIPS,
    line_slips.worked_capacity: 9,
}
_METHODS: tuple[Method, ...] = ("time-marks", "time-marks", "two-curves", "optimal")
_NAMING = ("direction", "kind", "signal", "name", "over", "section", "reception", "onward", "state")


@dataclass(frozen=True)
class Student:
    advised_signals: bool = True
    method: Method = "time-marks"
    reached: Reached = "all"  # the step in which the work stops
    slips: tuple[tuple[Callable[..., Any], int], ...] = ()  # each with the seed that says where it falls


def invented_work(given: Project, seed: int) -> Project:
    """About one in six is faultless and one in seven unfinished. The same seed gives a copy."""
    return work_of(given, student(seed))


def corrected(given: Project, seed: int) -> Project:
    """The same student's second attempt: finished, and with most of the mistakes put right."""
    first = student(seed)
    return work_of(given, replace(first, reached="all", slips=first.slips[: len(first.slips) // 3]))


def student(seed: int) -> Student:
    chance = Random(f"student {seed}")
    least, most = chance.choices(((0, 0), (2, 6), (7, 12), (14, 24)), (19, 45, 24, 12))[0]
    slips = chance.choices(list(_SLIPS), list(_SLIPS.values()), k=chance.randint(least, most))
    stops: tuple[Reached, ...] = ("all", "line", "tables", "signals")
    reached = chance.choices(stops, (86, 5, 6, 3))[0]
    seeded = tuple((slip, chance.getrandbits(32)) for slip in slips)
    return Student(chance.random() < 0.8, chance.choice(_METHODS), reached, seeded)


def work_of(given: Project, who: Student) -> Project:
    """Where the layout is only a scan, a practice one stands for what the student would have drawn from it."""
    drawing = given.assignment.layout or given.station
    if not (drawing and drawing.lines):
        drawing = practice_layout(
            PRACTICE_LAYOUTS[(given.assignment.variant or 0) % len(PRACTICE_LAYOUTS)], given.assignment.line_tracks or 1
        )
    drawing = drawing.model_copy(update=given.assignment.for_station() | {"advised_signals": who.advised_signals})
    right = work_out_draft(given.model_copy(update={"station": drawing, "automatic": STEPS, "answers": {}}))
    update: dict[str, object] = {
        "automatic": (),
        "answers": {},
        "proof": None,
        "station": _station(right, who),
        "blocks": _blocks(right, who),
    }
    project = given.model_copy(update=update)
    if who.reached == "signals":
        return project
    if who.reached == "all" and right.spacing and given.capacity is None:
        project = project.model_copy(update={"capacity": {"format": "capacity/1", PREFILLED: True}})
    own = work_out_draft(project)
    answers = stamped(own, _tables(own, who))
    if who.reached == "all" and own.capacity:
        slip = next((chance for _slip, chance in _slips(who, {line_slips.worked_capacity: 1})), None)
        answers[capacity_marking.KEY] = (Row(id="c1", cells=line_slips.worked_capacity(own.capacity.case, slip)),)
    return project.model_copy(update={"answers": answers})


def _slips(who: Student, among: Mapping[Any, int]) -> Iterator[tuple[Callable[..., Any], Random]]:
    return ((slip, Random(seed)) for slip, seed in who.slips if slip in among)


def _station(right: Result, who: Student) -> Station:
    station = as_typed(right.plan.station)
    typed = {}
    for entry in entries(station):
        unmeasured = who.reached == "signals" and hasattr(entry, "ordinate")
        cleared = ("useful_length",) if isinstance(entry, TrackEntry) else ("ordinate",) * unmeasured
        typed[id(entry)] = entry.model_copy(update=dict.fromkeys(cleared))
    station = replaced(station, typed)
    for slip, chance in _slips(who, station_slips.SLIPS):
        station = slip(engine.check(station, right.project.norms.station), chance)
    return station


def _blocks(right: Result, who: Student) -> Blocks:
    blocks = Blocks(train_length=right.project.blocks.train_length, blocks_apart=right.project.blocks.blocks_apart)
    if not (usual := right.spacing) or who.reached in ("signals", "tables"):
        return blocks
    own = line_engine.kept_spacing(usual.line, usual.traffic, who.method, usual.norms)
    blocks = line_slips.placed_as(usual if has_errors(own.findings) else own, blocks)
    for slip, chance in _slips(who, line_slips.SLIPS):
        blocks = slip(blocks, chance)
    return blocks.model_copy(update={"odd": Blocks().odd}) if who.reached == "line" else blocks


def _tables(own: Result, who: Student) -> Answers:
    answers = _with_lasting_ids(pasted_back(own))
    for slip, chance in _slips(who, table_slips.SLIPS):
        answers = slip(answers, chance)
    if who.reached != "tables":
        return answers
    half = forms.SHUNTING["even"]
    begun = {table: rows for table, rows in answers.items() if table in (*forms.TRAIN_TABLES, half)}
    return {table: rows[: len(rows) // 2] if table == half else rows for table, rows in begun.items()}


def _with_lasting_ids(answers: Answers) -> Answers:
    """A row keeps its id in the second attempt, though the rows around it may have changed."""
    ids: dict[str, str] = {}
    for table, rows in answers.items():
        for row in rows:
            naming = "|".join((table, *((row.cells.get(column) or "").partition("(")[0] for column in _NAMING)))
            identity = f"r{crc32(naming.encode()):x}"
            while identity in ids.values():
                identity += "x"
            ids[row.id] = identity
    columns = {forms.HOSTILE + old: forms.HOSTILE + new for old, new in ids.items()}
    return {
        table: tuple(
            Row(id=ids[row.id], cells={columns.get(k, k): text for k, text in row.cells.items()}) for row in rows
        )
        for table, rows in answers.items()
    }
