import uuid

from django.db import models
from django.utils import timezone

from strilka.courses.models import Course, Enrolment
from strilka.projects.models import StoredProject


class Assignment(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    name = models.CharField(max_length=200)
    # These three are parts of a ``project/1`` document, and go into every student's project.
    title = models.JSONField(default=dict)
    norms = models.JSONField(default=dict)
    style = models.JSONField(default=dict)
    rubric = models.JSONField(default=dict)  # a ``grading.rubric.Rubric``; empty is the default one
    created = models.DateTimeField(default=timezone.now)


class Stage(models.Model):
    """An assignment has at least one. The last one's mark is the assignment's."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="stages")
    order = models.PositiveIntegerField()
    name = models.CharField(max_length=200)
    parts = models.JSONField(default=list)  # those of ``grading.model.PARTS`` that are marked at this stage
    due = models.DateTimeField(null=True)

    class Meta:
        ordering = ("order",)


class Task(models.Model):
    """One student's share of an assignment."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="tasks")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="tasks")
    variant = models.PositiveIntegerField()
    given = models.TextField()  # the ``project/1`` document that the student starts from
    project = models.OneToOneField(StoredProject, models.SET_NULL, null=True, related_name="task")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("assignment", "enrolment"), name="one_task_a_student"),)


class Extension(models.Model):
    task = models.ForeignKey(Task, models.CASCADE, related_name="extensions")
    stage = models.ForeignKey(Stage, models.CASCADE, related_name="extensions")
    due = models.DateTimeField()
    reason = models.CharField(max_length=500, blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("task", "stage"), name="one_extension_a_stage"),)
