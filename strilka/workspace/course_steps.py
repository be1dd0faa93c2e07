"""The steps of the course project: which one a finding belongs to, and how far each has come."""

from typing import Literal

from coursework.line_work import UNSOUND_SPACING
from coursework.project import Proof
from coursework.result import Result
from designer.plan import Joint, Signal, Switch
from exercises.capacity_marking import is_solved
from exercises.progress import progress
from railbase.findings import Finding

CourseStep = Literal["assignment", "plan", "signalling", "ordinates", "tables", "simulator", "line", "capacity", "note"]
State = Literal["not-started", "started", "done"]

_BY_LETTER: dict[str, CourseStep] = {
    "D": "plan",
    "S": "signalling",
    "J": "signalling",
    "N": "signalling",
    "O": "ordinates",
    "R": "tables",
    "B": "line",
    "T": "line",
}
_MEASURED = ("J7", "J8", "S8")
_ABOUT_PROJECT: dict[str, CourseStep] = {
    "no-station": "plan",
    "unusable-capacity": "capacity",
    UNSOUND_SPACING: "capacity",
}


def step_of(finding: Finding) -> CourseStep:
    if finding.rule == "A1":
        return "plan" if finding.key == "layout" else "assignment"
    if finding.rule == "project":
        return _ABOUT_PROJECT.get(finding.key, "line")
    if finding.rule in _MEASURED or finding.key == "not-level":
        return "ordinates"
    return _BY_LETTER.get(finding.rule[0], "capacity")


def states(result: Result, proof: Proof | None) -> dict[CourseStep, State]:
    """A step of the station is done only when those that it builds on are."""
    project, plan = result.project, result.plan
    faulty = {step_of(finding) for finding in result.findings if finding.severity == "error"}

    def state(step: CourseStep, started: object, ready: bool = True) -> State:
        return "not-started" if not started else "done" if ready and step not in faulty else "started"

    drawn = state("plan", plan.station.lines)
    signalled = state("signalling", plan.signals or plan.joints, drawn == "done")
    placed: list[Switch | Signal | Joint] = [*plan.switches, *plan.signals, *plan.joints]
    measured = any(each.ordinate is not None for each in placed)
    tables = set(progress(result).values()) - {"not-needed"}
    if "tables" in project.automatic and tables == {"not-started"}:
        tables = {"right"}
    by_hand = result.capacity if "capacity" not in project.automatic else None
    founded = all(finding.key != UNSOUND_SPACING for finding in result.extra_findings)
    return {
        "assignment": state("assignment", project.assignment.for_station() or project.station),
        "plan": drawn,
        "signalling": signalled,
        "ordinates": state("ordinates", measured, signalled == "done"),
        "tables": state("tables", tables - {"not-started"}, tables == {"right"} and signalled == "done"),
        "simulator": state("simulator", proof, proof is not None and proof.verdict == "safe" and signalled == "done"),
        "line": state("line", result.spacing),
        "capacity": state(
            "capacity", result.capacity, founded and (not by_hand or is_solved(by_hand.case, project.answers))
        ),
        "note": state("note", project.title.author, not faulty),
    }
