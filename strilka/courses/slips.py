"""Slips with one-time codes, ten to a sheet of A4, to be cut up and handed out."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbase.text import Language, Wording
from reports.fonts import Face, text_width, wrapped
from reports.sheet.model import HAIR, Label, Line, Shape, Sheet
from reports.writers.pdf_sheet import sheets_pdf

_ = Wording("strilka.courses")

_PAGE_WIDTH, _PAGE_HEIGHT, _MARGIN = 210, 297, 8
_COLUMNS, _ROWS = 2, 5
_WIDTH, _HEIGHT = (_PAGE_WIDTH - 2 * _MARGIN) / _COLUMNS, (_PAGE_HEIGHT - 2 * _MARGIN) / _ROWS
_PADDING = 5
_VALUES_AT = 31
_LAYER = "slips"


class Slip(NamedTuple):
    name: str
    group: str
    id_number: str  # or namesakes could not tell whose slip is whose
    username: str
    code: str
    until: str


def slips_pdf(slips: Sequence[Slip], course: str, address: str, language: Language) -> bytes:
    a_page, sheets = _COLUMNS * _ROWS, []
    for start in range(0, len(slips), a_page):
        shapes: list[Shape] = []
        for place, slip in enumerate(slips[start : start + a_page]):
            left, top = _MARGIN + place % _COLUMNS * _WIDTH, _MARGIN + place // _COLUMNS * _HEIGHT
            shapes += _cuts(left, top, first_column=place % _COLUMNS == 0, first_row=place < _COLUMNS)
            shapes += _words(slip, left + _PADDING, top, course, address, language)
        sheets.append(Sheet(_PAGE_WIDTH, _PAGE_HEIGHT, tuple(shapes)))
    return sheets_pdf(sheets)


def _cuts(left: float, top: float, *, first_column: bool, first_row: bool) -> list[Line]:
    """An edge that two slips share is drawn once, or its dashes would fill each other's gaps."""
    right, bottom = left + _WIDTH, top + _HEIGHT
    edges = [((right, top), (right, bottom)), ((left, bottom), (right, bottom))]
    edges += [((left, top), (left, bottom))] * first_column + [((left, top), (right, top))] * first_row
    return [Line(edge, HAIR, (1.5, 1.5), layer=_LAYER) for edge in edges]


def _words(slip: Slip, left: float, top: float, course: str, address: str, language: Language) -> Iterator[Label]:
    def fitted(text: str, x: float, y: float, size: float, face: Face = "sans", lines: int = 1) -> Iterator[Label]:
        room = _WIDTH - 2 * _PADDING - x
        while text_width(text, size, face) > room if lines == 1 else len(wrapped(text, room, size, face)) > lines:
            size *= 0.95
        for row, line in enumerate(wrapped(text, room, size, face)):
            yield Label((left + x, top + y + row * 1.2 * size), line, size, face=face, layer=_LAYER)

    yield from fitted(f"Strilka · {course}", 0, 6, 2.8, lines=2)
    yield from fitted(", ".join(filter(None, (slip.name, slip.group, slip.id_number))), 0, 15, 4, "sans-bold", lines=2)
    rows = ((_("Page"), address, 3.4), (_("One-time code"), slip.code, 4.4), (_("Username"), slip.username, 3.6))
    for row, (label, value, size) in enumerate(rows):
        yield from fitted(label.render(language), 0, 27 + 6.5 * row, 3)
        yield from fitted(value, _VALUES_AT, 27 + 6.5 * row, size, "sans-bold" if row else "sans")
    advice = _(
        "Open the page, enter the code and choose a password. The code works once, until {until}. Show it to no one.",
        until=slip.until,
    )
    yield from fitted(advice.render(language), 0, 47, 2.8, lines=2)
