"""What a course records of a student, and what may stand there."""

import re
import unicodedata
from typing import NamedTuple

from railbase.lookalikes import cyrillic
from railbase.text import Text, Wording

_ = Wording("strilka.courses")

LONGEST = 150

_EMAIL = re.compile(r"[^\s@,;]+@[^\s@,;]+\.[^\s@,;]+")


class Person(NamedTuple):
    name: str
    group: str = ""
    id_number: str = ""
    email: str = ""


def fault_in(person: Person) -> Text | None:
    if not person.name:
        return _("The name is missing.")
    for value in person:
        if len(value) > LONGEST:
            return _("“{text}…” is longer than {limit} characters.", text=value[:30], limit=LONGEST)
        if any(unicodedata.category(character) in ("Cc", "Cs") for character in value):
            return _("The text has a character that cannot be shown.")
    if person.email and not is_email(person.email):
        return _("“{text}” is not an email address.", text=person.email)
    return None


def is_email(text: str) -> bool:
    return len(text) <= 2 * LONGEST and bool(_EMAIL.fullmatch(text))


def code_key(text: str) -> str:
    """АТ-21, ат 21 and AT21 are one group; and a spreadsheet drops a number's leading zeros."""
    return re.sub(r"[\W_]", "", cyrillic(text.upper())).lstrip("0")
