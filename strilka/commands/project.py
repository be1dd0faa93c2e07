"""``strilka project``: the whole course project, written into a folder."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from railbase.errors import InputError
from railbase.files import parse_document, read_document
from railbase.text import Language, Text, Wording
from reports.exports import EXPORTS, Source
from strilka.commands.output import exit_status, print_findings, print_notices
from strilka.formats import PROJECT, STATIONS, read_as

if TYPE_CHECKING:
    from coursework.result import Result

_ = Wording("strilka")

PROJECT_FILE = "project.json"
EARLIER_PROJECT_FILE = "project.json.bak"
PROOF_SECONDS = 60
ROUTES_FOR_TWO_CORES = 300
FILES = (*EXPORTS, PROJECT_FILE)
USUAL_FILES = ("note.pdf", "design.json", "note.docx", "tables.xlsx", "station.svg", "station.dxf", PROJECT_FILE)


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    def say(text: Text) -> str:
        return text.render(language)

    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help=say(_("a project file, or a station file")))
    parser.add_argument("--variant", metavar="N", help=say(_("the variant's number, instead of a file")))
    parser.add_argument("--station", type=Path, help=say(_("the variant's real station, in place of a practice one")))
    parser.add_argument(
        "-o", "--output", dest="folder", type=Path, metavar="DIR", required=True, help=say(_("the folder to write"))
    )
    which = _("write only these files, with commas between, or “all” that the project has: {names}", names=FILES)
    parser.add_argument("--files", metavar="NAMES", help=say(which))


def run(arguments: argparse.Namespace) -> int:
    names = _names(arguments.files)
    result = _proved(_worked_out(arguments.file, arguments.variant, arguments.station), arguments.language)
    source = _source(result, arguments.language)
    files = _files(source, names)
    notices, folder = list(result.plan.notices), arguments.folder
    if files.keys() & {"note.pdf", "note.docx"}:
        notices += source.documents.remarks
    earlier = _other_project(folder / PROJECT_FILE, files[PROJECT_FILE]) if PROJECT_FILE in files else None
    if earlier:
        kept = str(folder / EARLIER_PROJECT_FILE)
        notices.append(_("The folder held a different project file, which is kept as {file}.", file=kept))
    _write(folder, {EARLIER_PROJECT_FILE: earlier, **files} if earlier else files)
    print_findings(result.findings, arguments.language)
    for name in files:
        print(folder / name)
    print_notices(notices, arguments.language)
    return exit_status(result.findings)


def _names(typed: str | None) -> Sequence[str] | None:
    """None stands for all that the project has."""
    if typed is None:
        return USUAL_FILES
    names = typed.lower().replace(",", " ").split() or [typed]
    for name in names:
        if name not in (*FILES, "all"):
            raise InputError(_("“{typed}” is none of these files: {names}", typed=name, names=FILES), "--files")
    return None if "all" in names else names


def _worked_out(file: Path | None, number: str | None, station: Path | None) -> "Result":
    from coursework.project import project_from
    from coursework.result import work_out
    from coursework.starting import project_for_station, project_for_variant
    from coursework.variants import variant
    from designer.station import station_from

    if file:
        if number is not None or station:
            raise InputError(_("a file cannot be combined with --variant or --station; use --variant N --station FILE"))
        kind, document = read_as(file, PROJECT, *STATIONS)
        if kind == PROJECT:
            return work_out(project_from(document))
        return work_out(project_for_station(station_from(document)))
    if number is None:
        raise InputError(_("give --variant N, or a project or station file"))
    try:
        chosen = variant(int(number)).number
    except ValueError:
        raise InputError(_("a whole number is needed, not “{typed}”", typed=number), "--variant") from None
    if station is None:
        return work_out(project_for_variant(chosen))
    with _naming(station):
        _format, document = read_as(station, *STATIONS)
        return work_out(project_for_variant(chosen, station_from(document)))


def _proved(result: "Result", language: Language) -> "Result":
    """Afresh, as a file that was edited by hand keeps its revision and its old verdict."""
    from exercises.own_table import own_table
    from exercises.proving import own_proof_document, stored_proof
    from interlocking.proof.prover import Budget
    from interlocking.proof.verdict import prove

    own, project = own_table(result), result.project
    document = own_proof_document(own, prove(own.installation, own.table, Budget(PROOF_SECONDS)), language)
    return replace(result, project=project.proved(stored_proof(document, project.revision)))


@contextmanager
def _naming(file: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.place, error.file or str(file)) from error


def _source(result: "Result", language: Language) -> Source:
    from exercises.documents import documents_of

    return Source(result, language, documents_of(result, language))


def _files(source: Source, names: Sequence[str] | None) -> dict[str, bytes]:
    from strilka.project_file import project_file

    had = [name for name in names or FILES if name == PROJECT_FILE or EXPORTS[name].has(source)]
    if lacking := [name for name in names or () if name not in had]:
        raise InputError(_("the project has nothing to draw in {names}", names=lacking), "--files")
    writers: dict[str, Callable[[], bytes]] = {
        name: partial(project_file, source.result.project)
        if name == PROJECT_FILE
        else partial(EXPORTS[name].write, source)
        for name in had
    }
    large = len(source.result.tables.routes) > ROUTES_FOR_TWO_CORES
    if large and sys.platform == "linux" and {"note.pdf", "note.docx"} <= writers.keys() and source.documents.note:
        # The DOCX takes as long as all the others together.
        pending = _begun_apart(writers["note.docx"])
        others = {name: write() for name, write in writers.items() if name != "note.docx"}
        return {name: others[name] if name in others else pending() for name in writers}
    return {name: write() for name, write in writers.items()}


def _begun_apart(write: Callable[[], bytes]) -> Callable[[], bytes]:
    """Gives what waits for the file. A fork shares the composed note, which would take as long to send as to write."""
    from multiprocessing import get_context

    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def send() -> None:
        receiver.close()
        with suppress(KeyboardInterrupt, BrokenPipeError):
            sender.send_bytes(write())

    context.Process(target=send, daemon=True).start()
    sender.close()
    return receiver.recv_bytes


def _other_project(path: Path, new: bytes) -> bytes | None:
    """The project file is the one that people edit, so what it holds is not written over unless it says the same."""
    with suppress(InputError):
        if read_document(path) == parse_document(new):
            return None
    with suppress(OSError):
        return path.read_bytes() if path.is_file() else None
    return None


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    """All are written under other names first, so that a full disk leaves no file cut short."""
    drafts = {name: folder / f".{name}.{os.getpid()}.part" for name in files}
    place = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            if (folder / name).is_dir():
                raise InputError(_("a folder of this name is in the way"), file=str(folder / name))
            drafts[name].write_bytes(content)
        for name, draft in drafts.items():
            place = folder / name
            draft.replace(place)
    except (FileExistsError, NotADirectoryError) as error:
        raise InputError(_("the folder cannot be made, as a file is in its place"), file=str(folder)) from error
    except OSError as error:
        raise InputError(_("cannot write here ({reason})", reason=error.strerror), file=str(place)) from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
