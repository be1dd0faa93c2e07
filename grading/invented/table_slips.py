"""Typical mistakes in the hand tables. Each gives the answers unchanged where they have no room for that mistake."""

import re
from collections.abc import Callable
from random import Random

from coursework.writing import Answers, Row
from exercises import forms
from grading.invented.filling import with_cell
from reports.tables.matrix import HOSTILE
from reports.tables.terms import NOTHING

Slip = Callable[[Answers, Random], Answers]

_OTHER_SIGN = str.maketrans("+−", "−+")
_SIGN = re.compile("[+−]")
_LISTS = (forms.VARIANT, *forms.SHUNTING.values())


def _cells(answers: Answers, tables: tuple[str, ...], column: str) -> list[tuple[str, Row, str, str]]:
    rows = ((table, row) for table in tables for row in answers.get(table, ()))
    return [
        (table, row, key, text)
        for table, row in rows
        for key, text in row.cells.items()
        if key.startswith(column) and text
    ]


def missed_conflict(answers: Answers, chance: Random) -> Answers:
    """Routes from opposite ends onto one track share no switch, which is why their conflict is overlooked."""
    cells, rows = _cells(answers, (forms.MAIN,), forms.HOSTILE), {row.id: row for row in answers.get(forms.MAIN, ())}
    pairs = [
        (row, rows[other]) for _table, row, key, _text in cells if (other := key.removeprefix(forms.HOSTILE)) in rows
    ]
    pairs = [(first, second) for first, second in pairs if first.cells.get("signal") != second.cells.get("signal")]
    head_on = [(first, second) for first, second in pairs if first.cells.get("name") == second.cells.get("name")]
    if not pairs:
        return answers
    first, second = chance.choice(chance.choice((head_on or pairs, pairs)))
    answers = with_cell(answers, forms.MAIN, first.id, forms.HOSTILE + second.id, None)
    return with_cell(answers, forms.MAIN, second.id, forms.HOSTILE + first.id, None)


def needless_conflict(answers: Answers, chance: Random) -> Answers:
    rows = answers.get(forms.MAIN, ())
    pairs = [(a, b) for a in rows for b in rows if a is not b and not a.cells.get(forms.HOSTILE + b.id)]
    if not pairs:
        return answers
    first, second = chance.choice(pairs)
    answers = with_cell(answers, forms.MAIN, first.id, forms.HOSTILE + second.id, HOSTILE)
    return with_cell(answers, forms.MAIN, second.id, forms.HOSTILE + first.id, HOSTILE)


def wrong_position(answers: Answers, chance: Random) -> Answers:
    tables, column = chance.choice((((forms.MAIN,), forms.SWITCH), (tuple(forms.SHUNTING.values()), "switches")))
    if not (cells := [cell for cell in _cells(answers, tables, column) if _SIGN.search(cell[3])]):
        return answers
    table, row, key, text = chance.choice(cells)
    return with_cell(answers, table, row.id, key, _SIGN.sub(lambda sign: sign[0].translate(_OTHER_SIGN), text, count=1))


def missed_flank(answers: Answers, chance: Random) -> Answers:
    if not (cells := [cell for cell in _cells(answers, (forms.MAIN,), forms.SWITCH) if "(" in cell[3]]):
        return answers
    table, row, key, _text = chance.choice(cells)
    return with_cell(answers, table, row.id, key, None)


def missed_guard(answers: Answers, chance: Random) -> Answers:
    if not (cells := [cell for cell in _cells(answers, (forms.FOUL,), "flank") if cell[3] != NOTHING]):
        return answers
    table, row, key, _text = chance.choice(cells)
    return with_cell(answers, table, row.id, key, NOTHING)


def missed_route(answers: Answers, chance: Random) -> Answers:
    if not (tables := [table for table in _LISTS if len(answers.get(table, ())) > 1]):
        return answers
    table = chance.choice(tables)
    gone = chance.choice(answers[table])
    return answers | {table: tuple(row for row in answers[table] if row is not gone)}


def wrong_aspect(answers: Answers, chance: Random) -> Answers:
    """The aspect of another row is given."""
    cells = [
        c
        for c in _cells(answers, tuple(forms.ASPECTS.values()), chance.choice(("distant", "entry")))
        if c[3] != NOTHING
    ]
    if len(texts := sorted({cell[3] for cell in cells})) < 2:
        return answers
    table, row, key, text = chance.choice(cells)
    return with_cell(answers, table, row.id, key, chance.choice([other for other in texts if other != text]))


# With how often each is made.
SLIPS: dict[Slip, int] = {
    missed_conflict: 8,
    needless_conflict: 3,
    wrong_position: 6,
    missed_flank: 4,
    missed_guard: 2,
    missed_route: 5,
    wrong_aspect: 5,
}
