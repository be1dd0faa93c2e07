"""Jobs in tests that use Django's client, where there is no worker."""

import pytest

from strilka.jobs.models import Job
from strilka.jobs.runner import run_job


@pytest.fixture
def run_jobs(db):
    """``run_jobs()`` takes every queued job to its end, each in a real child process. Until then they stay queued."""

    def run():
        for job in Job.objects.filter(state=Job.State.QUEUED).order_by("created"):
            run_job(job.pk)

    return run
