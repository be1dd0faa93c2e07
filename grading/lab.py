"""Assesses an assigned lab: every prediction is one unit of the work."""

from collections import defaultdict
from collections.abc import Iterator
from hashlib import blake2s
from importlib.metadata import version
from itertools import count

from coursework.project import Project
from grading.model import Assessment, Fault, Piece, Place, Question, Words, in_words
from grading.terms import PART_NAMES
from labs.attempt import assigned_attempt
from labs.marking import MarkedCell
from railbase.text import LANGUAGES, Wording, say

_ = Wording("grading")

_MOST_QUESTIONS = 5


def assess_lab(project: Project) -> Assessment:
    attempt = assigned_attempt(project)
    cells = attempt.marks.cells
    filled = sum(bool(cell.typed) for cell in cells)
    wrong = [cell for cell in cells if not cell.right and filled]
    slips = (cell for cell in wrong if cell.typed)
    title = in_words(PART_NAMES["lab"])
    return Assessment(
        engine=version("strilka"),
        faults=tuple(map(_fault, wrong)),
        done={"lab": round(filled / len(cells), 4)},
        questions=_questions(cells),
        traits={_trait(attempt.case.variant, cell): _message(cell) for cell in slips},
        pieces=(Piece(key="lab", part="lab", title=title, share=1, size=len(cells), scope=min(filled, 1)),),
    )


def _place(cell: MarkedCell) -> Place:
    return Place(part="lab", table=cell.quiz.key, row=cell.row.key, column=cell.column)


def _key(cell: MarkedCell) -> str:
    return f"lab:{cell.quiz.key}/{cell.row.key}/{cell.column}"


def _message(cell: MarkedCell) -> Words:
    return {language: cell.explained(language) for language in LANGUAGES}


def _fault(cell: MarkedCell) -> Fault:
    wrong = _("{table}: a wrong prediction in “{column}”", table=cell.quiz.title, column=cell.quiz.columns[cell.column])
    return Fault(
        key=_key(cell),
        kind=f"lab:{cell.quiz.key}/{cell.column}" if cell.typed else "lab:blank",
        title=in_words(wrong if cell.typed else _("A prediction is left blank")),
        severity="error",
        place=_place(cell),
        message=_message(cell),
        piece="lab",
        omission=not cell.typed,
    )


def _trait(variant: int, cell: MarkedCell) -> str:
    return blake2s(f"{variant}/{_key(cell)}/{cell.predicted('en')}".encode(), digest_size=8).hexdigest()


def _questions(cells: tuple[MarkedCell, ...]) -> tuple[Question, ...]:
    """The student's mistakes first, then from each table in turn, and no two with the same explanation."""
    distinct: dict[str, MarkedCell] = {}
    for cell in sorted(cells, key=lambda cell: cell.right):
        distinct.setdefault(cell.asked.why.render("en"), cell)
    turns: defaultdict[str, Iterator[int]] = defaultdict(count)
    ranked = sorted(distinct.values(), key=lambda cell: (cell.right, next(turns[cell.quiz.key])))

    def question(cell: MarkedCell) -> Words:
        figures = {"table": cell.quiz.title, "place": cell.place}
        return {
            language: say(
                _("{table}. {place}: why is the result “{result}”?", result=cell.result(language), **figures), language
            )
            for language in LANGUAGES
        }

    chosen = ranked[:_MOST_QUESTIONS]
    return tuple(
        Question(question=question(each), answer=in_words(each.asked.why), place=_place(each)) for each in chosen
    )
