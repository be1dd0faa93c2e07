"""The title page, forms and the contents in WordprocessingML."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from reports.note.model import Field, Letterhead, TitlePage
from reports.writers.docx_pages import Piece
from reports.writers.docx_styles import POINTS_A_MM, Look, Styles
from reports.writers.docx_text import field, field_mark, field_start, paragraph, pending, run

_Line = tuple[Look, str]

_CONTENTS = r'TOC \o "1-2" \f \h \z \u'  # by headings, and by the TC fields of the sheets
_SPARE_LINES = 3  # so that the page still holds when its blanks are filled in


class Entry(NamedTuple):
    bookmark: str
    level: int
    title: str


def title_page(title: TitlePage, styles: Styles) -> Iterator[Piece]:
    groups: list[tuple[int, Iterable[_Line]]] = [  # each with its share of the spare height above it
        (0, _centred(title.institution, styles)),
        (5, [(styles.title, title.kind), (styles.title_text, title.subtitle)]),
        (1, [(styles.topic, title.topic)]),
        (2, form(title.details, styles.detail)),
        (3, form(title.author, styles.signature)),
        (1, form(title.supervisors, styles.signature)),
        (4, [(styles.notice, notice) for notice in title.notices]),
        (1, _centred([title.place_and_year], styles)),
    ]
    lines = [(0 if index else share, *line) for share, group in groups for index, line in enumerate(group)]
    slices = [each for _share, look, text in lines for each in paragraph(look, styles.width, text).slices]
    used = sum(each.height + each.leading + each.after for each in slices) + _SPARE_LINES * styles.normal.size
    step = max(styles.page.text_height_mm * POINTS_A_MM - used, 0) / sum(share for share, *_line in lines)
    for share, look, text in lines:
        yield paragraph(look, styles.width, text, before=share * step)


def letterhead(head: Letterhead, styles: Styles) -> Iterator[Piece]:
    for index, (look, text) in enumerate(_centred(head.institution, styles)):
        yield paragraph(look, styles.width, text, new_page=not index)
    for index, (look, text) in enumerate(form(head.approval, styles.signature)):
        yield paragraph(look, styles.width, text, before=0 if index else look.size)


def _centred(fields: Iterable[Field], styles: Styles) -> Iterator[_Line]:
    """An empty field is a line to write on, with its label under it."""
    for each in fields:
        if each.value:
            yield styles.title_text, each.value
        else:
            yield from ((styles.blank, "\t\t"), (styles.notice, f"({each.label})"))


def form(fields: Iterable[Field], look: Look) -> list[_Line]:
    """The style's tab rules a line to the margin."""
    return [(look, f"{each.label}: " + (each.value or "\t")) for each in fields]


def contents(title: str, entries: Sequence[Entry], styles: Styles) -> Iterator[Piece]:
    yield paragraph(styles.contents_heading, styles.width, title)
    for entry in entries:
        page = field(rf"PAGEREF {entry.bookmark} \h", pending(entry.bookmark))
        runs = f'<w:hyperlink w:anchor="{entry.bookmark}">{run(entry.title + chr(9))}{page}</w:hyperlink>'
        if entry is entries[0]:
            runs = field_start(_CONTENTS) + field_mark("separate") + runs
        if entry is entries[-1]:
            runs += field_mark("end")
        yield paragraph(styles.entries[entry.level - 1], styles.width, entry.title, runs)
