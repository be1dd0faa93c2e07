"""The title page's form. What is typed goes into one download, and is kept nowhere."""

from collections.abc import Mapping
from dataclasses import replace

from coursework.result import Result
from coursework.writing import TitlePage
from railbase.errors import InputError
from railbase.text import Text, Wording
from railbase.validation import validate
from strilka.project_file import TITLE_FIELDS

_ = Wording("strilka")

MAX_LENGTH = 200
TOO_LONG = _("the text is too long; the limit is {limit} characters", limit=MAX_LENGTH)

_LABELS = {
    "author": _("Student"),
    "group": _("Group"),
    "university": _("University"),
    "faculty": _("Faculty"),
    "department": _("Department"),
    "supervisor": _("Supervisor"),
}


def title_fields(title: TitlePage) -> list[tuple[str, Text, str]]:
    """Each field's name, label and present value."""
    return [(name, _LABELS[name], getattr(title, name)) for name in TITLE_FIELDS]


def with_title(result: Result, sent: Mapping[str, object]) -> Result:
    """A copy, since a variant's result is shared by all visitors."""
    typed = {name: _checked(name, str(sent[name])) for name in TITLE_FIELDS if name in sent}
    title = result.project.title.model_copy(update=typed)
    return replace(result, project=result.project.model_copy(update={"title": title}))


def _checked(name: str, typed: str) -> str:
    text = " ".join(typed.split())
    if len(text) > MAX_LENGTH:
        raise InputError(TOO_LONG, _LABELS[name])
    try:
        validate(TitlePage, {name: text})
    except InputError as error:
        raise InputError(error.cause, _LABELS[name]) from error
    return text
