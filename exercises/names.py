"""What things are called now, and what they were called when a cell was typed.

A cell is stored as typed, with the id of a list of the names of that moment. Reading it through that list gives the
objects meant, whatever has been renumbered since, and so the text that says the same today.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from coursework.writing import Answers, Row
from designer.plan import Plan
from designer.spelling import by_number
from exercises.forms import TRAIN_TABLES, Form, Notation
from exercises.notation import read_numbers, read_positions, row_number
from exercises.phrases import Mention, Vocabulary, read_phrase, vocabulary
from exercises.spelling import fold
from reports.tables.terms import ranges

NAMES = "names"
"""The key in ``answers`` of those lists. Each is a row whose cells are keyed ``kind:id``."""

_PLACES = ("signal", "track", "end", "section")
_PAIR = re.compile(r"(\d+)\s*/\s*(\d+)")


class Typed(NamedTuple):
    """A student's row as it reads today."""

    id: str
    cells: Mapping[str, str]  # without the blank ones
    gone: Mapping[str, tuple[str, ...]]  # by column, the typed names of things that have since been deleted


class Names:
    """The names of one moment."""

    def __init__(self, by_id: Mapping[str, str]) -> None:
        self.by_id = by_id
        self._of_kind: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for identity, name in by_id.items():
            kind = identity.partition(":")[0]
            self._of_kind[kind][row_number(name) if kind == "row" else fold(name)].append(identity)

    def ids(self, name: str, kinds: Iterable[str]) -> list[str]:
        return [identity for kind in kinds for identity in self._of_kind[kind].get(name, ())]

    def _vocabulary(self, *kinds: str) -> Vocabulary:
        tracks = frozenset(self._of_kind["track"] if "track" in kinds else ())
        return vocabulary(frozenset(name for kind in kinds for name in self._of_kind[kind]), tracks)

    @cached_property
    def places(self) -> Vocabulary:
        return self._vocabulary(*_PLACES)

    @cached_property
    def signals(self) -> Vocabulary:
        return self._vocabulary("signal")

    @cached_property
    def ends(self) -> Vocabulary:
        return self._vocabulary("end")

    @cached_property
    def switches(self) -> Vocabulary:
        return self._vocabulary("switch")

    def mentions(self, text: str, notation: Notation) -> Iterator[tuple[Mention, tuple[str, ...]]]:
        """Each name in the text, with the kinds of thing that it may be the name of."""
        positions = read_positions(text, self.switches) if notation in ("positions", "over") else None
        if positions is not None:
            yield from ((switch, ("switch",)) for position in positions for switch in position.switches)
        elif notation == "line":
            yield from ((line, ("end",)) for line in read_phrase(text, self.ends).mentions)
        elif notation in ("signals", "lights"):
            for signal in read_phrase(text, self.signals).mentions:
                # Among lights, ч is red and not the entry signal Ч.
                if notation == "signals" or text[signal.end :].lstrip().startswith(":"):
                    yield signal, ("signal",)
        elif notation in ("places", "over", "runs"):
            phrase = read_phrase(text, self.places)
            yield from ((place, _PLACES) for place in phrase.mentions)
            yield from ((number, ("row",)) for number in phrase.numbers)


def present_names(plan: Plan, answers: Answers) -> dict[str, str]:
    sections = [section for section in plan.sections if section.kind in ("switch", "switchless")]
    rows = (row for key in TRAIN_TABLES for row in answers.get(key, ()))
    return {
        **{f"switch:{switch.id}": switch.name for switch in plan.switches},
        **{f"signal:{signal.id}": signal.name for signal in plan.signals},
        **{f"track:{track.id}": track.name for track in plan.tracks},
        **{f"end:{end.id}": end.name for end in plan.ends},
        **{f"section:{section.id}": section.name for section in sections},
        **{f"row:{row.id}": number for row in rows if (number := row.cells.get("number"))},
    }


def only_numbers(text: str) -> list[str] | None:
    """Where routes are given by their numbers and not by name."""
    numbers = read_numbers(text) if re.fullmatch(r"[\d\s,;+№]+", text) else None
    return numbers and [part for number in numbers for part in number.split("+")]


class Reading:
    """Reads a project's rows in today's names."""

    def __init__(self, plan: Plan, answers: Answers) -> None:
        self._answers = answers
        self.now = Names(present_names(plan, answers))
        listed = {row.id: {key: name for key, name in row.cells.items() if name} for row in answers.get(NAMES, ())}
        self.former = {key: name for names in listed.values() for key, name in names.items()}
        self._earlier = {
            identity: Names(names) for identity, names in listed.items() if not names.items() <= self.now.by_id.items()
        }

    def rows(self, form: Form) -> list[Typed]:
        """Of rows that share an id, only the first can be told apart, and so marked."""
        notations = {column.key: column.notation for column in form.columns}
        unique: dict[str, Row] = {}
        for row in self._answers.get(form.key, ()):
            unique.setdefault(row.id, row)
        return [self._row(row, notations) for row in unique.values()]

    def _row(self, row: Row, notations: Mapping[str, Notation]) -> Typed:
        cells = {column: text for column, text in row.cells.items() if text is not None}
        gone = {}
        for column, listed in row.names.items() if self._earlier else ():
            if (then := self._earlier.get(listed)) and column in cells and column in notations:
                cells[column], lost = self._respelled(cells[column], notations[column], then)
                if lost:
                    gone[column] = lost
        return Typed(row.id, cells, gone)

    def _respelled(self, text: str, notation: Notation, then: Names) -> tuple[str, tuple[str, ...]]:
        numbers = read_numbers(text) if notation == "numbers" else only_numbers(text) if notation == "runs" else None
        if numbers:
            return self._renumbered(text, numbers, then, in_order=notation == "runs")
        today, gone = text, []
        for mention, kinds in sorted(then.mentions(text, notation), key=lambda each: -each[0].start):
            name = self._today(mention.name, kinds, then)
            # Beside a route's name, the number of a deleted row is no loss.
            if name is None and kinds != ("row",):
                gone.append(text[mention.start : mention.end])
            elif name and name != mention.name:
                today = today[: mention.start] + name + today[mention.end :]
        if today != text and notation in ("positions", "over") and read_positions(today, self.now.switches):
            today = _PAIR.sub(lambda pair: "/".join(sorted(pair.groups(), key=by_number)), today)
        return today, tuple(reversed(gone))

    def _renumbered(self, text: str, numbers: list[str], then: Names, in_order: bool) -> tuple[str, tuple[str, ...]]:
        """A deleted row drops out of a list of hostile routes, as its column does from the matrix."""
        today = [self._today(number, ("row",), then) for number in numbers]
        if today == numbers:
            return text, ()
        if in_order:
            pairs = list(zip(numbers, today, strict=True))
            return ", ".join(new or old for old, new in pairs), tuple(old for old, new in pairs if new is None)
        kept = [number for number in today if number]
        whole = {int(number) for number in kept if number.isdecimal() and len(number) < 7}
        return ", ".join([*ranges(whole), *(each for each in kept if not each.isdecimal() or len(each) > 6)]) or "–", ()

    def _today(self, name: str, kinds: tuple[str, ...], then: Names) -> str | None:
        """The folded name itself where nothing has changed; None if what it named is no more."""
        meant = then.ids(name, kinds)
        living = [identity for identity in meant if identity in self.now.by_id]
        holders = self.now.ids(name, kinds)
        if not meant or set(living) & set(holders):
            return name
        if not living:
            # Something deleted and put back has a new id. One that merely inherited the number is another thing.
            return name if any(holder not in then.by_id for holder in holders) else None
        new = self.now.by_id[living[0]]
        return row_number(new) if kinds == ("row",) else new
