"""The note as a DOCX, made to be finished in Word. The same note gives the same bytes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, assert_never

from reports.note.model import (
    Appendix,
    Block,
    Contents,
    Extent,
    Figure,
    Form,
    Formula,
    Heading,
    Inline,
    Items,
    Letterhead,
    Note,
    NumberedTable,
    Paragraph,
)
from reports.sheet.frame import NUMBER_INSET
from reports.writers import docx_front as front
from reports.writers.docx_math import formula_lines, symbol_runs
from reports.writers.docx_numbers import Numbers
from reports.writers.docx_package import LANGUAGE_TAGS, Package
from reports.writers.docx_pages import Flow, Piece, paginate
from reports.writers.docx_styles import NUMBERED_LIST, POINTS_A_MM, Look, Styles, listed, twips
from reports.writers.docx_table import fitted, table_pieces
from reports.writers.docx_text import bookmarked, field, field_mark, field_start, paragraph, pending, resolved, run

LARGEST_PAGE = 558  # mm, either way: Word's limit

_LISTED_LEVELS = 2
_FIRST_BOOKMARK = 100_000_000
_ALL_PAGES = "pages"
_HEADER_ROOM = 7  # mm
_BOUND_SPACE = re.compile(
    r" (?=[–—] |\[\d)|(?<=\d) (?=(?:[‰%]|м|км|хв|m|km|min)(?!\w))|(?<=№) |(?<=[^\W\d]) (?=\(?\w\.\d)"
)


class _Paper(NamedTuple):
    """Millimetres. The default margins are those of a sheet, and only place its number."""

    width: float
    height: float
    top: float = NUMBER_INSET[1] - 3.2  # less the rise of its line
    right: float = NUMBER_INSET[0]
    bottom: float = 10
    left: float = 10
    numbered: bool = False


class _Section:
    def __init__(self, paper: _Paper, pieces: Iterable[Piece] = ()) -> None:
        self.paper, self.pieces = paper, list(pieces)
        self._flow, self._flowed = Flow((paper.height - paper.top - paper.bottom) * POINTS_A_MM), 0

    def flow(self) -> Flow:
        """With all the pieces so far."""
        self._flow.add(each for piece in self.pieces[self._flowed :] for each in piece.slices)
        self._flowed = len(self.pieces)
        return self._flow


def write_docx(note: Note) -> bytes:
    return _Writer(note).written()


def _bookmark(index: int) -> str:
    return f"_Toc{_FIRST_BOOKMARK + index}"


def _entries(blocks: Sequence[Block]) -> Iterator[front.Entry]:
    for index, block in enumerate(blocks):
        if isinstance(block, Heading) and block.listed and block.level <= _LISTED_LEVELS:
            title = f"{block.label.upper() or block.number} {block.title}".strip()
            yield front.Entry(_bookmark(index), block.level, title)
        elif isinstance(block, Appendix) and block.sheets:
            yield front.Entry(_bookmark(index), 1, f"{block.label.upper()} {block.title}")


class _Writer:
    def __init__(self, note: Note) -> None:
        self._note, self._package, self._styles = note, Package(), Styles(note.style, note.language)
        self._numbers = Numbers(note.blocks, note.language)
        self._entries = {entry.bookmark: entry for entry in _entries(note.blocks)}
        page = note.style
        top, right, bottom, left = page.margin_top_mm, page.margin_right_mm, page.margin_bottom_mm, page.margin_left_mm
        self._upright = _Paper(210, 297, top, right, bottom, left, numbered=True)
        self._turned = _Paper(297, 210, left, top, right, bottom, numbered=True)  # bound by its top edge
        self._sections = [_Section(self._upright, list(front.title_page(note.title_page, self._styles)))]
        self._counters = [0] * len(self._styles.headings)
        self._numbered_lists = 0

    def written(self) -> bytes:
        blocks, styles = self._note.blocks, self._styles
        for index, block in enumerate(blocks):
            if isinstance(block, Appendix):
                self._add_sheets(block, _bookmark(index))
            elif isinstance(block, NumberedTable):
                found = fitted(block, self._note.style)
                earlier = blocks[index - 1] if index else None
                if found.landscape and isinstance(earlier, Heading) and earlier.label:  # or it would have a page alone
                    heading = self._sections[-1].pieces.pop()
                    self._sections = [section for section in self._sections if section.pieces]
                    self._section(self._turned).pieces.append(heading)
                section = self._section(self._turned if found.landscape else self._upright)
                for piece in table_pieces(block, found, styles, self._numbers, section.flow):
                    section.pieces.append(piece)  # one by one: each part is cut to the room that the last leaves
            else:
                self._section(self._upright).pieces += self._pieces(index, block)
        pages, count = paginate(section.flow() for section in self._sections)
        body = resolved("".join(self._body()), pages | {_ALL_PAGES: count})
        looks = styles.xml(LANGUAGE_TAGS[self._note.language])
        return self._package.saved(self._note, body, looks, styles.numbering_xml(self._numbered_lists))

    def _section(self, paper: _Paper) -> _Section:
        if paper != self._sections[-1].paper:
            self._sections.append(_Section(paper))
        return self._sections[-1]

    def _add_sheets(self, appendix: Appendix, bookmark: str) -> None:
        """A sheet has its title in its own frame, so the contents take it from a hidden field."""
        for index, sheet in enumerate(appendix.sheets):
            scale = min(1, LARGEST_PAGE / max(sheet.width, sheet.height))
            width, height = sheet.width * scale, sheet.height * scale
            runs = self._package.picture(sheet, width, height, f"{appendix.label} {appendix.title}", page=True)
            own = f"{bookmark}_{index}" if index else bookmark
            if not index:
                title = re.sub(r'["\\]', r"\\\g<0>", self._entries[bookmark].title)
                runs = bookmarked(bookmark, field_start(rf'TC "{title}" \l 1') + field_mark("end")) + runs
            piece = paragraph(self._styles.sheet, width, "", runs + field("PAGE", pending(own)))
            piece.slices[0].bookmark = own
            self._sections.append(_Section(_Paper(width, max(height, 30)), [piece]))

    def _pieces(self, index: int, block: Block) -> Iterator[Piece]:
        styles, width, blocks = self._styles, self._styles.width, self._note.blocks
        earlier, later = blocks[index - 1] if index else None, blocks[index + 1] if index + 1 < len(blocks) else None
        under_table = isinstance(earlier, NumberedTable) and self._sections[-1].paper == self._upright
        before = styles.after_table * under_table
        match block:
            case Heading():
                yield self._heading(block, _bookmark(index), under_letterhead=isinstance(earlier, Letterhead))
            case Paragraph():
                look = {"justify": styles.normal, "left": styles.flush, "centre": styles.centred}[block.align]
                yield self._text(look, block.runs, before=before, keep=isinstance(later, Formula | Items))
            case Extent():
                runs = run(block.before) + field("NUMPAGES", pending(_ALL_PAGES)) + run(block.after)
                yield paragraph(styles.normal, width, f"{block.before}00{block.after}", runs)
            case Items():
                yield from self._items(block, before)
            case Formula():
                yield from formula_lines(block, styles, self._numbers)
                for line, meaning in enumerate(block.where):
                    yield self._text(styles.meaning, meaning, hanging=not line)
            case Figure():
                yield from self._figure(block)
            case Form():
                for line, (look, text) in enumerate(front.form(block.fields, styles.form)):
                    yield paragraph(look, width, text, before=0 if line else before)
            case Letterhead():
                yield from front.letterhead(block, styles)
            case Contents():
                yield from front.contents(block.title, list(self._entries.values()), styles)
            case Appendix() | NumberedTable():
                raise TypeError("these choose their own paper")
            case _:
                assert_never(block)

    def _text(
        self,
        look: Look,
        inline: Inline,
        *,
        mark: str = "",
        numbering: str = "",
        before: float = 0,
        keep: bool = False,
        hanging: bool = False,
    ) -> Piece:
        """The mark is what the list will put before it."""
        parts = [_BOUND_SPACE.sub("\u00a0", part) if isinstance(part, str) else part for part in inline]
        runs = "".join(self._numbers.citing(part) if isinstance(part, str) else symbol_runs(part) for part in parts)
        text = "".join(part if isinstance(part, str) else part.letter + part.sub[::2] + part.sup for part in parts)
        width = self._styles.width
        return paragraph(look, width, mark + text, runs, numbering=numbering, before=before, keep=keep, hanging=hanging)

    def _items(self, items: Items, before: float) -> Iterator[Piece]:
        look, numbering = self._styles.dashed, ""
        if items.numbered:
            self._numbered_lists += 1
            look, numbering = self._styles.numbered, listed(NUMBERED_LIST + self._numbered_lists)
        for number, item in enumerate(items.items, 1):
            mark = f"{number} " if items.numbered else "– "
            yield self._text(look, item, mark=mark, numbering=numbering, before=before * (number == 1))

    def _heading(self, heading: Heading, bookmark: str, *, under_letterhead: bool) -> Piece:
        styles, numbering = self._styles, ""
        text = written = f"{heading.number} {heading.title}".strip()
        if heading.label:
            look = styles.appendix_heading
            text = written = f"{heading.label.upper()} \n{heading.title}"
        elif heading.level == 1 and not heading.listed:
            look = styles.unlisted_heading
        else:
            level = min(heading.level, len(self._counters)) - 1
            look, counted = styles.headings[level], [*self._counters[:level], self._counters[level] + 1]
            # Word counts the headings itself, except where it would come to another number than the note's.
            if heading.number == ".".join(map(str, counted)):
                self._counters, written = counted + [0] * (len(self._counters) - level - 1), heading.title
            else:
                numbering = listed(0)
        piece = paragraph(
            look,
            styles.width,
            text,
            bookmarked(bookmark, run(written)),
            numbering=numbering,
            new_page=False if under_letterhead else None,
            before=look.size * under_letterhead,
        )
        piece.slices[0].bookmark = bookmark
        return piece

    def _figure(self, figure: Figure) -> Iterator[Piece]:
        styles, width = self._styles, self._styles.width
        picture = self._package.picture(figure.image, figure.width, figure.height, figure.caption)
        piece = paragraph(styles.figure, width, "", picture)
        piece.slices[0].height = figure.height * POINTS_A_MM
        yield piece
        if figure.legend:
            yield paragraph(styles.legend, width, figure.legend)
        yield paragraph(styles.figure_caption, width, figure.caption, self._numbers.caption(figure.caption))

    def _body(self) -> Iterator[str]:
        """A section's settings stand in its last paragraph, and those of the last section after it."""
        styles = self._styles
        numbered = self._package.header(paragraph(styles.header, styles.width, "", field("PAGE", run("2"))).xml)
        end = paragraph(styles.anchor, styles.width, "").xml
        plain, first = self._package.header(end), self._package.header(end)
        for section in self._sections:
            parts = [piece.xml for piece in section.pieces]
            if not parts or parts[-1].endswith("</w:tbl>"):
                parts.append(end)
            title_header = first if section is self._sections[0] else ""
            settings = _settings(section.paper, numbered if section.paper.numbered else plain, title_header)
            if section is self._sections[-1]:
                parts.append(settings)
            else:
                parts[-1] = parts[-1].replace("</w:pPr>", f"{settings}</w:pPr>", 1)
            yield from parts


def _settings(paper: _Paper, header: str, title_header: str) -> str:
    width, height, top, right, bottom, left = (twips(length * POINTS_A_MM) for length in paper[:6])
    from_edge = twips(max(paper.top - _HEADER_ROOM, 0) * POINTS_A_MM)
    return (
        f'<w:sectPr><w:headerReference w:type="default" r:id="{header}"/>'
        + (title_header and f'<w:headerReference w:type="first" r:id="{title_header}"/>')
        + f'<w:pgSz w:w="{width}" w:h="{height}" w:orient="{"landscape" if width > height else "portrait"}"/>'
        f'<w:pgMar w:top="{top}" w:right="{right}" w:bottom="{bottom}" w:left="{left}" w:header="{from_edge}" '
        f'w:footer="0" w:gutter="0"/>{title_header and "<w:titlePg/>"}</w:sectPr>'
    )
