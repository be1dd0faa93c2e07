"""The one place where users' JSON files are read, whatever they were saved with."""

import codecs
import json
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from railbase.errors import InputError
from railbase.text import Text, Wording

_ = Wording("railbase")

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 5 * MEGABYTE
MAX_DEPTH = 32

Document = dict[str, Any]
Parsed = TypeVar("Parsed")

# UTF-32 comes first, as its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


_OTHER_FILES = {b"%PDF": "PDF", b"\x89PNG": "PNG", b"\xff\xd8\xff": "JPEG", b"PK\x03\x04": "ZIP, DOCX, XLSX"}


def read_document(path: Path) -> Document:
    """The JSON object in a file. Errors carry the file's name."""
    return read_with(parse_document, path)


def read_with(parse: Callable[[bytes], Parsed], path: Path) -> Parsed:
    try:
        with path.open("rb") as file:
            return parse(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(_why_unopened(path, error), file=str(path)) from error
    except InputError as error:
        raise InputError(error.cause, error.place, str(path)) from error


def source_text(data: bytes) -> str:
    """The text of a file that is within the limit, and not empty."""
    if len(data) > MAX_FILE_BYTES:
        raise InputError(_("the file is larger than the limit of {limit} MB", limit=MAX_FILE_BYTES // MEGABYTE))
    # Editors on macOS may store й and ї as two code points; DOS editors end a file with Ctrl-Z.
    source = unicodedata.normalize("NFC", decode(data)).lstrip("\ufeff").rstrip("\x1a\x00")
    if not source.strip():
        raise InputError(_("the file is empty"))
    return source


def other_kind(data: bytes) -> str | None:
    """What a file is, if it is one of those that people mistake for a text file."""
    return next((name for mark, name in _OTHER_FILES.items() if data.startswith(mark)), None)


def parse_document(data: bytes) -> Document:
    if len(data) <= MAX_FILE_BYTES and (kind := other_kind(data)):
        raise InputError(_("this is a {kind} file; a JSON text file is needed", kind=kind))
    source = source_text(data)
    try:
        document = json.loads(source, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        place = _("line {line}, column {column}", line=error.lineno, column=error.colno)
        raise InputError(_why_not_json(error), place) from error
    except RecursionError as error:
        raise InputError(_too_deep()) from error
    except ValueError as error:
        raise InputError(_("a number has too many digits")) from error
    if not isinstance(document, dict):
        raise InputError(_("the file must hold one JSON object, in curly brackets"))
    _check_contents(document)
    return document


def decode(data: bytes) -> str:
    """Text saved as UTF-8, UTF-16, UTF-32 or Windows-1251, with or without a byte order mark."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\x00" in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        damaged = InputError(
            _("this is not text in UTF-8, UTF-16 or Windows-1251"), _("byte {offset}", offset=error.start + 1)
        )
    if encoding or _mostly_utf8(data):
        raise damaged
    try:
        return data.decode("cp1251")
    except UnicodeDecodeError:
        raise damaged from None


def _mostly_utf8(data: bytes) -> bool:
    """A UTF-8 file with a damaged byte would decode as Windows-1251 too, into gibberish."""
    text = data.decode("utf-8", errors="replace")
    unread = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", errors="ignore")) - unread > unread


def _without_repeats(pairs: list[tuple[str, Any]]) -> Document:
    document = dict(pairs)
    if len(document) < len(pairs):
        for name, value in pairs:
            if value != document[name]:
                raise InputError(_("the field is given twice, with different values"), name)
    return document


def _check_contents(document: Document) -> None:
    """Unknown fields are kept and written back, so they too must be fit for UTF-8 JSON."""
    level: list[Any] = [document]
    for _depth in range(MAX_DEPTH):
        inner = (item.values() if type(item) is dict else item for item in level)
        level = [value for values in inner for value in values if type(value) in (dict, list)]
        if not level:
            break
    else:
        raise InputError(_too_deep())
    try:
        json.dumps(document, ensure_ascii=False, allow_nan=False).encode()
    except UnicodeEncodeError as error:
        raise InputError(_("the text has a broken Unicode escape"), _place_of_unfit(document)) from error
    except ValueError as error:
        raise InputError(_("a finite number is needed"), _place_of_unfit(document)) from error


def _place_of_unfit(value: Any, place: str = "") -> str:
    members = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for name, member in members:
        try:
            json.dumps(member, ensure_ascii=False, allow_nan=False).encode()
        except ValueError:
            return _place_of_unfit(member, f"{place}[{name}]" if isinstance(name, int) else f"{place}.{name}")
    return place.lstrip(".")


def _too_deep() -> Text:
    return _("brackets are nested more than {limit} deep", limit=MAX_DEPTH)


def _why_unopened(path: Path, error: OSError) -> Text:
    if path.is_dir():
        return _("this is a folder, not a file")
    if isinstance(error, FileNotFoundError):
        return _("there is no such file")
    return _("the file cannot be opened ({reason})", reason=error.strerror)


def _why_not_json(error: json.JSONDecodeError) -> Text:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if not rest or error.msg.startswith("Unterminated"):
        return _("the JSON breaks off: a quotation mark or a bracket is not closed")
    if rest[0] in "/#":
        return _("JSON allows no comments")
    if not before:
        return _("this is not JSON: the file must begin with a curly bracket")
    if "trailing comma" in error.msg or (before.endswith(",") and rest[0] in "]}"):
        return _("JSON allows no comma before a closing bracket")
    if before.endswith(",") and before[-2:-1].isdigit() and rest[0].isdigit():
        return _('JSON allows no decimal comma: write 5.3, or "5,3" in quotation marks')
    if rest[0] in "'“”„«»‘’":
        return _('JSON needs straight double quotation marks (")')
    if "delimiter" in error.msg:
        return _("a comma or a colon is missing before “{text}”", text=rest[:20].splitlines()[0])
    return _("this is not valid JSON, from “{text}” on", text=rest[:20].splitlines()[0])
