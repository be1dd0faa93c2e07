"""What ``design`` and ``check`` share: all but whether the station is completed first."""

import argparse
from pathlib import Path

from designer import engine
from designer.plan import Plan
from designer.station import station_from
from interlocking.design_file import design_document
from interlocking.tables import Tables, derive
from railbase.findings import Finding, gravest_first
from railbase.text import Language, Wording
from strilka.commands.output import add_json_flag, exit_status, print_findings, print_json, print_notices
from strilka.formats import PROJECT, STATIONS, read_as

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    parser.add_argument(
        "file", type=Path, metavar="STATION", help=_("a station, design or project file").render(language)
    )
    add_json_flag(parser, language)


def run(arguments: argparse.Namespace, completing: bool) -> int:
    plan, tables, extra = _worked_out(arguments.file, completing)
    findings = gravest_first((*extra, *plan.findings))
    if arguments.json:
        print_json(design_document(plan, tables, arguments.language, extra))
    else:
        _print_tables(plan, tables, arguments.language)
        print_findings(findings, arguments.language)
    print_notices(plan.notices, arguments.language)
    return exit_status(findings)


def _worked_out(path: Path, completing: bool) -> tuple[Plan, Tables, tuple[Finding, ...]]:
    kind, document = read_as(path, *STATIONS, PROJECT)
    if kind == PROJECT:
        from coursework.project import project_from
        from coursework.result import check_project, work_out

        result = (work_out if completing else check_project)(project_from(document))
        return result.plan, result.tables, result.extra_findings
    plan = (engine.design if completing else engine.check)(station_from(document))
    return plan, derive(plan), ()


def _print_tables(plan: Plan, tables: Tables, language: Language) -> None:
    from reports.tables.station import station_tables
    from reports.writers.text import tables_text

    # The findings, which close the list, are printed apart: one to a line, as the other commands print them.
    print(tables_text(station_tables(plan, tables, language, findings=())[:-1]), end="\n\n")
