"""Which command takes which kind of file, for whoever brings one to the wrong place."""

from pathlib import Path

from railbase.errors import InputError
from railbase.files import Document, read_document
from railbase.text import Wording
from railbase.validation import format_of

_ = Wording("strilka")

DESIGN = "design/1"
STATIONS = ("station/1", DESIGN)
PROJECT = "project/1"

_TAKEN_BY = {
    "station/1": _("This is a station file: give it to “strilka design” or “strilka check”."),
    DESIGN: _("This is a signalled station: give it to “strilka check” or “strilka design”."),
    PROJECT: _("This is a project file: give it to “strilka project FILE -o DIR”."),
    "line/1": _("This is a line file: give it to “strilka blocks”."),
    "capacity/1": _("This is a capacity file: give it to “strilka capacity”."),
}


def accepted_format(document: Document, *accepted: str) -> str:
    try:
        return format_of(document, *accepted)
    except InputError as error:
        if advice := _TAKEN_BY.get(str(document.get("format")).strip().lower()):
            raise InputError(_("{cause}. {advice}", cause=error.cause, advice=advice), error.place) from error
        raise


def read_as(path: Path, *accepted: str) -> tuple[str, Document]:
    """The file's format, and its content."""
    document = read_document(path)
    return accepted_format(document, *accepted), document
