"""The review sheet: one submission's marks, deductions and comments, to be signed and filed with the note."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from grading.model import Stored, Words
from grading.scales import ects, national
from railbase.text import Language, Text, Wording, say
from reports.note.model import Field, NumberedTable
from reports.tables.model import CENTRED, PROSE, Row, Table
from reports.tables.terms import Cells
from reports.writers.pdf_note import write_pages
from reports.writers.pdf_note_front import form
from reports.writers.pdf_note_page import Flow, Page, Rule, Strip, Style
from reports.writers.pdf_note_table import SetTable, add_table
from reports.writers.pdf_note_text import Setter

_ = Wording("grading")

TITLE = _("Review sheet")

_STYLE = Style(size=11, leading=13.5, indent=0, table_size=10, form_size=10)
_TEXT = Setter(_STYLE.area().width, _STYLE.size, _STYLE.leading)
_GAP = 8
_SIGNATURE_ROOM = 36


class MarkedPart(Stored):
    name: Words
    points: float
    most: float


class Charge(Stored):
    part: Words
    reason: Words
    points: float


class Note(Stored):
    place: Words
    text: str


class Review(Stored):
    """Times are already in the course's zone."""

    course: str
    assignment: str
    stage: str
    student: str
    group: str = ""
    variant: int
    number: int
    handed_in: str
    lateness: Words | None = None
    receipt: str
    digest: str
    standing: Words | None = None  # why the mark is not final
    parts: tuple[MarkedPart, ...] = ()
    deductions: tuple[Charge, ...] = ()
    proposed: float | None = None
    override: float | None = None
    override_reason: str = ""
    defence: float | None = None
    defence_share: float = 0
    mark: int | None = None
    remark: str = ""
    comments: tuple[Note, ...] = ()
    instructor: str = ""


def review_pdf(review: Mapping[str, Any], language: Language) -> bytes:
    """``review`` is a `Review` as JSON data."""
    sheet, make, flow = Review.model_validate(review), Cells(language), Flow(_STYLE)
    title = replace(_TEXT, face="serif-bold", size=15, leading=24)
    flow.add(title.lines((make.say(TITLE).upper(),), align="centre"))
    flow.add(_TEXT.lines((f"{sheet.course}. {sheet.assignment}",), align="centre"))
    flow.add(_spaced(form(_fields(_heading(sheet, language), language), _TEXT)))
    for table in _marks(sheet, make):
        _add_table(flow, table, language)
    flow.add(_spaced(form(_fields(_figures(sheet, language), language), _TEXT)))
    _add_passage(flow, _("Reason for changing the proposed mark").render(language), sheet.override_reason)
    _add_passage(flow, _("The instructor's remark").render(language), sheet.remark)
    for table in _details(sheet, make):
        _add_table(flow, table, language)
    flow.add([_signature(sheet, language)])
    _number_pages(flow.pages, sheet.student, language)
    return write_pages(flow.pages, f"{make.say(TITLE)}: {sheet.student}", language)


def _number_pages(pages: list[Page], student: str, language: Language) -> None:
    """Sheets of a whole group are printed together, so each page says whose it is."""
    small = replace(_TEXT, size=8)
    for number, page in enumerate(pages if len(pages) > 1 else (), 1):
        words = _("{student}, page {number} of {count}", student=student[:80], number=number, count=len(pages))
        foot = small.lines((words.render(language),), align="centre")[0]
        page.strips.append((page.area.top + page.area.height + _GAP, foot))


def _fields(lines: Iterator[tuple[Text, object]], language: Language) -> list[Field]:
    return [Field(label.render(language), say(value, language)) for label, value in lines]


def _heading(sheet: Review, language: Language) -> Iterator[tuple[Text, object]]:
    yield _.context("review sheet", "Student"), ", ".join(filter(None, (sheet.student, sheet.group)))
    yield _.context("review sheet", "Variant"), sheet.variant
    yield _.context("review sheet", "Stage"), sheet.stage
    handed_in = _("{time}, submission No. {number}", time=sheet.handed_in, number=sheet.number).render(language)
    yield _.context("review sheet", "Handed in"), (handed_in, sheet.lateness[language]) if sheet.lateness else handed_in
    yield _.context("review sheet", "Receipt"), sheet.receipt
    yield _("SHA-256 of the work"), sheet.digest
    if sheet.standing:
        yield _.context("review sheet", "State"), sheet.standing[language]


def _marks(sheet: Review, make: Cells) -> Iterator[Table]:
    if sheet.mark is not None:
        head = make.head(_("100-point scale"), _("Four-grade scale"), _("ECTS scale"))
        body = (make.row(sheet.mark, national(sheet.mark), ects(sheet.mark)),)
        yield Table("mark", make.say(_.context("review sheet", "Mark")), (CENTRED,) * 3, head, body)
    if sheet.parts:
        head = make.head(_("Part of the work"), _.context("review sheet", "Points"), _("Out of"))
        rows = tuple(
            make.row(part.name[make.language], round(part.points, 2), round(part.most, 2)) for part in sheet.parts
        )
        yield Table("parts", make.say(_("Points by part")), (PROSE, CENTRED, CENTRED), head, rows)


def _figures(sheet: Review, language: Language) -> Iterator[tuple[Text, object]]:
    if sheet.proposed is not None:
        yield _("Proposed by the rubric"), round(sheet.proposed, 2)
    if sheet.override is not None:
        yield _("Set by the instructor"), sheet.override
    if sheet.defence_share:  # with no mark yet, it is a line for the pen
        yield _("Defence ({share}% of the mark)", share=round(sheet.defence_share * 100, 1)), sheet.defence


def _details(sheet: Review, make: Cells) -> Iterator[Table]:
    language = make.language
    if sheet.deductions:
        head = make.head(_("Part of the work"), _("What is wrong"), _.context("review sheet", "Points"))
        rows: tuple[Row, ...] = tuple(
            make.row(each.part[language], each.reason[language], -round(each.points, 2)) for each in sheet.deductions
        )
        yield Table("deductions", make.say(_("Deductions")), (PROSE, PROSE, CENTRED), head, rows)
    if sheet.comments:
        head = make.head(_.context("review sheet", "Place"), _("Comment"))
        rows = tuple(make.row(each.place[language], " ".join(each.text.split())) for each in sheet.comments)
        yield Table("comments", make.say(_("The instructor's comments")), (PROSE, PROSE), head, rows)


def _spaced(strips: list[Strip]) -> list[Strip]:
    for strip in strips[:1]:
        strip.before += _GAP
    return strips


def _add_table(flow: Flow, table: Table, language: Language) -> None:
    continued = _("{title} (continued)", title=table.title).render(language)
    add_table(flow, SetTable(NumberedTable(table, table.title, continued), _STYLE))


def _add_passage(flow: Flow, title: str, text: str) -> None:
    if text.strip():
        flow.add(_spaced(replace(_TEXT, face="serif-bold").lines((title,), align="left", keep=True)))
        for paragraph in filter(str.strip, text.splitlines()):
            flow.add(_TEXT.lines((paragraph,), align="left"))


def _signature(sheet: Review, language: Language) -> Strip:
    """Three lines for the pen, each over its caption. A name that fits is printed on the last."""
    small, width, y = replace(_TEXT, size=8), _TEXT.width, _TEXT.baseline + 2
    strip = Strip(_SIGNATURE_ROOM, [_TEXT.run(0, _.context("review sheet", "Instructor").render(language))], before=24)
    blanks = (
        (0.14, 0.28, _.context("signed on", "date"), ""),
        (0.31, 0.49, _("signature"), ""),
        (0.52, 1, _.context("of the signer", "name"), sheet.instructor),
    )
    for start, end, caption, value in blanks:
        middle, words = (start + end) / 2 * width, f"({caption.render(language)})"
        strip.rules.append(Rule(start * width, y, end * width, y))
        strip.runs.append(small.run(middle - small.measure(words) / 2, words)._replace(y=y + 9))
        if value and _TEXT.measure(value) <= (end - start) * width:
            strip.runs.append(_TEXT.run(middle - _TEXT.measure(value) / 2, value))
    return strip
