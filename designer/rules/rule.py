"""What a rule is made of."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from designer.plan import End, Joint, Plan, Section, Signal, Switch, Track
from designer.station import Point
from railbase.findings import Finding, Severity
from railbase.text import Text

Subject = Switch | Signal | Joint | Track | End | Section


class Breach(NamedTuple):
    """A finding that does not know its rule yet. The first subject is where it is shown."""

    severity: Severity
    key: str
    text: Text
    subjects: tuple[Subject | Point, ...]

    def finding(self, rule: str) -> Finding:
        first = self.subjects[0] if self.subjects else None
        ids = tuple(each.id for each in self.subjects if not isinstance(each, tuple))
        return Finding(
            rule,
            self.key,
            self.severity,
            self.text,
            first if first is None or isinstance(first, tuple) else first.at,
            ids,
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
