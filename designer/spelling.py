"""Names as typed, brought to one spelling: Cyrillic letters, with Roman numerals in Latin."""

import re
from functools import lru_cache

from railbase.lookalikes import cyrillic

_ROMAN = str.maketrans("ІХ", "IX")
_TRACK_NUMBER = re.compile(r"[ІVХ]+(?=[А-Я]?П$)|(?<=^[НЧ])[ІVХ]+(?=[А-Я]?$)|(?<=^[НЧ]М)[ІVХ]+(?=[А-Я]?$)")
_NUMERALS = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))


def object_name(typed: str) -> str:
    """The name of a track, a section, a dead end or a signal inside the station."""
    return _TRACK_NUMBER.sub(lambda numeral: numeral[0].translate(_ROMAN), cyrillic(typed))


def entry_name(typed: str) -> str:
    """In an entry signal's name, І and Х are a neighbour's initial, not a numeral."""
    return cyrillic(typed)


def roman(number: int) -> str:
    numeral = ""
    for value, letters in _NUMERALS:
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral


_VALUES = {roman(number): number for number in range(1, 200)}


@lru_cache(maxsize=4096)
def track_number(name: str) -> int | None:
    """The number in ``IIП``, ``IАП`` or ``3П``."""
    match = re.fullmatch(r"([IVXLC]+|[1-9][0-9]{0,3})[А-Я]?П", name)
    if not match:
        return None
    return int(match[1]) if match[1].isdigit() else _VALUES.get(match[1])


def switch_number(name: str) -> int | None:
    return int(name) if re.fullmatch(r"[1-9][0-9]{0,5}", name) else None


def shunt_number(name: str) -> int | None:
    return switch_number(name[1:]) if name.startswith("М") else None


@lru_cache(maxsize=4096)
def by_number(name: str) -> tuple[int, str]:
    """A sort key that puts 9 before 11, whatever follows the digits."""
    digits = re.search(r"[0-9]{1,9}", name)
    return (int(digits[0]) if digits else 0, name)
