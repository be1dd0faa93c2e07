"""The automatic design of the assigned layout.

Nothing is marked against it. It tells how much work the assignment holds, and which findings no design could avoid.
"""

import json
from dataclasses import dataclass
from functools import cached_property, lru_cache

from coursework.project import Norms, Project
from coursework.result import Result, blank_station, work_out_draft
from designer import engine
from designer.editing import replaced
from designer.ids import entries
from designer.norms import StationNorms
from designer.plan import Plan
from designer.station import Station, station_from
from exercises import forms
from exercises.marking import Marker
from railbase.errors import InputError
from railbase.findings import Finding

_SIGNALLING = ("switches", "signals", "joints", "sections")


@dataclass(frozen=True, eq=False)
class Yardstick:
    least: Plan  # with only what the rules require
    rows: dict[str, int]  # of each table of the least design
    findings: tuple[Finding, ...]  # of the least design, as generated or as typed

    @cached_property
    def full(self) -> Plan:
        """With the advised signals too."""
        return engine.design(self.least.station.model_copy(update={"advised_signals": True}), self.least.site.norms)


def yardstick(project: Project) -> Yardstick:
    """Where no layout is assigned, the student's own drawing stands in."""
    layout = project.assignment.layout or project.station or blank_station(project)
    drawing = {name: value for name, value in layout.as_json().items() if name not in _SIGNALLING}
    try:
        return _designed(
            json.dumps(drawing | project.assignment.for_station()), project.norms.station.model_dump_json()
        )
    except InputError:
        return yardstick(Project())


@lru_cache(maxsize=48)
def _designed(drawing: str, norms: str) -> Yardstick:
    own = Norms(station=StationNorms.model_validate_json(norms))
    least = work_out_draft(Project(station=station_from(json.loads(drawing) | {"advised_signals": False}), norms=own))
    typed = engine.check(as_typed(least.plan.station), own.station).findings
    kinds = {(finding.rule, finding.key) for finding in typed}
    findings = (*typed, *(finding for finding in least.plan.findings if (finding.rule, finding.key) not in kinds))
    return Yardstick(least.plan, due_rows(least), findings)


def as_typed(station: Station) -> Station:
    """As though a person had placed and typed all that was generated."""
    return replaced(station, {id(entry): entry.model_copy(update={"auto": ()}) for entry in entries(station)})


def due_rows(result: Result) -> dict[str, int]:
    unanswered = result.project.model_copy(update={"answers": {}})
    marker = Marker(Result(unanswered, result.plan, result.tables, None, None, None, (), ()))
    return {table: len(marker.marking(table).marks) for table in forms.TABLES}
