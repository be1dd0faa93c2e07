"""Foresees where a word processor will break the pages, so that the contents are filled in before it opens the file.

A DOCX has no pages of its own, and they are not the PDF's: Word's line at 1.5 spacing is higher.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import ceil

from reports.fonts import Face, text_width

_WORD = re.compile(r"[^ ]*?[^ \d][-–](?=[^ ])|[^ ]+ *| +")


@dataclass(slots=True)
class Slice:
    """What a page break does not cut: a line, a table's row, a picture. Lengths are in points."""

    height: float
    leading: float = 0  # under it, which may run into the margin
    before: float = 0  # neighbours are parted by the greater of their spaces
    after: float = 0
    keep: bool = False  # on the page of the next
    new_page: bool = False
    head: float = 0  # the rows that are repeated over it, if it opens a page
    bookmark: str = ""


@dataclass(slots=True)
class Piece:
    """A paragraph or a table."""

    xml: str
    slices: list[Slice] = field(default_factory=list)


def line_count(text: str, size: float, face: Face, room: float, first: float = 0) -> int:
    """Lines break at spaces and after hyphens; a word too long for a line breaks anywhere."""
    count, used = 0, first
    for line in text.split("\n"):
        count += 1
        if used + text_width(line, size, face) > room:
            for index, word in enumerate(_WORD.findall(line)):
                width = text_width(word.rstrip(" "), size, face)
                if index and used + width > room:
                    count, used = count + 1, 0
                overflow = max(ceil((used + width) / room) - 1, 0)
                count, used = count + overflow, used + text_width(word, size, face) - overflow * room
        used = 0
    return count


class Flow:
    """One section's pages, filled slice by slice. They count from 1."""

    def __init__(self, room: float) -> None:
        self.room, self.page = room, 1
        self.bookmarks: dict[str, int] = {}
        self._used = 0.0
        self._last: Slice | None = None
        self._kept: list[Slice] = []  # these wait for the slice that they are kept with

    def add(self, slices: Iterable[Slice]) -> None:
        for each in slices:
            if each.new_page:
                self.settle()
            self._kept.append(each)
            if not each.keep:
                self.settle()

    def room_under(self, slices: Sequence[Slice]) -> tuple[float, float]:
        """What would be left under these, if they came next: on this page, and if they were moved to a new one."""
        group = [*self._kept, *slices]
        fresh = self.room - sum(map(_step, (None, *group), group)) - group[-1].after
        if not self._last or group[0].new_page:
            return fresh, fresh
        return fresh - self._used - _gap(self._last, group[0]), fresh

    def settle(self) -> None:
        group, self._kept, room = self._kept, [], self.room
        if group and (last := self._last):
            needed = sum(map(_step, (last, *group), group))
            if group[0].new_page or (self._used + needed > room and needed - _gap(last, group[0]) <= room):
                self._turn()
        for each in group:
            if self._last and self._used + _step(self._last, each) > room:
                self._turn()
            self._used += _step(self._last, each)
            if each.bookmark:
                self.bookmarks[each.bookmark] = self.page
            while self._used > room + 1:  # a row higher than the page
                self.page, self._used = self.page + 1, self._used - room
            self._last = each

    def _turn(self) -> None:
        self.page, self._used, self._last = self.page + 1, 0, None


def paginate(flows: Iterable[Flow]) -> tuple[dict[str, int], int]:
    """The page of each bookmark, and how many there are."""
    pages, count = dict[str, int](), 0
    for flow in flows:
        flow.settle()
        pages |= {name: count + page for name, page in flow.bookmarks.items()}
        count += flow.page
    return pages, count


def _gap(last: Slice, following: Slice) -> float:
    return last.leading + max(last.after, following.before)


def _step(last: Slice | None, following: Slice) -> float:
    return following.height + (_gap(last, following) if last else following.head)
