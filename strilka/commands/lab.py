"""``strilka lab``: a laboratory exercise, worked out."""

import argparse
from collections.abc import Iterator, Mapping

from equipment.block.exercise import LIGHT_NAMES, RELAY_STATES, SIGNALS, three_signals
from equipment.block.stretch import Settled
from railbase.errors import InputError
from railbase.text import Language, Wording, say
from strilka.commands.output import add_json_flag, print_json

_ = Wording("strilka")

_LABS = ("coded-block",)
_FLAGS = {
    "--occupied": _("the sections that hold a train: 3, 5 or 7"),
    "--red-lamp-out": _("the signals whose red lamp has failed: 3, 5 or 7"),
    "--broken-rail": _("the sections with a broken rail: 3, 5 or 7"),
}


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    what = _("coded-block: three signals of the numeric coded block")
    parser.add_argument("lab", metavar="LAB", help=what.render(language))
    for flag, words in _FLAGS.items():
        parser.add_argument(flag, nargs="*", action="extend", default=[], metavar="N", help=words.render(language))
    add_json_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    if arguments.lab not in _LABS:
        raise InputError(_("there is no lab “{typed}”; choose from {choices}", typed=arguments.lab, choices=_LABS))
    occupied = _numbers("--occupied", arguments.occupied)
    lamps, rails = _numbers("--red-lamp-out", arguments.red_lamp_out), _numbers("--broken-rail", arguments.broken_rail)
    signals = three_signals(occupied, {"red-lamp": lamps, "broken-rail": rails})
    if arguments.json:
        print_json({str(n): {"aspect": each.location.light, "code": each.location.code} for n, each in signals.items()})
    else:
        print(*_table(signals, arguments.language), sep="\n")
    return 0


def _numbers(flag: str, words: list[str]) -> set[int]:
    """Also as people write them: 3,5 and 3П."""
    known = {f"{number}{ending}": number for number in sorted(SIGNALS) for ending in ("", "П")}
    numbers = set()
    for word in words:
        for typed in word.replace(",", " ").split() or [word]:
            if typed.upper() not in known:
                choices = sorted(SIGNALS)
                raise InputError(
                    _("{flag} cannot be “{typed}”; choose from {choices}", flag=flag, typed=typed, choices=choices)
                )
            numbers.add(known[typed.upper()])
    return numbers


def _table(signals: Mapping[int, Settled], language: Language) -> Iterator[str]:
    relays = (_("Relay {name}", name=name) for name in "ЖЗО")
    rows: list[tuple[object, ...]] = [(_("Signal"), _("Code received"), *relays, _("Aspect"), _("Code sent"))]
    for number, each in signals.items():
        *states, light, code, _promise = each.location
        shown = (RELAY_STATES[bool(up)] for up in states)
        rows.append((number, each.accepted or "–", *shown, LIGHT_NAMES[light], code or "–"))
    cells = [[say(cell, language) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
