"""A project's documents: the note, its tables and its sheets."""

from functools import cached_property

from coursework.help_policy import HelpPolicy
from coursework.result import Result
from railbase.text import Language, Text, say
from reports.line_sheet import sheets as line
from reports.note.composer import SheetName, appendix_label
from reports.note.front import topic
from reports.note.model import Note, NumberedTable
from reports.note.own_work import OwnWork, matter_of
from reports.note.remarks import remarks_on
from reports.note.sections import outdated
from reports.note.whole import Composed, compose
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Sheet
from reports.station_sheet import sheets as station
from reports.table_sheet import sheets as table
from reports.tables.model import Table
from reports.tables.printed import INTERLOCKING
from reports.train_graph import sheets as graph
from reports.writers.pdf_note import write_pdf


def note_pdf(result: Result, language: Language) -> bytes:
    return Documents(result, language).note_pdf()


class Documents:
    """Each part is made once, however many documents show it.

    The student's own tables are read above this package: `exercises.documents.documents_of` hands them in.
    """

    def __init__(
        self, result: Result, language: Language, own: OwnWork | None = None, *, answers: HelpPolicy | bool = True
    ) -> None:
        """No part holds anything that the help policy, ``answers``, withholds."""
        self._matter = matter_of(result, own, HelpPolicy.of(answers), language)
        self._result, self._language = self._matter.result, language
        self._dragged = result.project.label_offsets

    @cached_property
    def _composed(self) -> Composed:
        return compose(self._matter, self._language, self._draw)

    @property
    def note(self) -> Note:
        return self._composed.note

    @cached_property
    def tables(self) -> tuple[Table, ...]:
        """Every table as the note prints it, in its order. No two have one key."""
        return tuple(block.table for block in self.note.blocks if isinstance(block, NumberedTable))

    @cached_property
    def station(self) -> tuple[Sheet, ...]:
        """It is always the first appendix, and so is drawn without the note."""
        return station.station_sheets(self._result.plan, self._title_block(), self._language, self._dragged)

    @property
    def sheets(self) -> dict[SheetName, tuple[Sheet, ...]]:
        """In the order of the appendices. A kind that the project has nothing for is left out."""
        return self._composed.sheets

    @cached_property
    def remarks(self) -> tuple[Text, ...]:
        """What could not be printed as the author asked, and what is missing, wrong or out of date in their work."""
        return (*self._composed.remarks, *remarks_on(self.note, self._matter))

    @property
    def outdated(self) -> list[str]:
        """The stamps of the passages that began as a generated text which has since changed."""
        return [stamp for stamps in outdated(self._matter).values() for stamp in stamps]

    @property
    def printed_findings(self) -> int:
        return len(self._matter.findings) if self._result.project.note.findings else 0

    def has(self, name: SheetName) -> bool:
        """Whether `sheets` holds this kind, without composing the note."""
        if name == "table":
            return any(key in INTERLOCKING and each.body for key, each in self._matter.tables(self._language).items())
        if name == "graph":  # it is quick to draw, and some capacities give none
            return bool(self._draw(name, "")[1])
        return name == "station" or self._result.spacing is not None

    def note_pdf(self) -> bytes:
        return write_pdf(self.note)

    def station_svg(self) -> bytes:
        """An SVG has one page, so a station that prints on several is drawn again as one."""
        from reports.writers.svg import svg_file

        if len(self.station) == 1:
            return svg_file(self.station[0])
        return svg_file(station.station_sheet(self._result.plan, self._title_block(), self._language, self._dragged))

    def _draw(self, name: SheetName, label: str) -> tuple[Text, tuple[Sheet, ...]]:
        result, block, language = self._result, self._title_block(label), self._language
        match name:
            case "station":
                return station.TITLE, self.station
            case "table":
                printed = self._matter.tables(language)
                tables = [each for key, each in printed.items() if key in INTERLOCKING and each.body]
                subject = station.subject_of(result.plan, language)
                return table.TITLE, table.table_sheets(tables, block, language, subject=subject) if tables else ()
            case "line":
                spacing = result.spacing
                return line.TITLE, line.line_sheets(spacing, block, language, result.crossings) if spacing else ()
            case "graph":
                capacity = result.capacity
                return graph.TITLE, graph.train_graph_sheets(capacity, block, language) if capacity else ()

    def _title_block(self, label: str = "") -> TitleBlock:
        title = self._result.project.title
        return TitleBlock(
            project=say(topic(self._result), self._language),
            code=label or appendix_label(0, self._language),
            author=title.author,
            supervisor=title.supervisor,
            organisation=title.university,
            group=title.group,
        )
