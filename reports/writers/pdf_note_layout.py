"""Lays the whole note out in pages before anything is drawn, so the contents and the abstract can give true numbers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from reports.note.model import (
    Appendix,
    Block,
    Contents,
    Extent,
    Figure,
    Form,
    Formula,
    Heading,
    Items,
    Letterhead,
    Note,
    NumberedTable,
    Paragraph,
)
from reports.sheet.model import Sheet
from reports.writers import pdf_note_front as front
from reports.writers.pdf_note_page import MM, Flow, Page, Run, Strip, Style
from reports.writers.pdf_note_table import SetTable, add_table
from reports.writers.pdf_note_text import Setter

_LISTED_LEVELS = 2
_PAGE_NUMBER_SIZE = 12
_NEARLY_EMPTY = 0.2  # of a page's height
_LINES_SHORT = range(5)
_MOST_PAGES_TO_RESET = 30  # a longer chapter is slow to lay out again, and one thin page in it is no matter

_Chapter = dict[int, Block]  # by their places in the note


class SheetPage(NamedTuple):
    sheet: Sheet
    anchor: str  # on the first of an appendix


def lay_out(note: Note, style: Style) -> tuple[list[Page | SheetPage], list[front.Entry]]:
    entries, text = list(_entries(note.blocks)), _setter(style)
    listed = front.contents(entries, text, style)
    flow = Flow(style)
    flow.add(front.title_page(note.title_page, style))
    flow.flush()
    chapters = _chapters(note.blocks)
    parts = [_chapter_pages(chapter, listed, style, 0) for chapter in chapters]
    total = 0
    # The count's own digits can lengthen the abstract by a line, and so by a page.
    while total < (counted := len(flow.pages) + sum(map(len, parts))):
        total = counted
        for index, chapter in enumerate(chapters):
            if any(isinstance(block, Extent) for block in chapter.values()):
                parts[index] = _chapter_pages(chapter, listed, style, total)
    pages = [*flow.pages, *(page for part in parts for page in part)]

    numbers: dict[str, int] = {}
    for number, page in enumerate(pages, 1):
        if isinstance(page, SheetPage):
            numbers[page.anchor] = number
            continue
        numbers |= {strip.anchor: number for _top, strip in page.strips}
        if number > 1:
            x = page.area.width - replace(text, size=_PAGE_NUMBER_SIZE).measure(str(number))
            run = Run(x, -min(14, page.area.top / 4), str(number), _PAGE_NUMBER_SIZE)
            page.strips.insert(0, (page.area.top, Strip(0, [run])))
    for entry, lines in zip(entries, listed, strict=True):
        front.add_page_number(lines[-1], numbers[entry.anchor], text)
    return pages, entries


def lay_out_form(blocks: Sequence[Block], style: Style) -> list[Page]:
    """Text that stands alone: it has no title page, no contents and no page numbers."""
    pages = (page for chapter in _chapters(blocks) for page in _chapter_pages(chapter, (), style, 0))
    return [page for page in pages if isinstance(page, Page)]


def _setter(style: Style) -> Setter:
    return Setter(style.area().width, style.size, style.leading)


def _anchor(index: int) -> str:
    return f"block{index}"


def _entries(blocks: Sequence[Block]) -> Iterator[front.Entry]:
    for index, block in enumerate(blocks):
        if isinstance(block, Appendix) or (isinstance(block, Heading) and block.label):
            yield front.Entry(_anchor(index), 1, f"{block.label}. {block.title}")
        elif isinstance(block, Heading) and block.listed and block.level <= _LISTED_LEVELS:
            yield front.Entry(_anchor(index), block.level, f"{block.number} {block.title}".strip())


def _chapters(blocks: Sequence[Block]) -> list[_Chapter]:
    chapters: list[_Chapter] = []
    for index, block in enumerate(blocks):
        opens = isinstance(block, Heading) and block.level == 1 and not isinstance(blocks[index - 1], Letterhead)
        if not chapters or opens or isinstance(block, Contents | Letterhead | Appendix):
            chapters.append({})
        chapters[-1][index] = block
    return chapters


def _chapter_pages(
    chapter: _Chapter, listed: Sequence[list[Strip]], style: Style, total: int
) -> Sequence[Page | SheetPage]:
    """Where a page would hold only a few lines, the others end a little sooner. The spacing is never changed."""
    index, first = next(iter(chapter.items()))
    if isinstance(first, Appendix):
        return [SheetPage(sheet, "" if count else _anchor(index)) for count, sheet in enumerate(first.sheets)]
    parts = {index: _set(chapter, index, listed, style, total) for index in chapter}
    # The heading of an appendix that opens with a turned table turns with it, or it would have a page to itself.
    turned = isinstance(following := parts.get(index + 1), SetTable) and following.landscape
    if turned and isinstance(first, Heading):
        strips = parts[index] = _heading(first, replace(_setter(style), width=style.area(landscape=True).width), style)
        strips[0].anchor = _anchor(index)
    tried: list[list[Page]] = []
    for lines in _LINES_SHORT:
        flow = Flow(style, lines * style.leading)
        flow.new_page(landscape=turned and isinstance(first, Heading))
        tried.append(_laid_out(chapter, parts, flow))
        if not _thin_pages(tried[-1]) or len(tried[-1]) > _MOST_PAGES_TO_RESET:
            break
    return min(tried, key=lambda pages: (len(pages), _thin_pages(pages)))


def _thin_pages(pages: Sequence[Page]) -> int:
    return sum(page.filled < _NEARLY_EMPTY and not page.landscape for page in pages[1:])


def _laid_out(chapter: _Chapter, parts: dict[int, SetTable | list[Strip]], flow: Flow) -> list[Page]:
    for index, part in parts.items():
        if not isinstance(chapter[index], Paragraph | Items | Formula):
            flow.settle()
        if isinstance(part, SetTable) and part.landscape and isinstance(chapter.get(index - 1), Paragraph):
            flow.defer(partial(add_table, flow, part))
        elif isinstance(part, SetTable):
            add_table(flow, part)
        elif isinstance(chapter[index], Figure):
            flow.add_floating(part)
        else:
            flow.add(part)
    flow.flush()
    flow.settle()
    return flow.pages


def _set(
    chapter: _Chapter, index: int, listed: Sequence[list[Strip]], style: Style, total: int
) -> SetTable | list[Strip]:
    text, block = _setter(style), chapter[index]
    match block:
        case NumberedTable():
            return SetTable(block, style)
        case Contents():
            return [*_heading(Heading(1, "", block.title), text, style), *(line for lines in listed for line in lines)]
        case Letterhead():
            return front.letterhead(block, style)
        case Heading():
            strips = _heading(block, text, style)
            strips[0].anchor = _anchor(index)
        case Extent():
            strips = text.lines((f"{block.before}{total}{block.after}",), first=style.indent)
        case Paragraph():
            leads_in = isinstance(chapter.get(index + 1), Formula | Items)
            first = style.indent * (block.align == "justify")
            strips = text.lines(block.runs, first=first, align=block.align, keep=leads_in)
        case Form():
            strips = front.form(block.fields, replace(text, leading=min(text.leading, text.size * 1.2)))
            strips[-1].height += style.size * 0.75
        case Items():
            marks = (f"{number}\u00a0" if block.numbered else "–\u00a0" for number in range(1, len(block.items) + 1))
            items = ((mark, *item) for mark, item in zip(marks, block.items, strict=True))
            strips = [line for item in items for line in text.lines(item, first=style.indent)]
        case Formula():
            strips = _formula(block, text)
        case Figure():
            strips = _figure(block, text, style)
        case Appendix():
            return []
    if strips and isinstance(chapter.get(index - 1), NumberedTable):
        strips[0].before += style.size * 0.75
    return strips


def _formula(formula: Formula, text: Setter) -> list[Strip]:
    strips = text.formula(formula)
    strips[0].before = text.size / 3
    strips[-1].height += text.size / 3
    opening = formula.where[0][0] if formula.where else ""
    hang = text.measure(opening) if isinstance(opening, str) else 0
    for index, meaning in enumerate(formula.where):
        strips += text.lines(meaning, first=hang if index else 0, left=hang)
    for strip in strips[:-1]:
        strip.keep = True
    return strips


def _figure(figure: Figure, text: Setter, style: Style) -> list[Strip]:
    small = Setter(text.width, style.form_size, style.form_size * 1.25)
    legend = small.lines((figure.legend,), align="centre")
    caption = replace(text, leading=min(text.leading, text.size * 1.35)).lines((figure.caption,), align="centre")
    for line in legend:
        line.keep = True
    caption[-1].height += style.size * 0.75
    drawing = Strip(figure.height * MM + style.size / 2, keep=True, before=style.size * 0.75, figure=figure)
    return [drawing, *legend, *caption]


def _heading(heading: Heading, text: Setter, style: Style) -> list[Strip]:
    bold, words = replace(text, face="serif-bold"), f"{heading.number} {heading.title}".strip()
    if heading.label:
        strips = [*bold.lines((heading.label.upper(),), align="centre"), *bold.lines((words,), align="centre")]
    elif heading.level == 1:
        strips = bold.lines((words.upper(),), align="centre")
    else:
        strips = bold.lines((words,), first=style.indent, align="left")
    for strip in strips:
        strip.keep = True
    strips[0].before = style.leading / heading.level
    strips[-1].height += style.leading / (heading.level + 1)
    return strips
