"""Worked-out results, kept for a while, since a visitor opens several pages of each."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.utils.safestring import SafeString, mark_safe

from coursework.result import Result, check_project, work_out
from interlocking.model import Movement
from railbase.text import Language
from reports.line_sheet.sheets import line_sheets
from reports.note import line_tables
from reports.sheet.frame import TitleBlock
from reports.sheet.model import Sheet
from reports.station_sheet.sheets import plan_drawing
from reports.tables.model import Table
from reports.tables.station import movements_by_id, station_tables
from reports.writers.svg import svg_element
from strilka.web.findings import FindingList, finding_list
from strilka.web.language import current_language
from strilka.web.sources import Source

_KEPT = 8  # the largest station's result takes tens of megabytes


@dataclass(frozen=True)
class Shown:
    """A result in one language. Each part is made when a page first asks for it."""

    source: Source
    result: Result
    language: Language

    @cached_property
    def findings(self) -> FindingList:
        return finding_list(self.result.findings)

    @cached_property
    def plan_svg(self) -> SafeString:
        marked = [entry.finding for entry in self.findings.listed]
        return mark_safe(svg_element(plan_drawing(self.result.plan, self.language, marked)))

    @cached_property
    def line_sheets(self) -> tuple[Sheet, ...]:
        spacing = self.result.spacing
        return line_sheets(spacing, TitleBlock(), self.language) if spacing else ()

    @cached_property
    def tables(self) -> dict[str, Table]:
        result = self.result
        *station, findings = station_tables(result.plan, result.tables, self.language, result.findings)
        return {table.key: table for table in (*station, *self._line_tables(), findings)}

    def _line_tables(self) -> Iterator[Table]:
        if line := self.result.line:
            yield line_tables.profile_table(line, self.language)
            yield line_tables.curves_table(line, self.language)
            yield line_tables.marks_table(line, self.language)
        if spacing := self.result.spacing:
            if spacing.method == "time-marks":
                yield line_tables.series_table(spacing, self.language)
                yield line_tables.moves_table(spacing, self.language)
            yield line_tables.signals_table(spacing, self.language)

    @cached_property
    def movements(self) -> dict[str, Movement]:
        return movements_by_id(self.result.tables)


def shown_for(source: Source) -> Shown:
    return _shown(source, current_language())


@lru_cache(maxsize=_KEPT)
def _shown(source: Source, language: Language) -> Shown:
    work = check_project if source.as_it_stands else work_out
    return Shown(source, work(source.load()), language)
