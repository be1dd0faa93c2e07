import uuid

from django.conf import settings
from django.db import models
from django.utils import timezone

from strilka.assignments.models import Stage, Task


class Submission(models.Model):
    class State(models.TextChoices):
        HANDED_IN = "handed-in"
        RETURNED = "returned"  # to be corrected; the student sees the comments, but no mark
        RELEASED = "released"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    task = models.ForeignKey(Task, models.PROTECT, related_name="submissions")
    stage = models.ForeignKey(Stage, models.PROTECT, related_name="submissions")
    number = models.PositiveIntegerField()  # among the task's, from 1
    variant = models.PositiveIntegerField()  # the task may be given another later
    state = models.CharField(max_length=20, choices=State, default=State.HANDED_IN)
    handed_in = models.DateTimeField(default=timezone.now)
    due = models.DateTimeField(null=True)  # as it stood then; ``lateness`` also knows of later extensions
    revision = models.PositiveIntegerField()
    saved = models.DateTimeField(null=True)  # when that revision was
    digest = models.CharField(max_length=64)  # of the frozen project, for the receipt
    attachment_digest = models.CharField(max_length=64, blank=True, default="")
    language = models.CharField(max_length=2)
    policy = models.JSONField(default=dict)  # the help that the student had; see ``withholding``
    # Each regrade is a new round. The figures and the note stand until those of the new round are there.
    round = models.PositiveIntegerField(default=0)
    assessed_round = models.PositiveIntegerField(default=0)
    noted_round = models.PositiveIntegerField(null=True)
    # What a regrade has put in place of the frozen project's own terms, and what the latest one asks for.
    terms = models.JSONField(default=dict)
    asked_terms = models.JSONField(default=dict)
    # A ``grading.model.Assessment`` and a ``Proposal`` as JSON text. Once worked out, only a regrade changes them.
    assessment = models.TextField(blank=True)
    proposal = models.TextField(blank=True)
    proof = models.TextField(blank=True, default="")  # a ``coursework.project.Proof``, for the note
    rubric = models.JSONField(default=dict)  # the one that made the proposal
    days_late = models.PositiveIntegerField(default=0)  # as the proposal counted them
    proposed = models.FloatField(null=True)
    override = models.FloatField(null=True)
    override_reason = models.TextField(blank=True)
    defence = models.FloatField(null=True)
    mark = models.PositiveIntegerField(null=True)  # out of 100, from the three above
    remark = models.TextField(blank=True)  # the instructor's word on the whole

    class Meta:
        ordering = ("number",)
        constraints = (models.UniqueConstraint(fields=("task", "number"), name="one_submission_a_number"),)

    @property
    def awaits_assessment(self) -> bool:
        """Its first, or a regrade's."""
        return not self.assessment or self.assessed_round != self.round


class SubmissionFile(models.Model):
    """Kept apart, so that a list of submissions does not carry megabytes."""

    class Kind(models.TextChoices):
        PROJECT = "project"  # the frozen ``project/1`` file, with its norms and pictures
        NOTE = "note"  # its PDF
        ATTACHMENT = "attachment"  # a note finished in Word, as a PDF

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="files")
    kind = models.CharField(max_length=20, choices=Kind)
    content = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("submission", "kind"), name="one_file_a_kind"),)


class Comment(models.Model):
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="comments")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    place = models.JSONField()  # a ``grading.model.Place``
    text = models.TextField()
    written = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("written", "pk")


class AuditEntry(models.Model):
    """Never changed or removed."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="audit")
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")  # none: Strilka
    action = models.CharField(max_length=30)
    details = models.JSONField(default=dict)
    done = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("done", "pk")
