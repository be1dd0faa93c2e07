"""The sheet model, its fonts, its frame and its two writers."""

import io
import random
from xml.etree import ElementTree

import pypdf
import pytest

from reports.fonts import printable, shortened, text_extent, text_width, wrapped
from reports.sheet.clashes import clashes
from reports.sheet.frame import TitleBlock, framed
from reports.sheet.model import Arc, Box, Circle, Label, Line, Polygon, Sheet, bounds, box_of, moved
from reports.sheet.paper import A1, A2, A3, A4
from reports.sheet.room import Room
from reports.sheet.signal_symbol import lamp_symbol, signal_length, signal_symbol
from reports.sheet.table import Column, ruled_table
from reports.writers.pdf_sheet import sheets_pdf
from reports.writers.svg import svg_element, svg_file

MARKUP = '<script>"a" & b</script>'


def sheet_of(*shapes):
    return Sheet(100, 100, shapes, MARKUP, Box(5, 5, 95, 95))


def texts(shapes):
    return [shape.text for shape in shapes if isinstance(shape, Label)]


def test_text_is_measured_as_arial_and_times_would_be():
    assert text_width("00", 1000) == pytest.approx(2 * 556, abs=1)
    assert text_width("00", 1000, "serif") == pytest.approx(2 * 500, abs=1)
    assert text_extent("Ї", 10)[0] > text_extent("Н", 10)[0]
    assert text_extent("ру", 10)[1] > 1.5 > text_extent("Н", 10)[1]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("іїєґ ‰×●№←→", "іїєґ ‰×●№←→"),
        ("так ✓", "так [U+2713]"),
        ("и\u0306", "й"),
        ("a\tb\nc", "a b c"),
        ("a\u200db", "ab"),
    ],
)
def test_no_character_prints_as_a_box(typed, shown):
    assert printable(typed) == shown


def test_wrapping_loses_nothing_and_keeps_within_the_width():
    text = "Приймально-відправна колія " + "щ" * 60
    lines = wrapped(text, 20, 2.5)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(text_width(line, 2.5) for line in lines) <= 20
    assert shortened(text, 20, 2.5).endswith("…")
    assert text_width(shortened(text, 20, 2.5), 2.5) <= 20


WORD = Label((20, 20), "Слово", layer="names")


@pytest.mark.parametrize(
    "other",
    [
        Label((24, 21), "Інше", layer="names"),
        Label((22, 24), "Сторч", upright=True, layer="names"),
        Line(((10, 30), (30, 12)), layer="tracks"),
        Line(((10, 20.4), (30, 20.4)), 0.9, layer="tracks"),
        Circle((19.5, 19), 1, layer="signals"),
        Arc((23, 29), 10, 60, 60, layer="tracks"),
        Polygon(Box(10, 10, 40, 40).corners, fill="#000000", layer="tracks"),
    ],
)
def test_a_label_on_other_ink_is_a_clash(other):
    assert [(clash.shape, clash.other) for clash in clashes(sheet_of(WORD, other))] == [(WORD, other)]
    assert not clashes(sheet_of(WORD, *moved([other], 0, 30)))


def test_a_label_may_stand_inside_an_outline_but_not_outside_the_frame():
    assert not clashes(sheet_of(WORD, Polygon(Box(10, 10, 40, 40).corners, layer="tables")))
    assert "leaves the frame" in str(clashes(sheet_of(Label((92, 20), "Слово", layer="names")))[0])


def test_a_signal_may_touch_only_itself():
    signal = signal_symbol((20, 20), 1, ["red", "green"], object="Н")
    assert not clashes(sheet_of(*signal), apart=["signals"])
    assert clashes(sheet_of(*signal, Line(((10, 21), (40, 21)), layer="tracks")), apart=["signals"])
    assert clashes(sheet_of(*signal, *signal_symbol((25, 20), 1, ["red"], object="М1")), apart=["signals"])


@pytest.mark.parametrize("way", [-1, 1])
def test_a_signal_lies_ahead_of_its_foot(way):
    box = bounds(signal_symbol((0, 0), way, ["white", "red", "green"], stripe=True))
    assert box[1 + way] == pytest.approx(way * signal_length(3, stripe=True), abs=0.15)


def test_lamps_differ_in_black_and_white():
    def pattern(lamp):
        disc, *marks = lamp_symbol((0, 0), lamp)
        return sum(bytes.fromhex(disc.fill[1:])) < 3 * 128, tuple(marks)

    assert len({pattern(lamp) for lamp in ("red", "yellow", "green", "white", "blue", "blank")}) == 6


@pytest.mark.parametrize("seed", range(5))
def test_the_room_finds_every_label_a_place_among_random_lines(seed):
    chance, room = random.Random(seed), Room(5, 95)

    def point():
        return chance.uniform(35, 65), chance.uniform(35, 65)

    shapes = [Line((point(), point()), 0.7, layer="tracks") for _ in range(12)]
    room.take_shapes(shapes)
    for number in range(25):
        label, target = Label((0, 0), f"М{number}", layer="names"), point()
        shapes += room.put(label, [target]) or room.put_with_leader(label, [target])
    assert len(texts(shapes)) == 25
    assert not clashes(sheet_of(*shapes))


def test_a_table_wraps_its_cells_within_their_rules():
    rows = [["IП", "Головна колія для непарних поїздів"], ["12345П", ""]]
    table = ruled_table([Column("Номер колії"), Column("Призначення", 20, "start")], rows, title="Відомість колій")
    assert not clashes(sheet_of(*moved(table, 10, 10)))
    assert "Головна колія для непарних поїздів" in " ".join(texts(table))


@pytest.mark.parametrize("paper", [A4, A3, A2, A1])
@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("entry", ["", "Їжак Ґ. Щ.", "Щ" * 200, "дуже довгий запис " * 11])
def test_the_title_block_holds_whatever_is_typed(paper, language, entry):
    sheet = framed([], paper, TitleBlock(*[entry] * 7), language, subject=entry, title=entry)
    assert not clashes(sheet)
    assert {"uk": "Не сертифіковано", "en": "Not certified"}[language] in " ".join(texts(sheet.shapes))


def test_sheets_are_numbered_through_the_document():
    block = TitleBlock(author="Прізвище Назва Друга", first_sheet=3, sheet_count=7)
    assert {"4", "7", "Прізвище Н.Д."} <= set(texts(framed([], A3, block, "uk", subject="", title="", index=1).shapes))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("доцент кафедри АТ, канд. техн. наук Сергій ЗМІЙ", "ЗМІЙ С."),
        ("Доцент кафедри АТ С. О. Змій", "Змій С.О."),
        ("Змій С.О., к.т.н., доцент", "Змій С.О."),
        ("К.т.н., доц. Змій Сергій Олексійович", "Змій С.О."),
        ("Ст. викладач Сергій Олексійович Змій", "Змій С.О."),
        ("проф. Сергій Змій, Ph.D.", "Сергій Змій"),
        ("доцент Змій", "Змій"),
        ("ЗМІЙ СЕРГІЙ ОЛЕКСІЙОВИЧ", "ЗМІЙ С.О."),
        ("Шухевич Роман Осипович", "Шухевич Р.О."),
        ("студентка групи 101-АКІТ Олександра Іваненко", "Іваненко О."),
        ("Іваненко Олександра", "Іваненко О."),
        ("Квітка-Основ’яненко Г. Ф.", "Квітка-Основ’яненко"),
        ("Квітка-Основ'яненко Олександра Вікторівна", "Квітка-Основ'яненко"),
        ("Григорій КВІТКА-ОСНОВ’ЯНЕНКО", "КВІТКА-ОСНОВ’ЯНЕНКО"),
        ("Dr. J. Smith", "Smith J."),
        ("іваненко о.", "іваненко о."),
        ("R&D", "R&D"),
    ],
)
def test_the_title_block_gives_the_surname_whole(typed, shown):
    sheet = framed([], A3, TitleBlock(author=typed, supervisor=typed), "uk", subject="", title="")
    assert texts(sheet.shapes).count(shown) == 2
    assert not clashes(sheet)


def test_a_condensed_label_is_condensed_about_its_anchor_in_svg_and_pdf():
    sheet = sheet_of(Label((40, 20), "Слово", 10, "end", condensed=0.75, layer="names"))
    assert box_of(sheet.shapes[0]).width == pytest.approx(0.75 * text_width("Слово", 10))
    assert b'transform="matrix(0.7500 0 0 1 10 0)"' in svg_file(sheet)
    operations = pypdf.PdfReader(io.BytesIO(sheets_pdf([sheet]))).pages[0].get_contents().operations
    matrix = [operands for operands, operator in operations if operator == b"Tm"][-1]
    assert matrix == pytest.approx([0.75, 0, 0, -1, box_of(sheet.shapes[0]).left, 20], abs=0.001)


def test_svg_keeps_users_text_as_text_and_has_no_inline_style():
    sheet = sheet_of(Label((10, 10.5), MARKUP, layer="names", object=MARKUP), Arc((50, 50), 5, 0, 90, layer="tracks"))
    for document in (svg_file(sheet), svg_element(sheet)):
        elements = {element.tag.split("}")[1]: element for element in ElementTree.fromstring(document).iter()}
        assert set(elements) == {"svg", "title", "defs", "rect", "g", "text", "path"}
        assert (elements["text"].text, elements["text"].get("y")) == (MARKUP, "10.5")
        assert elements["path"].get("d") == "M55 50A5 5 0 0 0 50 45"
        assert not any("style" in element.attrib for element in elements.values())
    assert ElementTree.fromstring(svg_file(sheet)).get("width") == "100mm"


def test_pdf_has_the_papers_size_and_real_text_and_repeats_its_bytes():
    sheets = [framed([WORD], paper, TitleBlock(), "uk", subject="Їжакевичі", title=MARKUP) for paper in (A3, A4)]
    pages = pypdf.PdfReader(io.BytesIO(sheets_pdf(sheets))).pages
    assert [round(page.mediabox.width / 72 * 25.4) for page in pages] == [420, 210]
    assert "Їжакевичі" in pages[0].extract_text()
    assert MARKUP in pages[0].extract_text()
    assert sheets_pdf(sheets) == sheets_pdf(sheets)


def test_an_upright_label_takes_the_room_of_a_level_one_turned():
    level, upright = (box_of(Label((0, 0), "1234", upright=turned, layer="names")) for turned in (False, True))
    assert (upright.width, upright.height, upright.bottom) == pytest.approx((level.height, level.width, 0))
