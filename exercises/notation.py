"""Reads the tables' signs: switch positions, marks of hostility, row numbers, lights and states of the line."""

import re
from functools import lru_cache
from typing import NamedTuple

from exercises.phrases import Mention, Vocabulary
from exercises.spelling import fold, folded, name_at, says_none, tokens
from interlocking.model import Aspect, Light, LineState, Sign

_SIGNS: dict[str, Sign] = {"+": "+", "-": "-"}
_IN_A_COLUMN = {form.format(sign): (lie, form != "{}") for sign, lie in _SIGNS.items() for form in ("{}", "({})")}
_LOCAL = frozenset(folded("м мк L"))
_MOST_NUMBERS = 10_000
_NUMBERS = re.compile(r"(\d{1,6})\*?-(\d{1,6})\*?|[\w+]+\*?")


class Position(NamedTuple):
    switches: tuple[Mention, ...]  # one, or both of a pair
    sign: Sign
    flank: bool  # written in brackets


@lru_cache(maxsize=8192)
def read_positions(text: str, known: Vocabulary) -> tuple[Position, ...] | None:
    """A list such as ``+2/4, −6, (+10/12)``, with the signs before or after the numbers. None if it is not one."""
    if says_none(text):
        return ()
    words = tokens(text)
    units: list[tuple[list[Mention], bool]] = []
    signs: list[Sign] = []
    shape, bracketed, index = "", False, 0
    while index < len(words):
        word, after = words[index], index + 1
        if word.folded in _SIGNS:
            signs.append(_SIGNS[word.folded])
            shape += "s"
        elif word.is_word:
            name, after = name_at(words, index, known.names) or (word.folded, after)
            mention = Mention(name, word.start, words[after - 1].end, known=name in known.names)
            if shape.endswith("n/"):
                units[-1][0].append(mention)
            else:
                units.append(([mention], bracketed))
            shape += "n"
        elif word.folded in ("(", ")"):
            bracketed = word.folded == "("
        else:
            shape += "," if word.folded in (";", ".") else word.folded
        index = after
    if bracketed or not re.fullmatch(r"(sn(/n)?,*)+|(n(/n)?s,*)+", shape):
        return None
    return tuple(Position(tuple(names), sign, flank) for (names, flank), sign in zip(units, signs, strict=True))


def read_sign(text: str) -> tuple[Sign, bool] | None:
    """In a switch's own column: the position, and whether it is in brackets."""
    return _IN_A_COLUMN.get(fold(text))


def says_local(text: str) -> bool:
    return fold(text) in _LOCAL


def read_hostile(text: str) -> bool | None:
    return True if fold(text) == "Х" else False if says_none(text) else None


def row_number(text: str) -> str:
    """Without the star of a variant route."""
    return fold(text).removeprefix("№").rstrip("*.")


def read_numbers(text: str) -> list[str] | None:
    """A list such as ``1–3, 7``, spelled out. None if it is not one."""
    if says_none(text):
        return []
    spaced = " ".join(token.folded for token in tokens(text))
    numbers: list[str] = []
    for part in re.sub(r" ?([-+]) ?| (?=\*)", r"\1", re.sub(r"[,;.№]", " ", spaced)).split():
        if not (found := _NUMBERS.fullmatch(part)):
            return None
        run = range(int(found[1]), int(found[2]) + 1) if found[1] else None
        if run is not None and not 0 < len(run) <= _MOST_NUMBERS - len(numbers):
            return None
        numbers += map(str, run) if run else [part.rstrip("*")]
    return numbers


def _any_of(words: str) -> str:
    return "|".join(sorted(folded(words), key=len, reverse=True))


_COLOURS: dict[Light, str] = {
    "stripe": "зеленасмуга зсмуга смуга зс greenstripe stripe",
    "red": "червоний ч к red R",
    "yellow": "жовтий жовтих жовті ж yellows yellow Y",
    "green": "зелений з green G",
    "white": "місячно-білий білий б lunarwhite white W",
}
_COLOUR_OF = {word: light for light, words in _COLOURS.items() for word in folded(words)}
_FLASHING: dict[Light, Light] = {"yellow": "flashing-yellow", "green": "flashing-green"}
_FLASH = "миготливий мигаючий миг flashing"
_LIGHT = re.compile(
    rf"(?P<two>{_any_of('2 два two')})?(?P<before>{_any_of(_FLASH)})?(?P<colour>{_any_of(' '.join(_COLOURS.values()))})"
    rf"(?P<after>{_any_of(f'{_FLASH} м f')})?\.?(?:\+|,|$|(?=\w))"
)


@lru_cache(maxsize=1024)
def read_aspect(text: str) -> Aspect | None:
    """Lights such as ``жм + ж``, from the top down. None if they cannot be read."""
    lights: list[Light] = []
    rest = "" if says_none(text) else fold(text)
    while rest:
        if not (found := _LIGHT.match(rest)):
            return None
        colour, flashing = _COLOUR_OF[found["colour"]], found["before"] or found["after"]
        if flashing and colour not in _FLASHING:
            return None
        lights += [_FLASHING[colour] if flashing else colour] * (2 if found["two"] else 1)
        rest = rest[found.end() :]
    return tuple(lights)


_STATES: dict[LineState, tuple[str, ...]] = {
    "wrong-line": folded("неправ wrong"),
    "two-blocks": folded("2 дві два двох two"),
    "one-block": folded("1 одн один one"),
}


def read_line_state(text: str) -> LineState | None:
    if says_none(text):
        return "closed"
    words = [token.folded for token in tokens(text)]
    return next((state for state, stems in _STATES.items() if any(word.startswith(stems) for word in words)), None)
