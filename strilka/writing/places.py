"""Finds where a note's sections and the student's passages came to stand, by its PDF's bookmarks and text."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from coursework.writing import Passage
from railbase.files import Document

if TYPE_CHECKING:
    from pypdfium2 import PdfDocument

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
    """The last first, each by its opening words, since the same words may stand in the generated text above."""
    for passage in reversed(own):
        opening = " ".join(passage.text.strip().partition("\n")[0].partition("[@")[0].split()[:_FIRST_WORDS])
        place = _last(document, opening, start, end) if opening else None
        end = place or end
        yield place._asdict() if place else None


def _last(document: "PdfDocument", words: str, start: _Place, end: _Place) -> _Place | None:
    for index in reversed(range(max(start.page, end.page - _LAST_PAGES) - 1, min(end.page, len(document)))):
        text = document[index].get_textpage()
        matches = iter(text.search(words, match_case=True).get_next, None)
        found = [_at(document, index, text.get_charbox(first, loose=True)[3]) for first, _count in matches]
        if within := [place for place in found if start <= place < end]:
            return max(within)
    return None


def _at(document: "PdfDocument", index: int, y: float) -> _Place:
    return _Place(index + 1, round(1 - y / document.get_page_size(index)[1], 3))
