"""A line's tables as people see them, and where each lies in a ``line/1`` document."""

from dataclasses import dataclass
from typing import Any, Literal

from pydantic import BaseModel

from blocksignals.line import WAYS, Braking, Curve, Ends, LineStation, Obstacle, Slope, SpeedLimit, Survey, Way
from railbase.files import Document
from railbase.text import Text, Wording

_ = Wording("blocksignals.entering")

Holds = Literal["place", "number", "text", "kind", "flag"]
Row = dict[str, Any]

LENGTH = "typed_length"
"""A length typed in place of ``to``. It stays in its row only until ``to`` can be worked out from it."""


@dataclass(frozen=True, slots=True)
class Column:
    key: str
    title: Text
    holds: Holds
    field: str  # of the table's model, which judges the cell


@dataclass(frozen=True, slots=True)
class Table:
    key: str
    title: Text
    model: type[BaseModel]
    columns: tuple[Column, ...]
    path: tuple[str, ...] = ()  # to its list; the signals and the settings have none

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    @property
    def bare(self) -> bool:
        """Its list holds places, not objects."""
        return self.path[-1:] == ("minute_marks",)

    @property
    def has_lengths(self) -> bool:
        return _TO in self.columns


_FROM = Column("from", _("Start"), "place", "start")
_TO = Column("to", _("End"), "place", "end")
_AT = Column("at", _("Chainage"), "place", "at")
_NAME = Column("name", _("Name"), "text", "name")
_DISTANCE = Column("distance", _("Braking distance, m"), "number", "distance")

LENGTH_TITLE = _("Length, m")
MINUTE_TITLE = _("Minute")
DIRECTION_TITLE = _("Direction")
WAY_WORDS: dict[Way, Text] = {"even": _("even"), "odd": _("odd")}

SETTINGS = Table(
    "settings",
    _("The line"),
    Survey,
    (
        Column("name", _("The line's name"), "text", "name"),
        Column("broken_country", _("Broken country"), "flag", "broken_country"),
        Column("starting_gradient", _("Starting gradient, ‰"), "number", "starting_gradient"),
    ),
)
STATIONS = Table(
    "stations",
    _("Stations"),
    LineStation,
    (Column("name", _("Station"), "text", "name"), Column("axis", _("Station's axis"), "place", "axis")),
    ("stations",),
)
SIGNALS = Table(
    "signals",
    _("Station signals"),
    Ends,
    (Column("exit", _("Exit signal"), "place", "exit"), Column("entry", _("Entry signal"), "place", "entry")),
)
PROFILE = Table(
    "profile",
    _("Profile"),
    Slope,
    (_FROM, _TO, Column("gradient", _("Gradient, ‰"), "number", "gradient")),
    ("profile",),
)
CURVES = Table(
    "curves", _("Curves"), Curve, (_FROM, _TO, Column("radius", _("Radius, m"), "number", "radius")), ("curves",)
)
LIMITS = Table(
    "speed_limits",
    _("Speed limits"),
    SpeedLimit,
    (_FROM, _TO, Column("speed", _("Speed, km/h"), "number", "speed")),
    ("speed_limits",),
)
OBSTACLES = Table(
    "obstacles",
    _("Obstacles"),
    Obstacle,
    (Column("kind", _("Kind"), "kind", "kind"), _FROM, _TO, _NAME),
    ("obstacles",),
)
# A mark is judged as any other place is.
MARKS: dict[Way, Table] = {
    "even": Table("even_marks", _("Minute marks, even"), Braking, (_AT,), ("even", "minute_marks")),
    "odd": Table("odd_marks", _("Minute marks, odd"), Braking, (_AT,), ("odd", "minute_marks")),
}
BRAKING: dict[Way, Table] = {
    "even": Table("even_braking", _("Braking, even"), Braking, (_AT, _DISTANCE), ("even", "braking")),
    "odd": Table("odd_braking", _("Braking, odd"), Braking, (_AT, _DISTANCE), ("odd", "braking")),
}
TABLES = {
    table.key: table
    for table in (SETTINGS, STATIONS, SIGNALS, PROFILE, CURVES, LIMITS, OBSTACLES, *MARKS.values(), *BRAKING.values())
}


def stored(line: Document, table: Table) -> Any:
    """Whatever the document has in the place of the table's list."""
    found: Any = line
    for step in table.path:
        found = _as_row(found).get(step)
    return found


def rows_of(line: Document, table: Table) -> list[Row]:
    """Those that the page shows, however broken the document is."""
    if table is SETTINGS:
        return [line]
    if table is SIGNALS:
        return [_as_row(line.get(way)) for way in WAYS]
    items = found if isinstance(found := stored(line, table), list | tuple) else []
    rows = [{"at": item} if table.bare else _as_row(item) for item in items]
    return rows + [{} for _missing in range(2 - len(rows))] if table is STATIONS else rows


def _as_row(item: object) -> Row:
    return item if isinstance(item, dict) else {}
