import json
from pathlib import Path

import pytest

from coursework.project import project_from
from coursework.stations import practice_layout
from railbase.files import MAX_FILE_BYTES
from strilka.accounts.models import User
from strilka.projects import saving
from tests.visitors import PROJECTS, Tab, Visitor, as_bytes, example

BY_HAND = ["blocks", "capacity"]
FULL_PROJECT = Path(__file__).parents[1] / "coursework" / "fixtures" / "full-0.1.project.json"


def signals_once_worked_out(tab):
    return tab.post("plan/").json()["station"].get("signals", [])


def test_a_blank_project_is_empty_and_named_in_the_visitors_language(db):
    assert Visitor("uk").start().document == {"format": "project/1", "name": "Новий проєкт", "automatic": BY_HAND}


def test_tracing_gives_the_variants_figures_and_line_but_no_layout(visitor):
    project = project_from(visitor.start("trace", variant=3).document)
    assert (project.station, project.assignment.layout, project.assignment.scan_only) == (None, None, True)
    assert (project.assignment.variant, project.assignment.useful_length) == (3, 1250)
    assert project.line["format"] == "line/1"
    assert list(project.automatic) == BY_HAND


@pytest.mark.parametrize("line_tracks", [1, 2])
def test_a_practice_layout_says_what_it_is_and_is_left_to_be_signalled(visitor, line_tracks):
    tab = visitor.start("practice", practice=5, line_tracks=line_tracks)
    served = visitor.get(f"/api/v1/catalogue/practice-layouts/5/?line_tracks={line_tracks}").json()
    assert tab.document["station"] == served == practice_layout(5, line_tracks).as_json()
    assert tab.name == "Practice layout 5"
    assert signals_once_worked_out(tab) == []


def test_a_variant_can_be_practised_or_seen_worked(visitor):
    practised, worked = visitor.start("practice", variant=2), visitor.start("worked", variant=2)
    assert practised.document["assignment"] == worked.document["assignment"]
    assert all("practice layout" in tab.name for tab in (practised, worked))
    assert signals_once_worked_out(practised) == []
    assert signals_once_worked_out(worked)


def test_everything_in_the_catalogue_starts(visitor):
    catalogue = visitor.get("/api/v1/catalogue/").json()
    assert [len(catalogue[part]) for part in ("variants", "practice_layouts", "examples")] == [40, 38, 5]
    for variant in catalogue["variants"]:
        assert visitor.start("trace", variant=variant["number"]).document["assignment"]["spacing"] == variant["spacing"]
    for listed in catalogue["examples"]:
        tab = visitor.start("example", example=listed["key"])
        assert (tab.name, "station" in tab.document["automatic"]) == (listed["name"], True)


@pytest.mark.parametrize(
    ("asked", "detail"),
    [
        ({}, "start: a required value is missing"),
        ({"start": "stolen"}, "start: "),
        ({"start": "trace"}, "variant: a required value is missing"),
        ({"start": "worked", "variant": 41}, "the variants are 1 to 40"),
        ({"start": "practice", "practice": 20}, "the layouts are 1 to 19"),
        ({"start": "practice", "practice": 1, "line_tracks": 3}, "line_tracks: "),
        ({"start": "example", "example": "../data/variants"}, "example: "),
    ],
)
def test_a_refused_start_says_why_and_makes_no_guest(visitor, asked, detail):
    reply = visitor.send("POST", PROJECTS, asked)
    assert reply.status_code == 400
    assert detail in reply.json()["detail"]
    assert not User.objects.exists()


def test_a_project_with_every_part_uploads_and_downloads_unchanged(visitor):
    original = json.loads(FULL_PROJECT.read_bytes())
    tab = Tab(visitor, visitor.upload(FULL_PROJECT.read_bytes()))
    assert "pictures" not in tab.document
    assert tab.file() == project_from(original).as_json()
    assert tab.file()["pictures"] == original["pictures"]


def test_a_station_or_a_design_is_taken_as_it_stands(visitor):
    assert signals_once_worked_out(Tab(visitor, visitor.upload(example()))) == []
    design = json.loads(visitor.start("example", example="four-tracks").get("files/design.json").content)
    tab = Tab(visitor, visitor.upload(design))
    assert len(signals_once_worked_out(tab)) == len(design["station"]["signals"]) > 0


def test_a_file_can_be_given_a_variant(visitor):
    tab = Tab(visitor, visitor.upload(example(), variant=3))
    assert (tab.document["station"]["useful_length"], tab.document["assignment"]["variant"]) == (1250, 3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_files_saved_by_windows_open(visitor, encoding):
    tab = Tab(visitor, visitor.upload(as_bytes(example(spacing="5,3")).decode().encode(encoding)))
    assert (tab.name, tab.document["station"]["spacing"]) == ("Проміжна", 5.3)


def test_a_nameless_project_takes_its_files_name(visitor):
    assert visitor.upload({"format": "project/1"}, "Курсова.project.json").json()["name"] == "Курсова"
    assert visitor.upload({"format": "project/1"}, "я" * 240 + ".json").json()["name"] == "я" * 200


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b"%PDF-1.7", "this is a PDF file"),
        (b'{"format": "station/1",}', "line 1, column 2"),
        ({"format": "line/1"}, "format: expected project/1, station/1, design/1"),
        (example(spacing="wide"), "spacing: expected a number"),
        (as_bytes(example()).ljust(MAX_FILE_BYTES + 1), "the file is larger than the limit of 5 MB"),
        (as_bytes(example()).ljust(2 * MAX_FILE_BYTES), "the file is larger than the limit of 5 MB"),
    ],
    ids=["empty", "a PDF", "comma", "a line", "a word", "a byte too large", "far too large"],
)
def test_a_bad_file_is_explained_by_its_name_place_and_cause(visitor, content, message):
    reply = visitor.upload(content, "bad.json")
    assert reply.status_code == 400
    assert reply.json()["detail"].startswith(f"bad.json: {message}")
    assert not User.objects.exists()


def test_a_file_of_exactly_the_limit_is_read(visitor):
    assert visitor.upload(as_bytes(example()).ljust(MAX_FILE_BYTES)).status_code == 201


def test_a_file_with_the_highest_revision_can_still_be_saved_and_read_again(visitor):
    tab = Tab(visitor, visitor.upload({"format": "project/1", "revision": 10**9}))
    tab.save(name="Далі")
    assert visitor.upload(tab.file()).status_code == 201


def test_the_number_of_projects_is_limited(visitor, monkeypatch):
    monkeypatch.setattr(saving, "MAX_PROJECTS", 1)
    reply = visitor.start().post("copy/")
    assert reply.status_code == 400
    assert "delete one first" in reply.json()["detail"]
