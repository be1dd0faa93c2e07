"""The job that puts the students' files together. It only copies bytes, since no other worker can share it."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from strilka.batch.book import Book
from strilka.batch.files import ARCHIVE, BOOK, pdf_file, signature_file, written


def assemble(payload: dict[str, Any], report: Callable[[float], None]) -> dict[str, object]:
    folder, entries = Path(payload["folder"]), payload["entries"]
    needed = (pdf_file, signature_file) if payload["with_book"] else (pdf_file,)
    if lost := [number for number, *_ in entries if not all(file(folder, number).exists() for file in needed)]:
        return {"lost": lost}
    with ExitStack() as files:
        # Stored as they are: a PDF is compressed already.
        archive = files.enter_context(ZipFile(files.enter_context(written(folder / ARCHIVE)), "w"))
        book = Book(files.enter_context(written(folder / BOOK)), payload["title"]) if payload["with_book"] else None
        for done, (number, title, file_name) in enumerate(entries):
            report(done / len(entries))
            archive.write(pdf_file(folder, number), file_name)
            if book:
                with signature_file(folder, number).open("rb") as signature:
                    book.add(title, signature)
        if book:
            book.close()
    return {}
