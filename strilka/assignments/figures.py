"""The norms and the page settings, as fields of a form."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from pydantic import BaseModel

from blocksignals.norms import LineNorms
from designer.norms import StationNorms
from interlocking.norms import OperationNorms
from railbase.fields import typed_number
from railbase.files import Document
from railbase.text import Text, Wording
from reports.note.model import PageStyle
from reports.note.style import SETTINGS
from strilka.assignments.norm_titles import TITLES, UNITS

_ = Wording("strilka.assignments")

_MODELS: dict[str, type[BaseModel]] = {"station": StationNorms, "line": LineNorms, "operation": OperationNorms}
_ASCENDING = (
    ("shortest_block_m", "longest_approach_m"),
    ("longest_approach_m", "longest_block_m"),
    ("useful_length_least_m", "useful_length_most_m"),
)

Problems = dict[str, Text]
"""By the name of the form's field."""


@dataclass(frozen=True)
class Figure:
    name: str
    title: Text
    usual: float
    least: float
    most: float
    whole: bool = False
    above_least: bool = False

    @property
    def range(self) -> Text:
        if self.above_least:
            return _("above {least}, up to {most}", least=self.least, most=self.most)
        return _("{least} to {most}", least=self.least, most=self.most)

    def read(self, typed: str) -> float | None:
        """None if it will not do."""
        try:
            value = float(str(typed_number(typed)))
        except ValueError:
            return None
        if not math.isfinite(value) or not self.least <= value <= self.most:
            return None
        if (self.above_least and value == self.least) or (self.whole and not value.is_integer()):
            return None
        return int(value) if value.is_integer() else value

    def refusal(self) -> Text:
        if self.whole:
            return _("Enter a whole number: {range}.", range=self.range)
        return _("Enter a number: {range}.", range=self.range)


@cache
def norm_figures() -> dict[str, tuple[Figure, ...]]:
    return {
        group: tuple(_figure(name, schema) for name, schema in model.model_json_schema()["properties"].items())
        for group, model in _MODELS.items()
    }


def style_figures() -> tuple[Figure, ...]:
    return tuple(
        Figure(key, each.title, getattr(PageStyle(), key), each.least, each.most) for key, each in SETTINGS.items()
    )


def read_figures(figures: Iterable[Figure], typed: Mapping[str, str]) -> tuple[Document, Problems]:
    """A blank field is left out."""
    read = {each: each.read(typed[each.name]) for each in figures if typed.get(each.name, "").strip()}
    values = {each.name: value for each, value in read.items() if value is not None}
    return values, {each.name: each.refusal() for each, value in read.items() if value is None}


def read_norms(typed: Mapping[str, str]) -> tuple[Document, Problems]:
    figures = {each.name: each for group in norm_figures().values() for each in group}
    values, problems = read_figures(figures.values(), typed)
    for lesser, greater in _ASCENDING:
        low, high = (values.get(name, figures[name].usual) for name in (lesser, greater))
        if low > high and not problems.keys() & {lesser, greater}:
            if lesser in values:
                problems[lesser] = _("This cannot exceed “{other}”: {value}.", other=TITLES[greater], value=high)
            else:
                problems[greater] = _("This cannot be less than “{other}”: {value}.", other=TITLES[lesser], value=low)
    groups = {
        group: {each.name: values[each.name] for each in own if each.name in values}
        for group, own in norm_figures().items()
    }
    return {group: own for group, own in groups.items() if own}, problems


def changed_norms(norms: Document) -> list[tuple[Figure, float]]:
    return [
        (each, norms[group][each.name])
        for group, figures in norm_figures().items()
        for each in figures
        if norms.get(group, {}).get(each.name, each.usual) != each.usual
    ]


def _figure(name: str, schema: Document) -> Figure:
    unit = next((unit for ending, unit in UNITS.items() if name.endswith(ending)), None)
    return Figure(
        name,
        _("{title}, {unit}", title=TITLES[name], unit=unit) if unit else TITLES[name],
        schema["default"],
        schema["minimum" if "minimum" in schema else "exclusiveMinimum"],
        schema["maximum"],
        whole=schema["type"] == "integer",
        above_least="exclusiveMinimum" in schema,
    )
