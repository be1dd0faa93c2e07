"""A sheet on a reportlab canvas."""

from collections.abc import Iterable
from io import BytesIO

from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from reports.fonts import PDF_LOCK, pdf_font, printable, text_width
from reports.sheet.model import Arc, Circle, Label, Line, Polygon, Sheet

_ROUND_JOIN = 1
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}


def sheets_pdf(sheets: Iterable[Sheet]) -> bytes:
    """A document of these sheets alone, each on a page of its own size."""
    output = BytesIO()
    with PDF_LOCK:
        canvas = Canvas(output, invariant=1, initialFontName=pdf_font("sans"))  # type: ignore[arg-type]
        for sheet in sheets:
            canvas.setPageSize(page_size(sheet))
            draw_sheet(canvas, sheet)
            canvas.showPage()
        canvas.save()
    return output.getvalue()


def page_size(sheet: Sheet) -> tuple[float, float]:
    """In points."""
    return sheet.width * mm, sheet.height * mm


def draw_sheet(canvas: Canvas, sheet: Sheet, left: float = 0, bottom: float = 0, scale: float = 1) -> None:
    """Draws it with its bottom left corner at the given place, in points. The caller holds `PDF_LOCK`."""
    canvas.saveState()
    canvas.transform(mm * scale, 0, 0, -mm * scale, left, bottom + sheet.height * mm * scale)
    canvas.setLineJoin(_ROUND_JOIN)
    pen = _Pen(canvas)
    for shape in sheet.shapes:
        if isinstance(shape, Label):
            pen.write(shape)
        else:
            pen.draw(shape)
    canvas.restoreState()


class _Pen:
    """Sends the canvas a setting only when it changes, which halves the file."""

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._stroke: tuple[str, float, tuple[float, ...]] | None = None
        self._fill: str | None = None

    def write(self, label: Label) -> None:
        self._fill_with(label.colour)
        (x, y), before = label.at, _SHARE_BEFORE[label.anchor] * text_width(label.text, label.size, label.face)
        text = self._canvas.beginText()
        text.setFont(pdf_font(label.face), label.size)
        if label.upright:
            text.setTextTransform(0, -1, -1, 0, x, y + before)
        else:
            text.setTextTransform(1, 0, 0, -1, x - before, y)
        text.textOut(printable(label.text, label.face))
        self._canvas.drawText(text)

    def draw(self, shape: Line | Polygon | Circle | Arc) -> None:
        stroke = shape.colour, shape.width, shape.dash if isinstance(shape, Line) else ()
        if stroke != self._stroke:
            self._stroke = stroke
            self._canvas.setStrokeColor(HexColor(shape.colour))
            self._canvas.setLineWidth(shape.width)
            self._canvas.setDash(list(stroke[2]))
        fill = shape.fill if isinstance(shape, Polygon | Circle) else None
        if fill:
            self._fill_with(fill)
        path = self._canvas.beginPath()
        if isinstance(shape, Circle):
            path.circle(*shape.centre, shape.radius)
        elif isinstance(shape, Arc):
            (x, y), radius = shape.centre, shape.radius
            path.arc(x - radius, y - radius, x + radius, y + radius, -shape.start, -shape.sweep)  # type: ignore[arg-type]
        else:
            path.moveTo(*shape.points[0])
            for point in shape.points[1:]:
                path.lineTo(*point)
        if isinstance(shape, Polygon | Circle):
            path.close()
        self._canvas.drawPath(path, stroke=int(shape.width > 0), fill=int(fill is not None))

    def _fill_with(self, colour: str) -> None:
        if colour != self._fill:
            self._fill = colour
            self._canvas.setFillColor(HexColor(colour))
