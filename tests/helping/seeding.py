"""Run by ``manage.py shell`` on a live server's data: a course, and an invented student who has made mistakes."""

from coursework.project import STEPS, project_from
from strilka.projects import saving
from tests import school
from tests.helping import work


def seed():
    course = school.new_course()
    document = work.WRONG["line"] | {
        "automatic": list(STEPS),
        "station": work.with_value("signals", "Ч2", name="Ч9"),
        "answers": work.HEAD_ON,
    }
    project = saving.create(school.enrol(course).student, project_from(document))
    print(course.pk, project.pk)
