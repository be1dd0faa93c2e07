"""Claims a job's row, runs its process, and records what comes of it."""

import logging
import threading
import time
import traceback
from uuid import UUID

from django.conf import settings
from django.db import DatabaseError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from strilka.jobs.kinds import AFTER_JOB, KINDS, Kind, Rank
from strilka.jobs.models import Job, finish
from strilka.jobs.process import JobProcess

LOOK_SECONDS = 0.25  # between looks at the row, and so between writes of progress
TOUCH_SECONDS = min(2, settings.JOB_SILENCE.total_seconds() / 6)

log = logging.getLogger(__name__)

# Set while the worker shuts down: runners give their jobs back to the queue.
stopping = threading.Event()


def take_turn(job_id: UUID) -> None:
    """Runs whatever outranks the job, and then the job. So the order holds whatever the broker has handed out."""
    queued = Job.objects.filter(state=Job.State.QUEUED)
    while not stopping.is_set():
        ahead = first_in_line(queued.filter(rank__lt=queued.filter(pk=job_id).values("rank")[:1]))
        run_job(ahead or job_id)
        if not ahead:
            return


def first_in_line(jobs: QuerySet[Job]) -> UUID | None:
    return jobs.filter(state=Job.State.QUEUED).order_by("rank", "created").values_list("pk", flat=True).first()


def run_job(job_id: UUID) -> None:
    """Does nothing unless the job is queued, since a broker may deliver it twice or after its cancellation."""
    if stopping.is_set() or not (job := _claim(job_id)):
        return
    _run(job)
    for follower in AFTER_JOB:
        import_string(follower)(job.pk)


def _run(job: Job) -> None:
    # Empty once the job is cancelled, deleted with its project, or given to another worker.
    mine = Job.objects.filter(pk=job.pk, state=Job.State.RUNNING, attempts=job.attempts)
    if not (kind := KINDS.get(job.kind)):
        _fail(job, mine, Job.Reason.UNKNOWN_KIND)
        return
    try:
        payload = import_string(kind.prepare)(job.payload) if kind.prepare else job.payload
        with JobProcess(kind.function, payload, yielding=job.rank >= Rank.EXPORT) as process:
            _watch(job, mine, kind, process)
    except OSError as error:
        _fail(job, mine, Job.Reason.CRASH, str(error))
    except DatabaseError:
        raise  # it may pass, and the job is then found silent and tried again
    except Exception:
        _fail(job, mine, Job.Reason.ERROR, traceback.format_exc())


@transaction.atomic
def _claim(job_id: UUID) -> Job | None:
    now, row = timezone.now(), Job.objects.filter(pk=job_id)
    claimed = row.filter(state=Job.State.QUEUED).update(
        state=Job.State.RUNNING, attempts=F("attempts") + 1, started=now, touched=now
    )
    return row.get() if claimed else None


def _watch(job: Job, mine: QuerySet[Job], kind: Kind, process: JobProcess) -> None:
    written, written_at = 0.0, time.monotonic()
    deadline = written_at + kind.time_limit.total_seconds()
    while not process.wait(LOOK_SECONDS):
        now, progress = time.monotonic(), process.progress
        if stopping.is_set():
            # An orderly stop costs the job no attempt. It is marked silent, as its message is spent.
            silent = timezone.now() - settings.JOB_SILENCE
            mine.update(state=Job.State.QUEUED, attempts=job.attempts - 1, progress=0, started=None, touched=silent)
            return
        if now >= deadline:
            _fail(job, mine, Job.Reason.TIME_LIMIT)
            return
        if not mine.exists():
            return
        if progress != written or now - written_at >= TOUCH_SECONDS:
            mine.update(progress=progress, touched=timezone.now())
            written, written_at = progress, now
    if process.result is not None:
        _succeed(job, mine, kind, process.result)
    elif process.error:
        _fail(job, mine, Job.Reason.ERROR, process.error)
    else:
        _fail(job, mine, Job.Reason.CRASH)


@transaction.atomic
def _succeed(job: Job, mine: QuerySet[Job], kind: Kind, result: dict[str, object]) -> None:
    # An export may hold a lock that ``keep`` needs, and must still be able to point its own row at this job.
    if mine.select_for_update(no_key=True).values("pk").first():
        kept = import_string(kind.keep)(job.payload, result) if kind.keep else result
        finish(mine, Job.State.DONE, result=kept, progress=1)


def _fail(job: Job, mine: QuerySet[Job], reason: Job.Reason, detail: str = "") -> None:
    log.error("Job %s (%s) failed: %s", job.pk, job.kind, f"{reason}\n{detail}".rstrip())
    finish(mine, Job.State.FAILED, reason=reason)
