"""Where a project's speed curves come from: the assignment's minute marks, or a traction calculation."""

import json
from dataclasses import dataclass
from functools import lru_cache

from blocksignals.line import Line, Survey
from blocksignals.traction.calculation import Calculation, calculate
from blocksignals.traction.setup import Setup, Switched
from blocksignals.traction.summary import summary
from coursework.project import Project
from railbase.findings import Finding
from railbase.text import Text
from railbase.validation import validate


@dataclass(frozen=True, slots=True)
class TimedLine:
    line: Line | None  # None where the findings say why no train gets over it
    findings: tuple[Finding, ...] = ()
    traction: Calculation | None = None  # None where the minute marks are the assignment's

    @property
    def summary(self) -> tuple[Text, ...]:
        """The traction calculation's inputs and results in three sentences; none without one."""
        return summary(self.traction) if self.traction else ()


def uses_traction(project: Project) -> bool:
    return validate(Switched, project.traction or {}, "traction").use


def on_diesel(project: Project) -> bool:
    return (project.assignment.traction or (project.station and project.station.traction)) == "diesel"


def timed_line(project: Project, train_length: float) -> TimedLine:
    """Raises ``InputError`` if the project's line, or the traction that it uses, is no valid one."""
    if not uses_traction(project):
        return TimedLine(validate(Line, project.line, "line"))
    return _calculated(json.dumps([project.line, project.traction]), train_length, on_diesel(project))


@lru_cache(maxsize=8)
def _calculated(inputs: str, train_length: float, diesel: bool) -> TimedLine:
    """Kept, as each drag of a signal asks about the same line again."""
    line, traction = json.loads(inputs)
    survey, setup = validate(Survey, line, "line"), validate(Setup, traction, "traction")
    calculation = calculate(survey, setup, train_length, diesel=diesel)
    return TimedLine(calculation.line, calculation.findings, calculation)
