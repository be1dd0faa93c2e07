"""The note and the other downloads. They are written in this process, from the very payload that a child would get."""

import io
import re
from base64 import b64decode
from html import unescape
from importlib import import_module
from zipfile import ZipFile

import pytest

from coursework.help_policy import PARTS
from reports.exports import EXPORTS
from strilka.workspace import downloads
from strilka.workspace.exporting import write_export
from strilka.writing import editions
from tests.helping import work
from tests.note.reading import page_texts

FAULTY = work.WRONG["line"] | {"station": work.with_value("signals", "Ч2", name="Ч9")}


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch):
    def run(function, payload):
        module, _, name = function.rpartition(".")
        return getattr(import_module(module), name)(payload, None)

    for module in (downloads, editions):
        monkeypatch.setattr(module, "run_apart", run)


def opened(student, document):
    tab = student.start("blank")
    tab.save(**document)
    return tab


def words(tab, name):
    with ZipFile(io.BytesIO(tab.get(f"files/{name}").content)) as archive:
        xml = " ".join(archive.read(part).decode() for part in archive.namelist() if ".xml" in part)
    return unescape(re.sub("<[^>]+>", "", xml))


@pytest.mark.parametrize(("index", "level"), list(enumerate(["none", "that", "where", "why", "answer"])))
def test_findings_are_printed_as_far_as_the_level_goes(student, choose, index, level):
    choose(signalling=level, line=level, tables="none", capacity="none")
    tab = opened(student, FAULTY)
    book, design = words(tab, "tables.xlsx"), tab.get("files/design.json")
    told = {
        "The signalling has a mistake": level == "that",
        "The block signals have a mistake": level == "that",
        "Something is wrong or missing: signal Ч9": level == "where",
        "The rule is broken: signal Ч9": level == "why",
        "must be named Ч2": level == "answer",
        "at least 1000 m is needed": level == "answer",
        "Critical signal": index >= 2,
    }
    assert {each: each in book for each in told} == told
    assert design.status_code == 403
    assert ("The check of this plan found" in tab.get("files/station.svg").text) == (index >= 2)


def test_the_design_file_comes_with_the_tables_and_without_the_other_steps_findings(student, choose):
    choose(signalling="where", line="none")
    design = opened(student, FAULTY).get("files/design.json").json()
    assert design["routes"]
    assert [(each["rule"], each["at"] is None) for each in design["findings"] if each["severity"] == "error"] == [
        ("", False)
    ]


@pytest.mark.parametrize("withheld", ["ordinates", "tables", "line", "capacity"])
def test_the_note_and_the_list_lack_only_what_is_withheld(student, choose, withheld):
    choose(**{withheld: "answer"})
    tab = opened(student, work.ASKING)
    note, listed = words(tab, "note.docx"), {each["name"] for each in tab.get("files/").json()}
    signs = {
        "ordinates": "gives every ordinate with its sum",
        "tables": f"The station has {len(work.ROUTES)} routes",
        "line": "least possible headway",
        "capacity": "the capacity of the line is",
    }
    assert {part for part, sign in signs.items() if sign not in note} == {withheld}
    lacking = {"tables": {"table.svg", "table.dxf", "design.json"}, "capacity": {"graph.svg", "graph.dxf"}}
    assert EXPORTS.keys() - listed == lacking.get(withheld, set())
    assert all(tab.get(f"files/{name}").status_code in (403, 404) for name in EXPORTS.keys() - listed)
    sheet = tab.get("files/station.svg").text
    assert (f">{work.ENTRY['ordinate']}<" in sheet) == (withheld != "ordinates")


def test_a_note_set_before_the_policy_is_neither_shown_nor_downloaded(student, choose):
    tab = opened(student, work.WRONG["signalling"])
    before = tab.get("note/preview/").json()
    assert "must be named Ч2" in words(tab, "tables.xlsx")
    choose(**dict.fromkeys(PARTS, "none"))
    assert tab.get(f"note/preview/{before['edition']}/1.png").status_code == 404
    after = tab.get("note/preview/").json()
    assert after["findings"] < before["findings"]
    assert "must be named Ч2" not in words(tab, "tables.xlsx")
    note = " ".join(page_texts(tab.get("files/note.pdf").content))
    assert "withholds some or all of the check's findings" in note
    assert not any(sign in note for sign in ("must be named", "found no errors", "nothing to correct"))


@pytest.mark.parametrize("answers", [True, False])
def test_an_export_still_takes_a_boolean_for_its_policy(answers):
    payload = {"name": "station.svg", "project": work.WRONG["signalling"], "language": "en", "answers": answers}
    assert ("The check of this plan found" in b64decode(write_export(payload, None)["content"]).decode()) == answers
