"""Where a project's speed curves come from: the assignment's minute marks, or a traction calculation."""

from dataclasses import dataclass

from blocksignals.line import Line
from coursework.project import Project
from railbase.findings import Finding
from railbase.validation import validate


@dataclass(frozen=True, slots=True)
class TimedLine:
    line: Line | None  # None where the findings say why no train gets over it
    findings: tuple[Finding, ...] = ()


def timed_line(project: Project, train_length: float) -> TimedLine:
    """Raises ``InputError`` if the project's line is no valid one."""
    return TimedLine(validate(Line, project.line, "line"))
