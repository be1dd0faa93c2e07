import pytest

from railbase.files import MAX_FILE_BYTES, MEGABYTE
from strilka.projects.models import Revision, StoredPicture
from tests.visitors import Tab, Visitor, example, picture, png


@pytest.fixture
def tab(visitor):
    return visitor.start()


def named(name):
    return {"format": "project/1", "name": name}


def test_what_is_saved_is_read_back_exactly(tab):
    cells = {"name": " Н на 3П ", "w1": "", "foul": None, "odd": "\0"}
    tab.save(name="Моя", answers={"routes": [{"id": "r1", "cells": cells}]}, scan=None, later={"kept": [1, 2.5]})
    again = tab.another()
    assert (again.name, again.revision, again.document) == ("Моя", 1, tab.document)


def test_a_draft_with_errors_or_past_an_engines_limit_saves_reopens_and_downloads(tab):
    crossovers = [[[4 * n + 1, n % 2], [4 * n + 2, 1 - n % 2]] for n in range(260)]
    tab.save(station=example(lines=[[[0, 0], [1100, 0]], [[0, 1], [1100, 1]], *crossovers]), line={"half": "typed"})
    assert tab.post("plan/").status_code == 400
    assert "500" in tab.post("plan/").json()["detail"]
    assert tab.another().document == tab.document
    assert len(tab.file()["station"]["lines"]) == 262


@pytest.mark.parametrize("lines", [[], [[]], [[[1, 1]]], [[[1, 1], [1, 1]]]])
def test_a_drawing_with_nothing_to_show_is_saved_and_listed(tab, lines):
    tab.save(name="Порожня", station=example(lines=lines))
    assert "Порожня" in tab.visitor.get("/").text


def test_a_second_tab_cannot_overwrite_the_first(tab):
    second = tab.another()
    tab.save(name="Перша")
    reply = second.put(named("Друга"))
    assert reply.status_code == 409
    assert (reply.json()["revision"], reply.json()["document"]) == (1, tab.document)
    assert "another tab" in reply.json()["detail"]
    assert tab.another().name == "Перша"


def test_a_save_sent_again_after_its_reply_was_lost_counts_once(tab):
    first, again = (tab.put(named("Раз"), save_id="a") for _ in range(2))
    assert (again.status_code, again.json()) == (200, first.json())
    assert tab.another().revision == 1


def test_a_save_sent_again_with_newer_work_does_not_drop_that_work(tab):
    tab.put(named("Раз"), save_id="a")
    assert tab.put(named("Два"), save_id="a").json()["revision"] == 2
    assert tab.another().name == "Два"


@pytest.mark.parametrize("arrived", [True, False])
def test_a_save_may_follow_one_whose_reply_never_came(tab, arrived):
    if arrived:
        tab.put(named("Раз"), save_id="a")
    base = tab.put(named("Раз"), save_id="a").json()["revision"]
    assert tab.put(named("Два"), save_id="b", base_revision=base).status_code == 200
    assert tab.put(named("Раз"), save_id="a").status_code == 409  # held up on its way, and now out of date
    assert tab.another().name == "Два"


@pytest.mark.parametrize("between", ["save", "rename", "restore"])
@pytest.mark.parametrize(("save_id", "status"), [("a", 409), ("b", 409), ("", 400), (None, 400)])
def test_a_lost_reply_does_not_hide_what_happened_since(tab, between, save_id, status):
    tab.put(named("Раз"), save_id="a")
    other = tab.another()
    match between:
        case "save":
            other.save(name="Інша")
        case "rename":
            other.visitor.send("PATCH", other.address, {"name": "Інша"})
        case "restore":
            other.restore(other.history()[-1])
    assert tab.put(named("Два"), save_id=save_id).status_code == status


@pytest.mark.parametrize(
    ("document", "detail"),
    [
        ([], "document: a JSON object is needed"),
        ({"format": "station/1"}, "format: expected project/1"),
        (named("Н") | {"station": example(spacing="wide")}, "station.spacing: expected a number"),
        (named("Н") | {"later": float("nan")}, "document.later: a finite number is needed"),
        (named("\ud800"), "document.name: the text has a broken Unicode escape"),
        (named("Н") | {"later": "x" * MAX_FILE_BYTES}, "larger than the limit of 5 MB"),
    ],
    ids=["a list", "a station", "a word", "NaN", "a surrogate", "too large"],
)
def test_what_could_not_be_opened_again_is_refused_with_its_place(tab, document, detail):
    reply = tab.put(document)
    assert reply.status_code == 400
    assert detail in reply.json()["detail"]
    assert tab.another().revision == 0


def test_a_large_project_within_the_limit_is_saved(tab):
    tab.save(later="x" * (4 * MEGABYTE))
    assert len(tab.another().document["later"]) == 4 * MEGABYTE


def test_renaming_changes_the_document_and_the_list(tab):
    later = tab.visitor.start("trace", variant=1)
    assert tab.visitor.project_names() == [later.name, "New project"]
    assert tab.visitor.send("PATCH", tab.address, {"name": " Курсова "}).json()["name"] == "Курсова"
    assert tab.visitor.project_names() == ["Курсова", later.name]
    assert tab.file()["name"] == "Курсова"
    assert tab.visitor.send("PATCH", tab.address, {"name": " "}).status_code == 400


def test_a_copy_stands_alone(tab):
    tab.save({"a": picture(png())}, name="я" * 200, scan={"picture": "a"})
    copy = Tab(tab.visitor, tab.post("copy/"))
    assert copy.name == "я" * 193 + " (copy)"
    assert tab.visitor.delete(tab.address).status_code == 204
    assert tab.get().status_code == tab.put(named("Пізно")).status_code == 404
    assert copy.get("pictures/a/").content == png()
    assert (Revision.objects.count(), StoredPicture.objects.count()) == (1, 1)


def test_every_refusal_is_a_sentence_in_ukrainian(db):
    visitor = Visitor("uk")
    tab = visitor.start()
    refusals = [
        Visitor("uk").get(tab.address),
        visitor.get("/api/v1/nowhere/"),
        visitor.get("/api/v1/catalogue/practice-layouts/99/"),
        visitor.get("/api/v1/catalogue/practice-layouts/1/?line_tracks=x"),
        visitor.get(tab.address, headers={"Accept": "text/csv"}),
        visitor.put(tab.address, "{", "application/json"),
        visitor.put(tab.address, "a=1", "text/plain"),
        visitor.post("/api/v1/projects/", "x", "multipart/form-data"),
        visitor.send("PUT", tab.address),
        visitor.send("POST", tab.address),
        tab.get(f"revisions/{10**30}/"),
        tab.get("pictures/%00/"),
        tab.put(named("Н"), base_revision=7),
        tab.put(named("Н"), base_revision="x"),
    ]
    assert [reply.status_code for reply in refusals] == [
        403,
        404,
        404,
        400,
        406,
        400,
        415,
        400,
        400,
        405,
        404,
        404,
        409,
        400,
    ]
    for reply in refusals:
        assert any("а" <= letter <= "я" for letter in reply.json()["detail"]), reply.json()
