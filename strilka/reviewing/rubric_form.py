"""The rubric as a form: its fields in plain words, and reading what was typed in them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from grading.model import PARTS
from grading.rubric import Rubric
from grading.terms import PART_NAMES
from railbase.errors import InputError
from railbase.text import Language, Text, Wording, say
from strilka.reviewing.typed import number_in

_ = Wording("strilka.reviewing")

MOST_RULES = 300
_LONGEST_RULE = 60


class Setting(NamedTuple):
    name: str
    label: Text
    explanation: Text | None = None
    percent: bool = False  # the rubric holds it as a share of 1
    blank: Text | None = None  # what an empty field stands for, where one is allowed


WEIGHTS = tuple(Setting(f"weight-{part}", PART_NAMES[part]) for part in PARTS)
PRICES = (
    Setting("error", _("An error"), _("A breach of a rule in the plan or on the line.")),
    Setting("warning", _("A warning"), _("A doubtful choice that breaks no firm rule.")),
    Setting("advice", _("A piece of advice"), _("Something that could be done better. It usually costs nothing.")),
    Setting("cell", _("A wrong entry"), _("A table's row, an ordinate or a capacity figure, wrong or left out.")),
    Setting(
        "accident",
        _("Unsafe tables"),
        _("The price of the mistake that allows an accident. It is taken from the proof, up to its weight."),
        blank=_("the whole proof"),
    ),
    Setting(
        "cap",
        _("Limit, %"),
        _("The most that these prices may take from what is done right in a piece of work."),
        percent=True,
    ),
)
LATENESS = (
    Setting("late_per_day", _("Points for each day late"), _("Out of 100. A day begun counts as a day.")),
    Setting("late_most", _("The most that lateness may cost"), _("Out of 100, however late the work is.")),
    Setting(
        "defence_share",
        _("Share of the defence, %"),
        _("Of the final mark. Until a defence mark is entered, the work's points stand alone."),
        percent=True,
    ),
)


class Reading(NamedTuple):
    rubric: Rubric | None
    errors: dict[str, Text]  # by field; a rule's is under ``rule-`` and its line's index


def values_of(rubric: Rubric, language: Language) -> dict[str, str]:
    weights = {each.name: rubric.weights[part] for each, part in zip(WEIGHTS, PARTS, strict=True)}
    held = {each: getattr(rubric, each.name) for each in (*PRICES, *LATENESS)}
    others = {each.name: value * 100 if each.percent else value for each, value in held.items()}
    return {name: say(value, language) for name, value in (weights | others).items()}


def read(typed: Mapping[str, str], rules: Sequence[tuple[str, str]]) -> Reading:
    errors: dict[str, Text] = {}
    numbers = {each.name: _number(typed.get(each.name, ""), each, errors) for each in (*WEIGHTS, *PRICES, *LATENESS)}
    weights = {part: numbers.pop(each.name) for each, part in zip(WEIGHTS, PARTS, strict=True)}
    if not any(weights.values()):
        errors.setdefault(WEIGHTS[0].name, _("at least one part must have a weight"))
    own = _rules(rules, errors)
    blanks = {each.name: None for each in PRICES if each.blank and not typed.get(each.name, "").strip()}
    chosen = {"weights": weights, "rules": own, **numbers, **blanks}
    return Reading(None if errors else Rubric.model_validate(chosen), errors)


def _number(text: str, setting: Setting, errors: dict[str, Text]) -> float:
    try:
        number = number_in(text.strip().removesuffix("%") if setting.percent else text, setting.label)
    except InputError as error:
        errors[setting.name] = error.cause
        return 0
    if number is None and not setting.blank:
        errors[setting.name] = _("enter a number; 0 if it should count for nothing")
    return round(round(number or 0, 3) / (100 if setting.percent else 1), 5)


def _rules(lines: Iterable[tuple[str, str]], errors: dict[str, Text]) -> dict[str, float]:
    own: dict[str, float] = {}
    for index, (rule, points) in enumerate(lines):
        setting = Setting(f"rule-{index}", _("Points"))
        if not rule and not points.strip():
            continue
        if not rule or len(rule) > _LONGEST_RULE or not rule.isprintable():
            errors[setting.name] = _("choose a rule, or clear the points")
        elif rule in own:
            errors[setting.name] = _("this rule is listed already")
        elif len(own) >= MOST_RULES:
            errors[setting.name] = _("at most {limit} rules can have a price of their own", limit=MOST_RULES)
        else:
            own[rule] = _number(points, setting, errors)
    return own
