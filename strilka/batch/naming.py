"""The students' order in an export, and their files' names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbase.lookalikes import proper_name
from railbase.text import alphabetical
from strilka.web.typed import safe_name

_APOSTROPHES = re.compile("['’ʼ`]")


class Student(NamedTuple):
    name: str
    group: str
    identifier: str  # shown only where the other two are the same


class Named(NamedTuple):
    place: int  # in the list that was given
    title: str
    file_name: str


def in_order(students: Sequence[Student]) -> Iterator[Named]:
    """A file's name starts with its number, which keeps it unique and in Ukrainian order in any file manager."""
    alike = Counter(_sorted_as(student)[:2] for student in students)
    digits = max(2, len(str(len(students))))
    for number, place in enumerate(sorted(range(len(students)), key=lambda place: _sorted_as(students[place])), 1):
        student = students[place]
        details = (student.group, student.identifier if alike[_sorted_as(student)[:2]] > 1 else "")
        told = ", ".join(filter(None, details))
        title = f"{student.name} ({told})" if told else student.name
        yield Named(place, title, safe_name(f"{number:0{digits}} {title}") + ".pdf")


def _sorted_as(student: Student) -> tuple[str, ...]:
    """A dictionary passes over apostrophes, and a Latin I in a Ukrainian name is a slip."""
    texts = (_APOSTROPHES.sub("", unicodedata.normalize("NFC", text)) for text in student)
    return tuple(alphabetical(" ".join(map(proper_name, text.split()))) for text in texts)
