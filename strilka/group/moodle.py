"""The released marks as a file for Moodle's grade import.

Given a row whose identifier is blank, Moodle may keep the student of the row above, and so give them the wrong mark.
An identifier is therefore a column of the file only if every row has its own.
"""

from collections import Counter
from collections.abc import Iterable

from railbase.spreadsheets import write_csv
from railbase.text import Language, Text, Wording
from strilka.courses.models import Enrolment
from strilka.group.gradebook import Gradebook

_ = Wording("strilka.group")

IDENTIFIERS: dict[str, Text] = {"email": _("Email address"), "id_number": _("ID number")}

Known = dict[str, set[int]]


def known_by(enrolments: Iterable[Enrolment]) -> Known:
    """For each identifier, the students whom it tells from all the others."""
    students = list(enrolments)
    known = {}
    for field in IDENTIFIERS:
        values = {each.pk: getattr(each, field).strip().casefold() for each in students}
        held = Counter(values.values())
        # One that starts as a formula would have to be altered, and PHP takes "0" for blank.
        usable = {value for value, n in held.items() if n == 1 and value not in ("", "0") and value[0] not in "=+-@"}
        known[field] = {student for student, value in values.items() if value in usable}
    return known


def best_identifier(book: Gradebook, known: Known) -> str:
    return max(IDENTIFIERS, key=lambda field: sum(line.enrolment.pk in known[field] for line in book.lines))


def moodle_csv(book: Gradebook, known: Known, identifier: str, language: Language) -> bytes:
    """A student with no released mark has no row, as a blank cell would wipe a mark that Moodle already has."""
    marked = (line for line in book.lines if any(entry.mark is not None for entry in line.entries))
    lines = [line for line in marked if line.enrolment.pk in known[identifier]]
    fields = [field for field in IDENTIFIERS if all(line.enrolment.pk in known[field] for line in lines)]
    people = (_("Full name"), _("Group"), *(IDENTIFIERS[field] for field in fields))
    head = _distinct([*(text.render(language) for text in people), *(each.name for each in book.assignments)])
    rows = [
        [
            *(" ".join(getattr(line.enrolment, field).split()) for field in ("name", "group", *fields)),
            *(entry.mark for entry in line.entries),
        ]
        for line in lines
    ]
    return write_csv([head, *rows], "en")  # commas, whatever the language


def _distinct(names: list[str]) -> list[str]:
    found: list[str] = []
    for name in names:
        free, number = name, 1
        while free in found:
            number += 1
            free = f"{name} ({number})"
        found.append(free)
    return found
