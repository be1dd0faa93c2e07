"""Sets paragraphs and formulas.

reportlab's Paragraph reads markup in its text and has no fractions, so lines are broken here.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from reports.fonts import Face, printable, text_width, wrapped
from reports.note.model import Formula, Fraction, Inline, Math, Symbol
from reports.writers.pdf_note_page import Rule, Run, Strip

# Shares of the font size.
_INDEX = 0.7
_SUB_DROP = 0.2
_SUP_RISE = 0.4
_ASCENT = 0.75
_DESCENT = 0.25
_AXIS = 0.33  # the height of a minus sign, and so of a fraction's bar
_CLEARANCE = 0.15
_LOOSEST = 2  # a line that needs wider spaces is left ragged

_NO_BREAK_SPACE = "\u00a0"
# A dash never opens a line, and a figure stays with its unit or its noun.
_BOUND_SPACE = re.compile(
    r" (?=[–—:/] )|(?<=\d)(?<![A-ZА-Я]\.\d) (?=[‰%a-zа-яіїєґ])|(?<=№) |(?<=No\.) | (?=\[\d)"
    # Nor is the number of a table, a figure, a formula or an appendix parted from its noun.
    r"|(?<=[a-zа-яіїєґ]) (?=\(?[\dA-ZА-Я]\.\d)|(?:(?<=одат[коа][куа])|(?<=ppendix)) "
)
_BEFORE_SIGN = re.compile(r"(?= [=≈+−·≤≥<>] )")


@dataclass(slots=True)
class _Box:
    """Set text, placed from the left end of its baseline."""

    width: float = 0
    rise: float = 0
    drop: float = 0
    runs: list[Run] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)

    def put(self, other: "_Box", x: float, y: float = 0) -> None:
        self.runs += [run._replace(x=run.x + x, y=run.y + y) for run in other.runs]
        self.rules += [Rule(r.x0 + x, r.y0 + y, r.x1 + x, r.y1 + y, r.width) for r in other.rules]
        self.width = max(self.width, x + other.width)
        self.rise, self.drop = max(self.rise, other.rise - y), max(self.drop, other.drop + y)


@dataclass(frozen=True, slots=True)
class Setter:
    width: float
    size: float
    leading: float
    face: Face = "serif"

    @property
    def baseline(self) -> float:
        return self.leading / 2 + self.size * 0.3

    def measure(self, text: str) -> float:
        return text_width(text, self.size, self.face)

    def run(self, x: float, text: str) -> Run:
        return Run(x, self.baseline, printable(text, self.face), self.size, self.face)

    def lines(
        self,
        runs: Inline,
        *,
        first: float = 0,
        left: float = 0,
        align: Literal["justify", "left", "centre"] = "justify",
        keep: bool = False,
    ) -> list[Strip]:
        """No line is left alone at the foot or the head of a page; ``keep`` holds the last with what follows."""
        broken = list(self._broken(runs, first, left))
        strips = []
        for index, (words, natural) in enumerate(broken):
            start, last = left if index else first, index == len(broken) - 1
            spare, stretch = self.width - start - natural, 0.0
            terms = _joined(words)
            if align == "justify" and not last and (spaces := sum(t.count(" ") for t in terms if isinstance(t, str))):
                stretch = spare / spaces if spare / spaces <= _LOOSEST * self.size else 0
            box = _Box()
            box.put(self._set(terms, stretch), start + spare / 2 * (align == "centre"), self.baseline)
            strips.append(Strip(self.leading, box.runs, keep=keep if last else index in (0, len(broken) - 2)))
        return strips

    def _broken(self, runs: Inline, first: float, left: float) -> Iterator[tuple[list[Inline], float]]:
        line: list[Inline] = []
        space, used, room = self.measure(" "), 0.0, self.width - first
        for word in self._words(runs, self.width - max(first, left)):
            width = sum(self.measure(part) if isinstance(part, str) else self._symbol(part).width for part in word)
            if line and used + space + width > room:
                yield line, used
                line, used, room = [], 0, self.width - left
            used += width + space * bool(line)
            line.append(word)
        if line:
            yield line, used

    def _words(self, runs: Inline, room: float) -> Iterator[Inline]:
        word: list[str | Symbol] = []
        for run in _joined([runs]):
            if isinstance(run, Symbol):
                word.append(run)
                continue
            for index, part in enumerate(_BOUND_SPACE.sub(_NO_BREAK_SPACE, printable(run, self.face)).split(" ")):
                fits = self.measure(part) <= room
                pieces = [part] if fits else wrapped(part.replace(_NO_BREAK_SPACE, " "), room, self.size, self.face)
                for count, piece in enumerate(pieces):
                    if word and (index or count):
                        yield tuple(word)
                        word = []
                    if piece:
                        word.append(piece)
        if word:
            yield tuple(word)

    def formula(self, formula: Formula) -> list[Strip]:
        """Centred, with its number at the right. A long one breaks at a sign, which is repeated."""
        number = f"({formula.number})" if formula.number else ""
        room = self.width - 2 * self.measure(number and f"{number} ")
        lines = [self._set(terms) for terms in self._formula_lines(formula.math, room)]
        if (widest := max(line.width for line in lines)) > room:
            return replace(self, size=self.size * min(room / widest, 0.95)).formula(formula)
        strips = []
        for line in lines:
            margin = (self.leading - self.size) / 2
            box = _Box()
            box.put(line, (self.width - line.width) / 2, margin + line.rise)
            if number and line is lines[-1]:
                box.runs.append(self.run(self.width - self.measure(number), number)._replace(y=margin + line.rise))
            strips.append(Strip(line.rise + line.drop + 2 * margin, box.runs, box.rules, keep=True))
        strips[-1].keep = bool(formula.where)
        return strips

    def _formula_lines(self, math: Math, room: float) -> list[Math]:
        steps: list[list[str | Symbol | Fraction]] = [[]]
        for term in math:
            for index, part in enumerate(_BEFORE_SIGN.split(term) if isinstance(term, str) else [term]):
                if index:
                    steps.append([])
                steps[-1].append(part)
        lines: list[Math] = [tuple(steps[0])]
        for step in steps[1:]:
            if self._set((*lines[-1], *step, " =")).width <= room:
                lines[-1] += tuple(step)
            else:
                opening = str(step[0])
                lines[-1] += (opening[:2],)
                lines.append((opening.lstrip(), *step[1:]))
        return lines

    def _set(self, terms: Math, stretch: float = 0) -> _Box:
        box = _Box()
        for term in terms:
            if isinstance(term, str):
                box.put(self._text(term, self.size, self.face, stretch), box.width)
            else:
                box.put(self._symbol(term) if isinstance(term, Symbol) else self._fraction(term), box.width)
        return box

    @staticmethod
    def _text(text: str, size: float, face: Face, stretch: float = 0) -> _Box:
        width = text_width(text, size, face) + stretch * text.count(" ")
        runs = [Run(0, 0, printable(text, face), size, face, stretch=stretch)] if text else []
        return _Box(width, size * _ASCENT, size * _DESCENT, runs)

    def _symbol(self, symbol: Symbol) -> _Box:
        box = self._text(symbol.letter, self.size, "serif-italic")
        after = box.width
        if symbol.sub:
            box.put(self._text(symbol.sub, self.size * _INDEX, "serif"), after, self.size * _SUB_DROP)
        if symbol.sup:  # an italic letter leans into it
            index = self._text(symbol.sup, self.size * _INDEX, "serif")
            box.put(index, after + self.size * 0.08, -self.size * _SUP_RISE)
        return box

    def _fraction(self, fraction: Fraction) -> _Box:
        top, bottom = self._set(fraction.top), self._set(fraction.bottom)
        clear, bar = self.size * _CLEARANCE, -self.size * _AXIS
        width = max(top.width, bottom.width) + 3 * clear
        box = _Box(width, rules=[Rule(clear / 2, bar, width - clear / 2, bar, 0.6)])
        box.put(top, (width - top.width) / 2, bar - clear - top.drop)
        box.put(bottom, (width - bottom.width) / 2, bar + clear + bottom.rise)
        return box


def _joined(words: Sequence[Inline]) -> Inline:
    """Words with spaces between them, and with neighbouring strings made one."""
    terms: list[str | Symbol] = []
    for index, word in enumerate(words):
        for part in (" ", *word) if index else word:
            plain = part.replace(_NO_BREAK_SPACE, " ") if isinstance(part, str) and len(words) > 1 else part
            if isinstance(plain, str) and terms and isinstance(terms[-1], str):
                terms[-1] += plain
            else:
                terms.append(plain)
    return tuple(terms)
