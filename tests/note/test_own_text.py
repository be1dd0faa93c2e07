"""The student's own text, figures and references in the note."""

import re
from base64 import b64decode, b64encode
from io import BytesIO

import pytest
from PIL import Image

from reports.note.model import Figure, Heading, Items, Paragraph, Picture
from reports.note.pictures import prepared
from reports.note.sections import SECTIONS, generated_text
from tests.exercises.filling import worked_out
from tests.note.drafts import figure, picture, text, written
from tests.note.reading import layout_faults, page_texts, prose, words_of
from tests.note.test_note import uncited


def under(note, title):
    """The blocks between this heading and the next."""
    start = next(i for i, block in enumerate(note.blocks) if isinstance(block, Heading) and block.title == title) + 1
    ends = (i for i, block in enumerate(note.blocks) if i >= start and isinstance(block, Heading))
    return list(note.blocks[start : next(ends, None)])


def figures(note):
    return [block for block in note.blocks if isinstance(block, Figure) and "Підпис" in block.caption]


def test_text_goes_into_every_section_and_replaces_only_the_introduction_and_conclusions():
    note = written({each.key: [text(f"Мій {each.key}.")] for each in SECTIONS}, station=3).note
    for section in SECTIONS:
        said = [words for block in under(note, section.title.render("uk")) if (words := words_of(block))]
        assert f"Мій {section.key}." in said
        assert (len(said) == 1) == (section.replaces or section.key == "appendix")


@pytest.mark.parametrize("key", ["introduction", "conclusions"])
def test_the_generated_text_typed_back_gives_the_same_note(key):
    start = generated_text(key, worked_out(3), "uk")
    assert len(start) > 500
    assert prose(written({key: [text(start)]}, station=3).note) == prose(written(station=3).note)


def test_blank_passages_leave_the_generated_introduction():
    assert prose(written({"introduction": [text(" \n\n")]}).note) == prose(written().note)


def test_paragraphs_and_lists_are_told_apart():
    typed = "Один\r\nабзац:\n- перше;\n– друге\nі далі.\n \nДругий\x00\tабзац.\n1) крок"
    assert under(written({"introduction": [text(typed)]}).note, "Вступ") == [
        Paragraph(("Один абзац:",)),
        Items((("перше;",), ("друге і далі.",))),
        Paragraph(("Другий абзац.",)),
        Paragraph(("1) крок",)),
    ]


def test_text_with_no_section_of_its_own_goes_to_an_appendix():
    note = written({"blocks": [text("Про перегін.")], "my <notes>": [text("Інше.")]}).note
    assert under(note, "Розставлення світлофорів автоблокування") == [Paragraph(("Про перегін.",))]
    assert under(note, "my <notes>") == [Paragraph(("Інше.",))]
    assert uncited(note) == []


def test_references_are_numbered_as_first_cited_and_none_is_left_uncited():
    references = [{"id": key, "text": f"Книга {key}."} for key in ("a", "b", "c", "d")]
    sections = {"introduction": [text("Так [@c], [@a, с. 5; @c] і [@guide; @a].")], "conclusions": [text("І [@d].")]}
    note = written(sections, references=references).note
    assert under(note, "Вступ") == [Paragraph(("Так [1], [2, с. 5; 1] і [3, 2].",))]
    listed = [item[0][:7] for item in under(note, "Список літератури")[0].items]
    assert listed == ["Книга c", "Книга a", "Змій С.", "Інструк", "Книга b", "Книга d"]
    assert "також джерело [5]. І [6]." in prose(note)


def test_figures_are_numbered_with_the_rest_and_cited_before_they_appear():
    sections = {
        "introduction": [text("Далі [@late], на рисунку [@late] (див. [@late]).")],
        "plan": [figure("bare", "one")],
        "routes": [figure("late", "one")],
        "conclusions": [figure("last", "one")],
    }
    note = written(sections, pictures={"one": picture()}).note
    assert [each.caption for each in figures(note)] == [f"Рисунок {number} — Підпис" for number in ("1.2", "1.4", "1")]
    assert under(note, "Вступ") == [Paragraph(("Далі (рисунок 1.4), на рисунку 1.4 (див. рисунок 1.4).",))]
    assert uncited(note) == []


def test_what_cannot_be_printed_is_shown_in_its_place_and_reported():
    damaged = {"data": b64encode(b64decode(picture()["data"])[:60]).decode()}
    passages = [text("Див. [@nobody]."), figure("a", "gone"), figure("b", "damaged")]
    documents = written({"plan": passages}, pictures={"damaged": damaged}, language="en")
    said = " ".join(page_texts(documents.note_pdf()))
    assert "[@nobody: not found]" in said
    assert said.count("The picture is missing or cannot be read") == 2
    assert [re.search("“(.+)”", each.render("en"))[1] for each in documents.remarks] == ["nobody", "gone", "damaged"]


def test_odd_pictures_fit_the_page_and_give_the_same_bytes_again():
    pictures = {
        "dot": picture((1, 1)),
        "wide": picture((9000, 3)),
        "tall": picture((3, 9000), "P"),
        "photo": picture((3000, 2000), kind="JPEG"),
        "cmyk": picture(mode="CMYK", kind="JPEG", colour=(0, 90, 90, 0)),
        "bits": picture(mode="1", colour=0),
    }
    sections = {"plan": [figure(key, key) for key in pictures]}
    documents = written(sections, pictures=pictures)
    assert [isinstance(each.image, Picture) for each in figures(documents.note)] == [True] * 6
    assert all(each.width <= 170.01 and each.height <= 200 for each in figures(documents.note))
    assert documents.note_pdf() == written(sections, pictures=pictures).note_pdf()
    assert layout_faults(documents.note_pdf()) == []


def test_a_picture_prints_as_it_looks():
    def printed(typed):
        return Image.open(BytesIO(prepared(b64decode(typed["data"])).picture.content)).convert("RGB")

    turned = Image.Exif()
    turned[0x0112] = 6
    assert printed(picture((30, 20), kind="JPEG", exif=turned)).size == (20, 30)
    assert printed(picture(mode="RGBA", colour=(0, 0, 0, 0))).getpixel((0, 0)) == (255, 255, 255)
    assert printed(picture(mode="I;16", colour=128 * 257)).getpixel((0, 0)) == (128, 128, 128)
    assert prepared(b64decode(picture((20_000, 20_000), "1", colour=0)["data"])) is None


def test_a_hundred_pages_and_very_long_words_lose_nothing():
    words = [f"слово{index}" for index in range(22_000)]
    sections = {"plan": [text(" ".join(words)), text("Щ" * 3000), figure("f", "one", "назва " * 900)]}
    pdf = written(sections, pictures={"one": picture()}).note_pdf()
    pages = page_texts(pdf)
    assert len(pages) > 100
    assert re.findall(r"слово\d+", " ".join(pages)) == words
    assert "".join(re.findall("Щ{2,}", " ".join(pages))) == "Щ" * 3000
    assert layout_faults(pdf) == []


@pytest.mark.parametrize("typed", ["<b>", "R&D", "=1+1", "{x}", "[1]"])
def test_text_prints_as_typed(typed):
    sections = {"introduction": [text(f"А{typed}"), figure("f", "one", f"Б{typed}")]}
    documents = written(sections, pictures={"one": picture()}, references=[{"id": "r", "text": f"В{typed}"}])
    said = " ".join(page_texts(documents.note_pdf()))
    assert all(f"{letter}{typed}" in said for letter in "АБВ")
