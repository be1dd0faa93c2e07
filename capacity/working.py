"""A calculation's working as data: one formula gives the symbols, the numbers put in, and the value."""

from dataclasses import dataclass
from fractions import Fraction

from railbase.text import Language, Text, number, say


@dataclass(frozen=True, slots=True)
class Symbol:
    letter: str
    index: Text | str = ""  # a subscript
    meaning: Text | None = None


@dataclass(frozen=True, slots=True)
class Quantity:
    symbol: Symbol
    value: Fraction


Term = Quantity | str
"""A string is an operator, a bracket or a constant, and reads the same in symbols and in numbers."""
DIVIDED = " / "
"""Divides all that is before it by all that is after."""


@dataclass(frozen=True, slots=True)
class Step:
    title: Text
    result: Quantity
    terms: tuple[Term, ...]
    unit: Text
    whole: int | None = None  # the result rounded down, where it counts trains

    def in_symbols(self, language: Language) -> str:
        return "".join(term if isinstance(term, str) else spelled(term.symbol, language) for term in self.terms)

    def in_numbers(self, language: Language) -> str:
        return "".join(term if isinstance(term, str) else number(shown(term.value, 3), language) for term in self.terms)


def exactly(value: float) -> Fraction:
    """The decimal that was typed. In binary 0.94 · 1320 / 8.8 falls short of 141, and would round down to 140."""
    return Fraction(str(value))


def shown(value: Fraction, decimals: int = 2) -> float:
    """Rounded, but never up to a whole number that rounding down does not give."""
    rounded = round(value, decimals)
    return float(rounded - Fraction(1, 10**decimals) if rounded // 1 > value // 1 else rounded)


def spelled(symbol: Symbol, language: Language) -> str:
    """For plain text, which has no subscripts."""
    index = say(symbol.index, language)
    return f"{symbol.letter}_{index}" if index else symbol.letter
