"""Invented students and their submissions, made with no engine."""

from grading.model import Assessment, Fault, Place, Proposal, Question
from strilka.accounts.models import User
from strilka.assignments.models import Task
from strilka.courses.models import Enrolment
from strilka.projects.models import StoredProject


def words(text):
    return {"en": text, "uk": f"укр. {text}"}


def fault(title, part="signalling", follows=None):
    named = {"key": title, "kind": title, "title": words(title), "message": words(f"{title} at M1")}
    return Fault(**named, severity="error", place=Place(part=part), follows=follows)


def question(text):
    return Question(question=words(f"{text}?"), answer=words(f"Answer to {text}."), place=Place(part="plan"))


def student(assignment, name, begun=True, variant=1, **details):
    user = User.objects.create(username=f"student{User.objects.count()}")
    enrolment = Enrolment.objects.create(course=assignment.course, student=user, name=name, **details)
    project = StoredProject.objects.create(owner=user, content="{}") if begun else None
    return Task.objects.create(assignment=assignment, enrolment=enrolment, variant=variant, project=project)


def submitted(task, mark=80, state="handed-in", stage=None, found=None, **fields):
    """With no mark, it is not checked yet."""
    if mark is not None:
        fields |= {
            "assessment": Assessment(engine="test", **found or {}).model_dump_json(),
            "proposal": Proposal(points=mark).model_dump_json(),
            "proposed": mark,
        }
    stage = stage or task.assignment.stages.last()
    number = task.submissions.count() + 1
    return task.submissions.create(
        variant=task.variant, stage=stage, number=number, revision=1, state=state, mark=mark, **fields
    )


def early_stage(assignment):
    return assignment.stages.create(order=0, name="План", parts=["plan", "signalling"])
