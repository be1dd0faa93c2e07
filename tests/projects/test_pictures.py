import pytest

from railbase.files import MEGABYTE
from strilka.projects import pictures
from tests.visitors import picture, png


@pytest.fixture
def tab(visitor):
    return visitor.start()


def trace_over(tab, key, content):
    tab.save({key: picture(content)}, scan={"picture": key})


@pytest.mark.parametrize(("content", "media_type"), [(png(), "image/png"), (b"\xff\xd8\xff<html>", "image/jpeg")])
def test_a_picture_is_sent_once_and_served_as_what_it_is(tab, content, media_type):
    trace_over(tab, "скани/1.svg", content)
    tab.save(name="Далі")
    served = tab.get("pictures/скани/1.svg/")
    assert (served.content, served["Content-Type"], served["X-Content-Type-Options"]) == (
        content,
        media_type,
        "nosniff",
    )
    assert tab.get("pictures/скани/1.svg/", headers={"If-None-Match": served["ETag"]}).status_code == 304
    assert "pictures" not in tab.another().document
    assert tab.file()["pictures"] == {"скани/1.svg": picture(content)}


@pytest.mark.parametrize(
    ("sent", "detail"),
    [
        ({"b": picture(b"<svg onload='x'/>")}, "pictures.b.data: the picture must be a PNG or a JPEG"),
        ({"b": {"data": "не base64"}}, "the picture is damaged"),
        ({"a": picture(png(b"b"))}, "give the new picture a new key"),
        ({"b" * 201: picture(png())}, "1 to 200 ordinary characters"),
        ({str(n): picture(png()) for n in range(101)}, "at most 100 pictures"),
    ],
    ids=["an SVG", "damaged", "a key taken", "a long key", "too many"],
)
def test_a_refused_picture_leaves_the_project_as_it_was(tab, sent, detail):
    trace_over(tab, "a", png())
    reply = tab.put(tab.document | {"name": "Інша", "pictures": sent})
    assert reply.status_code == 400
    assert detail in reply.json()["detail"]
    assert (tab.another().revision, tab.another().name, tab.get("pictures/a/").content) == (1, "New project", png())


def test_a_picture_may_be_sent_again(tab):
    for _ in range(2):
        trace_over(tab, "a", png())
    assert tab.get("pictures/a/").content == png()


def test_a_replaced_picture_leaves_the_file_but_comes_back_with_an_undo_or_a_restore(tab):
    trace_over(tab, "a", png(b"a", 2 * MEGABYTE))
    first = tab.history()[0]
    trace_over(tab, "b", png(b"b", 2 * MEGABYTE))
    assert list(tab.file()["pictures"]) == ["b"]
    tab.save(scan={"picture": "a"})
    assert list(tab.file()["pictures"]) == ["a"]
    tab.save(scan=None)
    tab.restore(first)
    assert tab.file()["pictures"] == {"a": picture(png(b"a", 2 * MEGABYTE))}


def test_the_limit_is_on_all_that_the_document_refers_to(tab):
    trace_over(tab, "a", png(size=2 * MEGABYTE))
    note = {"sections": {"intro": [{"id": "p", "picture": "b"}]}}
    reply = tab.put(tab.document | {"note": note, "pictures": {"b": picture(png(size=MEGABYTE + 1))}})
    assert "larger than the limit of 3 MB" in reply.json()["detail"]
    tab.save({"b": picture(png(size=MEGABYTE))}, note=note)
    assert tab.visitor.upload(tab.get("files/project.json").content).status_code == 201


def test_a_project_cannot_outgrow_the_file_that_must_hold_it(tab):
    trace_over(tab, "a", png(size=3 * MEGABYTE))
    assert "the project is larger" in tab.put(tab.document | {"later": "x" * MEGABYTE}).json()["detail"]


def test_a_version_set_aside_keeps_its_picture(tab):
    entry = tab.post(
        "revisions/", document=tab.document | {"scan": {"picture": "a"}, "pictures": {"a": picture(png())}}
    )
    tab.restore(entry.json())
    assert list(tab.file()["pictures"]) == ["a"]


def test_past_the_bound_the_oldest_go_and_no_version_is_left_without_its_picture(tab, monkeypatch):
    monkeypatch.setattr(pictures, "MAX_KEPT_BYTES", 400)
    tab.save({"figure": picture(png())}, note={"sections": {"intro": [{"id": "p", "picture": "figure"}]}})
    for key in "abcde":
        trace_over(tab, key, png(key.encode()))
    assert [key for key in ("figure", *"abcde") if tab.get(f"pictures/{key}/").status_code == 200] == ["figure", *"cde"]
    documents = [tab.get(f"revisions/{entry['id']}/").json()["document"] for entry in tab.history()]
    assert [document["scan"]["picture"] for document in documents if "scan" in document] == list("edc")
