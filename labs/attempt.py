"""A student's work on one lab, read from their project."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from coursework.project import Project
from coursework.writing import Lab
from labs.catalogue import lab_kind
from labs.marking import Marks, mark
from labs.model import Case, LabKind, Quiz
from railbase.errors import InputError
from railbase.settings import read_leniently
from railbase.text import Text, Wording

_ = Wording("labs")


@dataclass(frozen=True)
class Attempt:
    kind: LabKind[Any]
    work: Lab
    case: Case[Any]
    refusals: dict[str, InputError]  # by setting; the case has the default in its place, so that the page still opens

    @cached_property
    def quizzes(self) -> tuple[Quiz, ...]:
        return tuple(self.kind.quizzes(self.case))

    @property
    def given(self) -> list[Text]:
        """The task, for a page that has no diagram of the variant."""
        title = self.kind.variants[self.case.variant - 1].title
        variant = [_("Variant {number}: {title}.", number=self.case.variant, title=title)] if title else []
        return [*self.kind.task(self.case), *variant]

    @cached_property
    def marks(self) -> Marks:
        self.require_settings()
        return mark(self.quizzes, self.work.answers)

    def require_settings(self) -> None:
        for refusal in self.refusals.values():
            raise refusal


def work_in(project: Project, kind: str) -> Lab:
    """A project has one piece of work of each kind; any further ones are kept, and passed over."""
    return next((each for each in project.labs if each.kind == kind), None) or Lab(id=kind, kind=kind)


def assigned_attempt(project: Project) -> Attempt:
    kind = project.assignment.lab
    return attempt(lab_kind(kind), work_in(project, kind))


def check_variant(kind: LabKind[Any], variant: int) -> None:
    if not 1 <= variant <= len(kind.variants):
        cause = _("there is no variant {variant}; choose from 1 to {last}", variant=variant, last=len(kind.variants))
        raise InputError(cause, kind.title)


def attempt(kind: LabKind[Any], work: Lab) -> Attempt:
    variant, refusals = work.variant or 1, {}
    try:
        check_variant(kind, variant)
    except InputError as refusal:
        variant, refusals = 1, {"variant": refusal}
    fixed = kind.variants[variant - 1].settings
    settings, refused = read_leniently(kind.settings, {**work.inputs, **fixed})
    if refused.keys() - (work.inputs.keys() - fixed.keys()):  # the variant's own values went out with a combination
        settings = kind.settings.model_validate(fixed)
    return Attempt(kind, work, Case(variant, settings), refusals | refused)
