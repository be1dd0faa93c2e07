"""What the instructor has typed on the review page. Every button sends all of it, so that none is lost on moving on."""

from collections.abc import Mapping
from typing import Annotated

from django.db import transaction
from pydantic import BaseModel, Field, TypeAdapter, ValidationError

from grading.model import Part, Place
from railbase.errors import InputError
from railbase.fields import TYPED_NUMBER
from railbase.text import Language, Text, Wording, say
from strilka.accounts.models import User
from strilka.submissions import marking
from strilka.submissions.models import Submission

_ = Wording("strilka.reviewing")

FIELDS = ("override", "reason", "defence", "remark")

_NUMBER = TypeAdapter[float](Annotated[float, Field(allow_inf_nan=False), TYPED_NUMBER])
_Figure = Annotated[float, Field(ge=-1e8, le=1e8)]
_Key = Annotated[str, Field(max_length=250)]


class _Spot(BaseModel):
    """As `Work.spot` writes it."""

    part: Part = "plan"
    points: tuple[tuple[_Figure, _Figure], ...] = ()
    chainage: _Figure | None = None
    table: _Key | None = None
    row: _Key | None = None
    column: _Key | None = None


def stored_values(submission: Submission, language: Language) -> dict[str, str]:
    """The fields, each with a copy of what it held when the page was opened."""
    stored = (submission.override, submission.override_reason, submission.defence, submission.remark)
    values = {name: say(value, language) for name, value in zip(FIELDS, stored, strict=True)}
    return values | {f"was_{name}": value for name, value in values.items()}


def number_in(text: str, field: Text, most: float = 100) -> float | None:
    """None if it is blank."""
    if not text.strip():
        return None
    try:
        if 0 <= (number := _NUMBER.validate_python(text)) <= most:
            return number
    except ValidationError:
        pass
    raise InputError(_("“{text}” is not a number from 0 to {most}", text=text.strip()[:40], most=most), field)


def shows_stored_points(submission: Submission, typed: Mapping[str, str]) -> bool:
    """Once the page is kept, they differ only where a colleague has set others."""
    stored = {"override": submission.override, "defence": submission.defence}
    shown = {name: number_in(typed[name], _("Your points")) for name in stored if name in typed}
    return all(stored[name] == (points and round(points, 2)) for name, points in shown.items())


@transaction.atomic
def keep(submission: Submission, actor: User, typed: Mapping[str, str]) -> None:
    """Only what was changed on this page, so that a page left open does not undo a colleague's work."""
    now, was = ({name: typed.get(prefix + name, "").strip() for name in FIELDS} for prefix in ("", "was_"))
    changed = {name for name in FIELDS if name in typed and now[name].splitlines() != was[name].splitlines()}
    if changed & {"override", "reason"}:
        field = _("Your points")
        points = number_in(now["override"], field)
        if points is None and now["reason"] and "reason" in changed:
            raise InputError(_("enter the points that the reason is for, or clear the reason"), field)
        marking.set_override(submission, actor, points, now["reason"])
    if "defence" in changed:
        marking.set_defence(submission, actor, number_in(now["defence"], _("Defence mark")))
    if "remark" in changed:
        marking.set_remark(submission, actor, now["remark"])
    if comment := typed.get("comment", "").strip():
        marking.add_comment(submission, actor, _place(typed.get("spot", "")), comment)


def _place(typed: str) -> Place:
    try:
        spot = _Spot.model_validate_json(typed or "{}")
    except ValidationError:
        raise InputError(_("click its place on the plan, the line or a table again"), _("Comment")) from None
    if spot.table:
        return Place(part=spot.part, table=spot.table, row=spot.row, column=spot.column)
    return Place(part=spot.part, at=spot.points[0] if spot.points else spot.chainage)
