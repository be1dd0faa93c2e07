"""Whole notes, read back from their PDFs."""

import re
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from io import BytesIO

import pytest
from pypdf import PdfReader

from coursework.project import Proof, project_from
from coursework.result import work_out
from coursework.starting import project_for_station, project_for_variant
from coursework.stations import example_station
from coursework.variants import variants
from reports.note.model import Appendix, Figure, Formula, Heading, NumberedTable, PageStyle
from reports.note.own_work import Matter
from reports.note.style import SETTINGS, page_style
from reports.note.whole import compose
from reports.project import Documents, note_pdf
from reports.sheet.clashes import clashes
from reports.writers.pdf_note_layout import lay_out
from reports.writers.pdf_note_page import MM, Style
from tests.note.reading import inks, layout_faults, page_texts, text_pages, words_of

A3 = (1191, 842)


@cache
def result_of(variant):
    return work_out(project_for_variant(variant))


@cache
def pdf_of(variant, language="uk"):
    return note_pdf(result_of(variant), language)


def changed(variant, **fields):
    return work_out(project_from(project_for_variant(variant).as_json() | fields))


@pytest.mark.parametrize("variant", [variant.number for variant in variants()])
def test_each_variant_keeps_to_the_pages_that_it_is_allowed(variant):
    proved = project_for_variant(variant).proved(Proof(revision=0, verdict="safe", message="Аварія неможлива. " * 8))
    note = compose(Matter(work_out(proved)), "uk").note
    pages, entries = lay_out(note, Style())
    starts = {strip.anchor: number for number, page in enumerate(pages, 1) for _top, strip in page.strips}
    at = {entry.title.split()[0]: starts[entry.anchor] for entry in entries}
    assert 20 < at["Список"] <= 35
    assert (at["1"] - at["Вступ"], at["Список"] - at["Висновки"]) == (1, 1)
    drawn = {block.caption.split(" — ")[0]: block.image for block in note.blocks if isinstance(block, Figure)}
    assert [clashes(drawn[f"Рисунок {number}"]) for number in ("1.1", "1.2", "2.1")] == [[], [], []]


@pytest.mark.parametrize(("variant", "language"), [(1, "uk"), (18, "uk"), (2, "en")])
def test_no_text_is_clipped_overprinted_or_missing_from_the_font(variant, language):
    assert layout_faults(pdf_of(variant, language)) == []
    assert "[U+" not in "".join(page_texts(pdf_of(variant, language)))


def test_contents_and_bookmarks_lead_to_the_pages_of_their_headings():
    reader, pages = PdfReader(BytesIO(pdf_of(1))), page_texts(pdf_of(1))
    marks = [mark for item in reader.outline for mark in (item if isinstance(item, list) else [item])]
    assert [mark.title.split()[0] for mark in marks] == [
        *("Завдання", "Вступ", "1", "1.1", "1.2", "1.3", "1.4", "2", "2.1", "2.2", "2.3", "2.4", "3"),
        *("Висновки", "Список", *["Додаток"] * 6),
    ]
    contents = next(page for page in pages if "ЗМІСТ" in page)
    for mark in marks:
        index = reader.get_destination_page_number(mark)
        assert re.search(rf"{re.escape(mark.title)}[ .]+{index + 1}\b", contents)
        assert mark.title.split(". ")[0].lower() in pages[index].lower()


def test_the_drawings_are_vectors_on_their_own_paper():
    sheets = [page for page in PdfReader(BytesIO(pdf_of(1))).pages if page.mediabox.width > 850]
    drawn = Documents(result_of(1), "uk").sheets
    assert list(drawn) == ["station", "table", "line", "graph"]
    assert len(sheets) == sum(map(len, drawn.values()))
    assert (round(sheets[0].mediabox.width), round(sheets[0].mediabox.height)) == A3
    assert not any(page.images for page in sheets)


def uncited(note):
    """The numbered things that no sentence before them names."""
    said, missed = "", []
    for block in note.blocks:
        said += f" {words_of(block)}"
        if isinstance(block, NumberedTable | Figure) and block.caption:
            noun, number = block.caption.split()[:2]
            pattern = rf"(?i){noun[:5]}\w* {re.escape(number)}\b"
        elif isinstance(block, Formula) and block.number:
            pattern = rf"формул\w+ \({re.escape(block.number)}\)"
        elif isinstance(block, Appendix | Heading) and block.label:
            pattern = rf"додатк\w {block.label[-1]}\b"
        else:
            continue
        missed += [pattern] * (not re.search(pattern, said))
    return missed


@pytest.mark.parametrize("variant", [1, 2, 4, 11])
def test_everything_numbered_is_cited_before_it_appears(variant):
    note = Documents(result_of(variant), "uk").note
    assert uncited(note) == []
    silent = replace(note, blocks=tuple(block for block in note.blocks if not words_of(block)))
    assert len(uncited(silent)) > 25


@pytest.mark.parametrize("variant", [1, 4])
def test_appendices_and_sources_run_in_the_order_of_their_first_citation(variant):
    blocks = Documents(result_of(variant), "uk").note.blocks
    said = " ".join(map(words_of, blocks))
    letters = [block.label[-1] for block in blocks if isinstance(block, Appendix | Heading) and block.label]
    assert letters == list("АБВГДЕЖ")[: len(letters)] == list(dict.fromkeys(re.findall(r"додатк\w ([А-Я])\b", said)))
    assert list(dict.fromkeys(re.findall(r"\[(\d)\]", said))) == ["1", "2", "3", "4"]


@pytest.mark.parametrize("variant", [1, 4])
def test_the_abstract_counts_what_the_note_holds(variant):
    pages = page_texts(pdf_of(variant))
    text = " ".join(pages)
    stated = re.search(r"записка: (\d+) с\., (\d+) рисун\w+, (\d+) табл\w+, (\d+) додат\w+, 4 джерела", text)
    found = (len(re.findall(rf"{noun} \w\.\d+ —", text)) for noun in ("Рисунок", "Таблиця"))
    assert list(map(int, stated.groups())) == [len(pages), *found, len(re.findall(r"Додаток \w\. ", text))]


@pytest.mark.parametrize("variant", [1, 7])
def test_each_table_is_cited_before_it_and_numbers_run_on(variant):
    text = " ".join(page_texts(pdf_of(variant)))
    captions = list(re.finditer(r"Таблиця (\d)\.(\d+) —", text))
    for caption in captions:
        assert re.search(rf"таблиц\w+ {caption[1]}\.{caption[2]}\b", text[: caption.start()])
    station = [int(caption[2]) for caption in captions if caption[1] == "1"]
    assert station == list(range(1, len(station) + 1))
    assert len(station) >= 10


def test_the_note_states_the_variants_own_facts():
    title, assignment, *_rest = pages = page_texts(pdf_of(2))
    for fact in ("колії, м 1050", "лічення осей", "колій, м 5,3", "Перегін Д-С", "хв 8,1", "на перегоні 2"):
        assert fact in assignment
    result = result_of(2)
    conclusions = next(page for page in pages if "ВИСНОВКИ" in page)
    for count, noun in (
        (len(result.plan.switches), "стріл"),
        (len(result.tables.routes), "маршрут"),
        (result.capacity.capacity, "поїзд"),
    ):
        assert f"{count} {noun}" in conclusions
    assert "не сертифіковано" in title
    assert all("навчальну схему № 2" in page for page in (title, assignment, conclusions))


def test_a_supplied_station_is_not_called_a_practice_layout():
    station = example_station("four-tracks")
    text = " ".join(page_texts(note_pdf(work_out(project_for_variant(2, station)), "en")))
    assert "practice layout" not in text.lower()
    assert f"“{station.name}”" in text


def test_the_english_note_has_ukrainian_only_in_names_and_references():
    pages = [page for page in page_texts(pdf_of(2, "en")) if "REFERENCES" not in page]
    assert set(re.findall("[А-ЯІЇЄҐ]?[а-яіїєґ]{3,}", " ".join(pages))) == {"Клен", "Явір"}


def test_the_same_project_gives_the_same_bytes_even_from_threads():
    with ThreadPoolExecutor(3) as pool:
        again = list(pool.map(lambda variant: note_pdf(work_out(project_for_variant(variant)), "uk"), (1, 18, 1)))
    assert again == [pdf_of(1), pdf_of(18), pdf_of(1)]


def test_the_title_page_prints_its_fields_as_typed():
    title = {"university": "R&D <b>", "author": "=1+1", "topic": "<i>{x}</i>", "group": "a\\(b", "year": "2027"}
    first = page_texts(note_pdf(changed(1, title=title), "uk"))[0]
    assert all(typed in first for typed in title.values())


def test_the_longest_title_fields_still_fit_their_page():
    fields = ("university", "faculty", "department", "course", "topic", "speciality", "programme", "author", "group")
    pdf = note_pdf(changed(1, title=dict.fromkeys(fields, "Довге слово " * 16)), "uk")
    assert "ЗАВДАННЯ" in page_texts(pdf)[1]
    assert layout_faults(pdf) == []


def test_a_station_with_no_line_has_no_second_chapter():
    text = " ".join(page_texts(note_pdf(work_out(project_for_station(example_station("passing-loop"))), "en")))
    assert "1.3 Routes" in text
    assert "The project has no block signals on the line." in text
    assert "2 MAKING AND CHECKING" in text
    assert "Appendix C. Track circuits" in text
    assert "Appendix D" not in text


@pytest.mark.parametrize("fields", [{"automatic": []}, {"station": None}, {"line": {"format": "line/1"}}])
def test_a_draft_exports_with_its_findings(fields):
    result = changed(1, **fields)
    pdf = note_pdf(result, "en")
    pages = page_texts(pdf)
    assert "A draft" in pages[0]
    assert " ".join(result.findings[0].text.render("en").split()) in " ".join(pages)
    assert layout_faults(pdf) == []


def test_the_findings_name_objects_and_neither_rules_nor_coordinates():
    page = next(page for page in page_texts(pdf_of(11)) if "Таблиця 3.2" in page)
    signal = next(signal for signal in result_of(11).plan.signals if signal.name == "НI")
    assert f"світлофор НI, ордината {signal.ordinate} м" in page
    assert not re.search(r"O7|\(\S+; \S+\)", page)


def test_the_note_says_what_its_figures_rest_on():
    text = " ".join(page_texts(pdf_of(11)))
    assert text.count("незалежні частини завдання") == 1
    assert text.count("за непакетного графіка — 30 пар") == 2  # the section and the conclusions
    assert "Міжпоїзний інтервал за завданням становить 8,4 хв" in text
    assert "ординати на різних коліях можуть іти в іншому порядку" in text
    assert "(місто, рік)" in page_texts(pdf_of(11))[0]


def test_a_station_with_axle_counters_has_no_joints_in_its_note():
    text = " ".join(page_texts(pdf_of(20)))
    assert "негабаритних лічильних пунктів" in text
    assert "Негабаритний лічильний пункт" in text
    assert not re.search(r"егабаритн\w+ (стик|меж[уі] )|і стик", text)


def test_one_thing_has_one_name():
    pages = page_texts(pdf_of(20))
    assert not re.search("попереджувальн|попутного руху|колійн\\w+ ділян", " ".join(pages).lower())
    titles = [b.title for b in Documents(result_of(20), "uk").note.blocks if isinstance(b, Appendix)]
    assert all(sum(title in page for page in pages) >= 2 for title in titles)  # the contents, and the sheet


def test_the_traction_calculation_is_told_of_where_it_gave_the_minute_marks():
    text = " ".join(map(words_of, Documents(changed(2, traction={"use": True}), "en").note.blocks))
    assert "come from a traction calculation" in text
    assert "minute marks are taken from" not in text


@pytest.mark.parametrize("extremes", ["least", "most", "wide", "tall"])
def test_the_layout_holds_at_the_ends_of_the_allowed_styles(extremes):
    style = {key: setting.least if extremes in ("least", "wide") else setting.most for key, setting in SETTINGS.items()}
    style["font_pt"] = 10 if extremes in ("least", "tall") else 18
    pdf = note_pdf(changed(7, note={"style": style}), "uk")
    assert layout_faults(pdf, margin=14) == []
    introduction = next(page for page in text_pages(pdf) if "ВСТУП" in page.extract_text())
    lines = [ink for ink in inks(introduction) if ink.size == style["font_pt"]]
    assert min(ink.left for ink in lines) == pytest.approx(style["margin_left_mm"] * MM, abs=0.1)
    assert max(ink.right for ink in lines) == pytest.approx((210 - style["margin_right_mm"]) * MM, abs=0.2)
    assert lines[1].left - lines[2].left == pytest.approx(style["indent_mm"] * MM, abs=0.1)
    assert lines[1].bottom - lines[2].bottom == pytest.approx(style["font_pt"] * style["line_spacing"], abs=0.01)


@pytest.mark.parametrize("value", [0, 400, "великий", True, [14], {}, "nan"])
def test_an_unusable_page_setting_gives_a_message_and_the_default(value):
    style, (problem,) = page_style({"font_pt": value, "line_spacing": " 1,25", "colour": "later", "indent_mm": None})
    assert style == PageStyle(line_spacing=1.25)
    assert "note.style.font_pt) must be a number from 10 to 18, so 14 is used" in problem.render("en")
