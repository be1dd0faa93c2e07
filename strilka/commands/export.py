"""``strilka export``: a course's notes as a ZIP, with or without a running server."""

import argparse
import shutil
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from zipfile import ZipFile

from railbase.errors import InputError
from railbase.text import Language, Text, Wording
from strilka.batch.files import ARCHIVE, BOOK, written
from strilka.commands import database, output

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    course = _("the course's short name")
    archive = _("the ZIP to write, with one PDF for each student who has handed in")
    assignment = _("only this assignment, by name or number (default: each student's last work in the course)")
    stage = _("only this stage, by name or number (default: each student's latest)")
    group = _("only this academic group")
    review = _("add the review sheet after each note")
    book = _("also write all the notes as one PDF with bookmarks")
    parser.add_argument("course", metavar=_("COURSE").render(language), help=course.render(language))
    parser.add_argument("-o", "--output", metavar="FILE.zip", type=Path, required=True, help=archive.render(language))
    parser.add_argument("--assignment", metavar="NAME", default="", help=assignment.render(language))
    parser.add_argument("--stage", metavar="NAME", default="", help=stage.render(language))
    parser.add_argument("--group", metavar="NAME", default="", help=group.render(language))
    parser.add_argument("--review", action="store_true", help=review.render(language))
    parser.add_argument("--pdf", metavar="FILE.pdf", type=Path, help=book.render(language))
    database.add_data_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    targets: dict[str, Path] = {ARCHIVE: arguments.output} | ({BOOK: arguments.pdf} if arguments.pdf else {})
    if len({path.resolve() for path in targets.values()}) < len(targets):
        raise InputError(_("the ZIP and the PDF need different names"), file=str(arguments.pdf))
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with database.opened(arguments.data):
        return _export(arguments, targets)


def _export(arguments: argparse.Namespace, targets: dict[str, Path]) -> int:
    from strilka.batch import choosing, unattended

    language: Language = arguments.language
    export, submissions = choosing.asked_for(arguments.course, arguments.assignment, arguments.stage, arguments.group)
    export.with_review, export.with_book, export.language = arguments.review, BOOK in targets, language
    for path in targets.values():
        _try_place(path)
    if not submissions:
        with _writing(arguments.output), written(arguments.output) as file:
            ZipFile(file, "w").close()
        output.print_notices([_("no one has handed in yet, so the ZIP is empty")], language)
        return 0

    def show(progress: Text) -> None:
        if sys.stderr.isatty():
            print(f"{progress.render(language):40}", end="\r", file=sys.stderr, flush=True)

    with unattended.carried_out(export, submissions, show) as (standing, folder):
        print(f"{standing.words.render(language):{40 if sys.stderr.isatty() else 1}}", flush=True)
        for student, reason in standing.failures:
            print(f"{student}: {reason.render(language)}", file=sys.stderr)
        for name, _title, size in standing.downloads:
            with _writing(targets[name]), (folder / name).open("rb") as made, written(targets[name]) as file:
                shutil.copyfileobj(made, file)
            print(f"{targets[name]} ({size.render(language)})")
        return int(bool(standing.failures) or not standing.downloads)


def _try_place(path: Path) -> None:
    """Before minutes of work, and leaving an older file as it is."""
    with _writing(path):
        if path.is_dir():
            raise InputError(_("this is a folder; give the name of a file"), file=str(path))
        path.parent.mkdir(parents=True, exist_ok=True)
        TemporaryFile(dir=path.parent).close()


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(_("the file cannot be written ({reason})", reason=error.strerror), file=str(path)) from error
