"""What a rule is made of."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from designer.plan import End, Joint, Plan, Section, Signal, Switch, Track
from designer.remedies.remedy import Remedy
from designer.station import Point
from railbase.findings import Finding, Severity
from railbase.text import Text

Subject = Switch | Signal | Joint | Track | End | Section


@dataclass(frozen=True, slots=True)
class StationFinding(Finding):
    remedy: Remedy | None = field(default=None, compare=False, repr=False)


class Breach(NamedTuple):
    """A finding that does not know its rule yet. The first subject is where it is shown."""

    severity: Severity
    key: str
    text: Text
    subjects: tuple[Subject | Point, ...]
    remedy: Remedy | None = None
    upsets: tuple[str, ...] = ()  # rules whose breaches anywhere in the station follow from this one
    causes: tuple[str, ...] = ()  # keys of D1's breaches that this one follows from, wherever they are

    def fixed_by(self, remedy: Remedy | None) -> "Breach":
        return self._replace(remedy=remedy)

    def upsetting(self, rules: tuple[str, ...]) -> "Breach":
        return self._replace(upsets=rules)

    def following(self, *keys: str) -> "Breach":
        return self._replace(causes=keys)

    def finding(self, rule: str, cause: Finding | None = None) -> Finding:
        first = self.subjects[0] if self.subjects else None
        ids = tuple(each.id for each in self.subjects if not isinstance(each, tuple))
        return StationFinding(
            rule,
            self.key,
            self.severity,
            self.text,
            first if first is None or isinstance(first, tuple) else first.at,
            ids,
            cause,
            self.remedy,
        )


Breaches = Iterator[Breach]


def error(key: str, text: Text, *subjects: Subject | Point) -> Breach:
    return Breach("error", key, text, subjects)


def warning(key: str, text: Text, *subjects: Subject | Point) -> Breach:
    return Breach("warning", key, text, subjects)


def advice(key: str, text: Text, *subjects: Subject | Point) -> Breach:
    return Breach("advice", key, text, subjects)


class Rule(NamedTuple):
    id: str
    explanation: Text
    check: Callable[[Plan], Iterable[Breach]]
    follows: tuple[str, ...]  # a breach of one of these on the same object is the cause of this one's


def rule(id: str, explanation: Text, follows: tuple[str, ...] = ()) -> Callable[[Callable[[Plan], Breaches]], Rule]:
    return lambda check: Rule(id, explanation, check, follows)
