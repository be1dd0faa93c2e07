import os
from datetime import timedelta

import pytest
import redis
from django.utils import timezone
from kombu import Connection

from strilka.jobs import actions, recovery, runner, tasks
from strilka.jobs.actions import cancel_job, latest_job, postpone, start_job
from strilka.jobs.kinds import KINDS
from strilka.jobs.models import Job
from strilka.jobs.process import JobProcess
from strilka.projects.models import StoredProject
from tests.jobs.running import run_jobs  # noqa: F401
from tests.jobs.work import TEST_KINDS


@pytest.fixture(autouse=True)
def kinds(monkeypatch):
    for name, kind in TEST_KINDS.items():
        monkeypatch.setitem(KINDS, name, kind)


@pytest.fixture
def project(visitor):
    return StoredProject.objects.get(pk=visitor.start().id)


@pytest.fixture
def sent(monkeypatch):
    ids = []
    for module in (actions, recovery):
        monkeypatch.setattr(module, "send", lambda job_id: ids.append(job_id) or True)
    return ids


@pytest.fixture
def ended(run_jobs):  # noqa: F811
    def run(job):
        run_jobs()
        return now(job)

    return run


@pytest.fixture
def meanwhile(monkeypatch):
    """``meanwhile(act)`` calls ``act`` whenever the runner is about to wait for the process."""

    def arrange(act):
        wait = JobProcess.wait
        monkeypatch.setattr(JobProcess, "wait", lambda process, seconds: (act(), wait(process, seconds))[1])

    return arrange


def now(job):
    return Job.objects.get(pk=job.pk)


def change(job, **fields):
    Job.objects.filter(pk=job.pk).update(**fields)
    return now(job)


def test_a_result_is_kept_whatever_the_job_prints_and_the_payload_is_dropped(project, ended):
    payload = {"назва": "Ч\n" * 200_000}
    job = start_job(project, "echo", "a", payload, revision=7)
    assert (job.state, job.progress) == ("queued", 0)
    job = ended(job)
    assert (job.state, job.reason, job.progress, job.attempts, job.revision) == ("done", "", 1, 1, 7)
    assert (job.result, job.payload) == (payload, None)
    assert job.created <= job.started <= job.finished


def test_a_job_has_a_process_of_its_own_without_django(project, ended):
    result = ended(start_job(project, "loaded", "a", {})).result
    assert result["pid"] != os.getpid()
    assert result["heavy"] == []


def test_progress_reaches_the_row(project, ended, meanwhile, tmp_path):
    job = start_job(project, "waits", "a", {"gate": str(tmp_path / "gate")})
    meanwhile(lambda: (now(job).state, now(job).progress) == ("running", 0.75) and (tmp_path / "gate").touch())
    assert ended(job).result == {"passed": True}


@pytest.mark.parametrize(
    ("kind", "what", "reason"),
    [
        ("raises", None, "error"),
        ("missing", None, "error"),
        ("returns", "list", "error"),
        ("returns", "nan", "error"),
        ("returns", "set", "error"),
        ("dies", None, "crash"),
        ("overruns", None, "time-limit"),
    ],
)
def test_a_failure_has_a_reason(project, ended, kind, what, reason):
    job = ended(start_job(project, kind, "a", {"what": what}))
    assert (job.state, job.reason, job.result, job.payload) == ("failed", reason, None, None)


def test_a_traceback_is_logged(project, ended, caplog):
    ended(start_job(project, "raises", "a", {}))
    assert "ValueError: стрілка 5" in caplog.text


def test_a_process_that_cannot_start_is_a_crash(project, ended, monkeypatch, tmp_path):
    monkeypatch.setattr("sys.executable", str(tmp_path / "no-python"))
    assert ended(start_job(project, "echo", "a", {})).reason == "crash"


def test_an_unknown_kind_is_refused_and_its_old_jobs_fail(project, ended):
    with pytest.raises(ValueError, match="no such kind"):
        start_job(project, "gone", "a", {})
    assert ended(change(start_job(project, "echo", "a", {}), kind="gone")).reason == "unknown-kind"


def test_a_job_cancelled_in_the_queue_never_runs(project):
    job = start_job(project, "echo", "a", {})
    cancel_job(job)
    assert (job.state, job.payload) == ("cancelled", None)
    runner.run_job(job.pk)
    assert (now(job).state, now(job).attempts) == ("cancelled", 0)


@pytest.mark.parametrize("kind", ["stalls", "echo"])
def test_cancelling_a_running_job_ends_it_without_a_result(project, ended, meanwhile, kind):
    job = start_job(project, kind, "a", {})
    meanwhile(lambda: cancel_job(job))
    assert (ended(job).state, now(job).result) == ("cancelled", None)


def test_cancelling_leaves_a_finished_job_alone(project, ended):
    job = start_job(project, "echo", "a", {})
    ended(job)
    cancel_job(job)
    assert (job.state, job.result) == ("done", {})


def test_deleting_the_project_ends_its_job(project, meanwhile):
    job = start_job(project, "stalls", "a", {})
    meanwhile(lambda: StoredProject.objects.all().delete())
    runner.run_job(job.pk)
    assert not Job.objects.exists()


def test_a_runner_whose_job_was_given_to_another_writes_nothing(project, ended, meanwhile):
    job = start_job(project, "echo", "a", {})
    meanwhile(lambda: change(job, attempts=2))
    assert (ended(job).state, now(job).result) == ("running", None)


def test_a_second_delivery_does_nothing(project):
    job = change(start_job(project, "echo", "a", {}), state="running", attempts=1)
    runner.run_job(job.pk)
    assert (now(job).state, now(job).attempts) == ("running", 1)


@pytest.mark.parametrize(
    ("state", "reused"), [("queued", True), ("running", True), ("done", True), ("failed", False), ("cancelled", False)]
)
def test_the_same_work_is_not_started_twice(project, state, reused):
    first = change(start_job(project, "echo", "a", {}), state=state)
    second = start_job(project, "echo", "a", {})
    assert (second == first) is reused
    assert latest_job(project, "echo", "a") == second
    assert latest_job(project, "echo", "b") is None


def test_new_work_supersedes_only_the_same_project_and_kind(project, visitor):
    other = StoredProject.objects.get(pk=visitor.start().id)
    places = [(project, "echo"), (project, "loaded"), (other, "echo"), (None, "echo")]
    jobs = [start_job(owner, kind, "a", {}) for owner, kind in places]
    start_job(project, "echo", "b", {})
    start_job(None, "echo", "b", {})
    assert [now(job).state for job in jobs] == ["cancelled", "queued", "queued", "queued"]


def test_the_last_twenty_of_a_kind_are_kept(project):
    change(start_job(project, "loaded", "other", {}), state="done")
    for number in range(23):
        start_job(project, "echo", str(number), {})
    assert {job.key for job in project.jobs.all()} == {"other", *map(str, range(3, 23))}


def test_the_id_is_sent_once_after_the_commit(project, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        job = start_job(project, "echo", "a", {})
        start_job(project, "echo", "a", {})
        assert sent == []
    assert sent == [job.pk]


def test_a_job_that_the_broker_does_not_take_fails(project, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(actions, "send", lambda job_id: False)
    with django_capture_on_commit_callbacks(execute=True):
        job = start_job(project, "echo", "a", {})
    assert (now(job).state, now(job).reason) == ("failed", "no-broker")


def test_unfinished_jobs_are_sent_again_at_start_until_their_attempts_run_out(db, sent):
    left = [("queued", 0), ("running", 2), ("running", 3), ("done", 1), ("cancelled", 0)]
    jobs = [change(start_job(None, "echo", f"{state}{n}", {}), state=state, attempts=n) for state, n in left]
    recovery.requeue_at_start(only_worker=True)
    assert sent == [jobs[0].pk, jobs[1].pk]
    assert [now(job).state for job in jobs] == ["queued", "queued", "failed", "done", "cancelled"]
    assert now(jobs[2]).reason == "interrupted"


def test_another_workers_job_is_taken_only_when_it_falls_silent(project, sent):
    job = change(start_job(project, "echo", "a", {}), state="running", attempts=1)
    recovery.requeue_at_start(only_worker=False)
    recovery.requeue_silent()
    assert (now(job).state, sent) == ("running", [])
    change(job, touched=timezone.now() - timedelta(minutes=1))
    recovery.requeue_silent()
    recovery.requeue_silent()
    assert (now(job).state, sent) == ("queued", [job.pk])


def test_a_job_that_reports_nothing_still_shows_life(project, ended, meanwhile, monkeypatch):
    monkeypatch.setattr(runner, "TOUCH_SECONDS", 0)
    job = start_job(project, "stalls", "a", {})
    meanwhile(lambda: now(job).touched > now(job).started and cancel_job(job))
    assert ended(job).state == "cancelled"


def test_jobs_without_a_project_are_kept_by_age_and_not_by_number(db):
    change(start_job(None, "echo", "old", {}), state="done", created=timezone.now() - timedelta(days=31))
    for number in range(25):
        change(start_job(None, "echo", str(number), {}), state="failed")
    assert {job.key for job in Job.objects.all()} == set(map(str, range(25)))


def test_a_delivery_runs_what_outranks_its_job_first(db, monkeypatch):
    ran = []
    monkeypatch.setattr(runner, "_run", lambda job: ran.append(job.key))
    jobs = [start_job(None, "echo", key, {}) for key in ("delivered", "postponed", "asked again", "proof")]
    for job in jobs[:3]:
        postpone(job)
    start_job(None, "echo", "asked again", {})
    runner.take_turn(jobs[0].pk)
    assert ran == ["asked again", "proof", "delivered"]


def test_a_postponed_job_waits_for_a_broker_that_is_down(db, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(actions, "send", lambda job_id: False)
    with django_capture_on_commit_callbacks(execute=True):
        postpone(job := start_job(None, "echo", "a", {}))
    assert now(job).state == "queued"


def test_a_job_that_waits_in_the_queue_is_not_sent_again(db, monkeypatch):
    messages = []
    monkeypatch.setattr(tasks._run_job, "delay", messages.append)
    job = start_job(None, "echo", "a", {})
    for _round in range(3):
        change(job, touched=timezone.now() - timedelta(minutes=1))
        recovery.requeue_silent()
    assert messages == [str(job.pk)]


@pytest.mark.services
def test_waiting_jobs_go_to_redis_again_only_once_it_has_lost_them(db, department, settings, monkeypatch):
    address, settings.WORKER_IN_SERVER = department["STRILKA_BROKER"], False
    monkeypatch.setattr(tasks.app, "connection_for_write", lambda: Connection(address))
    for key in "abc":
        start_job(None, "echo", key, {})
    with redis.Redis.from_url(address) as broker:
        monkeypatch.setattr(recovery, "send", lambda job_id: broker.lpush(tasks.QUEUE, str(job_id)))
        for _round in range(3):
            Job.objects.update(touched=timezone.now() - timedelta(minutes=1))
            recovery.requeue_silent()
            assert broker.llen(tasks.QUEUE) == 3
