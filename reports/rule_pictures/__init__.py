"""A small picture of each station rule broken, and one of it kept."""

from typing import NamedTuple

from railbase.text import Language
from reports.sheet.model import Sheet


class Picture(NamedTuple):
    sheet: Sheet
    caption: str


def rule_pictures(rule: str, key: str, language: Language) -> tuple[Picture, Picture] | None:
    """The wrong way and the right way."""
    return None
