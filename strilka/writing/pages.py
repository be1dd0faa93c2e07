"""Draws a PDF's pages. Phones have no viewer that a page could embed."""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from threading import Lock
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pypdfium2 import PdfDocument

WIDTHS = (500, 750, 1100, 1600, 2400, 3400)
"""In pixels."""

_PDFIUM_LOCK = Lock()  # PDFium allows one thread at a time, even on different documents


@contextmanager
def opened(pdf: bytes) -> Iterator["PdfDocument"]:
    """Closing it closes its pages too, so that the collector never calls PDFium outside the lock."""
    from pypdfium2 import PdfDocument

    with _PDFIUM_LOCK:
        document = PdfDocument(pdf)
        try:
            yield document
        finally:
            document.close()


def page_png(pdf: bytes, number: int, width: int) -> bytes:
    output = BytesIO()
    with opened(pdf) as document:
        page = document[number - 1]
        bitmap = page.render(scale=width / page.get_width(), rev_byteorder=True)
        picture = bitmap.to_pil().copy()
        bitmap.close()
    picture.save(output, "PNG", compress_level=3)
    return output.getvalue()
