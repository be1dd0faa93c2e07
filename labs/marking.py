"""Holds a student's predictions against the results."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from coursework.writing import Answers, Row
from labs.model import Choice, Number, Quiz, QuizRow, Words
from railbase.fields import typed_number
from railbase.lookalikes import cyrillic
from railbase.text import LANGUAGES, Language, Text, Wording, number, say

_ = Wording("labs")

_SLACK = 1e-9  # an answer at the very edge of the allowance is right, whatever binary fractions make of it
_LONGEST_SHOWN = 40


@dataclass(frozen=True)
class MarkedCell:
    quiz: Quiz
    row: QuizRow
    column: str
    typed: str  # empty if blank
    right: bool

    @property
    def asked(self) -> Choice | Number:
        return self.row.cells[self.column]

    @property
    def unreadable(self) -> bool:
        return bool(self.typed) and isinstance(self.asked, Number) and _number_in(self.typed, self.row.title) is None

    @property
    def place(self) -> Text:
        return _("Row “{row}”, “{column}”", row=self.row.title, column=self.quiz.columns[self.column])

    @property
    def prediction(self) -> Words:
        if isinstance(self.asked, Choice) and (key := chosen(self.asked, self.typed)) is not None:
            return self.asked.options[key]
        return self.typed[:_LONGEST_SHOWN] + "…" * (len(self.typed) > _LONGEST_SHOWN)

    def predicted(self, language: Language) -> str:
        return say(self.prediction, language)

    def result(self, language: Language) -> str:
        if isinstance(self.asked, Choice):
            return say(self.asked.options[self.asked.right], language)
        return number(self.asked.right, language, f"z.{self.asked.decimals}f")

    def explained(self, language: Language) -> str:
        return f"{say(self.place, language)}. {self._reason(language).render(language)}"

    def _reason(self, language: Language) -> Text:
        figures = {"result": self.result(language), "why": self.asked.why}
        if not self.typed:
            return _("No prediction; the result is “{result}”. {why}", **figures)
        if self.unreadable:
            return _("“{typed}” is not a number; the result is “{result}”. {why}", typed=self.prediction, **figures)
        return _("Predicted “{typed}”, but the result is “{result}”. {why}", typed=self.predicted(language), **figures)


@dataclass(frozen=True)
class Marks:
    cells: tuple[MarkedCell, ...]

    @property
    def right(self) -> int:
        return sum(cell.right for cell in self.cells)

    @property
    def points(self) -> int:
        """Out of 100; a half goes up."""
        return math.floor(100 * self.right / len(self.cells) + 0.5) if self.cells else 0


def mark(quizzes: Iterable[Quiz], answers: Answers) -> Marks:
    cells = []
    for quiz in quizzes:
        rows = {row.id: row.cells for row in reversed(answers.get(quiz.key, ()))}
        for row in quiz.rows:
            for column in filter(row.cells.__contains__, quiz.columns):
                spaced = " ".join((rows.get(row.key, {}).get(column) or "").split())
                typed = "".join(filter(str.isprintable, spaced))
                cells.append(MarkedCell(quiz, row, column, typed, _is_right(row, column, typed)))
    return Marks(tuple(cells))


def right_answers(quizzes: Iterable[Quiz]) -> Answers:
    """As a student would type them: numbers to the decimals that are shown."""

    def typed(asked: Choice | Number) -> str:
        return asked.right if isinstance(asked, Choice) else number(asked.right, "uk", f".{asked.decimals}f")

    return {
        quiz.key: tuple(Row(id=row.key, cells={c: typed(each) for c, each in row.cells.items()}) for row in quiz.rows)
        for quiz in quizzes
    }


def chosen(choice: Choice, typed: str) -> str | None:
    """The option's key. A file may give its words instead, in either language."""
    if typed in choice.options:
        return typed
    folded = _folded(typed)
    for key, words in choice.options.items():
        if typed and folded in (_folded(key), *(_folded(say(words, language)) for language in LANGUAGES)):
            return key
    return None


def _folded(text: str) -> str:
    return cyrillic(" ".join(text.upper().split())).replace("3", "З")


def _number_in(typed: str, title: Words) -> float | None:
    """It may be followed by the unit that ends its row's title."""
    units = (say(title, language).partition(", ")[2].rpartition(", ")[2] for language in LANGUAGES)
    bare = typed.removesuffix(".")
    unit = next((each for each in units if each and _folded(bare[-len(each) :]) == _folded(each)), "")
    try:
        return float(str(typed_number(bare[: len(bare) - len(unit)])))
    except ValueError:
        return None


def _is_right(row: QuizRow, column: str, typed: str) -> bool:
    if isinstance(asked := row.cells[column], Choice):
        return chosen(asked, typed) == asked.right
    if (value := _number_in(typed, row.title)) is None:
        return False
    # The value as it is shown must itself be right, however narrow the allowance.
    allowance = max(
        abs(asked.right) * asked.tolerance, asked.margin, abs(round(asked.right, asked.decimals) - asked.right)
    )
    return -allowance - _SLACK <= value - asked.right <= (0 if asked.never_more else allowance) + _SLACK
