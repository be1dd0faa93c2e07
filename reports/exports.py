"""The files that a project is exported as. The command line and the web app both go by this list.

Each writer loads its library when it is called, so that importing this module costs nothing.
"""

import json
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from railbase.text import Language, Text
from reports.writers import titles

if TYPE_CHECKING:
    from coursework.result import Result
    from reports.note.composer import SheetName
    from reports.project import Documents


class Source(NamedTuple):
    """What every file is written from."""

    result: "Result"
    language: Language
    documents: "Documents"


class Export(NamedTuple):
    name: str
    media_type: str
    title: Text
    write: Callable[[Source], bytes]
    has: Callable[[Source], bool] = lambda _source: True
    # Derived answers, even when `Documents` withholds them. Such a file is refused to those who may not see them.
    holds_answers: bool = False


def _note_pdf(source: Source) -> bytes:
    return source.documents.note_pdf()


def _note_docx(source: Source) -> bytes:
    from reports.writers.docx import write_docx

    return write_docx(source.documents.note)


def _tables_xlsx(source: Source) -> bytes:
    from reports.writers.xlsx import write_xlsx

    note = source.documents.note
    return write_xlsx(source.documents.tables, source.language, note.title_page.topic, note.author)


def _design_json(source: Source) -> bytes:
    from interlocking.design_file import design_document

    result = source.result
    design = design_document(result.plan, result.tables, source.language, result.extra_findings)
    # Without indents, which could take a file that was accepted past the limit for uploading it again.
    return json.dumps(design, ensure_ascii=False, separators=(",", ":")).encode() + b"\n"


def _drawings(kind: "SheetName") -> Iterator[Export]:
    def has(source: Source) -> bool:
        return source.documents.has(kind)

    def svg(source: Source) -> bytes:
        from reports.writers.svg import stacked, svg_file

        documents = source.documents
        return documents.station_svg() if kind == "station" else svg_file(stacked(documents.sheets[kind]))

    def dxf(source: Source) -> bytes:
        from reports.writers.dxf import write_dxf

        return write_dxf(source.documents.station if kind == "station" else source.documents.sheets[kind])

    yield Export(f"{kind}.svg", "image/svg+xml", titles.SHEETS[kind], svg, has)
    yield Export(f"{kind}.dxf", "image/vnd.dxf", titles.SHEETS[kind], dxf, has)


_OFFICE = "application/vnd.openxmlformats-officedocument"

EXPORTS: dict[str, Export] = {
    export.name: export
    for export in (
        Export("note.pdf", "application/pdf", titles.NOTE, _note_pdf),
        Export("note.docx", f"{_OFFICE}.wordprocessingml.document", titles.NOTE, _note_docx),
        Export("tables.xlsx", f"{_OFFICE}.spreadsheetml.sheet", titles.TABLES, _tables_xlsx),
        *(export for kind in titles.SHEETS for export in _drawings(kind)),
        Export("design.json", "application/json", titles.DESIGN, _design_json, holds_answers=True),
    )
}
