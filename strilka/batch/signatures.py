"""A PDF's pages made ready to be bound, as a bookbinder's signature is.

Parsing is the slow part of joining PDFs, so each note's own job does it. The file is one line of JSON, a `Contents`,
and then the objects' bytes with every reference cut out. `book` has only to put the numbers in.
"""

import json
from collections.abc import Sequence
from io import BytesIO
from typing import BinaryIO

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    PdfObject,
    StreamObject,
)

from strilka.batch.book import PAGE_TREE, Bookmark, Contents

# These tie a page to parts of its document that stay behind, or run a script when it is opened.
_LEFT_OUT = {"/B", "/StructParent", "/StructParents", "/AA"}
_ACTIONS = ("/GoTo", "/URI")


def write_signature(pdf: bytes, bookmarks: Sequence[Bookmark], file: BinaryIO) -> None:
    copy = _Copy(PdfReader(BytesIO(pdf)))
    file.write(json.dumps(Contents(copy.pages, copy.objects, bookmarks)).encode() + b"\n")
    file.write(copy.body.getbuffer())


class _Copy:
    """All that the pages refer to, numbered from 0 with the pages first."""

    def __init__(self, reader: PdfReader) -> None:
        self.body, self.pages = BytesIO(), len(reader.pages)
        self.objects: list[list[int]] = []
        self._reader = reader
        self._destinations = reader.named_destinations
        self._found: list[PdfObject] = list(reader.pages)
        self._numbers = {
            page.indirect_reference.idnum: number for number, page in enumerate(reader.pages) if page.indirect_reference
        }
        self._cut_at = 0
        for number, each in enumerate(self._found):  # it grows meanwhile
            self.objects.append([])
            if number < self.pages and isinstance(each, DictionaryObject):
                self.body.write(b"<</Parent ")
                self._cut(PAGE_TREE)
                self._entries(each, "/Parent")
            else:
                self._write(each)
            self._cut()

    def _cut(self, *reference: int) -> None:
        self.objects[-1] += [self.body.tell() - self._cut_at, *reference]
        self._cut_at = self.body.tell()

    def _write(self, value: PdfObject | None) -> None:
        if value is None:
            self.body.write(b"null")
        elif isinstance(value, IndirectObject):
            self._refer(value)
        elif isinstance(value, StreamObject):
            data = value._data  # as it is encoded; pypdf offers only the decoded bytes by name
            self.body.write(b"<</Length %d" % len(data))
            self._entries(value, "/Length")
            self.body.writelines((b"\nstream\n", data, b"\nendstream"))
        elif isinstance(value, DictionaryObject):
            self.body.write(b"<<")
            self._entries(value)
        elif isinstance(value, ArrayObject):
            self.body.write(b"[")
            for item in value:
                self._write(item)
                self.body.write(b" ")
            self.body.write(b"]")
        else:
            value.write_to_stream(self.body)

    def _refer(self, reference: IndirectObject) -> None:
        if reference.idnum not in self._numbers:
            target = self._reader.get_object(reference)
            if target is None or _entry(target, "/Type") in ("/Catalog", "/Pages"):
                self._write(None)
                return
            self._numbers[reference.idnum] = len(self._found)
            self._found.append(target)
        self._cut(self._numbers[reference.idnum])

    def _entries(self, dictionary: DictionaryObject, written: str = "") -> None:
        is_annotation, is_jump = "/Rect" in dictionary, _entry(dictionary, "/S") == "/GoTo"
        for key, value in dictionary.items():
            if key == written or (key in _LEFT_OUT and (is_annotation or written == "/Parent")):
                continue
            if is_annotation and key == "/A" and _entry(dictionary[key], "/S") not in _ACTIONS:
                continue
            if key == "/Next" and _entry(dictionary, "/S") in _ACTIONS:
                continue
            if key == ("/D" if is_jump else "/Dest") and isinstance(name := dictionary[key], str):
                # Names would collide between notes.
                named = self._destinations.get(name)
                value = named.dest_array if named else None
            self.body.write(b" ")
            NameObject(key).write_to_stream(self.body)
            self.body.write(b" ")
            self._write(value)
        self.body.write(b">>")


def _entry(value: object, key: str) -> object:
    return value[key] if isinstance(value, DictionaryObject) and key in value else None
