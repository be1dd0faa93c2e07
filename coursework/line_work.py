"""The second half of a project: the line, its block signals and its capacity."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from blocksignals import engine
from blocksignals.line import WAYS, Line
from blocksignals.model import METHODS, Method, PlacedSignal, Spacing, Traffic
from capacity.assumed import case_for
from capacity.engine import Capacity, compute
from capacity.prefilling import Known, project_case, spacing_doubt
from coursework.line_speeds import timed_line, uses_traction
from coursework.project import Project
from railbase.errors import InputError
from railbase.findings import Finding, has_errors
from railbase.text import Text, Wording

if TYPE_CHECKING:
    from blocksignals.entering.problem import Problem

_ = Wording("coursework")

RULE = "project"
UNSOUND_SPACING = "unsound-spacing"


@dataclass(frozen=True, slots=True)
class LineWork:
    line: Line | None
    spacing: Spacing | None
    capacity: Capacity | None
    assumptions: tuple[Text, ...]
    findings: tuple[Finding, ...]


def line_work(project: Project, useful_length: int, *, complete: bool, as_file: bool = False) -> LineWork:
    """Unless asked to ``complete`` the work, it judges only what the project holds.

    ``as_file`` is for a person who edits the project's JSON: an unreadable part is then named by its place there.
    """
    findings: list[Finding] = []
    line = spacing = case = None
    assumptions: tuple[Text, ...] = ()
    if project.line is not None:
        try:
            timed = timed_line(project, train_length(project, useful_length))
            line = timed.line
            findings += timed.findings
            spacing = _spacing(project, line, useful_length, complete=complete) if line else None
        except InputError as error:
            findings.append(_unusable_line(project, error, as_file=as_file))
    if line:
        findings += _shortfalls(project)
    if project.capacity is not None:
        try:
            given = project_case(project.capacity, known_of(project, useful_length, line, spacing))
            case, assumptions = given.case, given.assumptions
        except InputError as error:
            findings.append(_unusable("capacity", _("The capacity cannot be worked out"), error, as_file=as_file))
    elif spacing and complete and "capacity" in project.automatic:
        assumed = case_for(spacing, known_of(project, useful_length, line, spacing).through)
        case, assumptions = assumed.case, assumed.assumptions
    capacity = compute(case) if case else None
    findings += [finding for part in (spacing, capacity) if part for finding in part.findings]
    if case and (doubt := spacing_doubt(project.capacity, spacing, case)):
        findings.append(Finding(RULE, UNSOUND_SPACING, "warning", doubt))
    return LineWork(line, spacing, capacity, assumptions, tuple(findings))


def known_of(project: Project, useful_length: int, line: Line | None, spacing: Spacing | None) -> Known:
    """What the capacity may take from the project, whose line and spacing these are."""
    traction = line and uses_traction(project) and timed_line(project, train_length(project, useful_length)).traction
    through = {way: traction.run(way).through_minutes for way in WAYS} if traction else None
    return Known(line, spacing, project.assignment.line_tracks, project.assignment.headway, through)


def train_length(project: Project, useful_length: int) -> float:
    return project.blocks.train_length or project.assignment.useful_length or useful_length


def traffic_of(project: Project, useful_length: int) -> Traffic | None:
    """None until the assignment has both its headway and its number of tracks."""
    assignment = project.assignment
    if assignment.headway is None or assignment.line_tracks is None:
        return None
    return Traffic(
        headway=assignment.headway,
        train_length=train_length(project, useful_length),
        tracks=assignment.line_tracks,
        aspects=assignment.aspects,
        blocks_apart=project.blocks.blocks_apart,
    )


def _spacing(project: Project, line: Line, useful_length: int, *, complete: bool) -> Spacing | None:
    blocks, traffic = project.blocks, traffic_of(project, useful_length)
    if not traffic:
        return None
    empty = [way for way in WAYS if not blocks.way(way).signals]
    automatic = "blocks" in project.automatic
    if automatic and len(empty) == len(WAYS):
        return _by_method(project, line, traffic) if complete else None
    if automatic and empty and complete:
        (way,) = empty
        proposed = getattr(_by_method(project, line, traffic), way)
        signals = tuple(PlacedSignal(at=signal.at, t_sign=signal.t_sign) for signal in proposed.signals)
        blocks = blocks.model_copy(update={way: blocks.way(way).model_copy(update={"signals": signals})})
    return engine.check(line, traffic, blocks, project.norms.line, _chosen_method(project))


def _chosen_method(project: Project) -> Method | None:
    return next((method for method in METHODS if method == project.blocks.chosen_method), None)


def _by_method(project: Project, line: Line, traffic: Traffic) -> Spacing:
    """Unless a person chose one: the course's method where it keeps the rules, and the exact one elsewhere."""
    chosen = _chosen_method(project)
    spacing = engine.kept_spacing(line, traffic, chosen or "time-marks", project.norms.line)
    if chosen or not has_errors(spacing.findings):
        return spacing
    return engine.kept_spacing(line, traffic, "optimal", project.norms.line)


def _shortfalls(project: Project) -> Iterator[Finding]:
    assignment, method = project.assignment, project.blocks.chosen_method
    if assignment.headway is None or assignment.line_tracks is None:
        text = _("The block signals need the assignment's “headway” and “line_tracks”; give both.")
        yield Finding(RULE, "no-traffic", "warning", text)
    if method and method not in METHODS:
        text = _("This release has no spacing method “{method}”; it has {methods}.", method=method, methods=METHODS)
        yield Finding(RULE, "unknown-method", "warning", text)


def line_fault(project: Project, error: InputError) -> "Problem | None":
    """What stopped the reading of the line, by table and row, as the person who typed it sees it."""
    from blocksignals.entering.problems import problems

    if not str(error.place or "").startswith("line"):
        return None
    found = problems(project.line or {}, needs_marks=not uses_traction(project))
    return next((problem for problem in found if problem.severity == "error"), None)


def _unusable_line(project: Project, error: InputError, *, as_file: bool) -> Finding:
    finding = _unusable("line", _("The line cannot be worked out"), error, as_file=as_file)
    if not (problem := line_fault(project, error)):
        return finding
    text = _("The line cannot be worked out. {problem}", problem=problem.text)
    if as_file:
        text = _("{text} In the project file, reading stops at {place}.", text=text, place=error.place)
    return replace(finding, text=text, at=problem.span[0] if problem.span else None)


def _unusable(part: str, outcome: Text, error: InputError, *, as_file: bool) -> Finding:
    if as_file:
        text = _("{outcome}. {place}: {cause}.", outcome=outcome, place=error.place or part, cause=error.cause)
    elif str(error.place or "").startswith("traction"):
        text = _("{outcome}. Check the traction inputs: {cause}.", outcome=outcome, cause=error.cause)
    else:
        text = _("{outcome}. Check its inputs: {cause}.", outcome=outcome, cause=error.cause)
    return Finding(RULE, f"unusable-{part}", "error", text)
