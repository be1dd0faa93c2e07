"""The routes of the line's tables."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from blocksignals.line import line_from
from tests.survey.lines import a_b, small_line
from tests.visitors import Visitor


@pytest.fixture
def tab(visitor):
    return visitor.start()


def draft(line, **more):
    return {"format": "project/1", "line": line, **more}


def upload(tab, name, content, **more):
    return tab.visitor.post(f"{tab.address}survey/import/", {"file": SimpleUploadedFile(name, content), **more})


def test_a_project_with_no_line_gets_the_tables_and_no_problem(tab):
    reply = tab.post("survey/").json()
    assert (reply["problems"], reply["tidied"], reply["courses"]) == ([], None, ["А-Б", "Д-С"])
    assert [column["title"] for column in reply["tables"][3]["columns"]] == ["Start", "End", "Gradient, ‰"]


def test_typed_cells_come_back_read_with_their_problems(tab):
    line = small_line()
    line["profile"][1]["from"] = "12 км ПК 0+50"
    reply = tab.post("survey/", document=draft(line)).json()
    assert reply["tidied"]["profile"][1]["from"] == 12050
    (gap,) = reply["problems"]
    assert (gap["table"], gap["row"], gap["column"], gap["span"]) == ("profile", 1, "from", [12000, 12050])
    assert reply["counts"]["profile"] == {"error": 1}


def test_marks_are_asked_for_unless_traction_is_used(tab):
    line = small_line(even={"exit": 10600, "entry": 17100})
    counts = [
        len(tab.post("survey/", document=draft(line, traction={"use": use})).json()["problems"])
        for use in (False, True)
    ]
    assert counts == [1, 0]


def test_the_caveat_holds_while_any_rebuilt_table_is_kept(tab):
    line = tab.post("survey/import/", course="А-Б").json()["whole"]
    assert line == a_b()
    assert "А-Б is rebuilt" in tab.post("survey/", document=draft(line | {"profile": [{}]})).json()["caveat"]
    assert tab.post("survey/", document=draft(small_line())).json()["caveat"] is None


def test_a_file_is_read_against_the_draft(tab):
    content = "Хвилина;Ордината\n0;18000\n1;17000".encode("cp1251")
    reply = upload(tab, "засічки.csv", content, document=json.dumps(draft(small_line()))).json()
    assert reply["tables"] == {"odd_marks": [{"at": 18000}, {"at": 17000}]}
    assert reply["notes"] == ["A table names no direction, and is taken as the odd direction."]


def test_a_refusal_names_the_file_and_the_cause(tab):
    reply = upload(tab, "old.xls", b"\xd0\xcf\x11\xe0")
    assert reply.status_code == 400
    assert reply.json()["detail"].startswith("old.xls: this is an old Office file")
    assert tab.post("survey/import/", rows=[[1]]).status_code == tab.post("survey/import/").status_code == 400


def test_the_downloaded_line_file_is_a_valid_one_and_keeps_unknown_fields(tab):
    line = small_line(surveyor="Олена")
    del line["format"]
    line["obstacles"][0]["kind"] = "Міст"
    content = tab.post("survey/export/", document=draft(line), extension="json").content
    assert line_from(json.loads(content)) == line_from(small_line(surveyor="Олена"))


def test_the_template_of_no_line_imports_as_nothing(tab):
    content = tab.post("survey/export/", extension="xlsx").content
    assert upload(tab, "line.xlsx", content).json()["tables"] == {}


@pytest.mark.parametrize("path", ["survey/", "survey/import/", "survey/export/"])
def test_another_visitor_finds_nothing(tab, path):
    stranger = Visitor()
    stranger.start()
    assert stranger.send("POST", tab.address + path, {"course": "А-Б", "extension": "csv"}).status_code == 404
