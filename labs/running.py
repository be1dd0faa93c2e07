"""Runs a rig from what was asked, and gives the outcome as JSON data."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Annotated, Any

from pydantic import BaseModel, Field

from labs.attempt import check_variant
from labs.model import LONGEST_RUN, LONGEST_WINDOW, MOST_COMMANDS, Command, LabKind, Run
from railbase.errors import InputError
from railbase.fields import FileModel
from railbase.files import Document
from railbase.settings import read_settings
from railbase.text import Language, Text, Wording
from railbase.validation import validate

_ = Wording("labs")

_Moment = Annotated[float, Field(ge=0, le=LONGEST_RUN)]


class _Asked(FileModel):
    variant: int = 1
    settings: Document = Field(default_factory=dict)  # over the variant's own
    commands: Annotated[tuple[Command, ...], Field(max_length=MOST_COMMANDS)] = ()
    start: _Moment = 0
    until: _Moment = 0


def run_rig(kind: LabKind[Any], request: object, language: Language) -> Any:
    asked = validate(_Asked, request)
    check_variant(kind, asked.variant)
    settings = read_settings(kind.settings, {**kind.variants[asked.variant - 1].settings, **asked.settings})
    for index, command in enumerate(asked.commands):
        if command.do not in kind.commands:
            raise InputError(_("this rig has no command “{name}”", name=command.do), f"commands[{index}].do")
    if not 0 <= asked.until - asked.start <= LONGEST_WINDOW:
        raise InputError(_("expected from 0 to {limit} s after the start", limit=LONGEST_WINDOW), "until")
    commands = tuple(sorted(asked.commands, key=lambda command: command.at))
    return plain(kind.run(Run(asked.variant, settings, commands, asked.start, asked.until, language)), language)


def plain(value: object, language: Language) -> Any:
    """JSON has no infinity, so it becomes null."""
    if isinstance(value, Enum):
        return plain(value.value, language)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Text):
        return value.render(language)
    if isinstance(value, BaseModel):
        value = dict(value)
    elif is_dataclass(value):
        value = {each.name: getattr(value, each.name) for each in fields(value)}
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {str(plain(key, language)): plain(each, language) for key, each in value.items()}
    if isinstance(value, Iterable):
        return [plain(each, language) for each in value]
    raise TypeError(f"a rig returned a {type(value).__name__}")
