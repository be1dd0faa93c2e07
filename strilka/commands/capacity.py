"""``strilka capacity``: how many trains a line can pass in a day."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from capacity.engine import Capacity, compute
from capacity.file import capacity_from
from capacity.misprints import misprint
from capacity.output import capacity_document
from capacity.working import shown, spelled
from railbase.text import Language, Wording, number
from strilka.commands.output import add_json_flag, exit_status, print_findings, print_json
from strilka.formats import read_as

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help=_("a capacity file").render(language))
    add_json_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    _format, document = read_as(arguments.file, "capacity/1")
    result = compute(capacity_from(document))
    if arguments.json:
        print_json(capacity_document(result, arguments.language))
    else:
        print(*_lines(result, arguments.language), sep="\n", end="\n\n")
        print_findings(result.findings, arguments.language)
    return exit_status(result.findings)


def _lines(result: Capacity, language: Language) -> Iterator[str]:
    if result.limiting is not None:
        yield _("Limiting section: {name}", name=result.case.section_name(result.limiting)).render(language)
    for step in result.steps:
        value = number(shown(step.result.value), language)
        sides = (spelled(step.result.symbol, language), step.in_symbols(language), step.in_numbers(language), value)
        rounded = "" if step.whole in (None, step.result.value) else f" → {step.whole}"
        yield f"{step.title.render(language)}\n  {' = '.join(sides)} {step.unit.render(language)}{rounded}"
    yield ""
    if result.scheme:
        yield _("Scheme {scheme} has the shortest period.", scheme=result.scheme).render(language)
    yield from (sentence.render(language) for sentence in (*result.summary, misprint(result)) if sentence)
