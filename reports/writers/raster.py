"""A sheet as a PNG, for programs that cannot show its SVG. Pillow draws it, so no system program is needed."""

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import cycle, pairwise

from PIL import Image, ImageColor, ImageDraw, ImageFont

from reports.fonts import Face, font_file, printable, text_width
from reports.sheet.model import WHITE, Circle, Label, Line, Mm, Polygon, Shape, Sheet, box_of

DOTS_PER_INCH = 300

_MOST_PIXELS = 24_000_000
_INKED = [0] * 112 + [255] * 144  # of a glyph's shades of grey


def png_file(sheet: Sheet, enlarged: float = 1) -> bytes:
    """In a palette and without smoothing, as a printer would: at this resolution that is sharp, small and quick."""
    scale = min(enlarged * DOTS_PER_INCH / 25.4, math.sqrt(_MOST_PIXELS / (sheet.width * sheet.height)))
    size = max(round(sheet.width * scale), 1), max(round(sheet.height * scale), 1)
    image = Image.new("P", size, ImageColor.getrgb(WHITE))
    canvas = ImageDraw.Draw(image)
    for shape in sheet.shapes:
        _draw(canvas, shape, scale)
    output = io.BytesIO()
    image.save(output, "PNG", compress_level=2, bits=8)
    return output.getvalue()


def _draw(canvas: ImageDraw.ImageDraw, shape: Shape, scale: float) -> None:
    if isinstance(shape, Label):
        if (text := printable(shape.text, shape.face)).strip():
            ink, box = _lettering(text, shape.face, shape.size * scale, shape.upright), box_of(shape)
            if shape.condensed != 1:
                across, down = (1, shape.condensed) if shape.upright else (shape.condensed, 1)
                ink = ink.resize((math.ceil(ink.width * across), math.ceil(ink.height * down)))
            x, y = box.centre
            canvas.bitmap((round(x * scale - ink.width / 2), round(y * scale - ink.height / 2)), ink, shape.colour)
        return
    pen = max(round(shape.width * scale), 1) if shape.width else 0
    if isinstance(shape, Circle):
        corners = [edge * scale for edge in box_of(shape)]
        canvas.ellipse(corners, shape.fill, shape.colour if pen else None, pen)
        return
    points = [(x * scale, y * scale) for x, y in shape.points]
    if isinstance(shape, Polygon):
        if shape.fill:
            canvas.polygon(points, shape.fill)
        points += points[:2]
    dash = [length * scale for length in shape.dash] if isinstance(shape, Line) else []
    for stroke in (_dashes(points, dash) if any(dash) else [points]) if pen else ():
        canvas.line(stroke, shape.colour, pen, "curve")


def _dashes(points: Sequence[Mm], dash: Sequence[float]) -> Iterator[list[Mm]]:
    lengths = cycle(dash)
    left, inked = next(lengths), True
    for start, end in pairwise(points):
        while (rest := math.dist(start, end)) > left:
            cut = start[0] + (end[0] - start[0]) * left / rest, start[1] + (end[1] - start[1]) * left / rest
            if inked:
                yield [start, cut]
            start, left, inked = cut, next(lengths), not inked
        left -= rest
        if inked:
            yield [start, end]


@lru_cache(maxsize=2048)
def _lettering(text: str, face: Face, size: float, upright: bool) -> Image.Image:
    """As long as the text's advance and as high as its ink, like the label's box. Put together from cached glyphs."""
    glyphs = [_glyph(character, face, size) for character in text]
    top = min(rise for ink, _left, rise, _advance in glyphs if ink.height)
    bottom = max(rise + ink.height for ink, _left, rise, _advance in glyphs if ink.height)
    x = overhang = size / 4
    whole = Image.new("1", (round(sum(glyph[3] for glyph in glyphs) + 2 * overhang), bottom - top))
    for ink, left, rise, advance in glyphs:
        if ink.height:
            whole.paste(1, (round(x + left), rise - top), ink)
        x += advance
    return whole.transpose(Image.Transpose.ROTATE_90) if upright else whole


@lru_cache(maxsize=4096)
def _glyph(character: str, face: Face, size: float) -> tuple[Image.Image, int, int, float]:
    """Its ink, where that starts from the pen on the baseline, and how far the pen moves on."""
    font = _font(face, size)
    left, top, right, bottom = map(int, font.getbbox(character, anchor="ls"))
    grey = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(grey).text((-left, -top), character, 255, font, "ls")
    return grey.point(_INKED, "1"), left, top, text_width(character, size, face)


@lru_cache(maxsize=32)
def _font(face: Face, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(io.BytesIO(font_file(face)), max(size, 1), layout_engine=ImageFont.Layout.BASIC)
