"""The frame and the title block (основний напис), after form 3 of ДСТУ Б А.2.4-4."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from railbase.text import Language, Text, Wording
from reports.fonts import Face, shortened, wrapped
from reports.sheet.model import HEAVY, THICK, THIN, Box, Line, Polygon, Shape, Sheet, centred, moved
from reports.sheet.paper import Paper

_ = Wording("reports")

BLOCK_WIDTH = 185
BLOCK_HEIGHT = 55

_LAYER = "frame"
_SMALLEST_TEXT = 2.2
_LEADING = 1.2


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


def block_box(paper: Paper) -> Box:
    """Where the title block lies; keep the drawing out of it."""
    frame = paper.frame
    return Box(frame.right - BLOCK_WIDTH, frame.bottom - BLOCK_HEIGHT, frame.right, frame.bottom)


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
) -> Sheet:
    """Sheet `index` (from 0) of `count`. The subject is the station or line, the title what the sheet shows of it."""
    number = block.first_sheet + index
    total = block.sheet_count or block.first_sheet + count - 1
    corner = block_box(paper)
    stamp = [*_rules(), *_captions(language), *_entries(block, subject, title, number, total)]
    frame: list[Shape] = [Polygon(paper.frame.corners, HEAVY, layer=_LAYER), *moved(stamp, corner.left, corner.top)]
    if paper.name:
        size = _("Size {paper}", paper=paper.name).render(language)
        frame.append(centred((corner.right - 25, corner.bottom + 2.4), size, layer="margin"))
    return Sheet(paper.width, paper.height, (*shapes, *frame), ". ".join(filter(None, (subject, title))), paper.frame)


def _rules() -> Iterator[Line]:
    def across(y: float, left: float, right: float, width: float = THICK) -> Line:
        return Line(((left, y), (right, y)), width, layer=_LAYER)

    def down(x: float, top: float, bottom: float) -> Line:
        return Line(((x, top), (x, bottom)), THICK, layer=_LAYER)

    yield Line(((0, BLOCK_HEIGHT), (0, 0), (BLOCK_WIDTH, 0)), HEAVY, layer=_LAYER)
    yield from (across(y, 0, 65, THICK if y in (20, 25) else THIN) for y in range(5, BLOCK_HEIGHT, 5))
    yield from (down(x, 0, 25) for x in (10, 30))
    yield from (down(x, 0, BLOCK_HEIGHT) for x in (20, 40, 55, 65))
    yield from (across(y, 65, BLOCK_WIDTH) for y in (10, 25, 40))
    yield from (across(30, 135, BLOCK_WIDTH), down(135, 25, BLOCK_HEIGHT), down(150, 25, 40), down(165, 25, 40))


def _captions(language: Language) -> Iterator[Shape]:
    captions: tuple[tuple[Text, Box], ...] = (
        (_.context("title block", "Rev."), Box(0, 20, 10, 25)),
        (_.context("title block", "Qty"), Box(10, 20, 20, 25)),
        (_.context("title block", "Sh."), Box(20, 20, 30, 25)),
        (_.context("title block", "Doc."), Box(30, 20, 40, 25)),
        (_.context("title block", "Signature"), Box(40, 20, 55, 25)),
        (_.context("title block", "Date"), Box(55, 20, 65, 25)),
        (_.context("title block", "Designed by"), Box(0, 25, 20, 30)),
        (_.context("title block", "Checked by"), Box(0, 30, 20, 35)),
        (_.context("title block", "Standards"), Box(0, 45, 20, 50)),
        (_.context("title block", "Approved by"), Box(0, 50, 20, 55)),
        (_.context("title block", "Stage"), Box(135, 25, 150, 30)),
        (_.context("title block", "Sheet"), Box(150, 25, 165, 30)),
        (_.context("title block", "Sheets"), Box(165, 25, 185, 30)),
        (_.context("title block", "Study"), Box(135, 30, 150, 40)),
        (_("A teaching project. Not certified; not for construction or operation."), Box(65, 20, 185, 25)),
    )
    for text, box in captions:
        yield from _fitted(text.render(language), box, 2.5)


def _entries(block: TitleBlock, subject: str, title: str, number: int, total: int) -> Iterator[Shape]:
    yield from _fitted(block.code, Box(65, 0, 185, 10), 5)
    yield from _fitted(block.project, Box(65, 10, 185, 21), 3.5)
    yield from _fitted(subject, Box(65, 25, 135, 40), 4)
    yield from _fitted(title, Box(65, 40, 135, 55), 3.5, "sans-bold")
    yield from _fitted("\n".join(filter(None, (block.organisation, block.group))), Box(135, 40, 185, 55), 3.5)
    yield from _fitted(_with_initials(block.author), Box(20, 25, 40, 30), 2.5)
    yield from _fitted(_with_initials(block.supervisor), Box(20, 30, 40, 35), 2.5)
    yield from _fitted(block.date, Box(54.6, 25, 65.4, 30), 2.5)
    yield from _fitted(str(number), Box(150, 30, 165, 40), 3.5)
    yield from _fitted(str(total), Box(165, 30, 185, 40), 3.5)


def _with_initials(name: str) -> str:
    """The cell is made for a surname. A full name in the official order, surname first, is cut to initials."""
    words = name.split()
    if len(words) == 3 and all(word.istitle() and "." not in word for word in words):
        return f"{words[0]} {words[1][0]}.{words[2][0]}."
    return name


def _fitted(text: str, box: Box, size: float, face: Face = "sans") -> Iterator[Shape]:
    """Centred in the box: wrapped, then made smaller, and cut short only when nothing else helps."""
    room = box.grown(-0.7)
    while True:
        lines = wrapped(text, room.width, size, face)
        most = max(1, int(room.height / (size * _LEADING)))
        if len(lines) <= most or size <= _SMALLEST_TEXT:
            break
        size = max(_SMALLEST_TEXT, size - 0.15)
    if len(lines) > most:
        lines[most - 1 :] = [shortened(" ".join(lines[most - 1 :]), room.width, size, face)]
    x, y = box.centre
    for row, line in enumerate(lines):
        if line:
            yield centred((x, y + (row - (len(lines) - 1) / 2) * size * _LEADING), line, size, face, layer=_LAYER)
