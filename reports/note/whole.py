"""The whole note of a project, in the order of the assignment form."""

from collections.abc import Sequence

from coursework.result import Result
from railbase.text import Language, Text, Wording
from reports.line_sheet.sheets import TITLE as LINE_TITLE
from reports.note import ending, front
from reports.note.capacity import capacity_section
from reports.note.composer import Composer, SheetName
from reports.note.line import blocks_section, line_section
from reports.note.model import Appendix, Note
from reports.note.proof import proof_section
from reports.note.sections import TITLES
from reports.note.station_plan import ordinates_section, plan_section
from reports.note.station_routes import routes_section
from reports.note.style import page_style
from reports.sheet.model import Sheet
from reports.station_sheet.sheets import TITLE as STATION_TITLE
from reports.tables.station import station_tables

_ = Wording("reports")

_SHEET_TITLES: dict[SheetName, Text] = {"station": STATION_TITLE, "line": LINE_TITLE}


def appendix_label(sheet: SheetName, language: Language) -> str:
    return _("Appendix {letter}", letter=Composer(language).appendix(sheet)).render(language)


def compose(result: Result, language: Language, station: Sequence[Sheet], line: Sequence[Sheet]) -> Note:
    note = Composer(language)
    tables = {table.key: table for table in station_tables(result.plan, result.tables, language)}
    front.assignment(note, result)
    front.contents(note)
    note.heading(1, TITLES["introduction"], numbered=False)
    front.introduction(note, result)

    note.heading(1, _("Design of the station's single-line plan"))
    plan_section(note, result.plan, tables)
    ordinates_section(note, result.plan)
    routes_section(note, result.tables, tables)
    if result.tables.routes:
        proof_section(note, result.project.current_proof)

    if result.line or result.capacity:
        note.heading(1, _("Design of the automatic block on the line") if result.line else _("Working of the line"))
    if result.line:
        line_section(note, result.line, drawn=bool(line))
    if result.spacing:
        blocks_section(note, result.spacing)
    if result.capacity:
        capacity_section(note, result.capacity, result.capacity_assumptions, result.project.assignment.headway)

    ending.findings_chapter(note, result)
    note.heading(1, TITLES["conclusions"], numbered=False)
    ending.conclusions(note, result)
    ending.references(note)
    for name, sheets in zip(_SHEET_TITLES, (station, line), strict=True):
        if sheets:
            note.blocks.append(Appendix(appendix_label(name, language), note.say(_SHEET_TITLES[name]), tuple(sheets)))
    style, _problems = page_style(result.project.note.style)
    return Note(language, result.project.title.author, front.title_page(note, result), tuple(note.blocks), style)
