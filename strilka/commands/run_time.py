"""``strilka run-time``: the shortest running time, from rest to rest, from railtoolkit files."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from blocksignals.traction.railtoolkit.run import RunningTime, running_time
from railbase.files import Document
from railbase.text import Language, Text, Wording
from strilka.commands.output import add_json_flag, exit_status, print_findings, print_json

_ = Wording("strilka")

_PARTS = {"front": _("head"), "middle": _("centre"), "rear": _("tail")}


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    parser.add_argument("path", type=Path, metavar="PATH.yaml", help=_("a running path file").render(language))
    parser.add_argument("file", type=Path, metavar="TRAIN.yaml", help=_("a rolling stock file").render(language))
    add_json_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    result = running_time(arguments.path, arguments.file)
    if arguments.json:
        print_json(_document(result, arguments.language))
    else:
        print(*(line.render(arguments.language) for line in _lines(result)), sep="\n", end="\n\n")
        print_findings(result.findings, arguments.language)
    return exit_status(result.findings)


def _document(result: RunningTime, language: Language) -> Document:
    return {
        "seconds": _rounded(result.seconds),
        "metres": _rounded(result.metres),
        "top_speed": _rounded(result.top_speed),
        "path": result.path,
        "train": result.train,
        "points": [
            {
                "label": each.label,
                "position": each.point.position,
                "measure": each.point.measure,
                "seconds": _rounded(each.seconds),
                "speed": _rounded(each.speed),
            }
            for each in result.passings
        ],
        "findings": [finding.as_json(language) for finding in result.findings],
    }


def _rounded(figure: float | None) -> float | None:
    return None if figure is None else round(figure, 2)


def _lines(result: RunningTime) -> Iterator[Text]:
    yield _("Path: {name}; {km} km", name=result.path, km=result.metres / 1000)
    yield _("Train: {name}", name=result.train)
    if result.seconds is not None:
        minutes, rest = divmod(round(result.seconds), 60)
        yield _(
            "Running time: {seconds:.1f} s ({minutes} min {rest} s). Speed: mean {mean:.1f}, highest {top:.1f} km/h.",
            seconds=result.seconds,
            minutes=minutes,
            rest=rest,
            mean=result.mean_speed,
            top=result.top_speed,
        )
    for each in result.passings:
        passed = (
            _("not passed")
            if each.seconds is None
            else _("{seconds:.1f} s, {speed:.1f} km/h", seconds=each.seconds, speed=each.speed)
        )
        part = _PARTS[each.point.measure]
        yield _(
            "{label} at {at} m, {part}: {passed}", label=each.label, at=each.point.position, part=part, passed=passed
        )
