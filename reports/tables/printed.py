"""The station's tables as the documents print them: the student's own, and derived ones only where that is allowed."""

from collections.abc import Mapping

from coursework.result import Result
from railbase.text import Language, Wording, say
from reports.tables.model import Table
from reports.tables.station import station_tables

_ = Wording("reports")

INTERLOCKING = (
    "main-routes",
    "hostile-signals",
    "variant-routes",
    "wrong-line-routes",
    "shunting-odd",
    "shunting-even",
    "foul-sections",
    "aspects-odd",
    "aspects-even",
)


def printed_tables(
    result: Result, own: Mapping[str, Table], language: Language, *, derived: bool, answers: bool
) -> dict[str, Table]:
    """By key. One that is neither the student's nor derived has no rows. That it needs none is an answer too."""
    tables = {table.key: table for table in station_tables(result.plan, result.tables, language, ())}
    # It goes by the derived numbers of the main routes.
    if not derived or "main-routes" in own:
        tables.pop("hostile-signals", None)
    for key in tables.keys() & INTERLOCKING if not derived else ():
        if answers and not tables[key].body:
            continue
        unfilled = say(_("The table “{title}” is not filled in.", title=tables[key].title), language)
        tables[key] = Table(key, tables[key].title, (), (), (), unfilled)
    return tables | dict(own)
