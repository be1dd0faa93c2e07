"""Chooses the paper for the interlocking table, and frames its sheets."""

from collections.abc import Iterator, Sequence
from itertools import chain, repeat

from railbase.text import Language, Wording
from reports.sheet.frame import TitleBlock, block_box, framed
from reports.sheet.model import Box, Shape, Sheet, centred, moved
from reports.sheet.paper import A1, PAPERS, Paper
from reports.table_sheet.grid import Grid
from reports.table_sheet.layout import Page, laid_out, whole_block
from reports.table_sheet.packing import packed, spread
from reports.table_sheet.ruling import draw_block
from reports.tables.model import Table

_ = Wording("reports.table_sheet")

TITLE = _("Interlocking table of switches, signals and routes")

_SCALES = tuple(step / 20 for step in range(28, 20, -1))  # lettering is 2.5 mm times the scale
_PADDING = 4
_HEADING = 12


def table_sheets(
    tables: Sequence[Table], title_block: TitleBlock, language: Language, *, subject: str = ""
) -> tuple[Sheet, ...]:
    """On the least paper that holds all the tables, or else on several A1 sheets. The subject is the station."""
    grids = [Grid(table) for table in tables if table.body or table.if_empty]
    paper, scale, pages = _on_one_sheet(grids, language) or _on_several(grids, language)
    title, frame = TITLE.render(language), paper.frame
    sheets = []
    for index, page in enumerate(pages):
        drawn = [shape for box, block in spread(page) for shape in draw_block(block, box.left, box.top)]
        heading = centred((frame.centre[0], frame.top + _HEADING / 2), title, 4.5, "sans-bold", layer="heading")
        shapes: list[Shape] = [heading, *(drawn if scale == 1 else moved(drawn, 0, 0, scale))]
        sheets.append(
            framed(
                shapes,
                paper,
                title_block,
                language,
                subject=subject,
                title=title,
                index=index,
                count=len(pages),
                following=index > 0,
            )
        )
    return tuple(sheets)


def _on_one_sheet(grids: list[Grid], language: Language) -> tuple[Paper, float, list[Page]] | None:
    """A table is split only where that saves a size of paper."""
    blocks = [whole_block(grid, language) for grid in grids]
    for paper in PAPERS:
        if page := packed(blocks, _page(paper, 1)):
            larger = ((paper, scale, [full]) for scale in _SCALES if (full := packed(blocks, _page(paper, scale))))
            return next(larger, (paper, 1, [page]))
        if pages := laid_out(grids, iter([_page(paper, 1)]), language, whole=True):
            return paper, 1, pages
    return None


def _on_several(grids: list[Grid], language: Language) -> tuple[Paper, float, list[Page]]:
    blank: Iterator[Page] = (_page(A1, 1, following) for following in chain([False], repeat(True)))
    return A1, 1, laid_out(grids, blank, language, whole=False) or []


def _page(paper: Paper, scale: float, following: bool = False) -> Page:
    room = paper.frame.grown(-_PADDING)._replace(top=paper.frame.top + _HEADING)
    stamp = block_box(paper, following=following).grown(_PADDING / 2)
    room, stamp = (Box(*(edge / scale for edge in box)) for box in (room, stamp))
    return Page(room, stamp)
