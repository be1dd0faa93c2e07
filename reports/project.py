"""A project's documents: the note with its sheets, and the station's sheet alone."""

from functools import cached_property

from coursework.result import Result
from railbase.text import Language, Text, say
from reports.line_sheet.sheets import line_sheets
from reports.note.composer import SheetName
from reports.note.front import topic
from reports.note.model import Note, NumberedTable
from reports.note.own_work import OwnWork
from reports.note.style import page_style
from reports.note.whole import appendix_label, compose
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Sheet
from reports.station_sheet.sheets import station_sheet, station_sheets
from reports.tables.model import Table
from reports.writers.pdf_note import write_pdf
from reports.writers.svg import svg_file


def note_pdf(result: Result, language: Language) -> bytes:
    return Documents(result, language).note_pdf()


class Documents:
    """Each part is made once, however many documents show it.

    The student's own tables are read above this package: `exercises.documents.documents_of` hands them in.
    """

    def __init__(self, result: Result, language: Language, own: OwnWork | None = None, *, answers: bool = True) -> None:
        """Without ``answers``, no part holds anything that the student is meant to work out."""
        self._result, self._language, self._own, self._answers = result, language, own or OwnWork(), answers
        self._dragged = result.project.label_offsets

    @cached_property
    def note(self) -> Note:
        return compose(self._result, self._language, self.station, self.sheets.get("line", ()))

    @cached_property
    def tables(self) -> tuple[Table, ...]:
        """Every table as the note prints it, in its order. No two have one key."""
        return tuple(block.table for block in self.note.blocks if isinstance(block, NumberedTable))

    @cached_property
    def station(self) -> tuple[Sheet, ...]:
        return station_sheets(self._result.plan, self._title_block("station"), self._language, self._dragged)

    @cached_property
    def sheets(self) -> dict[SheetName, tuple[Sheet, ...]]:
        """In the order of the appendices. A kind that the project has nothing for is left out."""
        drawn: dict[SheetName, tuple[Sheet, ...]] = {"station": self.station}
        if spacing := self._result.spacing:
            drawn["line"] = tuple(line_sheets(spacing, self._title_block("line"), self._language))
        return drawn

    @cached_property
    def remarks(self) -> tuple[Text, ...]:
        """What could not be printed as the author asked: a page setting, a picture, a citation."""
        return page_style(self._result.project.note.style)[1]

    def note_pdf(self) -> bytes:
        return write_pdf(self.note)

    def station_svg(self) -> bytes:
        """An SVG has one page, so a station that prints on several is drawn again as one."""
        if len(self.station) == 1:
            return svg_file(self.station[0])
        return svg_file(station_sheet(self._result.plan, self._title_block("station"), self._language, self._dragged))

    def _title_block(self, sheet: SheetName) -> TitleBlock:
        title = self._result.project.title
        return TitleBlock(
            project=say(topic(self._result), self._language),
            code=appendix_label(sheet, self._language),
            author=title.author,
            supervisor=title.supervisor,
            organisation=title.university,
            group=title.group,
        )
