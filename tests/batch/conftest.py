import json

import pytest
from django.utils.module_loading import import_string

from strilka.jobs import runner
from strilka.jobs.models import Job
from tests import school


class InThisProcess:
    """A job's real function without the cost of its process, which ``test_killed_exports`` pays."""

    progress, error = 0.0, ""

    def __init__(self, function, payload, yielding):
        self.result = import_string(function)(json.loads(json.dumps(payload)), lambda progress: None)

    def __enter__(self):
        return self

    def __exit__(self, *raised):
        pass

    def wait(self, seconds):
        return True


@pytest.fixture
def work(db, monkeypatch):
    """``work()`` runs jobs as a worker would until there are none, or ``work(2)`` only two."""
    monkeypatch.setattr(runner, "JobProcess", InThisProcess)

    def run(most=1000):
        for _each in range(most):
            if not (job_id := runner.first_in_line(Job.objects.all())):
                return
            runner.run_job(job_id)

    return run


@pytest.fixture
def assignment(db, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    return school.new_assignment(school.new_course())


@pytest.fixture
def teacher(assignment):
    return school.signed_in(assignment.course.instructors.get())
