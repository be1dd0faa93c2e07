from types import SimpleNamespace

import pytest

from strilka.assignments.actions import set_assignment
from tests import school


@pytest.fixture
def taught(db):
    """A course with one assignment and one student, who has variant 1."""
    course = school.new_course()
    enrolment = school.enrol(course, group="АТ-21")
    assignment = set_assignment(course, "Курсовий проєкт", language="en")
    instructor = course.instructors.get()
    return SimpleNamespace(
        course=course,
        assignment=assignment,
        task=assignment.tasks.get(),
        instructor=instructor,
        teacher=school.signed_in(instructor),
        student=school.signed_in(enrolment.student),
    )
