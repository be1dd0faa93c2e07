import io
import json
from importlib import resources
from pathlib import Path
from threading import BoundedSemaphore
from typing import get_args
from urllib.parse import unquote

import pytest
from openpyxl import load_workbook

from coursework.project import project_from
from coursework.result import work_out
from exercises.documents import documents_of
from reports.exports import EXPORTS, Source
from reports.note.composer import SheetName
from strilka.help_policy import HelpPolicy, Hint
from strilka.workspace import downloads, working
from tests.visitors import Tab, Visitor

pytestmark = pytest.mark.django_db

FIRST_RELEASE = Path(__file__).parents[1] / "coursework" / "fixtures" / "full-0.1.project.json"
OPENINGS = {"pdf": b"%PDF", "docx": b"PK", "xlsx": b"PK", "svg": b"<?xml", "dxf": b"  0\nSECTION", "json": b"{"}


def listed(tab):
    return {entry["name"]: entry for entry in tab.get("files/").json()}


@pytest.mark.parametrize("answers", [True, False])
@pytest.mark.parametrize("document", [{"format": "project/1"}, json.loads(FIRST_RELEASE.read_bytes())])
def test_a_project_gives_every_file_that_it_is_said_to_have(document, answers):
    result = work_out(project_from(document))
    source = Source(result, "uk", documents_of(result, "uk", answers=answers))
    assert {kind for kind in get_args(SheetName) if EXPORTS[f"{kind}.dxf"].has(source)} == set(source.documents.sheets)
    for name, export in EXPORTS.items():
        assert not export.has(source) or export.write(source).startswith(OPENINGS[name.rpartition(".")[2]]), name


def test_the_list_follows_the_project():
    visitor = Visitor()
    assert list(listed(visitor.start("worked", variant=1))) == [*EXPORTS, "project.json"]
    blank = visitor.start()
    assert {"station.dxf", "line.dxf", "graph.svg", "table.svg"} & set(listed(blank)) == {"station.dxf"}
    assert blank.get("files/line.dxf").status_code == 404


def test_a_download_is_named_after_its_author_and_only_a_pdf_is_shown_inline():
    tab = Visitor("uk").start()
    tab.save(title={"author": '../Ґава "О."\u202e: 50%'})
    entry = listed(tab)["note.pdf"]
    assert (entry["title"], entry["file_name"]) == ("Пояснювальна записка", "Ґава О. 50 - Пояснювальна записка.pdf")
    saved, shown = tab.get("files/note.pdf"), tab.get("files/note.pdf?inline=1")
    named = f"filename=\"note.pdf\"; filename*=utf-8''{entry['file_name']}"
    assert [unquote(reply["Content-Disposition"]) for reply in (saved, shown)] == [
        f"attachment; {named}",
        f"inline; {named}",
    ]
    assert (shown["X-Frame-Options"], shown["Content-Security-Policy"]) == ("SAMEORIGIN", "frame-ancestors 'self'")
    assert (shown.content[:4], shown["Cache-Control"]) == (b"%PDF", "private, no-store")
    drawing = tab.get("files/station.svg?inline=1")
    assert drawing["Content-Disposition"].startswith("attachment")
    assert "default-src 'none'" in drawing["Content-Security-Policy"]


def test_with_answers_withheld_a_student_still_exports_but_gets_no_derived_table(monkeypatch):
    tab = Visitor().start("worked", variant=1)

    def marks():
        book = load_workbook(io.BytesIO(tab.get("files/tables.xlsx").content))
        return sum(cells.count("×") for sheet in book for cells in sheet.values)

    assert marks() > 50
    monkeypatch.setattr(working, "policy_for", lambda _user: HelpPolicy.throughout(Hint.WHERE))
    assert marks() == 0
    assert {"note.docx", "design.json", "table.svg", "graph.dxf"} & set(listed(tab)) == {"note.docx"}
    assert [tab.get(f"files/{name}").status_code for name in ("design.json", "table.svg")] == [403, 404]


def test_a_server_with_too_many_exports_says_so_and_still_gives_the_project_file(monkeypatch):
    visitor = Visitor()
    station = resources.files("coursework") / "examples" / "passing-loop.station.json"
    tab = Tab(visitor, visitor.upload(station.read_bytes()))
    monkeypatch.setattr(downloads, "_asked", BoundedSemaphore(0))
    refused = tab.get("files/station.dxf")
    assert (refused.status_code, refused.json()["code"]) == (503, "busy")
    assert tab.get("files/project.json").status_code == 200
    monkeypatch.setattr(downloads, "_asked", BoundedSemaphore(1))
    monkeypatch.setattr(downloads, "LONGEST_EXPORT", 0)
    for _ in range(2):  # the first gives its place back
        assert "took too long" in tab.get("files/station.dxf").json()["detail"]
