"""Finds where a note's sections and the student's passages came to stand, by its PDF's bookmarks and text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from coursework.writing import Passage
from railbase.files import Document

if TYPE_CHECKING:
    from pypdfium2 import PdfDocument, PdfPage

_FRONT_PAGES = 6  # a heading before the contents may have no bookmark
_LAST_PAGES = 30  # of a section, where its passages are; those before them may be hundreds, all tables
_FIRST_WORDS = 5


class _Place(NamedTuple):
    page: int  # from 1
    top: float  # as a part of the page's height


def places(document: "PdfDocument", titles: Mapping[str, str], own: Mapping[str, Sequence[Passage]]) -> Document:
    """By key. A section that the note lacks is left out, and a passage that is not found has null."""
    marks, found = list(_bookmarks(document)), {}
    for key, title in titles.items():
        listed = (place for words, place in marks if words.casefold().endswith(title.casefold()))
        if start := next(listed, None) or _front_heading(document, title):
            end = min((place for _words, place in marks if place > start), default=_Place(len(document) + 1, 0))
            found[key] = {
                **start._asdict(),
                "pages": max(end.page - start.page, 1),
                "passages": list(_passages(document, own.get(key, ()), start, end))[::-1],
            }
    return found


def _bookmarks(document: "PdfDocument") -> Iterator[tuple[str, _Place]]:
    from pypdfium2.raw import PDFDEST_VIEW_XYZ

    for bookmark in document.get_toc():
        if (target := bookmark.get_dest()) and (index := target.get_index()) is not None:
            mode, position = target.get_view()
            place = _at(document, index, position[1]) if mode == PDFDEST_VIEW_XYZ else _Place(index + 1, 0)
            yield bookmark.get_title(), place


def _front_heading(document: "PdfDocument", title: str) -> _Place | None:
    for index in range(min(_FRONT_PAGES, len(document))):
        if title.casefold() in document[index].get_textpage().get_text_bounded().casefold().splitlines()[:2]:
            return _Place(index + 1, 0)
    return None


def _passages(document: "PdfDocument", own: Sequence[Passage], start: _Place, end: _Place) -> Iterator[Document | None]:
    """The last first, since a text's opening words may stand in the generated text above it too."""
    for passage in reversed(own):
        pages = reversed(range(max(start.page, end.page - _LAST_PAGES) - 1, min(end.page, len(document))))
        found = (_at(document, index, y) for index in pages for y in sorted(_tops(document[index], passage)))
        place = next((each for each in found if each < end), None)
        if place and place >= start:
            end = place
            yield place._asdict()
        else:
            yield None


def _tops(page: "PdfPage", passage: Passage) -> list[float]:
    """Of whatever on the page could be its beginning."""
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    if passage.picture:
        return [image.get_bounds()[3] for image in page.get_objects([FPDF_PAGEOBJ_IMAGE])]
    opening = passage.text.strip().partition("\n")[0].partition("[@")[0]
    # A control character is not printed, and a null one would leave PDFium nothing to search for.
    words = [word for word in opening.split()[:_FIRST_WORDS] if word.isprintable()]
    if not words:
        return []
    text = page.get_textpage()
    matches = iter(text.search(" ".join(words), match_case=True).get_next, None)
    return [text.get_charbox(first, loose=True)[3] for first, _count in matches]


def _at(document: "PdfDocument", index: int, y: float) -> _Place:
    return _Place(index + 1, round(1 - y / document.get_page_size(index)[1], 3))
