"""What the marking of a table comes to. It is all data: what a student may see of it is decided elsewhere."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from interlocking.model import AspectRow, FoulRow, Movement
from railbase.text import Text

Verdict = Literal["blank", "wrong", "missing", "extra", "duplicate"]
Subject = Movement | FoulRow | AspectRow


@dataclass(frozen=True, slots=True)
class Mark:
    """On a cell; with no column, on a whole row; with no row either, on the table."""

    verdict: Verdict
    row: str | None
    column: str | None
    why: Callable[[], Text]  # put off, as a large matrix may have thousands of marks and one is asked about
    # Cells that put it right, None clearing one. An extra or a duplicate row has none: it is to be removed.
    answer: Callable[[], Mapping[str, object]] = dict
    mistake: Hashable = None  # shared by marks that are one mistake, such as a conflict left out of both its cells


@dataclass(frozen=True, slots=True)
class Marking:
    marks: tuple[Mark, ...]
    subjects: Mapping[str, Subject] = field(default_factory=dict)  # what each row was taken to be about, by its id

    @property
    def wrong(self) -> bool:
        return any(mark.verdict not in ("blank", "missing") for mark in self.marks)

    @property
    def unfinished(self) -> bool:
        return any(mark.verdict in ("blank", "missing") for mark in self.marks)


def cell_mark(verdict: Verdict, row: str, column: str, why: Text, answer: object) -> Mark:
    return Mark(verdict, row, column, lambda: why, partial(one_cell, column, answer))


def one_cell(column: str, answer: object) -> Mapping[str, object]:
    return {column: answer}
