"""A lab's report, as a PDF."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, groupby

from coursework.writing import TitlePage
from labs.attempt import Attempt
from labs.marking import MarkedCell
from labs.model import Drawing, ReportPart
from railbase.settings import declared
from railbase.text import Language, Text, Wording
from reports.note.model import Block, Field, Figure, Form, Heading, Items, NumberedTable, PageStyle, Paragraph
from reports.tables.model import CENTRED, LISTING, PROSE, Table
from reports.tables.terms import Cells
from reports.writers.pdf_note import write_pages
from reports.writers.pdf_note_layout import lay_out_form
from reports.writers.pdf_note_page import Page, Style
from reports.writers.pdf_note_text import Setter

_ = Wording("labs")

TITLE = _("Laboratory report")
GENERAL = _("* The default is general practice, not a figure from the teaching text.")

_PAPER = PageStyle(font_pt=11, line_spacing=1.15, indent_mm=8, table_pt=9.5, margin_top_mm=15)
_TALLEST_MM = 200


def report_pdf(attempt: Attempt, title: TitlePage, language: Language) -> bytes:
    make, style = Cells(language), replace(Style.of(_PAPER), form_size=9)
    parts = (*_predictions(attempt, make), *attempt.kind.report(attempt.case, language))
    blocks = [*_opening(attempt, title, make), *_numbered((*_settings(attempt, make), *parts), make)]
    pages = lay_out_form([*blocks, *_mistakes(attempt, make)], style)
    _add_feet(pages, style, make)
    return write_pages(pages, f"{make.say(TITLE)}: {make.say(attempt.kind.title)}", language)


def _opening(attempt: Attempt, title: TitlePage, make: Cells) -> Iterator[Block]:
    marks = attempt.marks
    yield Heading(1, "", f"{make.say(TITLE)}. {make.say(attempt.kind.title)}")
    standing = _(
        "{points} out of 100 (right predictions: {right} of {count})",
        points=marks.points,
        right=marks.right,
        count=len(marks.cells),
    )
    lines = (
        (_("Student"), ", ".join(filter(None, (title.author, title.group)))),
        (_("Variant"), attempt.case.variant),
        (_("Mark for the predictions"), standing),
    )
    yield Form(tuple(Field(make.say(label), make.say(value)) for label, value in lines))
    yield Paragraph((make.say(_("Aim. {aim}", aim=attempt.kind.aim)),))
    yield from (Paragraph((make.say(each),)) for each in attempt.given)


def _settings(attempt: Attempt, make: Cells) -> Iterator[Table]:
    shown = declared(attempt.kind.settings)
    rows = tuple(
        make.row(
            make.say(each.label) + " *" * each.setting.general,
            each.in_words(getattr(attempt.case.settings, each.name)),
            "" if each.low is None else f"{make.say(each.low)} … {make.say(each.high)}",
        )
        for each in shown
    )
    notes = (make.say(GENERAL),) if any(each.setting.general for each in shown) else ()
    head = make.head(_("Setting"), _("Value"), _("Allowed range"))
    if rows:
        yield Table("settings", make.say(_("Settings")), (PROSE, LISTING, CENTRED), head, rows, notes=notes)


def _predictions(attempt: Attempt, make: Cells) -> Iterator[Table]:
    def shown(cell: MarkedCell | None) -> str:
        if cell is None:
            return ""
        predicted, result = cell.predicted(make.language), cell.result(make.language)
        if cell.right:
            return predicted if predicted == result else f"{predicted} ({result})"
        return f"× {predicted or '–'} ({result})"

    key = _("Where the result differs from the prediction, it is in brackets; × marks a wrong prediction.")
    for index, (_key, own) in enumerate(groupby(attempt.marks.cells, lambda cell: cell.quiz.key)):
        cells = {(cell.row.key, cell.column): cell for cell in own}
        quiz = next(iter(cells.values())).quiz
        rows = tuple(make.row(row.title, *(shown(cells.get((row.key, c))) for c in quiz.columns)) for row in quiz.rows)
        head = make.head(quiz.corner, *quiz.columns.values())
        title = make.say(_("Predictions and results: {title}", title=quiz.title))
        columns = (PROSE, *(LISTING,) * len(quiz.columns))
        yield Table(quiz.key, title, columns, head, rows, notes=() if index else (make.say(key),))


def _numbered(parts: tuple[ReportPart, ...], make: Cells) -> Iterator[Block]:
    tables, figures = count(1), count(1)
    for part in parts:
        if isinstance(part, Text):
            yield Paragraph((make.say(part),))
        elif isinstance(part, Drawing):
            sheet = part.sheet
            scale = min(1, _PAPER.text_width_mm / sheet.width, _TALLEST_MM / sheet.height)
            caption = _("Figure {number} — {title}", number=next(figures), title=part.caption)
            yield Figure(sheet, sheet.width * scale, sheet.height * scale, make.say(caption), make.say(part.legend))
        else:
            number = next(tables)
            caption = _("Table {number} — {title}", number=number, title=part.title)
            yield NumberedTable(part, make.say(caption), make.say(_("Table {number}, continued", number=number)))


def _mistakes(attempt: Attempt, make: Cells) -> Iterator[Block]:
    """Blank cells are left out: the tables show them."""
    wrong = [cell for cell in attempt.marks.cells if cell.typed and not cell.right]
    if wrong:
        yield Heading(2, "", make.say(_("Wrong predictions")))
        yield Items(tuple((cell.explained(make.language),) for cell in wrong))


def _add_feet(pages: list[Page], style: Style, make: Cells) -> None:
    small = Setter(style.area().width, 8, 10)
    for number, page in enumerate(pages, 1):
        words = _(
            "Made with Strilka, a teaching tool, not a certified one. Page {number} of {count}",
            number=number,
            count=len(pages),
        )
        foot = small.lines((make.say(words),), align="centre")[0]
        page.strips.append((page.area.top + page.area.height + 14, foot))
