"""Whole notes, read back from their PDFs."""

import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from io import BytesIO

import pytest
from pypdf import PdfReader

from coursework.project import project_from
from coursework.result import work_out
from coursework.starting import project_for_station, project_for_variant
from coursework.stations import example_station
from coursework.variants import variants
from reports.note.whole import compose
from reports.project import note_pdf
from reports.writers.pdf_note import write_pdf
from tests.note.reading import layout_faults, page_texts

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
def test_at_most_35_pages_come_before_the_appendices(variant):
    text_only = write_pdf(compose(work_out(project_for_variant(variant)), "uk", (), ()))
    assert 20 < len(PdfReader(BytesIO(text_only)).pages) <= 35


@pytest.mark.parametrize(("variant", "language"), [(1, "uk"), (18, "uk"), (2, "en")])
def test_no_text_is_clipped_overprinted_or_missing_from_the_font(variant, language):
    assert layout_faults(pdf_of(variant, language)) == []
    assert "[U+" not in "".join(page_texts(pdf_of(variant, language)))


def test_contents_and_bookmarks_lead_to_the_pages_of_their_headings():
    reader, pages = PdfReader(BytesIO(pdf_of(1))), page_texts(pdf_of(1))
    marks = [mark for item in reader.outline for mark in (item if isinstance(item, list) else [item])]
    assert [mark.title.split()[0] for mark in marks if not mark.title.startswith("3 ")] == [
        *("Завдання", "Вступ", "1", "1.1", "1.2", "1.3", "1.4", "2", "2.1", "2.2", "2.3"),
        *("Висновки", "Список", "Додаток", "Додаток"),
    ]
    for mark in marks:
        index = reader.get_destination_page_number(mark)
        assert re.search(rf"{re.escape(mark.title)}[ .]+{index + 1}\b", pages[2])
        assert mark.title.split(". ")[0].lower() in pages[index].lower()


def test_the_note_ends_with_two_a3_sheets_drawn_as_vectors():
    sheets = PdfReader(BytesIO(pdf_of(1))).pages[-2:]
    assert [(round(page.mediabox.width), round(page.mediabox.height)) for page in sheets] == [A3, A3]
    assert [len(page.images) for page in sheets] == [0, 0]


@pytest.mark.parametrize("variant", [1, 2])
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
    pages = [page for page in page_texts(pdf_of(2, "en"))[:-2] if "REFERENCES" not in page]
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
    assert "2.1 " not in text.replace("table 2.1 ", "").replace("Table 2.1 ", "")
    assert "Appendix B" not in text


@pytest.mark.parametrize("fields", [{"automatic": []}, {"station": None}, {"line": {"format": "line/1"}}])
def test_a_draft_exports_with_its_findings(fields):
    result = changed(1, **fields)
    pdf = note_pdf(result, "en")
    pages = page_texts(pdf)
    assert "A draft" in pages[0]
    assert " ".join(result.findings[0].text.render("en").split()) in " ".join(pages)
    assert layout_faults(pdf) == []


def test_the_findings_name_objects_and_neither_rules_nor_coordinates():
    page = next(page for page in page_texts(pdf_of(11)) if "Таблиця 3.1" in page)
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
    titles = re.search(r"Додаток А\. (.+?) \..*Додаток Б\. (.+?) \.", pages[2]).groups()
    assert all(title in page for title, page in zip(titles, pages[-2:], strict=True))
