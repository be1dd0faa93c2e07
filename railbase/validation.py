"""Turns a JSON document into a file model, or into one message that names the place and the cause."""

import json
from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from railbase.errors import InputError
from railbase.text import Text, Wording

_ = Wording("railbase")

Model = TypeVar("Model", bound=BaseModel)

_QUOTED_LENGTH = 40


class RefusalError(ValueError):
    """Raised by a model's own validator, to give the cause in the reader's language."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause.render("en"))
        self.cause = cause


def format_of(document: Mapping[str, Any], *accepted: str) -> str:
    """The document's ``format``, which must be one of those accepted."""
    stated = document.get("format")
    if stated is None:
        raise InputError(_("the field is missing; expected {formats}", formats=accepted), "format")
    name = str(stated).strip().lower()
    if name in accepted:
        return name
    family, _slash, version = name.partition("/")
    if version.isdigit() and any(known.startswith(f"{family}/") for known in accepted):
        cause = _("this release does not know version {found}; update Strilka", found=_quote(stated))
    else:
        cause = _("expected {formats}, found {found}", formats=accepted, found=_quote(stated))
    raise InputError(cause, "format")


def validate(model: type[Model], document: object, within: str = "") -> Model:
    """``within`` is the document's own place in a larger file."""
    try:
        return model.model_validate(document)
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in first["loc"])
        raise InputError(_explain(first), (within + "".join(steps)).lstrip(".") or None) from error


def _quote(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= _QUOTED_LENGTH else text[:_QUOTED_LENGTH] + "…"


def _explain(error: ErrorDetails) -> Text:
    kind, context = error["type"], error.get("ctx", {})
    if isinstance(refusal := context.get("error"), RefusalError):
        return refusal.cause
    if kind == "missing":
        return _("a required value is missing")
    if kind == "extra_forbidden":
        return _("there is no such field")
    if kind == "too_long":
        return _(
            "{count} items are given; the limit is {limit}", count=len(error["input"]), limit=context["max_length"]
        )
    return _("expected {wanted}, found {found}", wanted=_wanted(kind, context), found=_quote(error["input"]))


def _wanted(kind: str, context: Mapping[str, Any]) -> Text:
    match kind:
        case "literal_error" | "enum":
            return _("one of {options}", options=context["expected"].replace(" or ", ", ").replace("'", '"'))
        case "greater_than":
            return _("a number above {bound}", bound=context["gt"])
        case "greater_than_equal":
            return _("at least {bound}", bound=context["ge"])
        case "less_than":
            return _("a number below {bound}", bound=context["lt"])
        case "less_than_equal":
            return _("at most {bound}", bound=context["le"])
        case "too_short":
            return _.plural("at least {n} item", "at least {n} items", n=context["min_length"])
        case "string_too_long":
            return _.plural("at most {n} character", "at most {n} characters", n=context["max_length"])
        case "string_too_short":
            return _("text that is not empty")
        case "control_character":
            return _("text without control characters")
    match kind.partition("_")[0]:
        case "float" | "finite":
            return _("a number")
        case "int":
            return _("a whole number")
        case "bool":
            return _("true or false")
        case "string":
            return _("text in quotation marks")
        case "list" | "tuple" | "set" | "frozen":
            return _("a list in square brackets")
        case "model" | "dict":
            return _("an object in curly brackets")
        case "date" | "datetime":
            return _("a date such as 2026-09-01")
    return _("a value of another kind")
