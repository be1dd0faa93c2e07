import json
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pytest
from PIL import Image

from coursework.writing import Passage
from reports.note.sections import SECTIONS
from strilka.help_policy import HelpPolicy, Hint
from strilka.workspace import working
from strilka.writing import api, editions
from strilka.writing.pages import opened, page_png
from strilka.writing.places import places
from tests.note.reading import page_texts
from tests.visitors import Visitor, picture
from tests.writing.pictures import GREEN, green

WITHHOLDING = HelpPolicy.throughout(Hint.WHERE)
LONG = "\n\n".join(["A paragraph of the student's own, long enough to take up two lines of the note's page."] * 25)


def preview(tab):
    reply = tab.get("note/preview/")
    assert reply.status_code == 200, reply.text
    return reply.json()


def page(tab, edition, number, width=500):
    return tab.get(f"note/preview/{edition['edition']}/{number}.png?width={width}")


@pytest.fixture
def settings_made(monkeypatch):
    """One entry for each time that a note is set."""
    made, run = [], editions.run_apart
    monkeypatch.setattr(editions, "run_apart", lambda *asked: made.append(1) or run(*asked))
    return made


def test_the_preview_is_the_downloaded_note_and_finds_every_section_and_passage(visitor):
    tab = visitor.start("worked", variant=12)
    own = {each.key: [{"id": each.key, "text": f"Own words under {each.key}."}] for each in SECTIONS}
    own["routes"].append({"id": "f", "text": "A green throat", "picture": "p"})
    own["introduction"].append({"id": "long", "text": LONG})
    tab.save({"p": picture(green())}, note={"sections": own})
    edition, pdf = preview(tab), tab.get("files/note.pdf").content
    texts = page_texts(pdf)
    assert (edition["revision"], len(edition["pages"]), edition["remarks"]) == (tab.revision, len(texts), [])
    for section in SECTIONS:
        place = edition["sections"][section.key]
        assert section.title.render("en").lower() in texts[place["page"] - 1].lower(), section.key
        assert own[section.key][0]["text"] in texts[place["passages"][0]["page"] - 1], section.key
    assert any(place["top"] > 0.2 for place in edition["sections"].values())
    assert edition["sections"]["introduction"]["pages"] > 1
    assert edition["sections"]["conclusions"]["pages"] == 1

    number = edition["sections"]["routes"]["passages"][1]["page"]
    drawn = page(tab, edition, number).content
    assert drawn == page_png(pdf, number, 500)
    image = Image.open(BytesIO(drawn))
    top = edition["sections"]["routes"]["passages"][1]["top"] * image.height
    assert [image.getpixel((260, round(top + below)))[:3] == GREEN for below in (-3, 3)] == [False, True]
    width, height = edition["pages"][-1]
    assert Image.open(BytesIO(page(tab, edition, len(texts), 1100).content)).size == pytest.approx(
        (1100, 1100 * height / width), abs=1.5
    )

    with ThreadPoolExecutor(4) as threads:
        assert set(threads.map(lambda _: page_png(pdf, number, 500), range(8))) == {drawn}
    with opened(pdf) as document:
        unprinted = [Passage(id="a", text="Words that are nowhere"), Passage(id="b"), Passage(id="c", text="\0")]
        found = places(document, {"plan": "The single-line plan", "none": "No such heading"}, {"plan": unprinted})
    assert (list(found), found["plan"]["passages"]) == (["plan"], [None] * 3)


def test_a_revision_is_set_once_and_its_pages_outlast_the_next_save(visitor, settings_made):
    tab = visitor.start()
    first = preview(tab)
    title_page = page(tab, first, 1).content
    assert preview(tab) == first
    tab.save(title={"author": "Somebody Else"})
    assert page(tab, first, 1).content == title_page
    assert len(settings_made) == 1

    second = preview(tab)
    assert page(tab, second, 1).content != title_page
    editions._editions.clear()  # as after a restart
    assert page(tab, second, 1).status_code == 200
    assert "changed since" in page(tab, first, 1).json()["detail"]
    assert len(settings_made) == 3


def test_an_empty_project_has_a_preview_which_tells_what_could_not_be_printed(visitor):
    tab = visitor.start()
    tab.save(note={"sections": {"later": [{"id": "a", "text": "See [@nobody]."}]}, "style": {"font_pt": 99}})
    edition = preview(tab)
    assert "line" not in edition["sections"]
    assert [word for word in ("nobody", "font_pt") if word in " ".join(edition["remarks"])] == ["nobody", "font_pt"]
    for number in (0, len(edition["pages"]) + 1):
        assert page(tab, edition, number).json()["detail"] == f"The note has no page {number}."
    assert "width" in page(tab, edition, 1, width=90000).text
    assert page(tab, edition, 1, width=90000).status_code == 400

    other = Visitor()
    other.start()
    for path in ("note/preview/", f"note/preview/{edition['edition']}/1.png"):
        assert other.get(tab.address + path).status_code == 404
    assert other.send("POST", f"{tab.address}note/generated/introduction/").status_code == 404


def test_a_policy_that_withholds_answers_gets_its_own_note_and_text(visitor, monkeypatch):
    tab = visitor.start("example", example="passing-loop")
    whole, told = preview(tab), tab.post("note/generated/conclusions/").json()["text"]
    for module in (working, api):
        monkeypatch.setattr(module, "policy_for", lambda _user: WITHHOLDING)
    assert page(tab, whole, 1).status_code == 404
    assert len(preview(tab)["pages"]) == len(page_texts(tab.get("files/note.pdf").content)) < len(whole["pages"])
    assert tab.post("note/generated/conclusions/").json()["text"] != told


def test_only_the_introduction_and_the_conclusions_have_a_text_to_start_from(visitor):
    tab = visitor.start("worked", variant=3)
    replies = {each.key: tab.post(f"note/generated/{each.key}/") for each in SECTIONS}
    texts = {key: reply.json()["text"] for key, reply in replies.items() if reply.status_code != 404}
    assert list(texts) == ["introduction", "conclusions"]
    generated = page_texts(tab.get("files/note.pdf").content)
    taken = {key: [{"id": key, "text": text, "generated": replies[key].json()["stamp"]}] for key, text in texts.items()}
    tab.save(note={"sections": taken})
    edition, taken = preview(tab), page_texts(tab.get("files/note.pdf").content)
    number = edition["sections"]["introduction"]["page"]
    assert (taken[number - 1], edition["remarks"]) == (generated[number - 1], [])


def test_a_removed_figure_comes_back_with_its_version(visitor):
    tab = visitor.start()
    figure = {"sections": {"plan": [{"id": "f", "picture": "p"}]}}
    tab.save({"p": picture(green())}, note=figure)
    assert tab.post("revisions/", document=tab.document).status_code == 201
    version = tab.history()[0]
    tab.save(note={})
    assert not tab.file().get("pictures")
    tab.restore(version)
    assert tab.file()["pictures"] == {"p": picture(green())}
    copy = visitor.upload(tab.file()).json()
    assert json.loads(visitor.get(f"/api/v1/projects/{copy['id']}/files/project.json").content)["pictures"].keys() == {
        "p"
    }
