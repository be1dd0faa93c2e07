"""The Celery worker, in threads of this process. They only wait: the work is done in child processes."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import connections
from django.utils.module_loading import import_string

from strilka.jobs import recovery
from strilka.jobs.kinds import CHORES
from strilka.jobs.runner import stopping
from strilka.jobs.tasks import app

SWEEP_SECONDS = min(5, settings.JOB_SILENCE.total_seconds() / 4)

log = logging.getLogger(__name__)


@contextmanager
def working() -> Iterator[threading.Thread]:
    """Once in a process's life. Gives the thread that takes jobs from the broker."""
    recovery.requeue_at_start(only_worker=settings.WORKER_IN_SERVER)
    connections.close_all()
    # Unlike app.Worker, it leaves signals and logging alone, and so can run outside the main thread.
    worker = app.WorkController(
        pool_cls="threads",
        concurrency=settings.JOBS_AT_ONCE,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    consumer = threading.Thread(target=worker.start, name="jobs", daemon=True)
    consumer.start()
    start_sweeping()
    try:
        yield consumer
    finally:
        # The interpreter waits for the pool's threads before it exits.
        stopping.set()


def start_sweeping() -> None:
    threading.Thread(target=_sweep, name="lost jobs", daemon=True).start()


def _sweep() -> None:
    while not stopping.wait(SWEEP_SECONDS):
        for chore in (recovery.requeue_silent, *map(import_string, CHORES)):
            try:
                chore()
            except Exception:  # the database or the broker may be back by the next round, and this thread must be too
                log.exception("The worker's round of %s failed", chore.__name__)
            finally:
                connections.close_all()
