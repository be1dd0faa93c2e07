"""``strilka blocks``: where a line's block signals stand."""

import argparse
import shutil
import textwrap
from pathlib import Path

from blocksignals.course import caveat
from blocksignals.engine import space
from blocksignals.line import line_from
from blocksignals.model import METHOD_NAMES, METHODS, Method, Spacing, Traffic
from blocksignals.output import spacing_document
from railbase.errors import InputError
from railbase.text import Language, Text, Wording
from railbase.validation import validate
from strilka.commands.output import add_json_flag, exit_status, print_findings, print_json
from strilka.formats import read_as

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    def flag(name: str, metavar: str, meaning: Text, default: str | None = None) -> None:
        parser.add_argument(name, metavar=metavar, required=not default, default=default, help=meaning.render(language))

    parser.add_argument("file", type=Path, metavar="LINE", help=_("a line file").render(language))
    flag("--headway", "MIN", _("the headway to meet, in minutes"))
    flag("--train-length", "M", _("the train's length, in metres"))
    flag("--tracks", "1|2", _("a single or a double line"))
    flag("--method", "NAME", _("one of {methods}; the first by default", methods=METHODS), METHODS[0])
    flag("--aspects", "3|4", _("three-aspect block, the default, or four-aspect"), "3")
    apart = _("the blocks between following trains; by default as many as there are aspects")
    parser.add_argument("--blocks-apart", metavar="2|3|4", help=apart.render(language))
    add_json_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    traffic, method = _traffic(arguments), _method(arguments.method)
    _format, document = read_as(arguments.file, "line/1")
    spacing = space(line_from(document), traffic, method)
    if arguments.json:
        print_json(spacing_document(spacing, arguments.language))
    else:
        _print_text(spacing, method, arguments.language)
    return exit_status(spacing.findings)


def _traffic(arguments: argparse.Namespace) -> Traffic:
    try:
        return validate(Traffic, {name: getattr(arguments, name) for name in Traffic.model_fields})
    except InputError as error:
        # The flag stands where the file's name would, as the file is not at fault.
        raise InputError(error.cause, file=f"--{error.place}".replace("_", "-")) from error


def _method(typed: str) -> Method:
    for method in METHODS:
        if method == typed.strip().lower():
            return method
    raise InputError(
        _("there is no method “{typed}”; choose from {methods}", typed=typed, methods=METHODS), file="--method"
    )


def _print_text(spacing: Spacing, method: Method, language: Language) -> None:
    from reports.note.line_tables import moves_table, series_table, signals_table
    from reports.writers.text import tables_text

    width = max(shutil.get_terminal_size((120, 24)).columns, 60)
    tables = [make(spacing, language) for make in (series_table, moves_table, signals_table)]
    summary = _(
        "Signal sites: {sites}, of which paired: {pairs}. Headway: {even:.2f} min even, {odd:.2f} min odd; "
        "{asked} min assigned.",
        sites=spacing.sites,
        pairs=spacing.pairs,
        even=spacing.even.headway,
        odd=spacing.odd.headway,
        asked=spacing.traffic.headway,
    )
    print(_("Line {name}: {method}", name=spacing.line.title, method=METHOD_NAMES[method]).render(language), end="\n\n")
    print(tables_text((table for table in tables if table.body), width), end="\n\n")
    for text in (summary, caveat(spacing.line)):
        if text:
            print(textwrap.fill(text.render(language), width), end="\n\n")
    print_findings(spacing.findings, language)
