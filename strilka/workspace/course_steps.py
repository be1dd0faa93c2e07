"""How far each step of the course project has come."""

from typing import Literal

from coursework.help_policy import PARTS, HelpPolicy, Hint
from coursework.line_work import UNSOUND_SPACING
from coursework.project import Proof
from coursework.result import Result
from coursework.screening import CourseStep, Screen, step_of
from designer.plan import Joint, Signal, Switch
from exercises.capacity_marking import is_solved
from exercises.progress import progress

State = Literal["not-started", "started", "done"]

_UNLIMITED = HelpPolicy()


def states(result: Result, proof: Proof | None, policy: HelpPolicy = _UNLIMITED) -> dict[CourseStep, State]:
    """A step of the station is done only when those that it builds on are."""
    project, plan = result.project, result.plan
    findings = Screen(policy).told(result.findings)
    faulty = {step_of(finding) for finding in findings if finding.severity == "error"}

    def state(step: CourseStep, started: object, ready: bool = True) -> State:
        return "not-started" if not started else "done" if ready and step not in faulty else "started"

    drawn = state("plan", plan.station.lines)
    signalled = state("signalling", plan.signals or plan.joints, drawn == "done")
    placed: list[Switch | Signal | Joint] = [*plan.switches, *plan.signals, *plan.joints]
    measured = any(each.ordinate is not None for each in placed)
    tables = set(progress(result, judged=policy.shown("tables") >= Hint.THAT).values()) - {"not-needed"}
    if "tables" in project.automatic and tables == {"not-started"}:
        tables = {"right"}
    by_hand = result.capacity if "capacity" not in project.automatic else None
    founded = all(finding.key != UNSOUND_SPACING for finding in findings)
    found: dict[CourseStep, State] = {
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
        "equipment": state(
            "equipment", measured or result.spacing, signalled == "done" and not faulty & {"ordinates", "line"}
        ),
        "note": state("note", project.title.author, not faulty),
    }
    # A tick says that nothing is wrong, which is a hint too.
    silent: set[str] = {part for part in PARTS if policy.shown(part) == Hint.NONE}
    if "line" in silent:  # and so are the blocks' track circuits
        silent.add("equipment")
    return {step: "started" if now == "done" and step in silent else now for step, now in found.items()}
