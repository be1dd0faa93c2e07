"""What each exported file is called, in a list of downloads and in its own name."""

from typing import TYPE_CHECKING

from railbase.text import Text, Wording

if TYPE_CHECKING:
    from reports.note.composer import SheetName

_ = Wording("reports.writers")

NOTE = _("Explanatory note")
TABLES = _("Tables")
DESIGN = _("Station design data")
PROJECT = _("Project file")
SHEETS: dict["SheetName", Text] = {
    "station": _("Station plan"),
    "table": _("Interlocking table"),
    "line": _("Block signal spacing"),
    "graph": _("Train graph"),
}
