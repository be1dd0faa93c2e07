"""Saves take turns within a process, for speed alone: the database's lock is what keeps them right.

Python runs one thread at a time anyway. Left to interleave, the save that holds SQLite's lock waits for the interpreter
after every statement, and the others poll for that lock ever more slowly, the oldest least often.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

_LONGEST_WAIT_SECONDS = 3  # a save that is stuck must not stop the rest

_turn = Lock()


@contextmanager
def in_turn() -> Iterator[None]:
    taken = _turn.acquire(timeout=_LONGEST_WAIT_SECONDS)
    try:
        yield
    finally:
        if taken:
            _turn.release()
