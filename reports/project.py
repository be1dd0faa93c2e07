"""A project's documents: the note with its sheets, and the station's sheet alone."""

from functools import cached_property

from coursework.result import Result
from railbase.text import Language, say
from reports.line_sheet.sheets import line_sheets
from reports.note.composer import SheetName
from reports.note.front import topic
from reports.note.whole import appendix_label, compose
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Sheet
from reports.station_sheet.sheets import station_sheet, station_sheets
from reports.writers.pdf_note import write_pdf
from reports.writers.svg import svg_file


def note_pdf(result: Result, language: Language) -> bytes:
    return Documents(result, language).note_pdf()


class Documents:
    """The station is drawn once, however many documents show it."""

    def __init__(self, result: Result, language: Language) -> None:
        self._result, self._language = result, language
        self._dragged = result.project.label_offsets

    def note_pdf(self) -> bytes:
        spacing = self._result.spacing
        line = line_sheets(spacing, self._title_block("line"), self._language) if spacing else ()
        return write_pdf(compose(self._result, self._language, self._station, line))

    def station_svg(self) -> bytes:
        """An SVG has one page, so a station that prints on several is drawn again as one."""
        if len(self._station) == 1:
            return svg_file(self._station[0])
        return svg_file(station_sheet(self._result.plan, self._title_block("station"), self._language, self._dragged))

    @cached_property
    def _station(self) -> tuple[Sheet, ...]:
        return station_sheets(self._result.plan, self._title_block("station"), self._language, self._dragged)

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
