"""The worker inside a real server."""

import json
import os
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager

import pytest

from strilka.jobs import environment
from strilka.jobs.process import JobProcess
from tests.serving import strilka

PATIENCE = 60  # seconds; reached only by a test that fails


class Server:
    def __init__(self, process, data):
        self.process, self.data = process, data

    def start(self, kind, key, **payload):
        print(json.dumps([kind, key, payload]), file=self.process.stdin, flush=True)

    def row(self, key):
        with closing(sqlite3.connect(self.data / "strilka.sqlite3", timeout=PATIENCE)) as database:
            return database.execute("select state, attempts from jobs_job where key = ?", [key]).fetchone()

    def wait_for(self, key, state, attempts):
        deadline = time.monotonic() + PATIENCE
        while (row := self.row(key)) != (state, attempts):
            assert time.monotonic() < deadline, row
            time.sleep(0.02)


@contextmanager
def server_on(data):
    command = [sys.executable, "-m", "tests.jobs.command", "serve", "--port", "0", "--data", data]
    variables = os.environ | {"STRILKA_BROKER": "", "STRILKA_JOBS": "2"}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, env=variables, **pipes) as process:
        try:
            assert "http://" in process.stdout.readline()
            yield Server(process, data)
        finally:
            process.kill()


@pytest.fixture
def listener():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE)
        yield listener


@contextmanager
def stalled_job(listener):
    """Entered once a job of the kind "stalls" is running, and left once its process has died."""
    with listener.accept()[0] as line:
        line.settimeout(PATIENCE)
        yield
        try:
            assert line.recv(1) == b""
        except ConnectionResetError:  # how Windows tells of it
            return


def test_a_stalled_job_holds_up_no_other_dies_with_the_server_and_is_run_again(tmp_path, listener):
    with server_on(tmp_path) as server:
        server.start("stalls", "slow", port=listener.getsockname()[1])
        with stalled_job(listener):
            server.start("dies", "crash")
            server.start("echo", "quick")
            server.wait_for("crash", "failed", attempts=1)
            server.wait_for("quick", "done", attempts=1)
            server.process.kill()
    assert server.row("slow") == ("running", 1)

    with server_on(tmp_path) as server, stalled_job(listener):
        assert server.row("slow") == ("running", 2)
        server.process.kill()


def test_stopping_the_server_gives_the_attempt_back(tmp_path, listener):
    with server_on(tmp_path) as server:
        server.start("stalls", "slow", port=listener.getsockname()[1])
        with stalled_job(listener):
            print("Ctrl+C", file=server.process.stdin, flush=True)
        assert server.process.wait(PATIENCE) == 0
    assert server.row("slow") == ("queued", 0)


def test_leaving_the_block_kills_a_process_that_holds_the_interpreter(listener):
    process = JobProcess("tests.jobs.work.stalls", {"port": listener.getsockname()[1]}).__enter__()
    with stalled_job(listener):
        process.__exit__()


@pytest.mark.parametrize(
    ("command", "variables", "said"),
    [
        (["worker"], {}, "a worker needs STRILKA_BROKER"),
        (["worker"], {"STRILKA_BROKER": "rediz://:secret@127.0.0.1"}, "must look like redis://"),
        (["worker"], {"STRILKA_BROKER": "redis://:secret@127.0.0.1:port"}, "must look like redis://"),
        (["serve", "--port", 0], {"STRILKA_JOBS": "0"}, "a whole number from 1 to 256"),
        (["export", "demo", "-o", "notes.zip"], {"STRILKA_JOB_SILENCE": "soon"}, "a whole number of seconds"),
    ],
)
def test_a_wrong_setting_is_explained(tmp_path, command, variables, said):
    words, variables = strilka(*command, "--lang", "en", "--data", tmp_path), {"STRILKA_BROKER": ""} | variables
    done = subprocess.run(words, env=os.environ | variables, capture_output=True, encoding="utf-8", timeout=PATIENCE)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert said in done.stderr
    assert "secret" not in done.stderr


def test_redis_without_its_package_is_explained(monkeypatch):
    monkeypatch.setenv("STRILKA_BROKER", "redis://127.0.0.1")
    monkeypatch.setattr(environment, "find_spec", lambda name: None)
    with pytest.raises(environment.InputError, match=r"extra \[redis\]"):
        environment.broker()


def test_one_core_still_runs_two_jobs(monkeypatch):
    monkeypatch.delenv("STRILKA_JOBS", raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 1)
    assert environment.jobs_at_once() == 2
