"""Which parts of a project Strilka did. They earn the same points, so the instructor is told."""

from coursework.help_policy import part_of_step
from coursework.result import Result
from designer.steps import steps_in
from exercises import forms
from exercises.capacity_marking import typed_answers
from exercises.progress import is_filled
from grading.model import Part, Proposal
from grading.terms import PART_NAMES
from railbase.text import Text


def automatic_parts(result: Result, proposal: Proposal) -> list[Text]:
    """Of those that have earned something."""
    project = result.project
    done: set[Part] = {part_of_step(step) for step in steps_in(project.automatic)}
    typed = any(is_filled(row) for table in forms.TABLES for row in project.answers.get(table, ()))
    if "tables" in project.automatic and not typed:
        done.add("tables")
    if result.spacing and result.spacing.method:
        done.add("line")
    if "capacity" in project.automatic and not typed_answers(project.answers):
        done.add("capacity")
    return [PART_NAMES[mark.part] for mark in proposal.parts if mark.part in done and mark.points]
