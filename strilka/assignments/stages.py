"""An assignment's stages, as a form edits them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from django.db import transaction
from django.db.models import ProtectedError

from grading.model import PARTS
from railbase.errors import InputError
from railbase.text import Wording
from strilka.assignments.deadlines import as_typed, read_deadline
from strilka.assignments.dealing import locked, require_open
from strilka.assignments.models import Assignment, Stage
from strilka.assignments.typed import one_line, whole_number

_ = Wording("strilka.assignments")

MOST_STAGES = 12


@dataclass(frozen=True)
class TypedStage:
    id: int | None = None  # none for a new one, which is passed over if nothing is typed in it
    order: str = ""
    name: str = ""
    parts: list[str] = field(default_factory=list)
    day: str = ""
    clock: str = "23:59"
    removed: bool = False


def typed_stages(assignment: Assignment) -> list[TypedStage]:
    zone = assignment.course.time_zone
    return [
        TypedStage(stage.pk, str(place), stage.name, stage.parts, *as_typed(stage.due, zone))
        for place, stage in enumerate(assignment.stages.all(), 1)
    ]


@transaction.atomic
def set_stages(assignment: Assignment, name: str, typed: Sequence[TypedStage]) -> None:
    """With the assignment's own name, which is on the same form."""
    require_open(assignment.course)
    name = one_line(name, _("Name"), required=True)
    stored = {stage.pk: stage for stage in locked(assignment).stages.all()}
    if sorted(each.id for each in typed if each.id) != sorted(stored):
        raise InputError(_("The stages were changed from elsewhere. Open the page again."))
    kept = [each for each in typed if not each.removed and (each.id or each.name.strip() or each.parts or each.day)]
    # A stage that is given another's number goes before it; a new one with no number goes before the last.
    kept.sort(key=lambda each: _place(each, stored))
    if assignment.lab and [each.id for each in kept] != list(stored):
        raise InputError(_("A lab has one stage, which can be neither deleted nor replaced."))
    if not 1 <= len(kept) <= MOST_STAGES:
        raise InputError(_("An assignment has from 1 to {limit} stages.", limit=MOST_STAGES))
    stages = [_stage(assignment, each, order) for order, each in enumerate(kept, 1)]
    dated = [(stage.due, stage.name) for stage in stages if stage.due]
    for (before, earlier), (after, later) in pairwise(dated):
        if after < before:
            raise InputError(_("the deadline is before that of “{stage}”, which comes first", stage=earlier), later)
    for gone in (stored[each.id] for each in typed if each.id and each.removed):
        try:
            gone.delete()
        except ProtectedError:
            raise InputError(_("work has been handed in for this stage, so it cannot be deleted"), gone.name) from None
    for stage in stages:
        stage.save()
    Assignment.objects.filter(pk=assignment.pk).update(name=name)


def _place(typed: TypedStage, stored: dict[int, Stage]) -> tuple[int, int]:
    number = whole_number(typed.order)
    if typed.id is None:
        return number or len(stored), -1
    before = list(stored).index(typed.id) + 1
    return number or before, (number or before) - before


def _stage(assignment: Assignment, typed: TypedStage, order: int) -> Stage:
    name = one_line(typed.name, _("The name of stage {number}", number=order), required=True)
    parts = ["lab"] if assignment.lab else [part for part in PARTS if part in typed.parts]
    if not parts:
        raise InputError(_("choose at least one part to be marked"), name)
    try:
        due = read_deadline(typed.day, typed.clock, assignment.course.time_zone)
    except InputError as error:
        raise InputError(error.cause, name) from error
    return Stage(pk=typed.id, assignment=assignment, order=order, name=name, parts=parts, due=due)
