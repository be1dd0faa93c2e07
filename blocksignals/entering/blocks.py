"""Finds the tables on a sheet by their headings, one under another or side by side."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from blocksignals.entering.cells import fold, place_in
from blocksignals.entering.heads import Head, head_of, heads_of, is_data, subject_of, way_in
from blocksignals.line import Way
from railbase.spreadsheets import Sheet

_TOTAL = re.compile("(?:{})\\b".format(fold("разом|всього|усього|сума|підсумок|итого|всего|total|sum|σ")))
_WIDEST = 200


@dataclass
class Block:
    """One table of a sheet, still as text."""

    subject: str
    sheet: str
    top: int  # the row of its headings, from 0
    left: int
    titles: list[str]
    heads: list[Head]
    way: Way | None = None  # as its caption or its sheet's name says
    rows: list[list[str]] = field(default_factory=list)

    @property
    def right(self) -> int:
        return self.left + len(self.heads)


def blocks_of(sheet: Sheet) -> tuple[list[Block], list[int]]:
    """The tables, and the rows (from 0) that have something which none of them took."""
    blocks: list[Block] = []
    current: list[Block] = []
    skipped: list[int] = []
    taken_to = -1
    for index, cells in enumerate(sheet.rows):
        if index <= taken_to or not cells:
            continue
        begun, taken_to = _begun(sheet, index)
        current = [old for old in current if not any(new.left < old.right and old.left < new.right for new in begun)]
        used = {at for block in begun for at in range(block.left, block.right)}
        after_blank = index > 0 and not sheet.rows[index - 1]
        for block in list(current):
            own = _slice(cells, block.left, block.right)
            if after_blank and _is_foreign_head(block, own):
                current.remove(block)
            elif _is_record(block, own):
                block.rows.append(own)
                used.update(range(block.left, block.right))
        current += begun
        blocks += begun
        rest = {text for at, text in enumerate(cells) if text and at not in used}
        if any(map(is_data, rest)):
            skipped.append(index)
    return blocks, skipped


def _slice(cells: Sequence[str], left: int, right: int) -> list[str]:
    own = list(cells[left:right])
    return own + [""] * (right - left - len(own))


def _begun(sheet: Sheet, index: int) -> tuple[list[Block], int]:
    """The tables whose headings are in this row, and the last row that those take up."""
    upper = sheet.rows[index]
    lower = sheet.rows[index + 1] if index + 1 < len(sheet.rows) else []
    if len(upper) > _WIDEST or sum(bool(text) and not is_data(text) for text in upper) < 2:
        return [], index
    if len(set(upper) - {""}) > 1 and _are_subheads(upper, lower):
        return (found, index + 1) if (found := _headed(sheet, index, _joined(upper, lower))) else ([], index)
    return _headed(sheet, index, list(upper)), index


def _are_subheads(upper: Sequence[str], lower: Sequence[str]) -> bool:
    texts = [text for at, text in enumerate(lower) if text and text not in upper[at : at + 1]]
    if not texts or len(lower) > _WIDEST or any(map(is_data, texts)):
        return False
    heads = [head_of(text) for text in texts]
    parted = any(not text and not any(upper[at : at + 1]) and any(lower[:at]) for at, text in enumerate(lower))
    if subject_of(heads_of(lower)) and (parted or not any(head_of(text).role for text in upper)):
        return False  # the captions of tables that stand side by side
    return all(head.role or head.units for head in heads) and subject_of(heads_of(upper)) != "settings"


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Where merged cells were saved as text, a title stands only over the first of its columns."""
    width = max(len(upper), len(lower))
    titles, over = [], ""
    for title, under in zip(_slice(upper, 0, width), _slice(lower, 0, width), strict=True):
        over = title or (over if under else "")
        parts = (under, over) if head_of(under).role and not head_of(under).way else (over, under)
        titles.append(" ".join(dict.fromkeys(filter(None, parts))))
    return titles


def _headed(sheet: Sheet, index: int, titles: list[str]) -> list[Block]:
    runs = [
        [at for at, _title in run] for filled, run in groupby(enumerate(titles), lambda each: bool(each[1])) if filled
    ]

    def block(left: int, right: int) -> Iterator[Block]:
        own = titles[left:right]
        if not any(map(is_data, own)) and (subject := subject_of(heads := heads_of(own))):
            yield Block(subject, sheet.name, index, left, own, heads, _way(sheet, index, left, right))

    apart = [found for run in runs for found in block(run[0], run[-1] + 1)]
    return apart if len(apart) > 1 else list(block(runs[0][0], runs[-1][-1] + 1)) or apart


def _way(sheet: Sheet, index: int, left: int, right: int) -> Way | None:
    for cells in reversed(sheet.rows[max(index - 3, 0) : index]):
        texts = set(cells[left:right]) - {""}
        if len(texts) > 1:
            break
        if texts and (way := way_in(texts.pop())):
            return way
    return way_in(sheet.name)


def _is_foreign_head(block: Block, cells: list[str]) -> bool:
    texts = set(cells) - {""}
    wordy = block.subject in ("stations", "signals", "settings", "obstacles")
    return not wordy and len(texts) > 1 and not any(map(is_data, texts))


def _is_record(block: Block, cells: list[str]) -> bool:
    """Not a blank row, a caption, a total or the columns' numbers."""
    texts = [text for text in cells if text]
    if not texts or (block.subject != "stations" and _TOTAL.match(fold(texts[0]))):
        return False
    if not block.rows and len(cells) > 2 and cells == [str(number + 1) for number in range(len(cells))]:
        return False
    if len(set(texts)) > 1 or place_in(texts[0]) is not None:
        return True
    return is_data(texts[0]) and block.subject in ("journal", "profile") and len(texts) < len(cells)
