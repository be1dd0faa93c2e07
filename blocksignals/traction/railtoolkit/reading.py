"""Reads a YAML file as plain lists, mappings and strings, within limits.

Every scalar stays text until a field asks for a number. So YAML 1.1's habits (``010`` is 8, ``no`` is false, ``1e3``
is a word) never apply to these 1.2 files, and no tag builds anything.
"""

import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from railbase.errors import InputError
from railbase.files import MAX_DEPTH, Document, other_kind, source_text
from railbase.text import Text, Wording

_ = Wording("blocksignals.traction")

MAX_VALUES = 500_000  # with every alias counted as all that it stands for
_VALUE_LETTERS = 64  # a long text counts as several values, as aliases may multiply it too
_FENCE = re.compile(r"^```\w*[ \t\r]*$", re.MULTILINE)
_NULLS = ("", "~", "null", "Null", "NULL")
_MERGE = "<<"


@dataclass(slots=True)
class _Open:
    is_mapping: bool
    anchor: str | None
    counted: int  # the values read before it
    items: list[Any] = field(default_factory=list)


def parse_yaml(data: bytes) -> Document:
    if kind := other_kind(data):
        raise InputError(_("this is a {kind} file; a YAML text file is needed", kind=kind))
    # Text copied from a web page brings no-break spaces, and from a chat a fence.
    source = _FENCE.sub("", source_text(data).replace("\u00a0", " "))
    try:
        documents = _documents(source)
    except yaml.MarkedYAMLError as error:
        raise InputError(_why_not_yaml(error, source), _place(error.problem_mark)) from error
    except yaml.YAMLError as error:
        raise InputError(_("the text holds a control character, which YAML does not allow")) from error
    if len(documents) > 1:
        raise InputError(_("the file holds several YAML documents; give one"))
    if not documents or not isinstance(documents[0], dict):
        raise InputError(_("this is no railtoolkit file: it must hold fields, such as “schema: …”"))
    return documents[0]


def _documents(source: str) -> list[Any]:
    stack, count = [_Open(False, None, 0)], 0
    anchors: dict[str | None, tuple[Any, int]] = {}
    for event in yaml.parse(source, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
        value: Any
        if isinstance(event, yaml.CollectionStartEvent):
            stack.append(_Open(isinstance(event, yaml.MappingStartEvent), event.anchor, count))
            if len(stack) > MAX_DEPTH:
                raise InputError(_("it is nested more than {limit} deep", limit=MAX_DEPTH), _place(event.start_mark))
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            closed = stack.pop()
            value, count = _mapping(closed.items, event) if closed.is_mapping else closed.items, count + 1
            anchors[closed.anchor] = value, count - closed.counted
        elif isinstance(event, yaml.ScalarEvent):
            value = None if event.value in _NULLS and not event.style else event.value
            size = 1 + len(event.value) // _VALUE_LETTERS
            anchors[event.anchor], count = (value, size), count + size
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                cause = _("the alias “{name}” names nothing before it", name=event.anchor)
                raise InputError(cause, _place(event.start_mark))
            value, size = anchors[event.anchor]
            count += size
        else:
            continue
        if count > MAX_VALUES:
            raise InputError(_("the file holds more than {limit} values", limit=MAX_VALUES), _place(event.start_mark))
        stack[-1].items.append(value)
    return [document for document in stack[0].items if document is not None]


def _mapping(items: list[Any], end: yaml.Event) -> Document:
    merged: Document = {}
    own: Document = {}
    for name, value in zip(items[::2], items[1::2], strict=True):
        if not isinstance(name, str):
            raise InputError(_("a field's name must be plain text"), _place(end.start_mark))
        sources = value if isinstance(value, list) else [value]
        if name == _MERGE and all(isinstance(source, dict) for source in sources):
            for source in reversed(sources):
                merged.update(source)
        elif own.setdefault(name, value) != value:
            raise InputError(_("the field is given twice, with different values"), name[:40])
    return merged | own


def _place(mark: Any) -> Text | None:
    return _("line {line}, column {column}", line=mark.line + 1, column=mark.column + 1) if mark else None


def _why_not_yaml(error: yaml.MarkedYAMLError, source: str) -> Text:
    lines = source.splitlines()
    number = error.problem_mark.line if error.problem_mark else len(lines)
    if number >= len(lines):
        return _("the YAML breaks off: a quotation mark or a bracket is not closed")
    if lines[number].lstrip(" ").startswith("\t"):
        return _("YAML is indented with spaces, not tabs")
    return _(
        "this is not valid YAML: check the indents, colons and brackets at “{text}” and just before it",
        text=lines[number].strip()[:40],
    )
