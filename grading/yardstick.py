"""The automatic design of the assigned layout.

Nothing is marked against it. It tells how much work the assignment holds, and which findings no design could avoid.
"""

import json
from dataclasses import dataclass
from functools import lru_cache

from coursework.project import Norms, Project
from coursework.result import Result, blank_station, work_out_draft
from designer.norms import StationNorms
from designer.plan import Plan
from designer.station import station_from
from exercises import forms
from exercises.marking import Marker
from railbase.errors import InputError

_SIGNALLING = ("switches", "signals", "joints", "sections")


@dataclass(frozen=True, eq=False)
class Yardstick:
    least: Plan  # with only what the rules require
    full: Plan  # with the advised signals too
    rows: dict[str, int]  # of each table of the least design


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
    stations = (station_from(json.loads(drawing) | {"advised_signals": advised}) for advised in (False, True))
    least, full = (work_out_draft(Project(station=station, norms=own)) for station in stations)
    return Yardstick(least.plan, full.plan, due_rows(least))


def due_rows(result: Result) -> dict[str, int]:
    unanswered = result.project.model_copy(update={"answers": {}})
    marker = Marker(Result(unanswered, result.plan, result.tables, None, None, None, (), ()))
    return {table: len(marker.marking(table).marks) for table in forms.TABLES}
