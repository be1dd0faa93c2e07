"""The gradebook as tables for a dean's office: a summary, and a sheet to sign for each group and assignment."""

from collections import Counter
from collections.abc import Iterator

from grading.scales import ects, national
from railbase.text import Language, Text, Wording, say
from reports.tables.model import CENTRED, Column, Row, Table, row
from reports.tables.terms import Cells
from strilka.assignments.deadlines import day_in
from strilka.group.gradebook import Entry, Gradebook

_ = Wording("strilka.group")

_NAME = Column("left", wraps=True, repeats=True)
_NUMBER = Column(counts=True)
_SCALES = (_("Points"), _("Four-grade scale"), _("ECTS"))


def mark_sheets(book: Gradebook, instructors: list[str], language: Language) -> Iterator[Table]:
    yield _summary(book, language)
    for place in range(len(book.assignments)):
        for group in dict.fromkeys(line.enrolment.group for line in book.lines):
            yield _sheet(book.of_group(group), place, instructors, language)


def _summary(book: Gradebook, language: Language) -> Table:
    marks = ((each.name, (*_SCALES, _("Note"))) for each in book.assignments)
    head = Cells(language).head(_("No."), _("Full name"), _("Group"), _("ID number"), *marks)
    body = tuple(
        _row(
            language,
            *(number, line.enrolment.name, line.enrolment.group, line.enrolment.id_number),
            *(value for entry in line.entries for value in (entry.mark, entry.national, entry.ects, entry.lack)),
        )
        for number, line in enumerate(book.lines, 1)
    )
    columns = (_NUMBER, _NAME, CENTRED, CENTRED, *(_NUMBER, CENTRED, CENTRED, CENTRED) * len(book.assignments))
    notes = (say(_("Course: {name}", name=book.course.name), language),)
    return Table("summary", say(_("Gradebook"), language), columns, head, body, notes=notes)


def _sheet(book: Gradebook, place: int, instructors: list[str], language: Language) -> Table:
    group, assignment = book.lines[0].enrolment.group, book.assignments[place].name
    entries = [line.entries[place] for line in book.lines]
    titles = (_("No."), _("Full name"), _("ID number"), (_("Mark"), _SCALES), _("Date"), _("Note"), _("Signature"))
    body = tuple(
        _row(
            language,
            *(number, line.enrolment.name, line.enrolment.id_number, entry.mark, entry.national, entry.ects),
            day_in(entry.released, book.course.time_zone) if entry.released and entry.mark is not None else "",
            *(entry.lack, ""),
        )
        for number, (line, entry) in enumerate(zip(book.lines, entries, strict=True), 1)
    )
    notes = (
        _("Course: {name}", name=book.course.name),
        *_totals(entries, language),
        *(_("Instructor ____________________ {name}", name=name) for name in instructors),
    )
    return Table(
        "sheet",
        ". ".join(filter(None, (group, assignment))),
        (_NUMBER, _NAME, CENTRED, _NUMBER, *(CENTRED,) * 5),
        Cells(language).head(*titles),
        body,
        notes=tuple(say(note, language) for note in notes),
    )


def _totals(entries: list[Entry], language: Language) -> Iterator[Text | str]:
    marks = sorted((entry.mark for entry in entries if entry.mark is not None), reverse=True)
    yield _("Students: {count}. With no released mark: {none}.", count=len(entries), none=len(entries) - len(marks))
    grades = Counter(f"{ects(mark)} ({national(mark).render(language)})" for mark in marks)
    if grades:
        yield "; ".join(f"{grade}: {count}" for grade, count in grades.items()) + "."


def _row(language: Language, *values: object) -> Row:
    return row(*(say(value, language) for value in values))
