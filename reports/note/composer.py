"""Collects a note's blocks in order, puts them into its language and numbers them by section.

A chapter is a function that takes a composer and its results::

    note.heading(2, _("Block signals"))
    note.paragraph(_("Formula ({number}) gives the headway {i}.", number=note.next_formula, i=headway))
    note.formula(headway, " = ", fraction([0.06, " · ", length], speed), where=[(length, _("the distance, m"))])
    note.worked(headway, " = ", fraction([0.06, " · ", 7200], 54.5), " = ", 7.9, " ", _("min"))
    note.table(table, _("The signals are listed in table {number}.", number=note.next_table))
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Literal

from railbase.text import Language, Text, Wording, say
from reports.note.model import (
    Appendix,
    Block,
    Field,
    Figure,
    Formula,
    Fraction,
    Heading,
    Inline,
    Items,
    Math,
    NumberedTable,
    PageStyle,
    Paragraph,
    Picture,
    Symbol,
)
from reports.note.sources import SOURCES
from reports.sheet.model import Box, Polygon, Sheet, centred
from reports.tables.model import Table

_ = Wording("reports")

SheetName = Literal["station", "table", "line", "graph"]
Draw = Callable[[SheetName, str], tuple[Text, tuple[Sheet, ...]]]
"""Given an appendix's label for the title block, the drawing's title and its sheets, which may be none."""

# ДСТУ 3008:2015 leaves out the letters that could be misread.
_LETTERS: dict[Language, str] = {"uk": "АБВГДЕЖИКЛМНПР", "en": "ABCDEFGHJKLMNP"}
_TALLEST_FIGURE = 0.75  # of the text's height, which leaves room for a caption
_SHORT_PARAGRAPH = 190  # characters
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


def appendix_label(index: int, language: Language) -> str:
    return say(_("Appendix {letter}", letter=_LETTERS[language][index]), language)


class Composer:
    """Appendices are lettered, and sources numbered, in the order in which the text first cites them."""

    def __init__(self, language: Language, style: PageStyle | None = None, draw: Draw | None = None) -> None:
        self.language, self.style = language, style or PageStyle()
        self.blocks: list[Block] = []
        self.sources = dict(SOURCES)
        self.cited: dict[str, int] = {}
        self.sheets: dict[SheetName, tuple[Sheet, ...]] = {}
        self._draw = draw
        self._numbers = [0, 0, 0]
        self._chapter = ""  # what numbers begin with; nothing in the introduction and its like
        self._counts: Counter[tuple[str, str]] = Counter()
        self._appendices: dict[str, list[Block]] = {}
        self._annex: tuple[str, Text] | None = None
        self._last_lead: Block | None = None

    def say(self, value: object, spec: str = "") -> str:
        return say(value, self.language, spec)

    def fields(self, *pairs: tuple[Text, object]) -> tuple[Field, ...]:
        return tuple(Field(self.say(label), self.say(value)) for label, value in pairs)

    @property
    def next_table(self) -> str:
        """As a sentence cites it. The first of an appendix names that too."""
        if not self._annex:
            return self._next("table")
        letter = self.appendix(self._annex[0])
        number = self._next("table", letter)
        if self._counts["table", letter]:
            return number
        return self.say(_("{number} of appendix {letter}", number=number, letter=letter))

    @property
    def next_formula(self) -> str:
        return self._next("formula")

    @property
    def next_figure(self) -> str:
        return self._next("figure")

    def _next(self, kind: str, chapter: str = "") -> str:
        chapter = chapter or self._chapter
        return f"{chapter}.{self._counts[kind, chapter] + 1}".lstrip(".")

    def _take(self, kind: str) -> str:
        number = self._next(kind)
        self._counts[kind, self._chapter] += 1
        return number

    def source_number(self, key: str) -> int:
        return self.cited.setdefault(key, len(self.cited) + 1)

    def cite(self, *keys: str) -> str:
        return f"[{', '.join(str(self.source_number(key)) for key in keys)}]"

    def appendix(self, name: str) -> str:
        """Its letter."""
        self._appendices.setdefault(name, [])
        return _LETTERS[self.language][list(self._appendices).index(name)]

    def drawing(self, name: SheetName) -> str | None:
        """The letter of the appendix that holds these sheets; None if there are none."""
        if name not in self._appendices and self._draw:
            label = appendix_label(len(self._appendices), self.language)
            title, sheets = self._draw(name, label)
            if sheets:
                self._appendices[name], self.sheets[name] = [Appendix(label, self.say(title), sheets)], sheets
        return self.appendix(name) if name in self._appendices else None

    @contextmanager
    def in_appendix(self, name: str, title: Text) -> Iterator[None]:
        """What is written inside goes to this appendix of text, and is numbered by its letter."""
        outside = self.blocks, self._chapter, self._numbers
        self._chapter, self._numbers = self.appendix(name), [0, 0, 0]
        self.blocks = self._appendices[name]
        if not self.blocks:
            label = appendix_label(list(self._appendices).index(name), self.language)
            self.blocks.append(Heading(1, "", self.say(title), label))
        yield
        self.blocks, self._chapter, self._numbers = outside

    @contextmanager
    def annexing(self, name: str, title: Text, tables: Iterable[Table], *, over: int) -> Iterator[None]:
        """If these tables have more rows than that, those written inside go to an appendix. Their leads stay."""
        self._annex = (name, title) if sum(len(table.body) for table in tables) > over else None
        yield
        self._annex = None

    def appendices(self) -> list[Block]:
        return [block for blocks in self._appendices.values() for block in blocks]

    def heading(self, level: int, title: Text | str, *, numbered: bool = True, listed: bool = True) -> None:
        if numbered:
            self._numbers[level - 1 :] = [self._numbers[level - 1] + 1] + [0] * (len(self._numbers) - level)
        if level == 1:
            self._chapter = str(self._numbers[0]) if numbered else ""
        number = ".".join([self._chapter, *map(str, self._numbers[1:level])]) if numbered else ""
        self.blocks.append(Heading(level, number, self.say(title), listed=listed))

    def paragraph(self, *sentences: Text | str | None) -> None:
        """Sentences joined by spaces. A text's own figures may be symbols."""
        if runs := self._runs(sentences):
            self.blocks.append(Paragraph(runs[1:]))

    def _runs(self, sentences: Iterable[Text | str | None]) -> Inline:
        return tuple(run for sentence in sentences if sentence for run in (" ", *self._inline(sentence)))

    def items(self, items: Iterable[Text | str], *, numbered: bool = False) -> None:
        """A list. A dashed one gets its semicolons and its full stop here."""
        lines = [self._inline(item) for item in items]
        if lines:
            self.blocks.append(Items(tuple(lines) if numbered else _punctuated(lines), numbered))

    def formula(self, *terms: Term, where: Sequence[tuple[Symbol, Text | str]] = ()) -> str:
        """A numbered formula, whose number is returned. Its closing comma or full stop is added here."""
        number = self._take("formula")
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
        self.paragraph(*lead if table.body else (table.if_empty,))
        if (self._annex or not table.body) and (any(lead) if table.body else table.if_empty):
            self._run_on()
        if table.body and self._annex:
            with self.in_appendix(*self._annex):
                self._numbered(table)
        elif table.body:
            self._numbered(table)

    def _run_on(self) -> None:
        """Sentences with no table between them make one paragraph."""
        match self.blocks[-2:]:
            case [Paragraph() as earlier, Paragraph() as later] if earlier is self._last_lead and _is_short(earlier):
                self.blocks[-2:] = [Paragraph((*earlier.runs, " ", *later.runs))]
        self._last_lead = self.blocks[-1]

    def _numbered(self, table: Table) -> None:
        number = self._take("table")
        caption = _("Table {number} — {title}", number=number, title=table.title)
        continued = _("Table {number}, continued", number=number)
        if table.notes:
            table = replace(table, notes=(self.say(_("Note. {text}", text=table.notes[0])), *table.notes[1:]))
        self.blocks.append(NumberedTable(table, self.say(caption), self.say(continued)))

    def figure(
        self,
        image: Sheet | Picture,
        title: Text | str,
        *lead: Text | None,
        legend: Text | None = None,
        size: tuple[float, float] = (0, 0),
    ) -> None:
        """The sentences that cite it, then the figure. A picture needs its natural ``size``; it is never enlarged."""
        if any(lead) and self.blocks and isinstance(self.blocks[-1], Paragraph) and isinstance(image, Sheet):
            self.blocks[-1] = Paragraph((*self.blocks[-1].runs, *self._runs(lead)))
        else:
            self.paragraph(*lead)
        width, height = (image.width, image.height) if isinstance(image, Sheet) else size
        scale = min(1, self.style.text_width_mm / width, _TALLEST_FIGURE * self.style.text_height_mm / height)
        number = self._take("figure")
        caption = (
            _("Figure {number} — {title}", number=number, title=title) if title else _("Figure {number}", number=number)
        )
        self.blocks.append(Figure(image, width * scale, height * scale, self.say(caption), self.say(legend)))

    def missing_figure(self, why: Text, title: str, *lead: Text | None) -> None:
        """An empty frame keeps its place and its number."""
        frame = Box(0, 0, 110, 25)
        words = centred(frame.centre, self.say(why), 4, "serif", layer="notes")
        shapes = Polygon(frame.grown(-0.2).corners, layer="frame"), words
        self.figure(Sheet(frame.width, frame.height, shapes), title, *lead)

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


def _is_short(paragraph: Paragraph) -> bool:
    return sum(len(run) for run in paragraph.runs if isinstance(run, str)) < _SHORT_PARAGRAPH


def _punctuated(lines: Sequence[Inline]) -> tuple[Inline, ...]:
    return tuple((*line, "." if index == len(lines) else ";") for index, line in enumerate(lines, 1))
