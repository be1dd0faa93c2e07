"""The ``strilka`` command. Its commands, flags and exit statuses are public: see ``docs/commands.md``."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from railbase.errors import InputError
from railbase.text import DEFAULT_LANGUAGE, LANGUAGES, Language, Text, Wording
from strilka.usage import Parser

_ = Wording("strilka")

UNREADABLE = 2
INTERRUPTED = 130

# Each name is a module of strilka.commands with `configure(parser, language)` and `run(arguments)`.
COMMANDS: dict[str, Text] = {
    "serve": _("run the web app"),
    "design": _("signal a station, keeping what its file places, and derive the tables"),
    "check": _("check a station as it stands"),
    "prove": _("prove the tables of a design safe, or show the accident"),
    "blocks": _("space the block signals of a line"),
    "run-time": _("compute a train's shortest running time from railtoolkit files"),
    "capacity": _("compute line capacity"),
    "project": _("write the whole course project"),
    "lab": _("work out a laboratory exercise"),
    "account": _("make an account or an administrator on the server, or reset a password"),
    "demo": _("make a course of invented students who have handed in their projects"),
    "export": _("write the notes of a course's students as a ZIP"),
    "worker": _("run the background jobs of a server that uses Redis"),
    "backup": _("write all that the server has stored to one file"),
    "restore": _("fill an empty database from a backup"),
}


def main(words: Sequence[str] | None = None) -> NoReturn:
    # Windows pipes default to a code page that has no Ukrainian letters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # shapely loads numpy, whose idle BLAS threads only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # pydantic would search every installed package for plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # A command makes millions of small objects and few cycles; looking for cycles less often is a tenth faster.
    gc.set_threshold(200_000)
    try:
        status = run(sys.argv[1:] if words is None else words)
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 1
    gc.freeze()  # or the interpreter walks every object once more on its way out
    sys.exit(status)


def run(words: Sequence[str]) -> int:
    language = _language(words)
    arguments = _parser(words, language).parse_args(words)
    arguments.language = language
    try:
        status: int = arguments.run(arguments)
    except InputError as error:
        file = getattr(arguments, "file", None)
        print(error.render(language, file and str(file)), file=sys.stderr)
        return UNREADABLE
    return status


def _language(words: Sequence[str]) -> Language:
    """Read first, since the help is in that language too."""
    early = argparse.ArgumentParser(prog="strilka", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", nargs="?")  # a missing value is for the real parser to refuse
    chosen = early.parse_known_args(words)[0].lang or os.environ.get("STRILKA_LANG")
    return next((language for language in LANGUAGES if language == chosen), DEFAULT_LANGUAGE)


def _parser(words: Sequence[str], language: Language) -> argparse.ArgumentParser:
    description = _("Strilka: railway signalling design for students. A teaching tool, not a certified one.")
    parser = Parser(language, COMMANDS, prog="strilka", description=description.render(language))
    commands = parser.add_subparsers(required=True, prog="strilka", metavar=_("COMMAND").render(language))
    chosen = next((word for word in words if word in COMMANDS), None)
    for name, summary in COMMANDS.items():
        text = summary.render(language)
        command = commands.add_parser(name, help=text, description=text, language=language)
        if name == chosen:
            module = import_module(f"strilka.commands.{name.replace('-', '_')}")
            module.configure(command, language)
            command.set_defaults(run=module.run)
    return parser
