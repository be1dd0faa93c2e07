"""Changes to what an assignment deals out: its table, and the instructor's own layouts and lines."""

import json
from collections.abc import Sequence

from blocksignals.course import COURSE_LINES
from blocksignals.entering.importing import import_file
from blocksignals.entering.problems import problems
from blocksignals.entering.tables import SETTINGS, SIGNALS, TABLES, Table
from blocksignals.line import WAYS, Line, line_from
from coursework.project import Project
from coursework.stations import PRACTICE_LAYOUTS
from designer import engine
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Text, Wording
from strilka.assignments.dealing import changing_variants
from strilka.assignments.layouts import approach_tracks, bare
from strilka.assignments.models import Assignment, Material
from strilka.assignments.table import HEADINGS, read_table
from strilka.assignments.typed import one_line
from strilka.assignments.variants import Row, Variants, name_key, practice_number

_ = Wording("strilka.assignments")

MOST_MATERIALS = 200


def use_course_variants(assignment: Assignment, *, traced: bool, despite_work: bool = False) -> None:
    with changing_variants(assignment, despite_work=despite_work) as current:
        current.table, current.traced = [], traced


def use_table(assignment: Assignment, data: bytes, *, despite_work: bool = False) -> list[Text]:
    """Gives the headings that the table lacks: one that was not recognised must not pass unnoticed."""
    with changing_variants(assignment, despite_work=despite_work) as current:
        rows = read_table(data, Variants(current))
        current.table = [row.model_dump() for row in rows]
    return [heading for name, heading in HEADINGS.items() if name not in rows[0].model_fields_set]


def add_layout(
    assignment: Assignment, name: str, project: Project, stands_for: int | None = None, *, despite_work: bool = False
) -> None:
    """It takes the place of an earlier one of that name."""
    if not project.station or not project.station.lines:
        raise InputError(_("This project has no drawing of a station."))
    if stands_for is not None and stands_for not in PRACTICE_LAYOUTS:
        raise InputError(_("The guide has no such layout."))
    name, station = one_line(name, _("Name"), required=True), bare(project.station)
    # A student could not mend it: the mended drawing would no longer be the assigned one.
    flaws = (each for each in engine.check(station).findings if each.severity == "error" and each.rule == "D1")
    if flaw := next(flaws, None):
        raise InputError(_("The drawing has an error, which every student would inherit. {flaw}", flaw=flaw.text))
    if not station.name or project.station.practice:
        station = station.model_copy(update={"name": name})
    added = Material(
        kind=Material.Kind.LAYOUT,
        name=name,
        content=json.dumps(station.as_json(), ensure_ascii=False),
        stands_for=stands_for,
        line_tracks=approach_tracks(station),
    )
    _keep(assignment, added, despite_work=despite_work)


def add_line(assignment: Assignment, name: str, data: bytes, *, despite_work: bool = False) -> None:
    """With no ``name`` it is called after its stations. One named as a line of the course takes that one's place."""
    line = _read_line(data)
    name = one_line(name, _("Name")) or line.title[:200]
    added = Material(kind=Material.Kind.LINE, name=name, content=json.dumps(line.as_json(), ensure_ascii=False))
    _keep(assignment, added, despite_work=despite_work)


def remove_material(material: Material, *, despite_work: bool = False) -> None:
    with changing_variants(material.assignment, despite_work=despite_work) as current:
        if needing := _left_without(material, list(Variants(current).rows.values())):
            raise InputError(
                _("“{name}” is named in the table, first in variant {number}.", name=material.name, number=needing[0])
            )
        material.delete()


def _left_without(material: Material, rows: Sequence[Row]) -> list[int]:
    key = name_key(material.name)
    if material.kind == Material.Kind.LINE:
        return [] if key in map(name_key, COURSE_LINES) else [row.variant for row in rows if name_key(row.line) == key]
    return [row.variant for row in rows if name_key(row.layout) == key and not practice_number(row.layout)]


def _keep(assignment: Assignment, material: Material, *, despite_work: bool) -> None:
    if not name_key(material.name):
        raise InputError(_("a letter or a digit is needed"), _("Name"))
    with changing_variants(assignment, despite_work=despite_work) as current:
        known = Variants(current)
        if earlier := known.named(material.kind, material.name):
            material.pk = earlier.pk
        elif len(known.materials) >= MOST_MATERIALS:
            raise InputError(_("An assignment can have at most {limit} layouts and lines.", limit=MOST_MATERIALS))
        material.assignment = current
        material.save()


def _read_line(data: bytes) -> Line:
    imported = import_file(data, {})
    document: Document = imported.whole or {}
    for key, rows in imported.tables.items():
        _put(document, TABLES[key], rows)
    if not document:
        raise InputError(_("no table of a line was found"))
    if problem := next((each for each in problems(document, needs_marks=True) if each.severity == "error"), None):
        raise InputError(problem.text)
    return line_from({"format": "line/1"} | document)


def _put(line: Document, table: Table, rows: list[Document]) -> None:
    if table is SETTINGS:
        line.update(rows[0])
    elif table is SIGNALS:
        for way, ends in zip(WAYS, rows, strict=False):
            line.setdefault(way, {}).update(ends)
    else:
        holder = line.setdefault(table.path[0], {}) if len(table.path) > 1 else line
        holder[table.path[-1]] = [row.get("at") for row in rows] if table.bare else rows
