"""Field types for the file models, as forgiving as people's typing requires and no more."""

import re
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints
from pydantic_core import PydanticCustomError

from railbase.lookalikes import latin

_DASHES = str.maketrans("−–—‑", "----")
_THOUSANDS = re.compile(r"(?<=\d)\s(?=\d{3}(?!\d))")
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ufffe\uffff]")


class FileModel(BaseModel):
    """Frozen; unknown fields are kept, so that a file from a later release loses nothing here."""

    model_config = ConfigDict(frozen=True, extra="allow", allow_inf_nan=False, defer_build=True)


def typed_number(value: object) -> object:
    if isinstance(value, bool):
        raise PydanticCustomError("float_type", "not a number")
    if isinstance(value, str):
        return _THOUSANDS.sub("", value.strip()).translate(_DASHES).replace(",", ".")
    return value


def _typed_keyword(value: object) -> object:
    return latin(value.strip()).lower().translate(_DASHES) if isinstance(value, str) else value


def _typed_text(value: object) -> object:
    return str(value) if type(value) is int else value


def _printable(value: str) -> str:
    if _CONTROLS.search(value):
        raise PydanticCustomError("control_character", "a control character")
    return value


TYPED_NUMBER = BeforeValidator(typed_number)
"""Accepts "5,3" and "1 050"."""
TYPED_KEYWORD = BeforeValidator(_typed_keyword)
"""For a ``Literal`` of lower-case English words: accepts any case, and Cyrillic lookalikes."""

Whole = Annotated[int, Field(ge=-(10**9), le=10**9), TYPED_NUMBER]
Label = Annotated[
    str,
    StringConstraints(strip_whitespace=True, max_length=200),
    BeforeValidator(_typed_text),
    AfterValidator(_printable),
]
"""A short piece of users' text."""
