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
    table = models.JSONField(default=list)  # the instructor's own ``variants.Row``s; empty means the course's 40
    traced = models.BooleanField(default=False)  # of the course's 40: the guide's drawing, not a practice layout
    own_speeds = models.BooleanField(default=False)  # a traction calculation may replace the given minute marks
    lab = models.CharField(max_length=40, blank=True, default="")  # a kind of lab; blank for a course project
    lab_settings = models.JSONField(default=dict)  # those that differ from the lab's defaults
    created = models.DateTimeField(default=timezone.now)


class Material(models.Model):
    """An instructor's own layout or line."""

    class Kind(models.TextChoices):
        LAYOUT = "layout"
        LINE = "line"

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="materials")
    kind = models.CharField(max_length=20, choices=Kind)
    name = models.CharField(max_length=200)
    content = models.TextField()  # a ``station/1`` document with no signalling, or a ``line/1`` one
    stands_for = models.PositiveIntegerField(null=True)  # the practice layout whose place it takes
    line_tracks = models.JSONField(default=list)  # how many tracks its approaches have

    class Meta:
        ordering = ("pk",)


class Stage(models.Model):
    """An assignment has at least one. The last one's mark is the assignment's."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="stages")
    order = models.PositiveIntegerField()
    name = models.CharField(max_length=200)
    parts = models.JSONField(default=list)  # those of ``grading.model.EVERY_PART`` that are marked at this stage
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
    # Of a traced layout. The drawing is kept, so that the student cannot change it under the instructor's word.
    confirmed_by = models.CharField(max_length=200, blank=True)
    confirmed_layout = models.TextField(blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("assignment", "enrolment"), name="one_task_a_student"),)


class Extension(models.Model):
    task = models.ForeignKey(Task, models.CASCADE, related_name="extensions")
    stage = models.ForeignKey(Stage, models.CASCADE, related_name="extensions")
    due = models.DateTimeField()
    reason = models.CharField(max_length=500, blank=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("task", "stage"), name="one_extension_a_stage"),)
