import pytest

from tests import school


@pytest.fixture
def course(db):
    return school.new_course()


@pytest.fixture
def student(course):
    return school.signed_in(school.enrol(course, "helped").student)


@pytest.fixture
def choose(course):
    """``choose(tables="where")``; whatever is left out is automatic."""

    def choose(**levels):
        course.help = levels
        course.save()

    return choose
