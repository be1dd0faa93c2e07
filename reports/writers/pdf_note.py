"""The note as a PDF: A4 text, then the sheets on their own paper. The same note gives the same bytes."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from io import BytesIO
from itertools import groupby

from reportlab import rl_config
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from railbase.text import Language
from reports.fonts import PDF_LOCK, pdf_font
from reports.note.model import Block, Figure, Note, PageStyle, Picture
from reports.sheet.frame import NUMBER_INSET
from reports.sheet.model import Sheet
from reports.writers.pdf_note_layout import lay_out, lay_out_form
from reports.writers.pdf_note_page import A4, MM, Page, Style
from reports.writers.pdf_sheet import draw_sheet, page_size

# reportlab would spell every stream in ASCII85, in pure Python, which is slow and adds a quarter to the file.
rl_config.useA85 = 0

_SQUARE_CAP = 2
_SHEET_NUMBER_SIZE = 10
_SHEET_NUMBER_FROM = NUMBER_INSET[0] * MM, NUMBER_INSET[1] * MM


def write_pdf(note: Note, style: Style | None = None) -> bytes:
    pages, entries = lay_out(note, style or Style.of(note.style))
    output = BytesIO()
    reader = cache(lambda picture: ImageReader(BytesIO(picture.content)))
    with PDF_LOCK:
        canvas = Canvas(output, invariant=1, initialFontName=pdf_font("serif"), lang=note.language)  # type: ignore[arg-type]
        canvas.setTitle(note.title_page.topic)
        canvas.setSubject(note.title_page.kind)
        canvas.setAuthor(note.author)
        canvas.setCreator("Strilka")
        for page in pages:
            if isinstance(page, Page):
                _draw_page(canvas, page, reader)
            else:
                _draw_sheet_page(canvas, page.sheet, page.anchor)
        for entry in entries:
            canvas.addOutlineEntry(entry.title, entry.anchor, entry.level - 1)
        canvas.showOutline()
        canvas.save()
    return output.getvalue()


def write_pages(pages: Iterable[Page], title: str, language: Language) -> bytes:
    """A short document that is laid out already, with no title page or contents."""
    output = BytesIO()
    with PDF_LOCK:
        canvas = Canvas(output, invariant=1, initialFontName=pdf_font("serif"), lang=language)  # type: ignore[arg-type]
        canvas.setTitle(title)
        canvas.setCreator("Strilka")
        for page in pages:
            _draw_page(canvas, page, lambda picture: ImageReader(BytesIO(picture.content)))
        canvas.save()
    return output.getvalue()


def write_forms(
    title: str, forms: Sequence[tuple[str, Sequence[Block]]], style: PageStyle, language: Language
) -> bytes:
    """Each form has a bookmark of its name, and starts a new sheet of paper when both sides are printed."""
    laid_out = [(name, lay_out_form(blocks, Style.of(style))) for name, blocks in forms]
    two_sided = len(laid_out) > 1 and any(len(pages) > 1 for _name, pages in laid_out)
    output = BytesIO()
    with PDF_LOCK:
        canvas = Canvas(output, A4, invariant=1, initialFontName=pdf_font("serif"), lang=language)  # type: ignore[arg-type]
        canvas.setTitle(title)
        canvas.setCreator("Strilka")
        for index, (name, pages) in enumerate(laid_out):
            canvas.bookmarkPage(f"form{index}")
            canvas.addOutlineEntry(name, f"form{index}")
            for page in pages:
                _draw_page(canvas, page, lambda picture: ImageReader(BytesIO(picture.content)))
            if two_sided and len(pages) % 2:
                canvas.showPage()
        canvas.save()
    return output.getvalue()


def _draw_sheet_page(canvas: Canvas, sheet: Sheet, anchor: str) -> None:
    width, height = page_size(sheet)
    canvas.setPageSize((width, height))
    if anchor:
        canvas.bookmarkPage(anchor)
    draw_sheet(canvas, sheet)
    canvas.saveState()
    canvas.setFont(pdf_font("serif"), _SHEET_NUMBER_SIZE)
    canvas.drawRightString(width - _SHEET_NUMBER_FROM[0], height - _SHEET_NUMBER_FROM[1], str(canvas.getPageNumber()))
    canvas.restoreState()
    canvas.showPage()


def _draw_figure(
    canvas: Canvas, figure: Figure, middle: float, top: float, reader: Callable[[Picture], ImageReader]
) -> None:
    width, height = figure.width * MM, figure.height * MM
    if isinstance(figure.image, Sheet):
        draw_sheet(canvas, figure.image, middle - width / 2, top - height, figure.width / figure.image.width)
    else:
        canvas.drawImage(reader(figure.image), middle - width / 2, top - height, width, height)


def _draw_page(canvas: Canvas, page: Page, reader: Callable[[Picture], ImageReader]) -> None:
    width, height = reversed(A4) if page.landscape else A4
    canvas.setPageSize((width, height))
    for top, strip in page.strips:
        if strip.figure:
            _draw_figure(canvas, strip.figure, page.area.left + page.area.width / 2, height - top, reader)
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
            # Not `canvas.lines`, which spells each number out in Python, at five times the cost.
            path = (f"{left + r.x0:.2f} {y - r.y0:.2f} m {left + r.x1:.2f} {y - r.y1:.2f} l" for r in rules)
            canvas.addLiteral(f"{' '.join(path)} S")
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
