"""Foresees where a word processor will break the pages, so that the contents are filled in before it opens the file.

A DOCX has no pages of its own, and they are not the PDF's: Word's line at 1.5 spacing is higher.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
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


def paginate(sections: Iterable[tuple[float, Sequence[Slice]]]) -> tuple[dict[str, int], int]:
    """The page of each bookmark, and how many there are. Each section comes with the height of its text."""
    pages, page = {}, 0
    for room, slices in sections:
        page, used, last = page + 1, 0.0, None
        for group in _kept_together(slices):
            needed = sum(map(_step, (last, *group), group))
            if last and (group[0].new_page or (used + needed > room and needed - _gap(last, group[0]) <= room)):
                page, used, last = page + 1, 0, None
            for each in group:
                if last and used + _step(last, each) > room:
                    page, used, last = page + 1, 0, None
                used += _step(last, each)
                if each.bookmark:
                    pages[each.bookmark] = page
                while used > room + 1:  # a row higher than the page
                    page, used = page + 1, used - room
                last = each
    return pages, page


def _gap(last: Slice, following: Slice) -> float:
    return last.leading + max(last.after, following.before)


def _step(last: Slice | None, following: Slice) -> float:
    return following.height + (_gap(last, following) if last else following.head)


def _kept_together(slices: Iterable[Slice]) -> Iterator[list[Slice]]:
    group: list[Slice] = []
    for each in slices:
        if group and (each.new_page or not group[-1].keep):
            yield group
            group = []
        group.append(each)
    if group:
        yield group
