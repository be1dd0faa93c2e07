"""Sees an export through in this process, with or without a server. Any workers that there are share its jobs."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import connections

from railbase.text import Text
from strilka.batch.actions import start_export
from strilka.batch.advancing import advance
from strilka.batch.models import Export
from strilka.batch.standing import Standing, standing_of
from strilka.batch.storage import discard, folder_of, jobs_of, prune
from strilka.jobs.recovery import take_back_silent
from strilka.jobs.runner import TOUCH_SECONDS, first_in_line, run_job, stopping
from strilka.submissions.models import Submission

LOOK_SECONDS = 0.1
REPORT_SECONDS = 1
# Shorter than a worker's, as someone is waiting. A job that is taken from a live runner only starts again.
SILENCE = min(settings.JOB_SILENCE, timedelta(seconds=5 * TOUCH_SECONDS))


@contextmanager
def carried_out(
    export: Export, submissions: Sequence[Submission], report: Callable[[Text], None]
) -> Iterator[tuple[Standing, Path]]:
    """Gives how it ended, and the folder of its files, which goes on leaving the block."""
    prune()
    try:
        yield _see_through(start_export(export, submissions), report), folder_of(export)
    finally:
        discard(export)


def _see_through(export: Export, report: Callable[[Text], None]) -> Standing:
    over = threading.Event()

    def work() -> None:
        try:
            while not over.is_set():
                if job_id := first_in_line(jobs_of(export)):
                    run_job(job_id)
                elif Export.objects.filter(pk=export.pk, state=Export.State.RUNNING).exists():
                    over.wait(LOOK_SECONDS)
                else:
                    return
        finally:
            connections.close_all()

    with ThreadPoolExecutor(settings.JOBS_AT_ONCE) as pool:
        busy = {pool.submit(work) for _each in range(settings.JOBS_AT_ONCE)}
        try:
            while busy:
                ended, busy = wait(busy, REPORT_SECONDS, FIRST_EXCEPTION)
                for thread in ended:
                    thread.result()
                take_back_silent(jobs_of(export), SILENCE)
                advance(export.pk)
                report(standing_of(export).words)
        except BaseException:
            stopping.set()
            raise
        finally:
            over.set()
    export.refresh_from_db()
    return standing_of(export)
