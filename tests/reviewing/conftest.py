import pytest

from tests import school
from tests.reviewing import works


@pytest.fixture
def assignment(db):
    return school.new_assignment(school.new_course())


@pytest.fixture
def teacher(assignment):
    return school.signed_in(assignment.course.instructors.get())


@pytest.fixture
def submission(assignment):
    return works.handed_in(works.task_for(assignment))
