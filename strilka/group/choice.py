"""Which students and which stage a page is about, as its address says."""

from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import HttpRequest

from railbase.text import alphabetical
from strilka.assignments.models import Assignment, Stage
from strilka.courses.models import Course, Enrolment


@dataclass(frozen=True)
class Choice:
    groups: list[str]
    stages: list[Stage]
    group: str  # empty for all
    stage: Stage | None

    def takes(self, enrolment: Enrolment) -> bool:
        return self.group in ("", enrolment.group)

    def query(self, **more: str) -> str:
        """For a link that keeps this choice."""
        asked = {"group": self.group, "stage": str(self.stage.pk) if self.stage else "", **more}
        return "?" + urlencode({name: value for name, value in asked.items() if value})


def choice_of(request: HttpRequest, course: Course, assignment: Assignment | None = None) -> Choice:
    """A group or a stage that is gone, as in an old bookmark, is no choice, and the page's own form shows as much."""
    groups = set(course.enrolments.filter(active=True).exclude(group="").values_list("group", flat=True))
    stages = list(assignment.stages.all()) if assignment else []
    group = request.GET.get("group", "")
    stage = next((each for each in stages if str(each.pk) == request.GET.get("stage")), None)
    return Choice(sorted(groups, key=alphabetical), stages, group if group in groups else "", stage)
