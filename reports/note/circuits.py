"""The track circuits in the note: a sentence, and their table in an appendix, outside the counted pages."""

from coursework.circuits.schedule import Schedule
from coursework.help_policy import HelpPolicy
from coursework.result import Result
from railbase.text import Wording
from reports.note.composer import Composer
from reports.tables.circuits import circuit_table

_ = Wording("reports")


def circuits_appendix(note: Composer, result: Result, policy: HelpPolicy) -> None:
    schedule = Schedule(result.project, result.plan, result.spacing, policy)
    if any(row.metres is not None for row in schedule.rows):
        table = circuit_table(schedule, note.language)
        with note.annexing("circuits", _("Track circuits"), [table], over=0):
            lead = _(
                "The track circuits are checked in the normal, shunt and broken-rail modes (table {table}).",
                table=note.next_table,
            )
            note.table(table, lead)
