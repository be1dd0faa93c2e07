"""The schedule of track circuits, with their margins."""

from itertools import groupby

from coursework.circuits.schedule import Equipped, Schedule
from equipment.circuits.kinds import TRACTION_NAMES
from railbase.text import Language, Wording, number
from reports.tables.model import CENTRED, LISTING, Row, Table
from reports.tables.terms import NOTHING, Cells

_ = Wording("reports")

TITLE = _("Track circuits and their margins")
_LARGEST_SHOWN = 99


def margin_in_figures(margin: float, language: Language) -> str:
    """One that falls short is never rounded up to 1."""
    if margin > _LARGEST_SHOWN:
        return f"> {_LARGEST_SHOWN}"
    return number(min(margin, 0.99) if margin < 1 - 1e-9 else margin, language, ".2f")


def circuit_table(schedule: Schedule, language: Language) -> Table:
    make = Cells(language)
    columns = (CENTRED, LISTING, *(CENTRED,) * 7)
    body: list[Row] = []
    for group, rows in groupby(schedule.rows, lambda row: make.say(row.stretch.group)):
        body += [(make.cell(group, columns=len(columns)),), *(_row(row, schedule, make) for row in rows)]
    head = make.head(
        _.context("schedule", "Section"),
        _("Type of circuit"),
        (_("Length, m"), (_.context("circuit", "through"), _.context("circuit", "branches"))),
        _("Circuits"),
        _("Feed, V"),
        (_("Margin in the mode"), (_.context("mode", "normal"), _.context("mode", "shunt"), _("broken rail"))),
    )
    note = _(
        "The types are for {traction}. Each margin is for its mode's worst case, and must be at least 1. The figures "
        "of the supply and of the circuits' ends are general practice, not from the teaching text.",
        traction=TRACTION_NAMES[schedule.traction],
    )
    notes = tuple(make.say(each) for each in (note, schedule.departures) if each)
    return Table("track-circuits", make.say(TITLE), columns, head, tuple(body), notes=notes)


def _row(row: Equipped, schedule: Schedule, make: Cells) -> Row:
    stretch, figures = row.stretch, [NOTHING] * 4
    if margins := schedule.shown_margins(row):
        figures = [number(margins.supply, make.language, ".2f")]
        figures += [margin_in_figures(each, make.language) for each in margins.by_mode.values()]
    lengths = (NOTHING if stretch.metres is None else stretch.metres, stretch.branches or NOTHING)
    return make.row(make.cell(stretch.name, ref=stretch.id), row.kind.title, *lengths, row.parts, *figures)
