"""The typefaces of every document, and how much room a text takes in them.

Liberation has the metrics of Times and Arial, so an SVG keeps its layout where only those are installed.
Sizes are font sizes (the em), in whatever unit the caller works in.
"""

import struct
import threading
import unicodedata
from functools import cache, lru_cache
from importlib import resources
from io import BytesIO
from typing import Any, Literal

Face = Literal["serif", "serif-bold", "serif-italic", "sans", "sans-bold"]

PDF_LOCK = threading.RLock()
"""Hold it from making a reportlab canvas until it is saved: a registered font is shared and not thread-safe."""

_FILES: dict[Face, str] = {
    "serif": "LiberationSerif-Regular",
    "serif-bold": "LiberationSerif-Bold",
    "serif-italic": "LiberationSerif-Italic",
    "sans": "LiberationSans-Regular",
    "sans-bold": "LiberationSans-Bold",
}
_NO_BREAK_SPACE = "\u00a0"
_STAND_INS = {"ʼ": "’", "\u202f": _NO_BREAK_SPACE, "‑": "-", "‐": "-", "⌀": "Ø"}


def pdf_font(face: Face) -> str:
    """The face's name in reportlab, registered on first use. Pass text through `printable` before drawing it."""
    with PDF_LOCK:
        return str(_font(face).fontName)


@lru_cache(maxsize=8192)
def printable(text: str, face: Face = "sans") -> str:
    """The text on one line, in characters that the face has. Any other is spelt out, as ``[U+2713]``."""
    known = _advances(face)
    return "".join(_shown(character, known) for character in unicodedata.normalize("NFC", text))


def text_width(text: str, size: float, face: Face = "sans") -> float:
    return size * _em_width(text, face)


def text_extent(text: str, size: float, face: Face = "sans") -> tuple[float, float]:
    """How far the ink rises above the baseline, and how far it hangs below."""
    rise, drop = _em_extent(text, face)
    return size * rise, size * drop


@lru_cache(maxsize=8192)
def _em_extent(text: str, face: Face) -> tuple[float, float]:
    spans = [_glyph_span(character, face) for character in printable(text, face)]
    return max((rise for rise, _ in spans), default=0), max((drop for _, drop in spans), default=0)


def cap_height(size: float, face: Face = "sans") -> float:
    return size * _glyph_span("H", face)[0]


def shortened(text: str, width: float, size: float, face: Face = "sans") -> str:
    """The text if it fits the width, else its beginning and an ellipsis."""
    if text_width(text, size, face) <= width:
        return text
    return _head(text, width - text_width("…", size, face), size, face).rstrip() + "…"


def wrapped(text: str, width: float, size: float, face: Face = "sans") -> list[str]:
    """Lines no wider than the width. A word is broken only if it would not fit a line of its own."""
    lines: list[str] = []
    for paragraph in text.splitlines() or [""]:
        line = ""
        for word in filter(None, printable(paragraph, face).split(" ")):
            if line and text_width(f"{line} {word}", size, face) <= width:
                line = f"{line} {word}"
                continue
            if line:
                lines.append(line)
            line = word
            while len(line) > 1 and text_width(line, size, face) > width:
                lines.append(_head(line, width, size, face) or line[0])
                line = line[len(lines[-1]) :]
        lines.append(line)
    return lines


def _head(text: str, width: float, size: float, face: Face) -> str:
    for count, character in enumerate(text):
        width -= text_width(character, size, face)
        if width < 0:
            return text[:count]
    return text


def _shown(character: str, known: dict[int, float]) -> str:
    category = unicodedata.category(character)
    if category == "Cf":  # joiners, soft hyphens and direction marks have no ink of their own
        return ""
    if ord(character) in known and category not in ("Cc", "Zl", "Zp"):
        return character
    plain = _STAND_INS.get(character) or (" " if character.isspace() else unicodedata.normalize("NFKC", character))
    if plain != character and all(ord(part) in known for part in plain):
        return plain
    return f"[U+{ord(character):04X}]"


@lru_cache(maxsize=8192)
def _em_width(text: str, face: Face) -> float:
    advances = _advances(face)
    return sum(advances[ord(character)] for character in printable(text, face))


@cache
def _advances(face: Face) -> dict[int, float]:
    with PDF_LOCK:
        font = _font(face).face
    return {code: width / 1000 for code, width in font.charWidths.items() if font.charToGlyph.get(code)}


@cache
def _glyph_span(character: str, face: Face) -> tuple[float, float]:
    font = _font(face).face
    glyph = font.charToGlyph[ord(character)]
    if font.glyphPos[glyph] == font.glyphPos[glyph + 1]:
        return 0, 0
    # A TrueType glyph opens with its contour count and its bounding box.
    start = font.get_table_pos("glyf")[0] + font.glyphPos[glyph]
    _, _, low, _, high = struct.unpack_from(">5h", font_file(face), start)
    return high / font.unitsPerEm, -low / font.unitsPerEm


@cache
def font_file(face: Face) -> bytes:
    return (resources.files(__name__) / f"{_FILES[face]}.ttf").read_bytes()


@cache
def _font(face: Face) -> Any:
    from reportlab.pdfbase import pdfmetrics, ttfonts

    font = ttfonts.TTFont(_FILES[face], BytesIO(font_file(face)))
    pdfmetrics.registerFont(font)
    return font
