import pytest

from tests import school


@pytest.fixture
def assignment(db):
    return school.new_assignment(school.new_course())


@pytest.fixture
def teacher(assignment):
    return school.signed_in(assignment.course.instructors.get())
