"""A run's event log, for a report."""

from collections.abc import Iterable

from interlocking.journal import Entry, EntryKind
from railbase.text import Language, Text, Wording
from reports.tables.model import CENTRED, LISTING, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("labs.panels")

_KINDS: dict[EntryKind, Text] = {
    "command": _("command"),
    "sealed": _("sealed button"),
    "critical": _("safety-critical command"),
    "refused": _("refusal"),
    "event": _("event"),
    "alarm": _("alarm"),
    "accident": _("accident"),
}


def log_table(entries: Iterable[Entry], language: Language) -> Table:
    make = Cells(language)
    rows = tuple(make.row(round(entry.at, 1), _KINDS[entry.kind], entry.text) for entry in entries)
    head = make.head(_("Time, s"), _("Kind"), _("Entry"))
    return Table("log", make.say(_("The event log of the model run")), (CENTRED, LISTING, PROSE), head, rows)
