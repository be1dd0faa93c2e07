"""Reads a project's page settings. A value that cannot be used gives a message and the default."""

from collections.abc import Mapping
from typing import Annotated, NamedTuple

from pydantic import Field, TypeAdapter, ValidationError

from railbase.fields import TYPED_NUMBER
from railbase.text import Text, Wording
from reports.note.model import PageStyle

_ = Wording("reports")


class Setting(NamedTuple):
    title: Text
    least: float
    most: float


SETTINGS: dict[str, Setting] = {
    "font_pt": Setting(_("Font size, pt"), 10, 18),
    "table_pt": Setting(_("Font size in tables, pt"), 8, 14),
    "line_spacing": Setting(_("Line spacing"), 1, 2),
    "margin_left_mm": Setting(_("Left margin, mm"), 10, 40),
    "margin_right_mm": Setting(_("Right margin, mm"), 5, 30),
    "margin_top_mm": Setting(_("Top margin, mm"), 10, 40),
    "margin_bottom_mm": Setting(_("Bottom margin, mm"), 10, 40),
    "indent_mm": Setting(_("Paragraph indent, mm"), 0, 25),
}


def page_style(typed: Mapping[str, object]) -> tuple[PageStyle, tuple[Text, ...]]:
    """The style, and what is wrong with the settings. Keys of later releases are passed over."""
    values, problems = {}, []
    for key, setting in SETTINGS.items():
        if (value := typed.get(key)) in (None, ""):
            continue
        number = Annotated[float, Field(ge=setting.least, le=setting.most, allow_inf_nan=False), TYPED_NUMBER]
        try:
            values[key] = TypeAdapter[float](number).validate_python(value)
        except ValidationError:
            problems.append(
                _(
                    "The page setting “{title}” (note.style.{key}) must be a number from {least} to {most}, "
                    "so {default} is used.",
                    key=key,
                    default=getattr(PageStyle(), key),
                    **setting._asdict(),
                )
            )
    return PageStyle(**values), tuple(problems)
