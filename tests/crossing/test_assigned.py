"""Crossings in a course's task, whose line the student cannot change."""

from coursework.project import project_from
from coursework.result import work_out
from grading.assessing import assess
from strilka.help_policy import policy_for
from strilka.submissions.freezing import frozen
from tests.school import enrol, new_assignment, new_course, signed_in, started_task
from tests.visitors import PROJECTS, Tab

ITEMS = [
    {"at": 11_400, "road": {"tram": True, "equipment": "lights"}},
    {"at": 17_100, "road": {"vehicles": -5}},
    {"at": "біля лісу"},
]


def test_added_crossings_are_calculated_and_handed_in_and_leave_the_assessment_as_it_was(db):
    course = new_course()
    task = started_task(new_assignment(course), enrol(course))
    student = signed_in(task.enrolment.student)
    tab = Tab(student, student.get(f"{PROJECTS}{task.project_id}/"))
    plain = tab.document | {"station": None}  # its proof would be most of the test's time
    added = plain | {"crossings": {"items": ITEMS, "norms": {"speed_kmh": 999}}}
    tab.save(**added)
    assert [each["category"] for each in tab.post("crossings/").json()["crossings"]] == ["I", "IV", "IV"]

    before, after = (frozen(task, project_from(each), policy_for(task.enrolment.student)) for each in (plain, added))
    keys = {finding.key.removeprefix("crossing-") for finding in work_out(after).extra_findings}
    assert keys >= {"equipment", "past-exit", "value", "place", "norm"}
    assert assess(after) == assess(before)
