import uuid

from django.db import models
from django.utils import timezone

from strilka.projects.models import StoredProject


class Job(models.Model):
    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        CANCELLED = "cancelled"

    class Reason(models.TextChoices):
        """Why a job failed."""

        ERROR = "error"  # its function raised; the traceback is in the log
        CRASH = "crash"  # its process died, or could not start
        TIME_LIMIT = "time-limit"
        INTERRUPTED = "interrupted"  # its worker died at every attempt
        UNKNOWN_KIND = "unknown-kind"  # queued by another release
        NO_BROKER = "no-broker"

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    project = models.ForeignKey(StoredProject, models.CASCADE, null=True, related_name="jobs")
    kind = models.CharField(max_length=40)
    key = models.TextField()  # the caller's name for the input
    revision = models.PositiveIntegerField(null=True)
    payload = models.JSONField(null=True)  # dropped when the job finishes
    state = models.CharField(max_length=20, choices=State, default=State.QUEUED, db_index=True)
    reason = models.CharField(max_length=20, choices=Reason, blank=True)
    progress = models.FloatField(default=0)
    result = models.JSONField(null=True)
    rank = models.PositiveSmallIntegerField(default=0, db_default=0)  # a ``kinds.Rank``
    attempts = models.PositiveIntegerField(default=0)
    created = models.DateTimeField(default=timezone.now)
    started = models.DateTimeField(null=True)
    finished = models.DateTimeField(null=True)
    touched = models.DateTimeField(default=timezone.now)  # when it was last sent, or its runner last showed life

    class Meta:
        indexes = (models.Index(fields=("kind", "created"), name="jobs_of_a_kind"),)


UNFINISHED = (Job.State.QUEUED, Job.State.RUNNING)


def finish(jobs: models.QuerySet[Job], state: Job.State, **fields: object) -> None:
    """The first ending stands: a result that comes after a cancellation is dropped, and the other way round."""
    jobs.filter(state__in=UNFINISHED).update(state=state, payload=None, finished=timezone.now(), **fields)
