"""Invents and assesses the students' work on all cores. It loads no Django."""

import gc
import os
import signal
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from multiprocessing import get_context, parent_process
from threading import Thread
from typing import NamedTuple

from coursework.project import Project, Proof
from grading.assessing import assessed
from grading.invented import corrected, invented_work
from grading.model import Assessment
from railbase.text import Language
from strilka.group.demo.cast import Role

_STUDENTS_A_PROCESS = 4  # fewer are done before a process has started
_MOST_PROCESSES = 16  # one process stores all that they make


class Attempt(NamedTuple):
    project: Project
    assessment: Assessment
    proof: Proof | None


def attempts(given: Project, role: Role, language: Language) -> list[Attempt]:
    works = [work(given, role.seed) for work in (invented_work, corrected)[: 1 + role.corrected]]
    judged = [(work, *assessed(work, language)) for work in works]
    return [Attempt(work, assessment, proved.proof) for work, assessment, proved in judged]


def attempts_of_all(students: Sequence[tuple[Project, Role]], language: Language) -> Iterator[list[Attempt]]:
    """In the students' order, and only a few ahead of the reader."""
    processes = min(os.cpu_count() or 1, len(students) // _STUDENTS_A_PROCESS, _MOST_PROCESSES)
    if processes < 2:
        yield from (attempts(given, role, language) for given, role in students)
        return
    # Spawned, as a fork would share the parent's connection to the database.
    pool = ProcessPoolExecutor(processes, get_context("spawn"), _settle, (gc.get_threshold()[0],))
    begun: deque[Future[list[Attempt]]] = deque()
    try:
        for given, role in students:
            begun.append(pool.submit(attempts, given, role, language))
            if len(begun) > processes * _STUDENTS_A_PROCESS:
                yield begun.popleft().result()
        yield from (each.result() for each in begun)
    finally:
        pool.shutdown(cancel_futures=True)


def _settle(gc_threshold: int) -> None:
    gc.set_threshold(gc_threshold)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to answer
    Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)
