"""The section on the trial run: the simulator's verdict on the block signals."""

from blocksignals.line import WAY_TITLES
from linerun.comparison import Comparison
from linerun.verdict import Validation
from railbase.text import Text, Wording
from reports.blocking_times.diagram import blocking_diagram
from reports.note.composer import Composer
from reports.tables.model import CENTRED, Table
from reports.tables.terms import Cells

_ = Wording("reports")

_TRAINS = 3
_DIAGRAM_HEIGHT = 105


def trial_section(note: Composer, trial: Validation) -> None:
    note.paragraph(
        _(
            "The calculation is checked in a simulator, which knows the places of the signals and the speed curve, "
            "but no formula. A packet of trains is sent over the line, and the least headway is sought at which no "
            "driver meets a restriction."
        ),
        _("For this trial alone, the line is joined to the designed station.")
        if any(way.setting.origin for way in trial.ways)
        else None,
    )
    found = [(way.least.headway, way) for way in trial.ways if way.least]
    if found:
        _diagram(note, *max(found, key=lambda each: each[0]))
    for paragraph in trial.paragraphs:
        note.paragraph(paragraph)
    if found:
        lead = _("Table {number} compares the results.", number=note.next_table)
        note.table(_comparison(trial, Cells(note.language)), lead)


def _diagram(note: Composer, seconds: float, worst: Comparison) -> None:
    record, size = worst.setting.run(seconds, _TRAINS), (note.style.text_width_mm, _DIAGRAM_HEIGHT)
    diagram = blocking_diagram(worst, record, note.language, size=size)
    note.figure(
        diagram,
        _("Blocking times of a packet of trains at the least headway"),
        _(
            "Figure {number} shows for how long each block is kept for each train, in the direction with the longer "
            "headway. The stairs of successive trains must not overlap.",
            number=note.next_figure,
        ),
    )


def trial_verdict(trial: Validation) -> Text:
    if trial.agrees:
        return _("The simulation confirms the calculated headways.")
    return _("The simulation does not confirm the calculated headways.")


def _comparison(trial: Validation, make: Cells) -> Table:
    def minutes(time: float | None) -> Text | None:
        return None if time is None else _.context("number", "{value:.2f}", value=time)

    head = make.head(
        _.context("table", "Direction"),
        (_("Least headway, min"), (_.context("headway", "calculated"), _.context("headway", "simulated"))),
        _("Greatest difference at a signal, min"),
        _("Critical signal"),
    )
    body = tuple(
        make.row(
            WAY_TITLES[way.spacing.way],
            *map(minutes, (way.calculated, way.simulated, way.difference)),
            way.critical and way.critical.called,
        )
        for way in trial.ways
    )
    return Table("trial", make.say(_("Calculated and simulated headways")), (CENTRED,) * 5, head, body)
