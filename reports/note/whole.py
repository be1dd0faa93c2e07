"""The whole note of a project, in the order of the assignment form."""

from collections.abc import Sequence

from coursework.result import Result
from railbase.text import Language, Text, Wording
from reports.note import ending, front
from reports.note.capacity import capacity_section
from reports.note.composer import Composer, SheetName
from reports.note.line import blocks_section, line_section
from reports.note.model import Appendix, Note
from reports.note.station_plan import ordinates_section, plan_section
from reports.note.station_routes import routes_section
from reports.sheet.model import Sheet
from reports.tables.station import station_tables

_ = Wording("reports")

_SHEET_TITLES: dict[SheetName, Text] = {
    "station": _("Single-line plan of the station with its signals"),
    "line": _("Plan of the line with the speed curve and block signals"),
}


def appendix_label(sheet: SheetName, language: Language) -> str:
    return _("Appendix {letter}", letter=Composer(language).appendix(sheet)).render(language)


def compose(result: Result, language: Language, station: Sequence[Sheet], line: Sequence[Sheet]) -> Note:
    note = Composer(language)
    tables = {table.key: table for table in station_tables(result.plan, result.tables, language, result.findings)}
    front.assignment(note, result)
    front.contents(note)
    front.introduction(note, result)

    note.heading(1, _("Design of the station's single-line plan"))
    plan_section(note, result.plan, tables)
    ordinates_section(note, result.plan, tables)
    routes_section(note, result.tables, tables)

    if result.line or result.capacity:
        note.heading(1, _("Design of the automatic block on the line") if result.line else _("Working of the line"))
    if result.line:
        line_section(note, result.line, drawn=bool(line))
    if result.spacing:
        blocks_section(note, result.spacing)
    if result.capacity:
        capacity_section(note, result.capacity, result.capacity_assumptions)

    ending.findings_chapter(note, result, tables["findings"])
    ending.conclusions(note, result)
    ending.references(note)
    for name, sheets in zip(_SHEET_TITLES, (station, line), strict=True):
        if sheets:
            note.blocks.append(Appendix(appendix_label(name, language), note.say(_SHEET_TITLES[name]), tuple(sheets)))
    return Note(language, result.project.title.author, front.title_page(note, result), tuple(note.blocks))
