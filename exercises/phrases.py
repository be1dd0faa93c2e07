"""Reads a cell written in words, such as «Приймання зі ст. Б на 4П», in either language.

Students word a route's name in many ways, so only its names, their prepositions and the kind of movement count.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from exercises.spelling import Token, fold, folded, name_at, tokens

Role = Literal["from", "to", "beyond", "via"]
Topic = Literal["reception", "departure", "transfer", "shunt", "through", "local", "odd", "even", "diamond"]

_PREPOSITIONS: dict[Role, str] = {
    "from": "з зі із від from",
    "to": "на до to onto towards",
    "beyond": "за beyond behind",
    "via": "по через via over",
}
_ROLES = {word: role for role, words in _PREPOSITIONS.items() for word in folded(words)}
_STEMS: dict[Topic, tuple[str, ...]] = {
    "reception": folded("прийм прийом recep receiv"),
    "departure": folded("відправ depart"),
    "transfer": folded("передач передав transfer"),
    "shunt": folded("маневр shunt"),
    "through": folded("наскріз сквоз пропуск беззуп безупин through"),
    "local": folded("місцев груп колонк local group"),
    "odd": folded("непарн odd"),
    "even": folded("парн even"),
    "diamond": folded("глух перехре пересіч diamond"),
}
# Small words that may also be the name of a line, of track I, or of an entry signal such as НА.
_FILLERS = frozenset(folded("в у і й а"))
_STATION = frozenset(folded("ст станції станцію station"))
_NOUNS = folded("колі світлофор сигнал track signal")
_NUMBER_SIGNS = frozenset(folded("№ # No"))
_VARIANT = folded("вар variant")
_LIKE_A_NAME = re.compile(r".*\d.*|[ІVХ]+[А-Я]?П|[ІV]{2,}|[НЧ]М?[ІVХ]*Д?П?")


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """Compared by identity, which makes it a cheap key for what has been read with it."""

    names: Mapping[str, str]  # each folded spelling, and the folded name that it stands for


@lru_cache(maxsize=256)
def vocabulary(names: frozenset[str], tracks: frozenset[str] = frozenset()) -> Vocabulary:
    """Of folded names. A track may go without its П, as in «на колію 3»."""
    return Vocabulary({name.removesuffix("П"): name for name in tracks} | {name: name for name in names})


class Mention(NamedTuple):
    name: str  # folded
    start: int
    end: int
    role: Role | None = None
    known: bool = True


class Phrase(NamedTuple):
    mentions: tuple[Mention, ...]  # with the words that look like names but name nothing
    topics: frozenset[Topic]
    numbers: tuple[Mention, ...]  # of rows, as in «(№ 16)»


@lru_cache(maxsize=8192)
def read_phrase(text: str, known: Vocabulary) -> Phrase:
    words = tokens(text)
    mentions: list[Mention] = []
    numbers: list[Mention] = []
    topics: set[Topic] = set()
    role: Role | None = None
    before, index = "", 0
    while index < len(words):
        word, after = words[index], index + 1
        found = name_at(words, index, known.names)
        if word.folded.isdigit() and before in _NUMBER_SIGNS:
            numbers.append(Mention(word.folded, word.start, word.end))
        elif word.folded.isdigit() and before.startswith(_VARIANT):
            pass
        elif found and not (found[1] == after and _is_small_word(words, index, before)):
            name, after = found
            mentions.append(Mention(known.names[name], word.start, words[after - 1].end, role))
            role = role if role == "via" else None
        elif word.is_word and (before in _STATION or _LIKE_A_NAME.fullmatch(word.folded)):
            mentions.append(Mention(word.folded, word.start, word.end, role, known=False))
            role = role if role == "via" else None
        elif word.folded in _ROLES:
            role = _ROLES[word.folded]
        else:
            topics.update(topic for topic, stems in _STEMS.items() if word.folded.startswith(stems))
        before, index = before if word.folded == "." else words[after - 1].folded, after
    return Phrase(tuple(mentions), frozenset(topics), tuple(numbers))


def _is_small_word(words: Sequence[Token], index: int, before: str) -> bool:
    """Whether a word that is also a name serves here as a preposition or the like."""
    word, rest = words[index].folded, words[index + 1 :]
    if word not in _ROLES and word not in _FILLERS:
        return False
    if not rest or not rest[0].is_word or before in _STATION:
        return False
    if word in _FILLERS and (before in _ROLES or before.startswith(_NOUNS)):
        return False
    return not (rest[0].folded in _ROLES and len(rest) > 1)


def contains(text: str, name: str) -> bool:
    words = tokens(text)
    return any(name_at(words, index, (fold(name),)) for index in range(len(words)))
