import uuid

from django.db import models
from django.utils import timezone

from strilka.assignments.models import Assignment
from strilka.courses.models import Course
from strilka.jobs.models import Job
from strilka.submissions.models import Submission


class Export(models.Model):
    class State(models.TextChoices):
        RUNNING = "running"
        DONE = "done"  # its files hold every note that did not fail
        FAILED = "failed"  # it has no files
        CANCELLED = "cancelled"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    course = models.ForeignKey(Course, models.CASCADE, related_name="exports")
    # None for one made by ``strilka export``, which no page shows.
    assignment = models.ForeignKey(Assignment, models.CASCADE, null=True, related_name="exports")
    stage_name = models.CharField(max_length=200, blank=True)  # blank: each student's latest
    group = models.CharField(max_length=200, blank=True)  # blank: all
    with_review = models.BooleanField(default=False)
    with_book = models.BooleanField(default=True)  # the one bookmarked PDF
    language = models.CharField(max_length=2)  # of the review sheets and bookmarks
    state = models.CharField(max_length=20, choices=State, default=State.RUNNING, db_index=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # the assembly
    problem = models.CharField(max_length=40, blank=True)  # see ``problems``
    created = models.DateTimeField(default=timezone.now)
    finished = models.DateTimeField(null=True)


class Entry(models.Model):
    """One student's place in an export."""

    class State(models.TextChoices):
        WAITING = "waiting"
        DONE = "done"
        FAILED = "failed"

    export = models.ForeignKey(Export, models.CASCADE, related_name="entries")
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="+")
    number = models.PositiveIntegerField()  # in alphabetical order, from 1
    title = models.TextField()  # the student, told apart from any namesake
    file_name = models.CharField(max_length=200)
    state = models.CharField(max_length=20, choices=State, default=State.WAITING)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")  # the one that it waits for
    problem = models.CharField(max_length=40, blank=True)

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("export", "submission"), name="one_entry_a_submission"),)
