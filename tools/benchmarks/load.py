"""A department's load, on the demo course. It needs Linux, for the memory, and ``redis-server``, for the workers."""

import os
import re
import shutil
import socket
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from datetime import datetime
from pathlib import Path
from statistics import median, quantiles
from typing import NamedTuple
from zipfile import ZipFile

from tools.benchmarks.classroom import Person, saving_together
from tools.benchmarks.figures import Row, report
from tools.live import demo_passwords, served

STRILKA = [sys.executable, "-m", "strilka"]
NOTES, NOTES_FOR_WORKERS = 200, 24
STUDENTS, SAVE_EVERY_S, SAVING_S = 100, 5, 30
_ID = r"[0-9a-f-]{36}"


class Demo(NamedTuple):
    """No note is written in it yet."""

    folder: Path
    instructor_password: str
    student_password: str

    def copy(self) -> Path:
        return Path(shutil.copytree(self.folder, tempfile.mkdtemp(dir=self.folder.parent), dirs_exist_ok=True))


def demo(root: Path, students: int) -> Demo:
    folder = root / f"demo-{students}"
    return Demo(folder, *demo_passwords(folder, students))


def exporting(folder: Path) -> Iterator[Row]:
    command = [*STRILKA, "export", "demo", "-o", "notes.zip", "--pdf", "notes.pdf", "--review", "--data", "data"]
    start, memory = time.perf_counter(), []
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            memory.append(_megabytes(process.pid))
            time.sleep(0.2)
    taken = time.perf_counter() - start
    with ZipFile(folder / "notes.zip") as archive:
        if process.returncode or len(archive.namelist()) != NOTES:
            raise SystemExit("FAILED: the export is not whole")
    yield f"{NOTES} notes written and exported, with review sheets, as a ZIP and one PDF", taken, 300, "s"
    first, last = max(memory[: len(memory) // 4]), max(memory[-len(memory) // 4 :])
    yield "Peak memory of all its processes, in the first quarter", first, None, "MB"
    yield "The same in the last quarter", last, round(first * 1.2), "MB"


def _megabytes(pid: int) -> float:
    """Resident, with its descendants."""
    with suppress(OSError):  # it has just ended
        own = int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 2**20
        children = " ".join(each.read_text() for each in Path(f"/proc/{pid}/task").glob("*/children"))
        return own + sum(_megabytes(int(child)) for child in children.split())
    return 0


def _start_export(instructor: Person) -> str:
    """Gives the page that shows it."""
    course = re.findall(rf"/courses/{_ID}/", instructor.ask("GET", "/courses/").decode())[0]
    page: str = re.findall(rf"/assignments/{_ID}/", instructor.ask("GET", course).decode())[0] + "exports/"
    instructor.ask("POST", page, b"review=on")
    return page


def _is_ready(instructor: Person, page: str) -> bool:
    return b"/files/notes.zip" in instructor.ask("GET", page)


def saving(course: Demo, folder: Path, *, exports: bool) -> Iterator[Row]:
    with served(STRILKA, folder) as address, ThreadPoolExecutor(2) as pool:
        names = (f"demo-{number:03}" for number in range(1, STUDENTS + 1))
        students = list(pool.map(lambda name: Person(address, name, course.student_password), names))
        instructor = Person(address, "demo-teacher", course.instructor_password)
        page = _start_export(instructor) if exports else ""
        saves = saving_together(students, SAVE_EVERY_S, SAVING_S)
        if saves.lost or (page and _is_ready(instructor, page)):
            raise SystemExit(f"FAILED: {saves.lost} saves were lost, or the export ended before them")
    what = f"{STUDENTS} students saving every {SAVE_EVERY_S} s{' during an export' * exports}, none lost"
    yield f"{what}: median", 1000 * median(saves.seconds), None, "ms"
    yield f"{what}: 95th percentile", 1000 * quantiles(saves.seconds, n=20)[-1], 500, "ms"


def seconds_with_workers(course: Demo, workers: int) -> float:
    """From the first job's start to the last one's end; each worker does one at a time.

    The demo's jobs have no message in this Redis, so the wait until they are sent again must not count.
    """
    folder = course.copy()
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
    variables = {"STRILKA_BROKER": f"redis://127.0.0.1:{port}/0", "STRILKA_JOBS": "1", "STRILKA_DATA": "data"}
    with ExitStack() as running:

        def start(*command: str) -> None:
            process = subprocess.Popen(command, cwd=folder, env=os.environ | variables, stdout=subprocess.DEVNULL)
            running.enter_context(process)
            running.callback(process.terminate)

        start("redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "")
        address = running.enter_context(served(STRILKA, folder, os.environ | variables))
        instructor = Person(address, "demo-teacher", course.instructor_password)
        page = _start_export(instructor)
        for number in range(workers):
            start(sys.executable, "-m", "celery", "-A", "strilka.celery", "worker", "-n", f"worker{number}")
        while not _is_ready(instructor, page):
            time.sleep(2)
    with closing(sqlite3.connect(next((folder / "data").glob("*.sqlite3")))) as database:
        span = "select min(started), max(finished) from jobs_job where kind = 'note' or kind like 'export-%'"
        first, last = map(datetime.fromisoformat, database.execute(span).fetchone())
    return (last - first).total_seconds()


def rows(root: Path) -> Iterator[Row]:
    start = time.perf_counter()
    course = demo(root, NOTES)
    yield f"`strilka demo --students {NOTES}`", time.perf_counter() - start, None, "s"
    exported = course.copy()
    yield from exporting(exported)
    yield from saving(course, exported, exports=False)
    yield from saving(course, course.copy(), exports=True)
    small = demo(root, NOTES_FOR_WORKERS)
    one, two = (seconds_with_workers(small, workers) for workers in (1, 2))
    yield f"{NOTES_FOR_WORKERS} notes on one `celery worker`, through Redis", one, None, "s"
    yield "The same on two workers, which must be 1.7 times as fast", two, round(one / 1.7, 1), "s"


def run() -> bool:
    with tempfile.TemporaryDirectory() as root:
        return report(rows(Path(root)))
