"""The folder that holds everything a server writes: its database and its secret key."""

import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import platformdirs

from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("strilka")

VARIABLE = "STRILKA_DATA"
DATABASE_FILE = "strilka.sqlite3"
KEY_FILE = "secret-key"


def data_folder(chosen: Path | None = None) -> Path:
    """The folder chosen, or else the one in STRILKA_DATA, or else the user's own; made if it is missing."""
    named = chosen or os.environ.get(VARIABLE) or platformdirs.user_data_path("strilka", appauthor=False)
    folder = Path(os.path.expanduser(named)).absolute()  # noqa: PTH111 (pathlib raises on an unknown ~name)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        probe = folder / f"probe-{secrets.token_hex(8)}"
        probe.touch()
        probe.unlink()
    except (FileExistsError, NotADirectoryError) as error:
        raise InputError(_("this is a file, and the data needs a folder"), file=str(folder)) from error
    except OSError as error:
        cause = _("the data folder cannot be written to ({reason}); choose another with --data", reason=error.strerror)
        raise InputError(cause, file=str(folder)) from error
    return folder


def secret_key(folder: Path) -> str:
    """Generated on first use, and readable by its owner alone."""
    path = folder / KEY_FILE
    with _key_errors(path):
        if not path.exists():
            draft = _drafted(folder, secrets.token_urlsafe(48))
            # Of several servers that start at once, the first one's key stands. Not every file system has links.
            with suppress(OSError):
                path.hardlink_to(draft)
            draft.unlink()
        if not (path.exists() and path.read_bytes().strip()):
            keep_key(folder, secrets.token_urlsafe(48))
        return path.read_text(encoding="latin-1").strip()


def keep_key(folder: Path, key: str) -> None:
    with _key_errors(folder / KEY_FILE):
        _drafted(folder, key).replace(folder / KEY_FILE)


def _drafted(folder: Path, key: str) -> Path:
    """Written aside, so that no other process reads half a key."""
    with tempfile.NamedTemporaryFile("w", encoding="latin-1", dir=folder, delete=False) as draft:
        draft.write(key)
    return Path(draft.name)


@contextmanager
def _key_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = _("the secret key cannot be read or saved ({reason})", reason=error.strerror)
        raise InputError(cause, file=str(path)) from error
