"""What the words of ``strilka export`` stand for. A refusal lists what there is to choose from."""

from collections.abc import Sequence

from railbase.errors import InputError
from railbase.lookalikes import cyrillic
from railbase.text import Text, Wording, alphabetical
from strilka.batch.actions import chosen_submissions
from strilka.batch.models import Export
from strilka.courses.models import Course
from strilka.submissions.models import Submission

_ = Wording("strilka.batch")


def asked_for(slug: str, assignment_name: str, stage_name: str, group: str) -> tuple[Export, list[Submission]]:
    """The export is not saved. Any word but the first may be blank."""
    courses = list(Course.objects.order_by("slug"))
    course = courses[_place(slug, [each.slug for each in courses], _("there is no such course"))]
    assignments, stage = list(course.assignments.order_by("created")), None
    if assignment_name:
        names = [each.name for each in assignments]
        assignments = [assignments[_place(assignment_name, names, _("there is no such assignment"), numbered=True)]]
    if stage_name:
        if len(assignments) > 1:
            raise InputError(_("the course has several assignments; choose one with --assignment"), "--stage")
        stages = [stage for each in assignments for stage in each.stages.all()]
        stage = stages[_place(stage_name, [each.name for each in stages], _("there is no such stage"), numbered=True)]
    if group:
        groups = sorted(set(course.enrolments.exclude(group="").values_list("group", flat=True)), key=alphabetical)
        group = groups[_place(group, groups, _("there is no such group"))]
    export = Export(course=course, stage_name=stage.name if stage else "", group=group)
    return export, chosen_submissions(assignments, stage, group)


def _place(typed: str, names: Sequence[str], refusal: Text, *, numbered: bool = False) -> int:
    listed = [f"{number} “{name}”" if numbered else name for number, name in enumerate(names, 1)]
    ways = (
        [place for place, name in enumerate(names) if name == typed],
        [place for place, name in enumerate(names) if _folded(name) == _folded(typed)],
        [place for place in range(len(names)) if numbered and str(place + 1) == typed],
    )
    found = next(filter(None, ways), [])
    if len(found) == 1:
        return found[0]
    cause = _("several have this name") if found else refusal
    raise InputError(_("{cause}; choose from: {names}", cause=cause, names=listed) if names else cause, typed)


def _folded(name: str) -> str:
    return cyrillic(" ".join(name.upper().split()))
