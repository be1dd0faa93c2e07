"""One thing that is wrong in a line's tables, and where."""

from dataclasses import dataclass

from blocksignals.entering.tables import (
    LENGTH,
    LENGTH_TITLE,
    SETTINGS,
    SIGNALS,
    Table,
)
from blocksignals.line import WAY_NAMES, WAYS
from railbase.findings import Severity
from railbase.text import Text, Wording

_ = Wording("blocksignals.entering")

JOIN_M = 0.001  # as in the line file: ends this close are one point

Span = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Problem:
    key: str
    severity: Severity
    table: Table
    row: int | None  # from 0
    column: str | None
    cause: Text
    span: Span | None = None  # the stretch of line that it is about

    @property
    def text(self) -> Text:
        """Such as: Profile, row 3, “Start”: a gap of 20 m after row 2…"""
        place = [self.table.title]
        if self.row is not None and self.table is not SETTINGS:
            place.append(_row_name(self.table, self.row))
        if self.column and len(self.table.columns) > 1:
            title = LENGTH_TITLE if self.column == LENGTH else self.table.column(self.column).title
            place.append(_("“{title}”", title=title))
        return _("{place}: {cause}.", place=place, cause=self.cause)


def _row_name(table: Table, row: int) -> Text:
    if table is SIGNALS:
        return WAY_NAMES[WAYS[row]]
    return _("row {row} (minute {minute})", row=row + 1, minute=row) if table.bare else _("row {row}", row=row + 1)
