"""Which of a list's people a course has already. Where that is in doubt, the instructor is asked."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from railbase.text import Text, Wording
from strilka.courses.roster.names import may_be_one_person, name_key, share_an_initial
from strilka.courses.roster.person import Person, code_key

_ = Wording("strilka.courses")


class Match(NamedTuple):
    known: int | None = None  # with no doubt either, the person is new
    doubt: Text | None = None
    candidates: tuple[int, ...] = ()


class _Keys(NamedTuple):
    name: tuple[str, ...]
    group: str
    id_number: str
    email: str


def match(listed: Sequence[Person], known: Mapping[int, Person]) -> list[Match]:
    """Surer signs go first, and no one is matched twice."""
    rows, everyone = [_keys(person) for person in listed], {key: _keys(person) for key, person in known.items()}
    free = dict(everyone)
    found: dict[int, Match] = {}
    for at, row in enumerate(rows):  # namesakes with nothing to tell them apart pair off in order
        if (key := next((key for key, other in free.items() if other == row), None)) is not None:
            found[at] = Match(key)
            del free[key]
    for sign in _SIGNS:
        fits = {at: [key for key in free if sign(row, free[key])] for at, row in enumerate(rows) if at not in found}
        wanted = Counter(key for keys in fits.values() for key in keys)
        for at, keys in fits.items():
            if len(keys) == 1 and wanted[keys[0]] == 1:
                found[at] = Match(keys[0])
                del free[keys[0]]
    taken = [everyone[key] for key in everyone if key not in free]
    for at, row in enumerate(rows):
        if at not in found:
            found[at] = _unmatched(row, free, [*rows[:at], *taken])
    return [found[at] for at in range(len(rows))]


def merged(known: Person, listed: Person) -> Person:
    """A list adds and corrects. It erases nothing, and does not cut a full name down to initials."""
    old, new = name_key(known.name), name_key(listed.name)
    shorter = may_be_one_person(old, new) and len("".join(new)) < len("".join(old))
    number = known.id_number if code_key(known.id_number) == code_key(listed.id_number) else listed.id_number
    name = known.name if shorter else listed.name
    return Person(name, listed.group or known.group, number or known.id_number, listed.email or known.email)


def _unmatched(row: _Keys, free: Mapping[int, _Keys], others: Sequence[_Keys]) -> Match:
    candidates = tuple(key for key, other in free.items() if _same_number(row, other) or _resembles(row, other))
    if candidates:
        return Match(None, _("The course has someone who may be this student."), candidates)
    if any(_same_number(row, other) for other in others):
        return Match(None, _("Another row has the same ID number."))
    if any(row.name == other.name and _agree(row, other, "group", "id_number", "email") for other in others):
        return Match(None, _("Another row has the same name, and nothing tells the two apart."))
    return Match()


def _keys(person: Person) -> _Keys:
    return _Keys(name_key(person.name), code_key(person.group), code_key(person.id_number), person.email.casefold())


def _agree(one: _Keys, other: _Keys, *fields: str) -> bool:
    """A blank agrees with anything."""
    return all(len({getattr(one, field), getattr(other, field)} - {""}) < 2 for field in fields)


def _same_number(one: _Keys, other: _Keys) -> bool:
    return bool(one.id_number) and one.id_number == other.id_number


def _alike(one: _Keys, other: _Keys) -> bool:
    return one.name == other.name or may_be_one_person(one.name, other.name)


def _renamed(one: _Keys, other: _Keys) -> bool:
    """All of the name but one word, as after a marriage or a slip of the pen."""
    return len(set(one.name) & set(other.name)) >= max(1, min(len(one.name), len(other.name)) - 1)


def _resembles(one: _Keys, other: _Keys) -> bool:
    if _alike(one, other):
        return _agree(one, other, "id_number") or (one.name == other.name and one.group == other.group)
    if share_an_initial(one.name, other.name) and _agree(one, other, "group", "id_number", "email"):
        return True
    return bool(one.email) and one.email == other.email and _agree(one, other, "id_number")


_SIGNS: tuple[Callable[[_Keys, _Keys], bool], ...] = (
    lambda a, b: _same_number(a, b) and (_alike(a, b) or _renamed(a, b)),
    lambda a, b: (
        bool(a.email) and a.email == b.email and (_alike(a, b) or _renamed(a, b)) and _agree(a, b, "id_number")
    ),
    lambda a, b: a.name == b.name and a.group == b.group and _agree(a, b, "id_number", "email"),
    lambda a, b: a.name == b.name and _agree(a, b, "group", "id_number", "email"),
    lambda a, b: _alike(a, b) and _agree(a, b, "group", "id_number", "email"),
)
