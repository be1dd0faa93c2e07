"""Small counts in words. A digit has no case, and so misreads inside a Ukrainian sentence."""

from typing import Literal

from railbase.text import Text, Wording

_ = Wording("reports")

Case = Literal["accusative", "genitive", "instrumental"]

_WORDS: dict[Case, dict[int, Text]] = {
    "accusative": {
        2: _.context("accusative, feminine", "two"),
        3: _.context("accusative, feminine", "three"),
        4: _.context("accusative, feminine", "four"),
    },
    "genitive": {
        2: _.context("genitive", "two"),
        3: _.context("genitive", "three"),
        4: _.context("genitive", "four"),
    },
    "instrumental": {
        2: _.context("instrumental", "two"),
        3: _.context("instrumental", "three"),
        4: _.context("instrumental", "four"),
    },
}


def in_words(count: int, case: Case) -> Text | int:
    return _WORDS[case].get(count, count)
