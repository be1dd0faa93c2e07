"""The note as a PDF: A4 text, then the sheets on their own paper. The same note gives the same bytes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import groupby

from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas

from reports.fonts import PDF_LOCK, pdf_font
from reports.note.model import (
    Appendix,
    Block,
    Contents,
    Form,
    Formula,
    Heading,
    Items,
    Note,
    NumberedTable,
    Paragraph,
)
from reports.writers import pdf_note_front as front
from reports.writers.pdf_note_page import A4, Flow, Page, Run, Strip, Style
from reports.writers.pdf_note_table import SetTable, add_table
from reports.writers.pdf_note_text import Setter
from reports.writers.pdf_sheet import draw_sheet, page_size

# reportlab would spell every stream in ASCII85, in pure Python, which is slow and adds a quarter to the file.
rl_config.useA85 = 0

_LISTED_LEVELS = 2
_PAGE_NUMBER_SIZE = 12
_SQUARE_CAP = 2
_DEFAULT_STYLE = Style()
_NEARLY_EMPTY = 0.2  # of a page's height
_LEADING_CHANGES = (0, -0.025, -0.05, 0.025, -0.075, 0.05, 0.075)
_MOST_PAGES_TO_RESET = 30  # a longer chapter is nearly all tables, and slow to lay out again

_Chapter = dict[int, Block]  # by their places in the note


def write_pdf(note: Note, style: Style = _DEFAULT_STYLE) -> bytes:
    entries = list(_entries(note.blocks))
    appendices = {_anchor(index): block for index, block in enumerate(note.blocks) if isinstance(block, Appendix)}
    pages = _pages(note, entries, appendices, style)
    output = BytesIO()
    with PDF_LOCK:
        canvas = Canvas(output, invariant=1, initialFontName=pdf_font("serif"), lang=note.language)  # type: ignore[arg-type]
        canvas.setTitle(note.title_page.topic)
        canvas.setSubject(note.title_page.kind)
        canvas.setAuthor(note.author)
        canvas.setCreator("Strilka")
        for page in pages:
            _draw_page(canvas, page)
        for anchor, appendix in appendices.items():
            for sheet in appendix.sheets:
                canvas.setPageSize(page_size(sheet))
                if sheet is appendix.sheets[0]:
                    canvas.bookmarkPage(anchor)
                draw_sheet(canvas, sheet)
                canvas.showPage()
        for entry in entries:
            canvas.addOutlineEntry(entry.title, entry.anchor, entry.level - 1)
        canvas.showOutline()
        canvas.save()
    return output.getvalue()


def _anchor(index: int) -> str:
    return f"block{index}"


def _entries(blocks: Sequence[Block]) -> Iterator[front.Entry]:
    for index, block in enumerate(blocks):
        if isinstance(block, Heading) and block.level <= _LISTED_LEVELS:
            yield front.Entry(_anchor(index), block.level, f"{block.number} {block.title}".strip())
        elif isinstance(block, Appendix):
            yield front.Entry(_anchor(index), 1, f"{block.label}. {block.title}")


def _pages(note: Note, entries: Sequence[front.Entry], appendices: dict[str, Appendix], style: Style) -> list[Page]:
    flow = Flow(style)
    text = Setter(style.area().width, style.size, style.leading)
    listed = front.contents(entries, text, style)
    flow.add(front.title_page(note.title_page, style))
    flow.flush()
    pages = flow.pages
    for chapter in _chapters(note.blocks):
        pages += _well_filled(chapter, listed, style)

    numbers = {strip.anchor: number for number, page in enumerate(pages, 1) for _top, strip in page.strips}
    next_number = len(pages) + 1
    for anchor, appendix in appendices.items():
        numbers[anchor] = next_number
        next_number += len(appendix.sheets)
    for entry, lines in zip(entries, listed, strict=True):
        front.add_page_number(lines[-1], numbers[entry.anchor], text)
    for number, page in enumerate(pages[1:], 2):
        x = page.area.width - replace(text, size=_PAGE_NUMBER_SIZE).measure(str(number))
        page.strips.insert(0, (page.area.top, Strip(0, [Run(x, -style.size, str(number), _PAGE_NUMBER_SIZE)])))
    return pages


def _chapters(blocks: Sequence[Block]) -> list[_Chapter]:
    chapters: list[_Chapter] = []
    for index, block in enumerate(blocks):
        if not chapters or isinstance(block, Contents) or (isinstance(block, Heading) and block.level == 1):
            chapters.append({})
        chapters[-1][index] = block
    return chapters


def _well_filled(chapter: _Chapter, listed: Sequence[list[Strip]], style: Style) -> list[Page]:
    """The lines are set a little closer or wider where that saves a page from holding only a few of them."""
    tables = {index: SetTable(block, style) for index, block in chapter.items() if isinstance(block, NumberedTable)}
    tried: list[tuple[int, list[Page]]] = []
    for change in _LEADING_CHANGES:
        pages = _laid_out(chapter, tables, listed, replace(style, leading=style.leading * (1 + change)))
        tried.append((sum(page.filled < _NEARLY_EMPTY and not page.landscape for page in pages[1:]), pages))
        if not tried[-1][0] or len(pages) > _MOST_PAGES_TO_RESET:
            break
    return min(tried, key=lambda layout: layout[0])[1]


def _laid_out(
    chapter: _Chapter, tables: dict[int, SetTable], listed: Sequence[list[Strip]], style: Style
) -> list[Page]:
    flow, text = Flow(style), Setter(style.area().width, style.size, style.leading)
    for index, block in chapter.items():
        if isinstance(block, NumberedTable):
            add_table(flow, tables[index])
        elif isinstance(block, Contents):
            flow.add(_heading(Heading(1, "", block.title), text, style))
            flow.add(line for lines in listed for line in lines)
        elif not isinstance(block, Appendix):
            strips = _strips(block, text, style, leads_in=isinstance(chapter.get(index + 1), Formula | Items))
            for first in strips[:1]:
                first.anchor = _anchor(index) if isinstance(block, Heading) else ""
                first.before += style.size * 0.75 * (index - 1 in tables)
            flow.add(strips)
    flow.flush()
    return flow.pages


def _strips(
    block: Heading | Paragraph | Items | Formula | Form, text: Setter, style: Style, leads_in: bool
) -> list[Strip]:
    match block:
        case Heading():
            return _heading(block, text, style)
        case Paragraph():
            return text.lines(block.runs, first=style.indent, keep=leads_in)
        case Form():
            strips = front.form(block.fields, text)
            strips[0].before = style.leading / 2
            strips[-1].height += style.leading
            return strips
        case Items():
            marked = [
                (f"{number}\u00a0" if block.numbered else "–\u00a0", *item)
                for number, item in enumerate(block.items, 1)
            ]
            return [line for item in marked for line in text.lines(item, first=style.indent)]
        case Formula():
            strips = text.formula(block)
            strips[0].before = style.size / 3
            strips[-1].height += style.size / 3
            opening = block.where[0][0] if block.where else ""
            hang = text.measure(opening) if isinstance(opening, str) else 0
            for index, meaning in enumerate(block.where):
                strips += text.lines(meaning, first=hang if index else 0, left=hang)
            return strips


def _heading(heading: Heading, text: Setter, style: Style) -> list[Strip]:
    bold, words = replace(text, face="serif-bold"), f"{heading.number} {heading.title}".strip()
    if heading.level == 1:
        strips = bold.lines((words.upper(),), align="centre")
    else:
        strips = bold.lines((words,), first=style.indent, align="left")
    for strip in strips:
        strip.keep = True
    strips[0].before = style.leading / heading.level
    strips[-1].height += style.leading / (heading.level + 1)
    return strips


def _draw_page(canvas: Canvas, page: Page) -> None:
    width, height = reversed(A4) if page.landscape else A4
    canvas.setPageSize((width, height))
    canvas.setLineCap(_SQUARE_CAP)
    left, text = page.area.left, canvas.beginText()
    font, stretch = None, 0.0
    for top, strip in page.strips:
        y = height - top
        if strip.anchor:
            canvas.bookmarkHorizontalAbsolute(strip.anchor, y)
        if strip.link:
            canvas.linkAbsolute("", strip.link, (left, y - strip.height, left + page.area.width, y))
        for pen, rules in groupby(sorted(strip.rules, key=lambda rule: rule.width), lambda rule: rule.width):
            canvas.setLineWidth(pen)
            canvas.lines([(left + rule.x0, y - rule.y0, left + rule.x1, y - rule.y1) for rule in rules])
        for run in strip.runs:
            if font != (run.face, run.size):
                font = run.face, run.size
                text.setFont(pdf_font(run.face), run.size)
            if stretch != run.stretch:
                stretch = run.stretch
                text.setWordSpace(stretch)
            if run.turned:
                text.setTextTransform(0, 1, -1, 0, left + run.x, y - run.y)
            else:
                text.setTextOrigin(left + run.x, y - run.y)
            text.textOut(run.text)
    canvas.drawText(text)
    canvas.showPage()
