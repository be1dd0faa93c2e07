"""A small invented project, and submissions of it whose findings are written out here."""

from functools import cache

from django.utils import timezone

from coursework.project import project_from
from grading.model import PARTS, Assessment, Fault, Place, Question
from strilka.projects import saving
from strilka.submissions.actions import hand_in_assessed
from tests import school
from tests.exercises.filling import answering, right_answers, worked_out

STATION = "passing-loop"


def words(text):
    return {"uk": text, "en": text}


@cache
def result():
    return answering(worked_out(STATION), right_answers(STATION))


def document():
    return result().project.as_json() | {"automatic": []}


def signal():
    return result().plan.signals[0]


def cell():
    return Place(part="tables", table="main-routes", row=result().project.answers["main-routes"][1].id, column="signal")


def fault(key, place, **fields):
    named = {"kind": f"S1:{key}", "title": words(f"kind of {key}"), "severity": "error"} | fields
    return Fault(key=key, place=place, message=words(f"message of {key}"), **named)


def assessment(*faults):
    on_plan = Place(part="signalling", at=signal().at, objects=(signal().id,))
    usual = (
        fault("misplaced", on_plan),
        fault("knock-on", Place(part="tables", table="main-routes"), follows="misplaced"),
        fault("miswritten", cell()),
        fault("untidy", on_plan, severity="advice"),
    )
    question = Question(question=words("Why here?"), answer=words("Because of the joint."), place=on_plan)
    return Assessment(engine="1", faults=faults or usual, done=dict.fromkeys(PARTS, 1), questions=(question,))


def task_for(assignment, username="olena", name="Вигадана Олена"):
    enrolment = school.enrol(assignment.course, username, name)
    return school.started_task(assignment, enrolment, project=project_from(document()))


def handed_in(task, found=None, changed=None):
    """``changed`` is the document that the student has saved since."""
    if changed:
        task.project = saving.create(task.enrolment.student, project_from(changed))
        task.save()
    return hand_in_assessed(task, task.assignment.stages.get(), "en", found or assessment(), None, timezone.now())
