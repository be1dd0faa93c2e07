"""Sentences held as data, and put into a language only at the edge.

The source text is English. Each package has a Ukrainian catalogue, ``locale/uk.po``, which is read
directly because users have no gettext to compile it with.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import resources
from string import Formatter
from typing import Literal

Language = Literal["uk", "en"]
LANGUAGES: tuple[Language, ...] = ("uk", "en")
DEFAULT_LANGUAGE: Language = "uk"

_CONTEXT_GLUE = "\x04"
_ALPHABET = "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя"
_LETTER_ORDER = {ord(letter): 0x430 + rank for rank, letter in enumerate(_ALPHABET)}


@dataclass(frozen=True, slots=True)
class Text:
    """A message and its figures. Figures may be numbers, users' strings, other texts, or lists of these."""

    package: str
    message: str
    figures: Mapping[str, object] = field(default_factory=dict, hash=False)
    plural: str | None = None
    context: str | None = None

    def render(self, language: Language) -> str:
        parts = []
        for literal, name, spec in _fields(self._template(language)):
            parts.append(literal)
            if name is not None:
                parts.append(say(self.figures[name], language, spec))
        return "".join(parts)

    def _template(self, language: Language) -> str:
        count = self.figures["n"] if self.plural else 1
        assert isinstance(count, int | float)
        if language == "uk":
            key = f"{self.context}{_CONTEXT_GLUE}{self.message}" if self.context else self.message
            if forms := catalogue(self.package).get(key):
                return forms[_ukrainian_form(count) if self.plural else 0]
        return self.plural if self.plural and count != 1 else self.message


@dataclass(frozen=True, slots=True)
class Wording:
    """Makes a package's texts. Bind it to ``_``, which is the name that the catalogue tool looks for."""

    package: str

    def __call__(self, message: str, /, **figures: object) -> Text:
        return Text(self.package, message, figures)

    def plural(self, one: str, many: str, /, *, n: float, **figures: object) -> Text:
        return Text(self.package, one, {"n": n, **figures}, plural=many)

    def context(self, context: str, message: str, /, **figures: object) -> Text:
        """For an English phrase that needs different Ukrainian in different places."""
        return Text(self.package, message, figures, context=context)


def say(value: object, language: Language, spec: str = "") -> str:
    """Any figure in words. Users' strings pass through untouched."""
    if isinstance(value, str):
        return value
    if isinstance(value, Text):
        return value.render(language)
    if isinstance(value, int | float):
        return number(value, language, spec)
    if isinstance(value, Iterable):
        return ", ".join(say(item, language, spec) for item in value)
    return "" if value is None else str(value)


def number(value: float, language: Language, spec: str = "") -> str:
    """A number with the language's decimal mark; with no format, up to three decimals and no trailing zeros."""
    trimmed = not spec and isinstance(value, float)
    digits = (f"{value:z.3f}".rstrip("0").rstrip(".") if trimmed else format(value, spec)).replace("-", "−")
    return digits.replace(".", ",") if language == "uk" else digits


def alphabetical(word: str) -> str:
    """A sort key in Ukrainian order; by code point Є, І and Ї would come before Г."""
    return word.casefold().translate(_LETTER_ORDER)


def _ukrainian_form(count: float) -> int:
    if count != int(count):
        return 1
    whole = abs(int(count))
    if 11 <= whole % 100 <= 14:
        return 2
    return 0 if whole % 10 == 1 else 1 if 2 <= whole % 10 <= 4 else 2


@cache
def _fields(template: str) -> tuple[tuple[str, str | None, str], ...]:
    return tuple((literal, name, spec or "") for literal, name, spec, _ in Formatter().parse(template))


@cache
def catalogue(package: str) -> dict[str, tuple[str, ...]]:
    """The Ukrainian forms of each of the package's messages."""
    import polib

    source = resources.files(package) / "locale" / "uk.po"
    forms = {}
    for entry in polib.pofile(source.read_text(encoding="utf-8")).translated_entries():
        key = f"{entry.msgctxt}{_CONTEXT_GLUE}{entry.msgid}" if entry.msgctxt else entry.msgid
        forms[key] = tuple(text for _, text in sorted(entry.msgstr_plural.items())) or (entry.msgstr,)
    return forms
