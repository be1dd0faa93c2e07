"""When a student's work is due, and deadlines as an instructor types them."""

import re
from datetime import UTC, date, datetime, time
from zoneinfo import ZoneInfo

from railbase.errors import InputError
from railbase.text import Wording
from strilka.assignments.models import Stage, Task

_ = Wording("strilka.assignments")

END_OF_DAY = time(23, 59)
_YEARS = range(2000, 2101)


def deadline(task: Task, stage: Stage) -> datetime | None:
    """An extension never shortens the time, as it would once the whole stage is put off beyond it."""
    # Not a filter, so that a list of tasks can fetch all their extensions at once.
    extended = next((each.due for each in task.extensions.all() if each.stage_id == stage.pk), None)
    return max((due for due in (extended, stage.due) if due), default=None)


def read_deadline(day: str, clock: str, zone: str) -> datetime | None:
    """Of an hour that the clocks pass twice, the second is taken: nobody is late by either reading."""
    if not day.strip():
        return None
    wall = datetime.combine(_read_day(day.strip()), _read_clock(clock.strip()), ZoneInfo(zone))
    readings = [wall.replace(fold=fold).astimezone(UTC) for fold in (0, 1)]
    real = [each for each in readings if each.astimezone(wall.tzinfo).time() == wall.time()]
    if not real:
        cause = _(
            "there is no {clock} on {day} in {zone}, as the clocks go forward; choose another time",
            clock=f"{wall:%H:%M}",
            day=f"{wall:%d.%m.%Y}",
            zone=zone,
        )
        raise InputError(cause)
    return max(real)


def as_typed(due: datetime | None, zone: str) -> tuple[str, str]:
    """For a form's date and time fields."""
    local = due.astimezone(ZoneInfo(zone)) if due else None
    return (f"{local:%Y-%m-%d}", f"{local:%H:%M}") if local else ("", f"{END_OF_DAY:%H:%M}")


def day_in(moment: datetime, zone: str) -> str:
    return f"{moment.astimezone(ZoneInfo(zone)):%d.%m.%Y}"


def _read_day(text: str) -> date:
    for form in ("%Y-%m-%d", "%d.%m.%Y"):
        try:
            day = datetime.strptime(text, form).replace(tzinfo=UTC).date()
        except ValueError:
            continue
        if day.year in _YEARS:
            return day
    raise InputError(_("“{typed}” is no date such as 25.05.2027", typed=text[:40]))


def _read_clock(text: str) -> time:
    if not text:
        return END_OF_DAY
    if found := re.fullmatch(r"([01]?[0-9]|2[0-3])[:.]([0-5][0-9])(?::[0-5][0-9])?", text):
        return time(int(found[1]), int(found[2]))
    raise InputError(_("“{typed}” is no time such as 18:00", typed=text[:40]))
