"""The capacity as the student worked it out."""

from railbase.text import Wording
from reports.note.composer import Composer
from reports.note.own_work import OwnCapacity
from reports.tables.model import BLANK, CENTRED, LISTING, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("reports")


def own_results(note: Composer, own: OwnCapacity) -> None:
    make = Cells(note.language)
    head = make.head(_.context("capacity", "Quantity"), _.context("assignment", "Value"), _.context("capacity", "Unit"))
    body = tuple(make.row(each.title, each.typed or BLANK, each.unit) for each in own.answers)
    note.table(
        Table(
            "own-capacity",
            make.say(_("The author's calculation of the capacity")),
            (PROSE, LISTING, CENTRED),
            head,
            body,
        ),
        _("Table {number} gives the results that the author worked out.", number=note.next_table),
        _("The steps that are left blank have not been done.") if not all(each.typed for each in own.answers) else None,
    )
