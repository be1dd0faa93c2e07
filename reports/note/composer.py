"""Collects a note's blocks in order, puts them into its language and numbers them by section.

A chapter is a function that takes a composer and its results::

    note.heading(2, _("Block signals"))
    note.paragraph(_("Formula ({number}) gives the headway {i}.", number=note.next_formula, i=headway))
    note.formula(headway, " = ", fraction([0.06, " · ", length], speed), where=[(length, _("the distance, m"))])
    note.worked(headway, " = ", fraction([0.06, " · ", 7200], 54.5), " = ", 7.9, " ", _("min"))
    note.table(table, _("The signals are listed in table {number}.", number=note.next_table))
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from railbase.text import Language, Text, Wording, say
from reports.note.model import Block, Formula, Fraction, Heading, Inline, Items, Math, NumberedTable, Paragraph, Symbol
from reports.tables.model import Table

_ = Wording("reports")

SheetName = Literal["station", "table", "line", "graph"]
_APPENDIX_LETTERS: dict[SheetName, Text] = {"station": _.context("appendix", "A"), "line": _.context("appendix", "B")}
_MARK = "\x00"  # no user's text holds a control character


@dataclass(frozen=True, slots=True)
class _Ratio:
    top: Sequence["Term"]
    bottom: Sequence["Term"]


Term = str | float | Text | Symbol | _Ratio


def fraction(top: Term | Sequence[Term], bottom: Term | Sequence[Term]) -> _Ratio:
    return _Ratio(_terms(top), _terms(bottom))


def listed(parts: Sequence[Text]) -> Text | Sequence[Text]:
    """As a figure in a sentence: "a, b and c"."""
    return _("{first} and {last}", first=parts[:-1], last=parts[-1]) if len(parts) > 1 else parts


def _terms(part: Term | Sequence[Term]) -> Sequence[Term]:
    return part if isinstance(part, Sequence) and not isinstance(part, str) else (part,)


class Composer:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.blocks: list[Block] = []
        self._numbers = [0, 0, 0]
        self._counts: Counter[str] = Counter()

    def say(self, value: object, spec: str = "") -> str:
        return say(value, self.language, spec)

    @property
    def next_table(self) -> str:
        return f"{self._numbers[0]}.{self._counts['table'] + 1}"

    @property
    def next_formula(self) -> str:
        return f"{self._numbers[0]}.{self._counts['formula'] + 1}"

    def appendix(self, sheet: SheetName) -> str:
        """The letter of the appendix that holds this sheet."""
        return self.say(_APPENDIX_LETTERS[sheet])

    def heading(self, level: int, title: Text | str, *, numbered: bool = True) -> None:
        number = ""
        if numbered:
            self._numbers[level - 1 :] = [self._numbers[level - 1] + 1] + [0] * (len(self._numbers) - level)
            number = ".".join(map(str, self._numbers[:level]))
            if level == 1:
                self._counts.clear()
        self.blocks.append(Heading(level, number, self.say(title)))

    def paragraph(self, *sentences: Text | str | None) -> None:
        """Sentences joined by spaces. A text's own figures may be symbols."""
        runs = [run for sentence in sentences if sentence for run in (" ", *self._inline(sentence))]
        if runs:
            self.blocks.append(Paragraph(tuple(runs[1:])))

    def items(self, items: Iterable[Text | str], *, numbered: bool = False) -> None:
        """A list. A dashed one gets its semicolons and its full stop here."""
        lines = [self._inline(item) for item in items]
        if lines:
            self.blocks.append(Items(tuple(lines) if numbered else _punctuated(lines), numbered))

    def formula(self, *terms: Term, where: Sequence[tuple[Symbol, Text | str]] = ()) -> str:
        """A numbered formula, whose number is returned. Its closing comma or full stop is added here."""
        number = self.next_formula
        self._counts["formula"] += 1
        lines: list[Inline] = [(symbol, " — ", *self._inline(meaning)) for symbol, meaning in where]
        if lines:
            lines[0] = (f"{self.say(_.context('formula', 'where'))} ", *lines[0])
        self.blocks.append(Formula((*self._math(terms), "," if where else "."), number, _punctuated(lines)))
        return number

    def worked(self, *terms: Term) -> None:
        """A formula with the numbers put in. Numbers get the language's decimal mark."""
        self.blocks.append(Formula((*self._math(terms), ".")))

    def table(self, table: Table, *lead: Text | str | None) -> None:
        """The sentences that cite the table, then the table; or only the sentence that says it has no rows."""
        if not table.body:
            self.paragraph(table.if_empty)
            return
        self.paragraph(*lead)
        number = self.next_table
        self._counts["table"] += 1
        caption = _("Table {number} — {title}", number=number, title=table.title)
        continued = _("Table {number}, continued", number=number)
        self.blocks.append(NumberedTable(table, self.say(caption), self.say(continued)))

    def form_table(self, table: Table) -> None:
        """A table that is part of a form, and so has no number."""
        self.blocks.append(NumberedTable(table, "", ""))

    def _inline(self, text: Text | str) -> Inline:
        if isinstance(text, str):
            return (text,)
        symbols = {name: figure for name, figure in text.figures.items() if isinstance(figure, Symbol)}
        if not symbols:
            return (self.say(text),)
        marked = replace(text, figures={**text.figures, **{name: f"{_MARK}{name}{_MARK}" for name in symbols}})
        parts = self.say(marked).split(_MARK)
        return tuple(symbols[part] if index % 2 else part for index, part in enumerate(parts) if part)

    def _math(self, terms: Iterable[Term]) -> Math:
        return tuple(
            Fraction(self._math(term.top), self._math(term.bottom))
            if isinstance(term, _Ratio)
            else term
            if isinstance(term, Symbol)
            else self.say(term)
            for term in terms
        )


def _punctuated(lines: Sequence[Inline]) -> tuple[Inline, ...]:
    return tuple((*line, "." if index == len(lines) else ";") for index, line in enumerate(lines, 1))
