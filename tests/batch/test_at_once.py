"""An export that starts just as a worker stores the note that it needs."""

from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest
from django.db import connection

from coursework.project import Project
from strilka.batch import advancing
from strilka.batch.actions import start_export
from strilka.batch.models import Export
from strilka.jobs import runner
from strilka.jobs.models import Job
from strilka.submissions import processing
from tests import school
from tests.services import PATIENCE
from tests.submissions.handing import handed_in

pytestmark = [pytest.mark.services, pytest.mark.django_db(transaction=True)]


def test_neither_waits_for_the_other_for_ever(assignment, work, monkeypatch):
    task = school.started_task(assignment, school.enrol(assignment.course), project=Project())
    submission = handed_in(task, note=False)
    job = Job.objects.get(kind="note")
    worker_has_job, export_has_task, keep_note = Event(), Event(), processing.keep_note

    def keep_late(payload, result):
        worker_has_job.set()
        assert export_has_task.wait(PATIENCE)
        return keep_note(payload, result)

    def ensure_and_tell(submission):
        awaited = processing.ensure_note(submission)
        export_has_task.set()
        return awaited

    def worker():
        try:
            runner.run_job(job.pk)
        finally:
            connection.close()

    monkeypatch.setattr("strilka.submissions.working.write_note", lambda *_given: {"pdf": ""})
    monkeypatch.setattr(processing, "keep_note", keep_late)
    monkeypatch.setattr(advancing, "ensure_note", ensure_and_tell)
    with ThreadPoolExecutor(1) as pool:
        working = pool.submit(worker)
        assert worker_has_job.wait(PATIENCE)
        start_export(Export(course=assignment.course, assignment=assignment, language="uk"), [submission])
        working.result()
    job.refresh_from_db()
    assert (job.state, job.attempts) == (Job.State.DONE, 1)
