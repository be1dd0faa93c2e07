"""Sends again the jobs that a dead worker or a broker has lost. The rows tell, since most brokers cannot."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from strilka.jobs.models import UNFINISHED, Job, finish
from strilka.jobs.tasks import send

MAX_ATTEMPTS = 3  # or a job that brings the server down would do so at every start
SILENCE = timedelta(seconds=30)  # longer than a runner's pause between touches and its wait for the database together


def requeue_at_start(*, only_worker: bool) -> None:
    """Where there may be other workers, a running job may be theirs, and is left until it falls silent."""
    _requeue(Job.objects.all() if only_worker else Job.objects.filter(state=Job.State.QUEUED))


def requeue_silent() -> None:
    _requeue(Job.objects.filter(touched__lt=timezone.now() - SILENCE))


def _requeue(jobs: QuerySet[Job]) -> None:
    jobs = jobs.filter(state__in=UNFINISHED)
    for job_id in list(jobs.order_by("created").values_list("pk", flat=True)):
        # Each write repeats the conditions, as another worker may be doing the same.
        job = jobs.filter(pk=job_id)
        finish(job.filter(attempts__gte=MAX_ATTEMPTS), Job.State.FAILED, reason=Job.Reason.INTERRUPTED)
        if job.update(state=Job.State.QUEUED, progress=0, started=None, touched=timezone.now()):
            send(job_id)
