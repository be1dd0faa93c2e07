"""Pictures to add as figures."""

import random
from io import BytesIO

from PIL import Image

GREEN = (0, 200, 60)


def encoded(image):
    output = BytesIO()
    image.save(output, "PNG", compress_level=1)
    return output.getvalue()


def green(size=(600, 300)):
    """In a colour that no page of text has."""
    return encoded(Image.new("RGB", size, GREEN))


def noise(side):
    """It cannot be compressed."""
    return encoded(Image.frombytes("RGB", (side, side), random.Random(side).randbytes(3 * side * side)))


def has_green(png):
    image = Image.open(BytesIO(png)).convert("RGB")
    return any(colour == GREEN and count > 1000 for count, colour in image.getcolors(image.width * image.height))
