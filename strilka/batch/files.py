"""An export's folder. Jobs' processes use it too, so it loads no Django."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

EXPORTS = "exports"  # in the data folder
ARCHIVE, BOOK = "notes.zip", "notes.pdf"


def source_file(folder: Path, number: int) -> Path:
    """The note as it was handed in."""
    return folder / f"{number}.source"


def pdf_file(folder: Path, number: int) -> Path:
    """The student's file in the ZIP."""
    return folder / f"{number}.pdf"


def signature_file(folder: Path, number: int) -> Path:
    return folder / f"{number}.signature"


@contextmanager
def written(path: Path) -> Iterator[BinaryIO]:
    """The file appears whole or not at all, whoever else is writing it and whenever the process is killed."""
    draft = path.with_name(f"strilka-{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
