"""Judges the cells that say which route a row is about."""

from collections.abc import Collection
from typing import NamedTuple

from designer.plan import End, Signal, Track
from exercises.matching import unknown_name
from exercises.phrases import Phrase, Topic
from exercises.spelling import fold
from interlocking.model import Route, Through
from railbase.text import Text, Wording

_ = Wording("exercises")

KINDS: frozenset[Topic] = frozenset({"reception", "departure", "transfer", "shunt", "through", "local"})
OTHER_KIND = _("This is a movement of another kind. See which signal it starts at, and where it ends.")
_ELSEWHERE = _("This does not fit the rest of the row. Follow the route from its signal to where it ends.")
_NO_END = _("The name must say where the route leads.")


class Course(NamedTuple):
    """The folded names that may stand after each preposition in a route's name."""

    kinds: frozenset[str]
    starts: frozenset[str]
    ends: frozenset[str]
    beyond: frozenset[str] = frozenset()
    via: frozenset[str] | None = None  # None where a name may say anything of the way taken


def _names(*things: Signal | Track | End | None) -> frozenset[str]:
    return frozenset(fold(thing.name) for thing in things if thing)


def course_of(route: Route) -> Course:
    starts = _names(route.start, route.origin, route.line if route.kind == "reception" else None)
    ends = frozenset({fold(route.end)})
    plain = route.kind != "shunt" and not (route.variant or route.wrong_line)
    return Course(frozenset({route.kind}), starts, ends, _names(route.beyond), starts | ends if plain else None)


def course_through(run: Through) -> Course:
    first, last = course_of(run.routes[0]), course_of(run.routes[-1])
    via = _names(*(thing for route in run.routes[1:] for thing in (route.start, route.origin)))
    return Course(frozenset({"through"}), first.starts, last.ends, via=via)


def course_fault(text: str, phrase: Phrase, course: Course, *, needs_end: bool) -> Text | None:
    """Everything that the name says must be true of the route, and it must say something."""
    mentions = [each for each in phrase.mentions if each.role != "via" or course.via is not None]
    finish, via = course.ends | course.beyond, course.via or frozenset()
    allowed = {"from": course.starts, "to": course.ends, "beyond": course.beyond, "via": via}
    for mention in mentions:
        if mention.name not in (allowed[mention.role] if mention.role else course.starts | finish | via):
            return unknown_name(text, mentions) or _ELSEWHERE
    if phrase.topics & KINDS - course.kinds:
        return OTHER_KIND
    return None if mentions and (not needs_end or says_end(phrase, finish)) else _NO_END


def says_end(phrase: Phrase, ends: Collection[str]) -> bool:
    return any(mention.name in ends and mention.role != "from" for mention in phrase.mentions)
