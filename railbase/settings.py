"""A model's figures, declared once: the declaration gives the form, the refusal and the printed table.

    class Feed(FileModel):
        supply_v: Annotated[float, Field(ge=1, le=4), Setting(_("Supply"), _("V"), general=True)] = 2
        carrier: Annotated[Literal[25, 50], Setting(_("Carrier"), _("Hz"))] = 50
        rail: Annotated[Literal["whole", "broken"], Setting(_("Rail"), options={"whole": …, "broken": …})] = "whole"
        occupied: Annotated[tuple[Literal[3, 5, 7], ...], Setting(_("Occupied sections"))] = ()
        lamp_out: Annotated[bool, Setting(_("The red lamp has failed"))] = False

Every field has a default, and a number has both ``ge`` and ``le``. A field with no `Setting` is never shown.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic.fields import FieldInfo

from railbase.errors import InputError
from railbase.fields import typed_number
from railbase.files import Document
from railbase.text import Language, Text, Wording, say
from railbase.validation import RefusalError

_ = Wording("railbase")

Model = TypeVar("Model", bound=BaseModel)

_QUOTED_LENGTH = 30


@dataclass(frozen=True)
class Setting:
    title: Text
    unit: Text | str = ""
    general: bool = False  # the default is general practice, and not from the teaching text
    options: Mapping[Any, Text | str] = field(default_factory=dict, hash=False)  # words for a ``Literal``'s values


@dataclass(frozen=True)
class Declared:
    name: str
    setting: Setting
    kind: Literal["number", "whole", "flag", "choice", "several"]
    default: object
    low: float | None = None
    high: float | None = None
    choices: tuple[object, ...] = ()

    @property
    def label(self) -> tuple[Text | str, ...]:
        return (self.setting.title, self.setting.unit) if self.setting.unit else (self.setting.title,)

    def in_words(self, value: object) -> object:
        if self.kind == "flag":
            return _("yes") if value else _("no")
        if isinstance(value, tuple | list):
            return [self.setting.options.get(each, each) for each in value] or "–"
        return self.setting.options.get(value, value)

    def allowed(self) -> Text:
        if self.kind == "flag":
            return _("true or false")
        if self.choices:
            return _("one of {options}", options=self.in_words(self.choices))
        if self.kind == "whole":
            return _("a whole number from {low} to {high}", low=self.low, high=self.high)
        return _("a number from {low} to {high}", low=self.low, high=self.high)

    def as_json(self, value: object, language: Language) -> Document:
        """A field of the form that ``static/js/labs/settings.js`` draws."""
        return {
            "name": self.name,
            "kind": self.kind,
            "title": say(self.setting.title, language),
            "unit": say(self.setting.unit, language),
            "general": self.setting.general,
            "default": self.default,
            "value": value,
            "min": self.low,
            "max": self.high,
            "options": [[each, say(self.in_words(each), language)] for each in self.choices],
        }


def declared(model: type[BaseModel]) -> tuple[Declared, ...]:
    return tuple(
        _declared(name, info, setting)
        for name, info in model.model_fields.items()
        for setting in info.metadata
        if isinstance(setting, Setting)
    )


def form_of(settings: BaseModel, language: Language) -> list[Document]:
    return [each.as_json(getattr(settings, each.name), language) for each in declared(type(settings))]


def read_settings(model: type[Model], typed: Mapping[str, object]) -> Model:
    """Names that the model does not have, and nulls, are passed over."""
    settings, refusals = read_leniently(model, typed)
    for refusal in refusals.values():
        raise refusal
    return settings


def read_leniently(model: type[Model], typed: Mapping[str, object]) -> tuple[Model, dict[str, InputError]]:
    """With the default in place of each value that is refused. A refusal of several together is under ""."""
    shown = {each.name: each for each in declared(model)}
    given = {name: value for name, value in typed.items() if name in model.model_fields and value is not None}
    given |= {name: typed_number(given[name]) for name in given.keys() & shown.keys() if _is_typed(shown[name], given)}
    refusals: dict[str, InputError] = {}
    while True:
        try:
            return model.model_validate(given), refusals
        except ValidationError as error:
            if not given:
                raise
            first = error.errors(include_url=False)[0]
        name = str(first["loc"][0]) if first["loc"] else ""
        own, known = first.get("ctx", {}).get("error"), shown.get(name)
        if isinstance(own, RefusalError):
            cause = own.cause
        elif known:
            found = str(typed.get(name))[:_QUOTED_LENGTH]
            cause = _("expected {wanted}, found {found}", wanted=known.allowed(), found=found)
        else:
            cause = _("this value is not allowed")
        refusals[name] = InputError(cause, _place(known) if known else name or None)
        given = {other: value for other, value in given.items() if other != name} if name in given else {}


def _place(known: Declared) -> Text:
    title, unit = known.setting.title, known.setting.unit
    return _("{title}, {unit}", title=title, unit=unit) if unit else title


def _is_typed(known: Declared, given: Mapping[str, object]) -> bool:
    return known.kind in ("number", "whole") and isinstance(given[known.name], str)


def _declared(name: str, info: FieldInfo, setting: Setting) -> Declared:
    hint, default = info.annotation, info.get_default(call_default_factory=True)
    if hint is bool:
        return Declared(name, setting, "flag", default)
    if get_origin(hint) is Literal:
        return Declared(name, setting, "choice", default, choices=get_args(hint))
    if get_origin(hint) is tuple:
        return Declared(name, setting, "several", default, choices=get_args(get_args(hint)[0]))
    low, high = (next(getattr(each, end) for each in info.metadata if hasattr(each, end)) for end in ("ge", "le"))
    return Declared(name, setting, "whole" if hint is int else "number", default, low, high)
