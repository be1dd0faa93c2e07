"""The frame and the title block (основний напис), forms 1 and 2а of ДСТУ ГОСТ 2.104."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from railbase.text import Language, Text, Wording
from reports.fonts import Face, shortened, text_width, wrapped
from reports.sheet.model import HEAVY, TEXT_SIZE, THICK, THIN, Box, Line, Polygon, Shape, Sheet, centred, moved
from reports.sheet.paper import MARGIN, Paper
from reports.sheet.surname import name_forms

_ = Wording("reports.sheet")

BLOCK_WIDTH = 185
BLOCK_HEIGHT = 55
FOLLOWING_HEIGHT = 15
# A note numbers its pages in the frame's top right corner, as a printer may not reach the margin. Keep that clear.
NUMBER_CORNER = 10, 6
NUMBER_INSET = MARGIN + 2, MARGIN + 4.5  # of the number's right end and its baseline, from the paper's edges

_LAYER = "frame"
_CHANGES = (0, 7, 17, 40, 55, 65)  # the edges of the columns in the table of changes
_LEADING = 1.2
_CONDENSED, _MOST_CONDENSED = 0.8, 0.55  # to keep the initials, and to keep the surname whole


@dataclass(frozen=True, slots=True)
class TitleBlock:
    """Any field may be blank, to be filled in with a pen."""

    project: str = ""  # what the whole work is called
    code: str = ""  # the document's designation
    author: str = ""
    supervisor: str = ""
    organisation: str = ""
    group: str = ""
    date: str = ""
    first_sheet: int = 1  # the number of the first sheet that is drawn with this block
    sheet_count: int | None = None  # in the whole document; by default, up to the last one drawn with this block


def block_box(paper: Paper, *, following: bool = False) -> Box:
    """Where the title block lies; keep the drawing out of it. That of a `following` sheet is lower."""
    frame, height = paper.frame, FOLLOWING_HEIGHT if following else BLOCK_HEIGHT
    return Box(frame.right - BLOCK_WIDTH, frame.bottom - height, frame.right, frame.bottom)


def framed(
    shapes: Iterable[Shape],
    paper: Paper,
    block: TitleBlock,
    language: Language,
    *,
    subject: str,
    title: str,
    index: int = 0,
    count: int = 1,
    following: bool = False,
    scale: str = "",
) -> Sheet:
    """Sheet `index` (from 0) of `count`. The subject is the station or line, the title what the sheet shows of it.

    A sheet `following` the first of its drawing has the short block, form 2а.
    """
    number = block.first_sheet + index
    total = block.sheet_count or block.first_sheet + count - 1
    corner = block_box(paper, following=following)
    if following:
        stamp = [*_short_form(block, number, language)]
    else:
        stamp = [*_rules(), *_captions(language), *_entries(block, subject, title, number, total)]
        stamp += _fitted(scale, Box(167, 20, 185, 35), 3.5)
    frame: list[Shape] = [Polygon(paper.frame.corners, HEAVY, layer=_LAYER), *moved(stamp, corner.left, corner.top)]
    warning = _("A teaching project. Not certified; not for construction or operation.").render(language)
    frame.append(centred((corner.left + 65, corner.bottom + 2.4), warning, layer="margin"))
    if paper.name:
        size = _("Size {paper}", paper=paper.name).render(language)
        frame.append(centred((corner.right - 25, corner.bottom + 2.4), size, layer="margin"))
    return Sheet(paper.width, paper.height, (*shapes, *frame), ". ".join(filter(None, (subject, title))), paper.frame)


def _across(y: float, left: float, right: float, width: float = THICK) -> Line:
    return Line(((left, y), (right, y)), width, layer=_LAYER)


def _down(x: float, top: float, bottom: float, width: float = THICK) -> Line:
    return Line(((x, top), (x, bottom)), width, layer=_LAYER)


def _outline(height: float) -> Line:
    return Line(((0, height), (0, 0), (BLOCK_WIDTH, 0)), HEAVY, layer=_LAYER)


def _rules() -> Iterator[Line]:
    yield _outline(BLOCK_HEIGHT)
    yield from (_across(y, 0, 65, THICK if y in (20, 25) else THIN) for y in range(5, BLOCK_HEIGHT, 5))
    yield _down(_CHANGES[1], 0, 25)
    yield from (_down(x, 0, BLOCK_HEIGHT) for x in _CHANGES[2:])
    yield from (_across(y, 65, BLOCK_WIDTH) for y in (15, 40))
    yield from (_across(y, 135, BLOCK_WIDTH) for y in (20, 35))
    yield from (_down(135, 15, BLOCK_HEIGHT), _down(150, 15, 35), _down(167, 15, 35), _down(155, 35, 40))
    yield from (_down(x, 20, 35, THIN) for x in (140, 145))


def _change_captions(top: float, language: Language) -> Iterator[Shape]:
    captions = (
        _.context("title block", "Rev."),
        _.context("title block", "Sh."),
        _.context("title block", "Document"),
        _.context("title block", "Signature"),
        _.context("title block", "Date"),
    )
    for text, (left, right) in zip(captions, pairwise(_CHANGES), strict=True):
        yield from _fitted(text.render(language), Box(left, top, right, top + 5), TEXT_SIZE)


def _short_form(block: TitleBlock, number: int, language: Language) -> Iterator[Shape]:
    yield from (_outline(FOLLOWING_HEIGHT), _across(5, 0, 65, THIN), _across(10, 0, 65), _across(7, 175, BLOCK_WIDTH))
    yield from (_down(x, 0, FOLLOWING_HEIGHT) for x in (*_CHANGES[1:], 175))
    yield from _change_captions(10, language)
    yield from _fitted(block.code, Box(65, 0, 175, 15), 5)
    yield from _fitted(_.context("title block", "Sheet").render(language), Box(175, 0, 185, 7), TEXT_SIZE)
    yield from _fitted(str(number), Box(175, 7, 185, 15), 3.5)


def _captions(language: Language) -> Iterator[Shape]:
    captions: tuple[tuple[Text, Box], ...] = (
        (_.context("title block", "Designed by"), Box(0, 25, 17, 30)),
        (_.context("title block", "Checked by"), Box(0, 30, 17, 35)),
        (_.context("title block", "Technology"), Box(0, 35, 17, 40)),
        (_.context("title block", "Standards"), Box(0, 45, 17, 50)),
        (_.context("title block", "Approved by"), Box(0, 50, 17, 55)),
        (_.context("title block", "Letter"), Box(135, 15, 150, 20)),
        (_.context("title block", "Mass"), Box(150, 15, 167, 20)),
        (_.context("title block", "Scale"), Box(167, 15, 185, 20)),
        (_.context("letter of a study project", "S"), Box(140, 20, 145, 35)),
        (_.context("title block", "Sheet"), Box(135, 35, 147, 40)),
        (_.context("title block", "Sheets"), Box(155, 35, 172, 40)),
    )
    yield from _change_captions(20, language)
    for text, box in captions:
        yield from _fitted(text.render(language), box, TEXT_SIZE)


def _entries(block: TitleBlock, subject: str, title: str, number: int, total: int) -> Iterator[Shape]:
    yield from _fitted(block.code, Box(65, 0, 185, 15), 5)
    yield from _fitted(subject, Box(65, 15, 135, 25), 4)
    yield from _fitted(title, Box(65, 24.5 if subject else 15, 135, 40), 3.5, "sans-bold")
    yield from _fitted(block.project, Box(65, 40, 135, 55), 3.5)
    yield from _fitted("\n".join(filter(None, (block.organisation, block.group))), Box(135, 40, 185, 55), 3.5)
    yield from _name(block.author, Box(17, 25, 40, 30))
    yield from _name(block.supervisor, Box(17, 30, 40, 35))
    # The cell is too narrow for a year in lettering of the least size.
    yield from _fitted(re.sub(r"^(\d\d?\.\d\d)\.\d+$", r"\1", block.date), Box(55, 25, 65, 30), TEXT_SIZE)
    yield from _fitted(str(number), Box(146, 35, 155, 40), TEXT_SIZE)
    yield from _fitted(str(total), Box(171, 35, 185, 40), TEXT_SIZE)


def _name(typed: str, box: Box) -> Iterator[Shape]:
    """The cell is made for a surname, and is too low for two lines."""
    room, forms = box.grown(-0.7).width, name_forms(typed)
    text = next((form for form in forms if text_width(form, TEXT_SIZE) * _CONDENSED <= room), forms[-1])
    text = shortened(text, room / _MOST_CONDENSED, TEXT_SIZE)
    if length := text_width(text, TEXT_SIZE):
        yield replace(centred(box.centre, text, layer=_LAYER), condensed=min(1, room / length))


def _fitted(text: str, box: Box, size: float, face: Face = "sans") -> Iterator[Shape]:
    """Centred in the box: wrapped, then made smaller, and cut short only when nothing else helps."""
    room = box.grown(-0.7)
    if box.width > 40:
        room = room._replace(left=box.left + 1.5, right=box.right - 1.5)
    while True:
        lines = wrapped(text, room.width, size, face)
        most = max(1, int(room.height / (size * _LEADING)))
        if len(lines) <= most or size <= TEXT_SIZE:
            break
        size = max(TEXT_SIZE, size - 0.15)
    if len(lines) > most:
        lines[most - 1 :] = [shortened(" ".join(lines[most - 1 :]), room.width, size, face)]
    x, y = box.centre
    for row, line in enumerate(lines):
        if line:
            yield centred((x, y + (row - (len(lines) - 1) / 2) * size * _LEADING), line, size, face, layer=_LAYER)
