"""Sends again the jobs that a dead worker or a broker has lost. The rows tell, since most brokers cannot."""

from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils import timezone

from strilka.jobs.kinds import Rank
from strilka.jobs.models import Job, finish
from strilka.jobs.tasks import send, undelivered

MAX_ATTEMPTS = 3  # or a job that brings the server down would do so at every start
MAX_EXPORT_ATTEMPTS = 10  # an export runs for minutes, and so meets kills that are no fault of its own

_SPENT = Q(attempts__gte=MAX_ATTEMPTS, rank__lt=Rank.EXPORT) | Q(attempts__gte=MAX_EXPORT_ATTEMPTS)


def requeue_at_start(*, only_worker: bool) -> None:
    """Where there may be other workers, a running job may be theirs, and is left until it falls silent."""
    _resend(Job.objects.all())
    if only_worker:
        _take_back(Job.objects.all())


def requeue_silent() -> None:
    _resend(_silent(Job.objects.all(), settings.JOB_SILENCE))
    take_back_silent(Job.objects.all(), settings.JOB_SILENCE)


def take_back_silent(jobs: QuerySet[Job], silence: timedelta) -> None:
    _take_back(_silent(jobs, silence))


def _silent(jobs: QuerySet[Job], silence: timedelta) -> QuerySet[Job]:
    return jobs.filter(touched__lt=timezone.now() - silence)


def _resend(jobs: QuerySet[Job]) -> None:
    queued = jobs.filter(state=Job.State.QUEUED)
    for job_id in undelivered(_in_order(queued)):
        # Each write repeats the conditions, as another worker may be doing the same.
        if queued.filter(pk=job_id).update(touched=timezone.now()):
            send(job_id)


def _take_back(jobs: QuerySet[Job]) -> None:
    running = jobs.filter(state=Job.State.RUNNING)
    for job_id in _in_order(running):
        job = running.filter(pk=job_id)
        finish(job.filter(_SPENT), Job.State.FAILED, reason=Job.Reason.INTERRUPTED)
        if job.update(state=Job.State.QUEUED, progress=0, started=None, touched=timezone.now()):
            send(job_id)


def _in_order(jobs: QuerySet[Job]) -> list[UUID]:
    return list(jobs.order_by("rank", "created").values_list("pk", flat=True))
