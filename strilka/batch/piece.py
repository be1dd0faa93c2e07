"""The job that makes one student's file, in a process that loads no Django."""

import traceback
from collections.abc import Callable, Iterator
from io import BytesIO
from pathlib import Path
from typing import Any

import pypdfium2 as pdfium

from railbase.text import Wording
from strilka.batch.book import Bookmark
from strilka.batch.files import pdf_file, signature_file, source_file, written

_ = Wording("strilka.batch")


def make_piece(payload: dict[str, Any], report: Callable[[float], None]) -> dict[str, object]:
    folder, number, language = Path(payload["folder"]), payload["number"], payload["language"]
    note = source_file(folder, number).read_bytes()
    try:
        document = pdfium.PdfDocument(note)
        bookmarks = list(_bookmarks(document))
    except pdfium.PdfiumError:
        return {"problem": "unreadable"}
    if payload["review"]:
        from grading.review_sheet import review_pdf

        # After the note, so that a page's number in a viewer is still the one in the table of contents.
        bookmarks.append(Bookmark(0, _("Review sheet").render(language), len(document)))
        document.import_pages(pdfium.PdfDocument(review_pdf(payload["review"], language)))
        note = _saved(document)
    if payload["with_book"]:
        from strilka.batch.signatures import write_signature

        try:
            with written(signature_file(folder, number)) as file:
                write_signature(note if payload["review"] else _saved(document), bookmarks, file)
        except OSError:
            raise
        except Exception:  # a damaged file makes pypdf raise almost anything
            traceback.print_exc()
            return {"problem": "unreadable"}
    with written(pdf_file(folder, number)) as file:
        file.write(note)
    return {}


def _saved(document: pdfium.PdfDocument) -> bytes:
    """Mended and decrypted, which PDFium can do for more files than pypdf."""
    saved = BytesIO()
    document.save(saved, flags=pdfium.raw.FPDF_REMOVE_SECURITY)
    return saved.getvalue()


def _bookmarks(document: pdfium.PdfDocument) -> Iterator[Bookmark]:
    for mark in document.get_toc():
        destination = mark.get_dest()
        if destination and (page := destination.get_index()) is not None and page < len(document):
            mode, place = destination.get_view()
            has_top = mode == pdfium.raw.PDFDEST_VIEW_XYZ and len(place) > 1 and place[1] > 0
            yield Bookmark(mark.level, mark.get_title(), page, place[1] if has_top else None)
