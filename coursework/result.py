"""Everything that follows from a project."""

from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING

from blocksignals.line import Line
from blocksignals.model import Spacing
from capacity.engine import Capacity
from coursework.assignment import assignment_findings
from coursework.circuits.rules import circuit_findings
from coursework.circuits.schedule import Schedule
from coursework.line_crossings import crossings_of
from coursework.line_work import RULE, line_work
from coursework.project import Project
from designer import engine
from designer.plan import Plan
from designer.station import Station, station_from
from designer.steps import steps_in
from interlocking.tables import Tables, derive
from railbase.findings import Finding, gravest_first
from railbase.text import Text, Wording

if TYPE_CHECKING:
    from linerun.crossings.layout import Crossing

_ = Wording("coursework")

_BLANK_STATION = {
    "format": "station/1",
    "traction": "electric",
    "detection": "track-circuits",
    "spacing": 5.3,
    "useful_length": 850,
    "odd_direction": "right",
    "axis": 0,
    "lines": [],
}


@dataclass(frozen=True, eq=False)
class Result:
    project: Project  # after `work_out`, with the completed station and the spacing method that was used
    plan: Plan  # an empty one where nothing is drawn yet
    tables: Tables
    line: Line | None
    spacing: Spacing | None
    capacity: Capacity | None
    capacity_assumptions: tuple[Text, ...]  # where the project gave no inputs; shown wherever the capacity is
    extra_findings: tuple[Finding, ...]  # those beyond the plan's own
    crossings: "tuple[Crossing, ...]" = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        """All of them, the gravest first."""
        return gravest_first(chain(self.plan.findings, self.extra_findings))


def work_out(project: Project) -> Result:
    """Completes the steps that the project lists as automatic, around whatever a person placed; judges the rest."""
    return _result(project, complete=True)


def work_out_draft(project: Project) -> Result:
    """As `work_out`, for an editor: even with no step automatic, every switch gets an entry and every object an id."""
    return _result(project, complete=True, identify=True)


def check_project(project: Project) -> Result:
    """Judges the project as it stands: adds nothing and changes nothing."""
    return _result(project, complete=False)


def _result(project: Project, *, complete: bool, identify: bool = False) -> Result:
    station, steps = project.station or blank_station(project), steps_in(project.automatic)
    designed = identify or (complete and bool(steps))
    norms = project.norms.station
    plan = engine.design(station, norms, steps) if designed else engine.check(station, norms)
    tables = derive(plan)
    work = line_work(project, plan.station.useful_length, complete=complete, as_file=not identify)
    if project.station:
        findings = tuple(assignment_findings(project.assignment, plan))
    else:
        findings = (Finding(RULE, "no-station", "error", _("The project has no station yet.")),)
    if designed and project.station:
        project = project.model_copy(update={"station": plan.station})
    if work.spacing and work.spacing.method and not project.blocks.chosen_method:
        auto = tuple(dict.fromkeys((*project.blocks.auto, "method")))
        blocks = project.blocks.model_copy(update={"method": work.spacing.method, "auto": auto})
        project = project.model_copy(update={"blocks": blocks})
    crossings, doubts = crossings_of(project, work.spacing)
    findings += work.findings + doubts + tuple(circuit_findings(Schedule(project, plan, work.spacing)))
    return Result(project, plan, tables, work.line, work.spacing, work.capacity, work.assumptions, findings, crossings)


def blank_station(project: Project) -> Station:
    return station_from(_BLANK_STATION | project.assignment.for_station())
