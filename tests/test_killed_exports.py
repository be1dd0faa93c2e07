"""Real servers, workers and commands, killed in the middle of a note and of the assembly. No page is ever opened.

Outside ``tests/batch``, or ``--services`` would repeat the tests of the default set-up as they are.
"""

import os
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import psycopg
import pytest

from tests.batch.group import students_in, texts, unzipped

PATIENCE = 120  # seconds; reached only by a test that fails
STUDENTS = 3


class Site:
    def __init__(self, data, processes):
        self.data, self.processes, self.stall = data, processes, data / "stall"
        own = {"STRILKA_DATA": data, "STALL": self.stall, "STRILKA_JOBS": 2}
        self.variables = os.environ | {name: str(value) for name, value in own.items()} | {"STRILKA_LANG": "en"}

    def seed(self, **variables):
        self.variables |= variables | {"DJANGO_SETTINGS_MODULE": "strilka.settings"}
        subprocess.run([sys.executable, "-m", "tests.batch.group", str(STUDENTS)], env=self.variables, check=True)

    def start(self, *words, **pipes):
        command = [sys.executable, "-m", "tests.batch.command", *map(str, words)]
        process = self.processes.enter_context(subprocess.Popen(command, env=self.variables, **pipes))
        self.processes.callback(process.kill)
        return process

    def kill_at(self, place, *words):
        self.stall.write_text(place)
        process = self.start(*words)
        wait_until(lambda: not self.stall.exists(), process)
        process.kill()
        process.wait()

    def ask(self, query):
        address = self.variables.get("STRILKA_DATABASE")
        database = psycopg.connect(address) if address else sqlite3.connect(self.data / "strilka.sqlite3", PATIENCE)
        with closing(database):
            return database.execute(query).fetchall()

    def finishes(self, *processes):
        wait_until(lambda: self.ask("select state from batch_export") != [("running",)], *processes)
        assert self.ask("select state from batch_export") == [("done",)]
        assert self.ask("select state from jobs_job") == [("done",)] * (STUDENTS + 1)
        (folder,) = (self.data / "exports").iterdir()
        wait_until(lambda: len(list(folder.iterdir())) == 2, *processes)
        check(folder / "notes.zip", folder / "notes.pdf")


@pytest.fixture
def site(tmp_path):
    with ExitStack() as processes:
        yield Site(tmp_path, processes)


@pytest.fixture(scope="module")
def seeded(tmp_path_factory):
    """A data folder on SQLite, with an export that no worker has seen yet."""
    site = Site(tmp_path_factory.mktemp("seeded"), None)
    site.seed()
    return site.data


def wait_until(holds, *processes):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline and all(process.poll() is None for process in processes)
        time.sleep(0.05)


def check(archive, book):
    numbers = range(STUDENTS)
    files = [(name, texts(pdf)) for name, pdf in unzipped(archive.read_bytes())]
    assert files == [(f"0{n + 1} Вигаданий {n}.pdf", [f"s{n} page 1", f"s{n} page 2"]) for n in numbers]
    assert texts(book.read_bytes()) == [f"s{n} page {page}" for n in numbers for page in (1, 2)]
    assert students_in(book.read_bytes()) == [(f"Вигаданий {n}", 2 * n) for n in numbers]


def test_a_killed_server_finishes_the_export_after_a_restart(site, seeded):
    shutil.copytree(seeded, site.data, dirs_exist_ok=True)
    site.kill_at("2", "serve", "--port", 0)
    site.kill_at("assembly", "serve", "--port", 0)
    assert not list(site.data.glob("exports/*/notes.*"))
    site.finishes(site.start("serve", "--port", 0))


@pytest.mark.services
def test_another_worker_finishes_what_killed_ones_began(site, department):
    celery = ("celery", "-A", "strilka.celery", "worker")
    site.seed(**department, STRILKA_JOB_SILENCE="2")
    site.kill_at("2", "worker")
    site.kill_at("assembly", *celery)
    site.finishes(site.start(*celery))


def test_a_killed_command_completes_when_it_is_run_again(site, seeded, tmp_path):
    shutil.copytree(seeded, site.data, dirs_exist_ok=True)
    archive, book = tmp_path / "out" / "група.zip", tmp_path / "група.pdf"
    words = ("export", "signals", "-o", archive, "--pdf", book)
    site.kill_at("assembly", *words)
    assert not archive.exists()
    again = site.start(*words, stdout=subprocess.PIPE)
    assert b"Notes ready: 3 of 3" in again.communicate(timeout=PATIENCE)[0]
    assert again.returncode == 0
    check(archive, book)
