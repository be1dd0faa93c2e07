"""Brings typed text to one spelling, so that look-alikes, dashes, case and spacing make no difference."""

import re
from collections.abc import Container, Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from railbase.lookalikes import cyrillic

_SIGNS = str.maketrans(
    {**dict.fromkeys("−–—‑‐‒―－", "-"), **dict.fromkeys("×✕✖✗⨯", "Х"), "＋": "+", "\\": "/", "Y": "У", "’": "'"}
)
_TOKEN = re.compile(r"[\w?'’\u0306\u0308]+|[^\s\u00ad\u200b-\u200f\ufeff]")
_LONGEST_NAME = 6  # in tokens: a place name may have several words
_NONE = frozenset(cyrillic(word) for word in ("", "-", "--", "НЕМАЄ", "НЕМА", "NONE"))


class Token(NamedTuple):
    """A word or a single sign."""

    folded: str
    start: int
    end: int

    @property
    def is_word(self) -> bool:
        return self.folded[-1].isalnum()


@lru_cache(maxsize=8192)
def tokens(text: str) -> tuple[Token, ...]:
    return tuple(
        Token(cyrillic(normalize("NFC", found[0]).upper()).translate(_SIGNS), *found.span())
        for found in _TOKEN.finditer(text)
    )


@lru_cache(maxsize=8192)
def fold(text: str) -> str:
    """For comparing, never for showing."""
    return "".join(token.folded for token in tokens(text))


def folded(words: str) -> tuple[str, ...]:
    return tuple(map(fold, words.split()))


def says_none(text: str) -> bool:
    return fold(text) in _NONE


def name_at(words: Sequence[Token], index: int, names: Container[str]) -> tuple[str, int] | None:
    """The longest of the names that starts at this token, and the index of the token after it."""
    found, joined = None, ""
    for after, token in enumerate(words[index : index + _LONGEST_NAME], index + 1):
        if joined[-1:].isdigit() and token.folded[0].isdigit():
            break  # "1 3" is two switches, not switch 13
        joined += token.folded
        if joined in names:
            found = joined, after
    return found
