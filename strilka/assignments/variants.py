"""An assignment's variants, and the project that each one starts from."""

import json
import re
from dataclasses import asdict
from functools import cache
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from blocksignals.course import COURSE_LINES, course_line
from blocksignals.model import Aspects, Headway, Tracks
from coursework import project
from coursework.project import Parameters, Project
from coursework.stations import PRACTICE_LAYOUTS, practice_layout
from coursework.variants import variants
from designer.station import Detection, Station, Traction, station_from
from railbase.fields import TYPED_NUMBER, Label
from railbase.files import Document
from railbase.lookalikes import cyrillic
from railbase.text import Text, Wording
from strilka.assignments.lab_variants import LabVariants
from strilka.assignments.models import Assignment, Material
from strilka.projects.starts import BY_HAND

_ = Wording("strilka.assignments")

_PRACTICE = re.compile(r"(?:practice|навчальна)?\s*(?:layout|схема)?\s*(?:№|no\.?)?\s*([0-9]{1,2})", re.IGNORECASE)


class Row(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    variant: Annotated[int, Field(ge=1, le=10_000), TYPED_NUMBER]
    layout: Label = ""  # an own layout's name or a practice layout's number; empty for a drawing to be traced
    useful_length: Annotated[int, Field(ge=50, le=5000), TYPED_NUMBER]
    detection: Detection = "track-circuits"
    spacing: Annotated[float, Field(ge=4.1, le=20), TYPED_NUMBER]
    traction: Traction = "electric"
    line: Label = ""  # empty where the student enters it
    headway: Headway
    line_tracks: Tracks
    aspects: Aspects = 3


@cache
def course_rows() -> tuple[Row, ...]:
    return tuple(Row(variant=each.number, layout=str(each.practice), **asdict(each)) for each in variants())


def name_key(name: str) -> str:
    """A name is the same in any case, with any dash, and with Latin letters for Cyrillic ones."""
    return re.sub(r"[\s\-−–—‑]+", "", cyrillic(name.upper()))


def practice_number(layout: str) -> int | None:
    found = _PRACTICE.fullmatch(layout)
    return int(found[1]) if found and int(found[1]) in PRACTICE_LAYOUTS else None


class Variants:
    def __init__(self, assignment: Assignment) -> None:
        rows = [Row.model_validate(each) for each in assignment.table] or course_rows()
        self.rows = {row.variant: row for row in rows}
        self.materials = list(assignment.materials.all())
        self._traced = assignment.traced and not assignment.table
        self._named = {(each.kind, name_key(each.name)): each for each in self.materials}
        self._given: dict[int, str] = {}

    def named(self, kind: str, name: str) -> Material | None:
        return self._named.get((kind, name_key(name)))

    def layout(self, row: Row) -> Material | int | None:
        """An own layout, a practice layout's number, or None for a drawing to be traced."""
        if own := self.named(Material.Kind.LAYOUT, row.layout):
            return own
        number = practice_number(row.layout)
        if standing := [each for each in self.materials if number and each.stands_for == number]:
            # The guide gives one layout to a single-track variant and to a double-track one.
            return max(standing, key=lambda each: (row.line_tracks in each.line_tracks, each.pk))
        return None if self._traced else number

    def layout_name(self, row: Row) -> Text | str:
        layout = self.layout(row)
        if isinstance(layout, Material):
            return layout.name
        return _("practice layout {number}", number=layout) if layout else _("traced from the drawing")

    def called(self, number: int) -> Text | str:
        return self.layout_name(self.rows[number])

    def is_traced(self, number: int) -> bool:
        return not self.layout(self.rows[number])

    def line(self, name: str) -> Material | str | None:
        """An own line, which may take the place of the course's of that name, or else the course's."""
        course = (each for each in COURSE_LINES if name_key(each) == name_key(name))
        return self.named(Material.Kind.LINE, name) or next(course, None)

    def given(self, number: int) -> str:
        if number not in self._given:
            self._given[number] = json.dumps(self._project(self.rows[number]).as_json(), ensure_ascii=False)
        return self._given[number]

    def _project(self, row: Row) -> Project:
        station = self._station(row)
        terms = project.Assignment(**row.model_dump(exclude={"layout"}), layout=station, scan_only=not station)
        return Project(assignment=terms, automatic=BY_HAND, station=station, line=self._line_document(row))

    def _station(self, row: Row) -> Station | None:
        if not (layout := self.layout(row)):
            return None
        if isinstance(layout, Material):
            station = station_from(json.loads(layout.content))
        else:
            station = practice_layout(layout, row.line_tracks)
        return station.model_copy(update=row.model_dump(include=set(Parameters.model_fields)))

    def _line_document(self, row: Row) -> Document | None:
        line = self.line(row.line)
        if isinstance(line, Material):
            document: Document = json.loads(line.content)
            return document
        return course_line(line).as_json() if line else None


AnyVariants = Variants | LabVariants


def variants_of(assignment: Assignment) -> AnyVariants:
    return LabVariants(assignment) if assignment.lab else Variants(assignment)
