"""Reads a PDF back: its text, and where each piece of it lies."""

from io import BytesIO
from typing import NamedTuple

from pypdf import PdfReader
from pypdf.generic import ContentStream

from reports.note.model import Items, Paragraph


class Ink(NamedTuple):
    text: str
    size: float
    left: float
    bottom: float
    right: float
    top: float


def page_texts(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def text_pages(pdf):
    return [page for page in PdfReader(BytesIO(pdf)).pages if max(page.mediabox.width, page.mediabox.height) < 850]


def prose(note):
    """Of each block that is running text, its words."""
    return " ".join(filter(None, map(words_of, note.blocks)))


def words_of(block):
    lines = [block.runs] if isinstance(block, Paragraph) else block.items if isinstance(block, Items) else []
    return " ".join("".join(run if isinstance(run, str) else run.letter for run in line) for line in lines)


def inks(page):
    """The box of each string drawn on a page of text, from the baseline to the top of small letters."""
    fonts, found = page["/Resources"]["/Font"], []
    font = size = matrix = None
    stretch = advance = 0
    nested = 0  # figures are drawn in a saved state, with axes of their own
    for operands, operator in ContentStream(page.get_contents(), page.pdf).operations:
        nested += (operator == b"q") - (operator == b"Q")
        if nested:
            continue
        if operator == b"Tf":
            font, size = fonts[operands[0]], float(operands[1])
        elif operator == b"Tw":
            stretch = float(operands[0])
        elif operator == b"Tm":
            matrix, advance = [float(number) for number in operands], 0
        elif operator == b"Tj" and (codes := operands[0].original_bytes):
            length = sum(font["/Widths"][code] for code in codes) * size / 1000 + stretch * codes.count(b" ")
            x, y = matrix[4:]
            if matrix[0]:
                box = x + advance, y, x + advance + length, y + size / 2
            else:
                box = x - size / 2, y + advance, x, y + advance + length
            found.append(Ink(codes.decode("latin-1"), size, *box))
            advance += length
    return found


def layout_faults(pdf, margin=40):
    """Text of the A4 pages that is too small, in a margin, or on other text."""
    faults = []
    for number, page in enumerate(text_pages(pdf), 1):
        width, height = float(page.mediabox.width), float(page.mediabox.height)
        drawn = sorted(inks(page), key=lambda ink: ink.bottom)
        for index, ink in enumerate(drawn):
            if ink.size < 7 or min(ink.left, ink.bottom, width - ink.right, height + 10 - ink.top) < margin:
                faults.append((number, ink))
            for other in drawn[index + 1 :]:
                if other.bottom >= ink.top:
                    break
                if min(ink.right, other.right) - max(ink.left, other.left) > 0.2:
                    faults.append((number, ink, other))
    return faults
