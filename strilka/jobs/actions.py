"""What the rest of the server does with jobs."""

from collections.abc import Mapping
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from strilka.jobs.kinds import KINDS, Rank
from strilka.jobs.models import UNFINISHED, Job, finish
from strilka.jobs.tasks import send
from strilka.projects.models import StoredProject

KEPT = 20  # of a project and kind
KEPT_WITHOUT_PROJECT = timedelta(days=30)  # not by number: a group's come by the hundred, and their failures are read


@transaction.atomic
def start_job(
    project: StoredProject | None, kind: str, key: str, payload: Mapping[str, object], revision: int | None = None
) -> Job:
    """The job that has done or is doing this work, or else a new one, which supersedes the project's unfinished."""
    if kind not in KINDS:
        raise ValueError(f"no such kind of job: {kind}")
    if project:
        # Two requests at once must not both find no job.
        StoredProject.objects.select_for_update().filter(pk=project.pk).values("pk").first()
    jobs, rank = _newest_first(project, kind), KINDS[kind].rank
    if same := jobs.filter(key=key, state__in=(*UNFINISHED, Job.State.DONE)).first():
        if same.rank > rank:
            jobs.filter(pk=same.pk, state=Job.State.QUEUED).update(rank=rank)
        return same
    if project:  # jobs without one belong to different people
        finish(jobs, Job.State.CANCELLED)
    created = timezone.now()
    if last := jobs.values_list("created", flat=True).first():
        # The order must hold on a clock that is coarse, as Windows' is, or was set back.
        created = max(created, last + timedelta(microseconds=1))
    job = Job.objects.create(
        project=project, kind=kind, key=key, payload=dict(payload), revision=revision, created=created, rank=rank
    )
    if project:
        old = jobs.filter(pk__in=list(jobs.values_list("pk", flat=True)[KEPT:]))
    else:
        old = jobs.filter(created__lt=created - KEPT_WITHOUT_PROJECT)
    old.exclude(state__in=UNFINISHED).delete()
    transaction.on_commit(lambda: _send_or_fail(job.pk))
    return job


def postpone(job: Job) -> None:
    """Puts a queued job behind all others, until `start_job` is asked for it again."""
    Job.objects.filter(pk=job.pk, state=Job.State.QUEUED).update(rank=Rank.POSTPONED)


def cancel_job(job: Job) -> None:
    """Brings ``job`` up to date. One that has finished stays as it is."""
    finish(Job.objects.filter(pk=job.pk), Job.State.CANCELLED)
    job.refresh_from_db()


def latest_job(project: StoredProject | None, kind: str, key: str) -> Job | None:
    """In whatever state."""
    return _newest_first(project, kind).filter(key=key).first()


def _newest_first(project: StoredProject | None, kind: str) -> QuerySet[Job]:
    # Pages ask for progress often, and a payload may be a whole station.
    return Job.objects.filter(project=project, kind=kind).defer("payload").order_by("-created")


def _send_or_fail(job_id: UUID) -> None:
    if not send(job_id):
        # An export can wait for the broker to come back; a person at a page must be told.
        queued = Job.objects.filter(pk=job_id, state=Job.State.QUEUED, rank__lt=Rank.EXPORT)
        finish(queued, Job.State.FAILED, reason=Job.Reason.NO_BROKER)
