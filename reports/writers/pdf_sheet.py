"""A sheet on a reportlab canvas."""

from collections.abc import Iterable
from functools import lru_cache
from io import BytesIO

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from reports.fonts import PDF_LOCK, Face, pdf_font, printable
from reports.sheet.model import Arc, Circle, Label, Line, Polygon, Sheet

_ROUND_JOIN = 1
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}
_PAINT = {(True, True): "B*", (True, False): "S", (False, True): "f*", (False, False): "n"}  # by stroke and fill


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
    """Sends the canvas a setting only when it changes, which halves the file.

    Straight strokes are written as PDF operators: reportlab spends most of its time on formatting their numbers.
    """

    def __init__(self, canvas: Canvas) -> None:
        self._canvas = canvas
        self._stroke: tuple[str, float, tuple[float, ...]] | None = None
        self._fill: str | None = None
        self._texts: dict[tuple[str, Face, float], str] = {}

    def write(self, label: Label) -> None:
        self._fill_with(label.colour)
        (x, y), before, along = label.at, _SHARE_BEFORE[label.anchor] * label.length, label.condensed
        if label.upright:
            place = f"0 {-along:.4f} -1 0 {x:.3f} {y + before:.3f}"
        else:
            place = f"{along:.4f} 0 0 -1 {x - before:.3f} {y:.3f}"
        self._canvas.addLiteral(f"BT {place} Tm {self._shown(label)}")

    def _shown(self, label: Label) -> str:
        """The operators that follow the text's matrix. A sheet repeats most of its texts."""
        key = label.text, label.face, label.size
        if key not in self._texts:
            text = self._canvas.beginText()
            text.setFont(pdf_font(label.face), label.size)
            text.textOut(printable(label.text, label.face))
            self._texts[key] = text.getCode().partition(" Tm ")[2]
        return self._texts[key]

    def draw(self, shape: Line | Polygon | Circle | Arc) -> None:
        stroke = shape.colour, shape.width, shape.dash if isinstance(shape, Line) else ()
        if stroke != self._stroke:
            self._stroke = stroke
            self._canvas.addLiteral(_stroke_settings(*stroke))
        fill = shape.fill if isinstance(shape, Polygon | Circle) else None
        if fill:
            self._fill_with(fill)
        if isinstance(shape, Circle | Arc):
            path, (x, y), radius = self._canvas.beginPath(), shape.centre, shape.radius
            if isinstance(shape, Circle):
                path.circle(x, y, radius)
            else:
                path.arc(x - radius, y - radius, x + radius, y + radius, -shape.start, -shape.sweep)  # type: ignore[arg-type]
            outline = path.getCode()
        else:
            outline = " ".join([f"{x:.3f} {y:.3f} {'l' if n else 'm'}" for n, (x, y) in enumerate(shape.points)])
        closing = " h" if isinstance(shape, Polygon | Circle) else ""
        self._canvas.addLiteral(f"{outline}{closing} {_PAINT[shape.width > 0, bool(fill)]}")

    def _fill_with(self, colour: str) -> None:
        if colour != self._fill:
            self._fill = colour
            self._canvas.addLiteral(f"{_rgb(colour)} rg")


@lru_cache(maxsize=256)
def _stroke_settings(colour: str, width: float, dash: tuple[float, ...]) -> str:
    return f"{_rgb(colour)} RG {width:.3f} w [{' '.join(f'{length:.3f}' for length in dash)}] 0 d"


def _rgb(colour: str) -> str:
    return " ".join(f"{part / 255:.4g}" for part in bytes.fromhex(colour[1:]))
