"""Finds each table its place: down the sheet, then to the right, then on the next sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from railbase.text import Language, Wording
from reports.fonts import wrapped
from reports.sheet.model import TEXT_SIZE, Box
from reports.table_sheet.grid import LEADING, Grid, Part

_ = Wording("reports.table_sheet")

TITLE_SIZE = 3.2
TITLE_LEADING = 4.2

_GAP = 6
_NARROWEST = 70  # for the title and the notes of a narrow table
_FEWEST_ROWS = 4


@dataclass(frozen=True, slots=True)
class Block:
    grid: Grid
    part: Part | None  # None where a sentence stands for an empty table
    title: Sequence[str]
    notes: Sequence[str]

    @property
    def width(self) -> float:
        return _width(self.part)

    @property
    def title_height(self) -> float:
        return len(self.title) * TITLE_LEADING + 1

    @property
    def height(self) -> float:
        return self.title_height + (self.part.height if self.part else 0) + len(self.notes) * LEADING + 1.5


@dataclass(slots=True)
class Page:
    room: Box
    stamp: Box  # the title block
    blocks: list[tuple[Box, Block]] = field(default_factory=list)

    def openings(self, width: float) -> Iterator[Box]:
        """From left to right, the room under what is already there."""
        for left in sorted({self.room.left, *(box.right + _GAP for box, _block in self.blocks)}):
            right = left + width
            if right <= self.room.right or left == self.room.left:
                above = (box for box, _block in self.blocks if box.left < right + _GAP and left < box.right + _GAP)
                top = max((box.bottom + _GAP / 2 for box in above), default=self.room.top)
                yield Box(left, top, right, self.stamp.top if right > self.stamp.left else self.room.bottom)

    def put(self, block: Block, opening: Box) -> None:
        self.blocks.append((opening._replace(bottom=opening.top + block.height), block))


def laid_out(grids: Sequence[Grid], blank: Iterator[Page], language: Language, *, whole: bool) -> list[Page] | None:
    """None if the blank pages run out, or if the tables are wanted `whole` and one is too wide."""
    pages = [next(blank)]
    for grid in grids:
        bands = grid.bands(pages[0].room.width)
        if whole and (len(bands) > 1 or grid.part(bands[0], range(0)).width > pages[0].room.width):
            return None
        for number, band in enumerate(bands):
            first: int | None = grid.head
            while first is not None:
                continued = number > 0 or first > grid.head
                reached = _place(pages[-1], _Run(grid, band, first, continued, language))
                if reached is None:
                    if (page := next(blank, None)) is None:
                        return None
                    pages.append(page)
                else:
                    first = reached if reached < grid.count else None
            if whole and pages[-1].blocks[-1][0].bottom > pages[-1].stamp.bottom:
                return None
    return pages


def whole_block(grid: Grid, language: Language) -> Block:
    every = range(len(grid.table.columns))
    return _Run(grid, every, grid.head, False, language).block(range(grid.head, grid.count))


@dataclass(frozen=True, slots=True)
class _Run:
    """What is left of a table, in one set of its columns."""

    grid: Grid
    band: Sequence[int]
    first: int
    continued: bool
    language: Language

    def block(self, rows: range) -> Block:
        table = self.grid.table
        part = self.grid.part(self.band, rows) if table.body else None
        title = _("{title} (continued)", title=table.title).render(self.language) if self.continued else table.title
        notes = (table.notes if rows.stop == self.grid.count else ()) if part else (table.if_empty,)
        lines = [line for note in notes for line in wrapped(note, _width(part), TEXT_SIZE)]
        return Block(self.grid, part, wrapped(title, _width(part), TITLE_SIZE, "sans-bold"), lines)


def _place(page: Page, run: _Run) -> int | None:
    """Puts down as much as the page takes, and gives the row after that; None if it takes nothing."""
    grid = run.grid
    rest = run.block(range(run.first, grid.count))
    openings = list(page.openings(rest.width))
    if opening := next((opening for opening in openings if opening.height >= rest.height), None):
        page.put(rest, opening)
        return grid.count
    for opening in openings:
        room = opening.height - (rest.height - rest.part.height if rest.part else 0)
        rows = grid.rows_within(run.band, run.first, room)
        if grid.count - rows.stop == 1 and len(rows) > _FEWEST_ROWS:
            rows = rows[:-1]
        if len(rows) >= _FEWEST_ROWS or not page.blocks:
            rows = rows or range(run.first, min(run.first + 1, grid.count))
            page.put(run.block(rows), opening)
            return rows.stop
    return None


def _width(part: Part | None) -> float:
    return max(part.width if part else 0, _NARROWEST)
