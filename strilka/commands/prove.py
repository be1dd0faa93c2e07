"""``strilka prove DESIGN``."""

import argparse
from collections.abc import Callable
from math import isfinite
from pathlib import Path

from designer import engine
from designer.station import station_from
from interlocking.box.table import Table
from interlocking.proof.design_table import design_table
from interlocking.proof.proof_file import proof_document
from interlocking.proof.prover import USUAL_BUDGET
from interlocking.proof.verdict import prove
from interlocking.simulator.installation import Installation
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Language, Wording, say
from reports.note.proof import VERDICTS, clock_time
from strilka.commands.output import add_json_flag, print_json, print_notices
from strilka.formats import DESIGN, PROJECT, read_as

_ = Wording("strilka")

_REMARKS = {
    "blame": _("To blame:"),
    "harmless": _("Mistakes that lead to no accident:"),
    "strict": _("Needlessly strict:"),
}


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    parser.add_argument("file", type=Path, metavar="DESIGN", help=_("a design or project file").render(language))
    budget = _("give up as undecided after so many seconds (default: {seconds})", seconds=USUAL_BUDGET.seconds)
    parser.add_argument("--budget", metavar="SECONDS", default=str(USUAL_BUDGET.seconds), help=budget.render(language))
    add_json_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    budget = USUAL_BUDGET._replace(seconds=_seconds(arguments.budget))
    installation, table, numbered = _read(arguments.file, arguments.language)
    document = proof_document(prove(installation, table, budget), arguments.language, numbered)
    if arguments.json:
        print_json(document)
    else:
        _print(document, arguments.language)
    return int(document["verdict"] != "safe")


def _seconds(typed: str) -> float:
    try:
        seconds = float(typed.replace(",", "."))
    except ValueError:
        seconds = -1
    if not isfinite(seconds) or seconds < 0:
        raise InputError(_("expected a number of seconds"), f"--budget {typed}")
    return seconds


def _read(path: Path, language: Language) -> tuple[Installation, Table, Callable[[int], int]]:
    kind, document = read_as(path, DESIGN, PROJECT)
    if kind == PROJECT:
        from coursework.project import project_from
        from coursework.result import work_out
        from exercises.own_table import own_table

        own = own_table(work_out(project_from(document)))
        return own.installation, own.table, int
    installation, table, numbers, notices = design_table(engine.check(station_from(document)), document)
    print_notices(notices, language)
    return installation, table, lambda number: numbers.get(number, number)


def _print(document: Document, language: Language) -> None:
    print(f"{say(VERDICTS[document['verdict']], language)}. {document['message']}")
    if document["steps"]:
        print()
    for step in document["steps"]:
        print(f"  {clock_time(step['at'])}  {step['text']}")
    if accident := document["accident"]:
        print(f"  {clock_time(accident['time'])}  {accident['message']}")
        if not document["blame"]:
            print(
                "\n"
                + _("The derived tables have the same fault: check the plan with “strilka check”.").render(language)
            )
    for key, title in _REMARKS.items():
        if document[key]:
            print(f"\n{title.render(language)}", *(f"  {remark['message']}" for remark in document[key]), sep="\n")
