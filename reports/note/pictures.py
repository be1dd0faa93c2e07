"""Makes a student's picture fit to print, whatever camera or program it came from."""

from io import BytesIO
from typing import NamedTuple

from reports.note.model import Picture

MOST_MEGAPIXELS = 50
_LONGEST_SIDE = 2400  # pixels: over 300 to the inch across the text
_MM_A_PIXEL = 25.4 / 96  # as on the screen that a screenshot was taken from
_ORIENTATION = 0x0112  # its tag in EXIF


class Prepared(NamedTuple):
    picture: Picture
    width: float  # its natural size, in millimetres
    height: float


def prepared(content: bytes) -> Prepared | None:
    """None if it is damaged, or too large to unpack."""
    from PIL import Image, ImageOps, JpegImagePlugin, PngImagePlugin

    is_png = content.startswith(b"\x89PNG")
    try:
        # Not `Image.open`, which warns of a large picture before its size can be asked.
        image: Image.Image = (PngImagePlugin.PngImageFile if is_png else JpegImagePlugin.JpegImageFile)(
            BytesIO(content)
        )
        if not 0 < image.width * image.height <= MOST_MEGAPIXELS * 10**6:
            return None
        image.load()
        upright = image.getexif().get(_ORIENTATION, 1) == 1
        image = image if upright else ImageOps.exif_transpose(image)
    except (OSError, SyntaxError, ValueError, EOFError):
        return None
    size = image.width * _MM_A_PIXEL, image.height * _MM_A_PIXEL
    if image.mode.startswith("I"):  # 16 bits of grey, which a plain conversion would clip to white
        image = image.point(lambda level: level / 257)
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    image = image.convert("L" if image.mode in ("1", "L") else "RGB")
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    image.info.clear()
    # Always written afresh, as Word and PDF readers each refuse some files that are valid.
    output = BytesIO()
    if is_png:
        image.save(output, "PNG", compress_level=3)
    else:
        image.save(output, "JPEG", quality=90)
    return Prepared(Picture(output.getvalue(), "image/png" if is_png else "image/jpeg"), *size)
