"""The students' order in an export, and their files' names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railbase.lookalikes import proper_name
from railbase.text import alphabetical

LONGEST = 90  # characters; Windows allows 260 for the whole path
LONGEST_BYTES = 200  # Linux and macOS allow 255 for a name

_NOT_IN_FILE_NAMES = re.compile(r'[\\/:*?"<>|\s]+')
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


def safe_name(words: str) -> str:
    """A name without its extension, in characters that every system takes."""
    visible = "".join(each if each.isprintable() else " " for each in unicodedata.normalize("NFC", words))
    cut = _NOT_IN_FILE_NAMES.sub(" ", visible)[:LONGEST].encode()[:LONGEST_BYTES].decode(errors="ignore")
    return cut.strip(". ")


def _sorted_as(student: Student) -> tuple[str, ...]:
    """A dictionary passes over apostrophes, and a Latin I in a Ukrainian name is a slip."""
    texts = (_APOSTROPHES.sub("", unicodedata.normalize("NFC", text)) for text in student)
    return tuple(alphabetical(" ".join(map(proper_name, text.split()))) for text in texts)
