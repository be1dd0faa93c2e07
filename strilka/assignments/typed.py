"""Text as it comes from a form."""

from railbase.errors import InputError
from railbase.text import Text, Wording
from strilka.web.typed import on_one_line

_ = Wording("strilka.assignments")

LONGEST_NAME = 200


def one_line(typed: str, place: Text, longest: int = LONGEST_NAME, *, required: bool = False) -> str:
    text = on_one_line(typed)
    if required and not text:
        raise InputError(_("this must be filled in"), place)
    if len(text) > longest:
        raise InputError(_("{count} characters are given; the limit is {limit}", count=len(text), limit=longest), place)
    return text


def whole_number(typed: str) -> int:
    """0 for anything else, which is no variant's number and no record's key."""
    typed = typed.strip()
    return int(typed) if typed.isascii() and typed.isdigit() and len(typed) < 10 else 0
