import io
import re
import zipfile
from dataclasses import replace

import docx
import pytest
from PIL import Image

from reports.note.model import (
    Appendix,
    Extent,
    Figure,
    Formula,
    Fraction,
    Heading,
    Items,
    NumberedTable,
    PageStyle,
    Paragraph,
    Picture,
    Symbol,
)
from reports.sheet.model import Circle, Label, Line, Sheet, box_of
from reports.tables.model import CENTRED, PROSE, Cell, Column, Table, row
from reports.writers.docx import write_docx
from reports.writers.raster import DOTS_PER_INCH, png_file
from tests.formats.office import W, converted, listed_pages, misplaced, part

M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
NARROW = PageStyle(12, 1.15, 30, 10, 15, 25, 10)
# The children that the writer uses, in the sequences of ECMA-376's wml.xsd.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr tabs spacing ind jc outlineLvl sectPr",
    "rPr": "rStyle rFonts b i caps sz szCs vertAlign lang",
    "tblPr": "tblStyle tblW jc tblBorders tblLayout tblCellMar",
    "tcPr": "tcW gridSpan vMerge textDirection vAlign",
    "sectPr": "headerReference pgSz pgMar titlePg",
    "style": "name basedOn next qFormat pPr rPr tblPr tcPr",
    "lvl": "start numFmt pStyle suff lvlText lvlJc pPr",
    "numbering": "abstractNum num",
    "tbl": "tblPr tblGrid tr",
    "tr": "trPr tc",
    "tc": "tcPr p",
}


@pytest.fixture(scope="module")
def content(variant):
    return write_docx(variant.note)


@pytest.fixture
def written(variant):
    return lambda *blocks, **changes: write_docx(replace(variant.note, blocks=blocks, **changes))


def opened(content):
    return docx.Document(io.BytesIO(content))


def codes(content):
    return [code.text.strip() for code in part(content).iter(f"{W}instrText")]


def numbered(table):
    return NumberedTable(table, "Таблиця 1.1 — Назва", "Продовження таблиці 1.1")


def matrix(count):
    head = row(Cell("№", rows=2), Cell("Маршрути", columns=count)), row(*(str(n % 10) for n in range(count)))
    return numbered(Table("m", "", (Column(repeats=True), *[CENTRED] * count), head, (row("я", *"×" * count),) * 3))


def test_libreoffice_puts_each_heading_on_the_page_that_the_contents_give(variant, content, tmp_path):
    text = tuple(block for block in variant.note.blocks if not isinstance(block, Appendix | Figure))
    files = {"usual.docx": content, "narrow.docx": write_docx(replace(variant.note, blocks=text, style=NARROW))}
    extent = next(block for block in text if isinstance(block, Extent))
    for name, pages in converted(tmp_path, files).items():
        assert len(listed_pages(files[name])) > 12
        assert misplaced(files[name], pages) == []
        assert f"{extent.before}{len(pages)}{extent.after}" in [each.text for each in opened(files[name]).paragraphs]
        assert all(typed in pages[0] for typed in ("<b>", "R&D", "=1+1"))
        assert all(page.strip() for page in pages)


def test_elements_stand_in_the_schemas_order_and_every_reference_leads_somewhere(content):
    document, styles, numbering = (part(content, f"word/{name}.xml") for name in ("document", "styles", "numbering"))
    for name, order in ORDER.items():
        for element in (each for tree in (document, styles, numbering) for each in tree.iter(W + name)):
            places = [order.split().index(child.tag.removeprefix(W)) for child in element]
            assert places == sorted(places), name

    def values(tree, *tags, attribute="val"):
        return [each.get(W + attribute) for each in tree.iter(*(W + tag for tag in tags))]

    used = values(document, "pStyle", "rStyle", "tblStyle") + values(styles, "basedOn", "next")
    assert set(used) <= set(values(styles, "style", attribute="styleId"))
    assert set(values(document, "numId")) <= {"0", *values(numbering, "num", attribute="numId")}
    marks, ids = (values(document, "bookmarkStart", attribute=name) for name in ("name", "id"))
    assert len(set(marks)) == len(set(ids)) == len(marks)
    assert {code.split()[1] for code in codes(content) if "REF " in code} <= set(marks)
    kinds = values(document, "fldChar", attribute="fldCharType")
    assert kinds.count("begin") == kinds.count("end") == len(codes(content))


def test_type_is_set_by_named_styles_in_ukrainian_on_a4(variant, content):
    document = opened(content)
    used = {each.style.name for each in document.paragraphs}
    assert {"Normal", "Heading 1", "Heading 2", "Caption", "List Bullet", "List Number", "Formula", "toc 1"} <= used
    assert not document.element.xpath("//w:r/w:rPr/*[not(self::w:rStyle)] | //w:pPr/w:jc")
    normal, page = document.styles["Normal"], document.sections[0]
    assert (normal.font.size.pt, normal.paragraph_format.line_spacing) == (14, 1.5)
    assert [round(length.mm) for length in (page.page_width, page.page_height, page.left_margin)] == [210, 297, 25]
    assert document.styles.element.xpath("//w:lang/@w:val") == ["uk-UA"]
    assert (document.core_properties.author, document.core_properties.title) == ("<b>", variant.note.title_page.topic)
    assert any(code.startswith("TOC ") for code in codes(content))


def test_users_text_stays_text(written):
    typed = '<b>R&D</b> =1+1 "x" ]]> \\ {0}'
    table = numbered(Table("t", "", (PROSE,), (row("Назва"),), (row(typed),)))
    document = opened(written(Heading(1, "", typed), Paragraph((f"{typed}\0pages\0",)), table, author="я" * 300))
    assert [each.text for each in document.paragraphs[-4:-2]] == [typed, f"{typed}[U+0000]pages[U+0000]"]
    assert document.tables[0].cell(1, 0).text == typed


def test_word_numbers_headings_and_lists_where_it_agrees_with_the_note(written):
    numbers = [(1, ""), (1, "1"), (2, "1.1"), (3, "1.1.1"), (2, "1.3"), (1, "2"), (2, "2.1")]
    content = written(*(Heading(level, number, "Назва") for level, number in numbers), *[Items((("a",),), True)] * 2)
    *headings, first, second = opened(content).paragraphs[-9:]
    assert [each.text for each in headings] == [*["Назва"] * 4, "1.3 Назва", "Назва", "Назва"]
    assert [bool(each._p.xpath(".//w:numId[@w:val='0']")) for each in headings] == [1, 0, 0, 0, 1, 0, 0]
    assert first._p.xpath(".//w:numId/@w:val") != second._p.xpath(".//w:numId/@w:val")


def test_a_formula_is_an_equation_and_its_citation_a_cross_reference(written):
    formula = Formula((Symbol("I", "min"), " = ", Fraction(("0,06",), (Symbol("v", "с", "2"),))), "1.1")
    sentence = "За формулою (1.1) і таблицями 1.1 і 1.2, а не в пункті 1.1."
    content = written(Paragraph((sentence,)), formula, matrix(2))
    equation = next(part(content).iter(f"{M}oMath"))
    assert [child.tag.removeprefix(M) for child in equation] == ["sSub", "r", "f"]
    assert list(equation.find(f"{M}f/{M}den//{M}sSubSup").itertext()) == ["v", "с", "2"]
    assert [each.text.replace("\xa0", " ") for each in opened(content).paragraphs[-4:-2]] == [sentence, "\t\t(1.1)"]
    assert [code.split()[0] for code in codes(content)] == ["REF", "REF", "SEQ", "SEQ"]
    assert codes(content)[0] != codes(content)[1]


def test_a_long_formula_breaks_at_a_sign_and_repeats_it(written):
    lines = ["".join(each.itertext()) for each in part(written(Formula(("1000" + " + 1000" * 29,)))).iter(f"{M}oMath")]
    assert len(lines) > 2
    assert "".join(lines).count("1000") == 30
    assert all(line.endswith(" +") for line in lines[:-1])
    assert all(line.startswith(" + ") for line in lines[1:])


@pytest.mark.parametrize("count", [3, 50, 68, 300])
def test_a_matrix_fits_its_page_and_words_limits(written, count):
    document = opened(written(matrix(count)))
    page = document.sections[-1]
    assert (page.page_width > page.page_height) == (count == 50)
    assert len(document.element.xpath("//w:t[.='×']")) == 3 * count
    for table in document.tables:
        assert len(table.columns) <= 63
        assert sum(each.width for each in table.columns) <= 1.001 * (
            page.page_width - page.left_margin - page.right_margin
        )
        assert [bool(each._tr.xpath(".//w:tblHeader")) for each in table.rows] == [1, 1, 0, 0, 0]
        assert len(table._tbl.xpath(".//w:cantSplit")) == 5
        assert (table.cell(1, 0).text, table.cell(4, 0).text) == ("№", "я")
        style = table.cell(2, 1).paragraphs[0].style
        assert style.font.size.pt >= 7


def test_an_appendix_turns_its_heading_with_its_first_table(written):
    sheet = Appendix("Додаток А", "План", (Sheet(100, 50, ()),))
    document = opened(written(sheet, Heading(1, "", "Таблиці", "Додаток Б"), matrix(50)))
    assert [round(each.page_width.mm) for each in document.sections] == [210, 100, 297]
    assert next(document.sections[-1].iter_inner_content()).text.endswith("Таблиці")


def test_a_long_table_is_cut_into_captioned_parts_that_repeat_its_head_and_labels(written):
    body = (row(Cell("Явір", rows=90), "0"), *(row(str(number)) for number in range(1, 90)))
    document = opened(written(numbered(Table("t", "", (CENTRED, CENTRED), (row("а", "б"),), body))))
    assert [each.text for each in document.paragraphs].count("Продовження таблиці 1.1") == len(document.tables) - 1 > 0
    assert [cell.text for table in document.tables for cell in table.columns[1].cells[1:]] == [*map(str, range(90))]
    assert {(table.cell(0, 0).text, table.cell(1, 0).text) for table in document.tables} == {("а", "Явір")}


def test_libreoffice_heads_every_later_page_of_a_table_with_its_caption(written, tmp_path):
    body = tuple(row(f"рядок{number}", "слово " * (number % 5 * 9)) for number in range(70))
    table = numbered(Table("t", "", (CENTRED, PROSE), (row("а", "б"),), body, notes=("Примітка.",)))
    files = {
        f"{lines}.docx": written(Heading(1, "1", "Розділ"), *[Paragraph(("Текст.",))] * lines, table)
        for lines in (0, 13, 26)
    }
    for pages in converted(tmp_path, files).values():
        first, *later = (page for page in pages if "рядок" in page)
        assert "Таблиця 1.1" in first
        assert "Продовження" not in first
        assert len(later) > 1
        assert all(re.match(r"\s*\d+\s+Продовження таблиці\s1.1", page) for page in later)
        assert all(page.count("Продовження") == 1 for page in later)
        assert all(page.count("рядок") > 15 for page in later[:-1])


def test_no_part_of_a_fraction_opens_with_ordinary_text_which_libreoffice_sets_to_the_left(written):
    fraction = next(part(written(Formula((Fraction(("7,51 − 1,10",), ("3",)),)))).iter(f"{M}f"))
    assert [side.find(f".//{M}r").find(f".//{M}nor") for side in fraction] == [None, None]
    assert "".join(fraction.itertext()).replace("\u200b", "") == "7,51 − 1,103"


def test_a_matrix_higher_than_a_page_is_cut_into_captioned_pages(written):
    body = (row(Cell("Явір", rows=100, turned=True), *"×" * 20), *[row(*"×" * 20)] * 99)
    document = opened(written(numbered(replace(matrix(20).table, body=body))))
    assert [len(table.rows) - 2 for table in document.tables] == [33, 33, 34]
    assert [table.cell(2, 0).text for table in document.tables] == ["Явір"] * 3
    assert [each.text for each in document.paragraphs].count("Продовження таблиці 1.1") == 2


def test_a_row_higher_than_a_page_may_split(written):
    table = numbered(Table("t", "", (PROSE,), (row("Назва"),), (row("слово " * 2000), row("слово"))))
    rows = [each for cut in opened(written(table)).tables for each in cut.rows]
    assert [bool(each._tr.xpath(".//w:cantSplit")) for each in rows] == [1, 0, 1, 1]


def test_sheets_keep_their_paper_up_to_words_limit_and_pictures_their_bytes(written):
    photo = io.BytesIO()
    Image.new("RGB", (40, 30), "red").save(photo, "JPEG")
    figure = Figure(Picture(photo.getvalue(), "image/jpeg"), 80, 60, "Рисунок 1.1 — Фото")
    sheets = tuple(Sheet(*size, ()) for size in ((420, 297), (841, 594)))
    content = written(figure, Appendix("Додаток А", 'План "А"', sheets))
    sizes = [(round(each.page_width.mm), round(each.page_height.mm)) for each in opened(content).sections]
    assert sizes == [(210, 297), (420, 297), (558, 394)]
    assert r'TC "ДОДАТОК А План \"А\"" \l 1' in codes(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        media = [name for name in archive.namelist() if "media" in name]
        assert [re.sub(r".*\.", "", name) for name in media] == ["jpeg", "png", "svg", "png", "svg"]
        assert archive.read(media[0]) == photo.getvalue()


@pytest.mark.parametrize(
    "shape",
    [
        Label((30, 20), "ЧІ(м) 1250", 4, "middle", layer="a"),
        Label((30, 20), "Щур", 4, "end", "serif-bold", True, layer="a"),
        Label((30, 20), "Основ’яненко", 4, "end", condensed=0.7, layer="a"),
        Circle((20, 20), 5, 0.5, "#b00012", layer="a"),
        Line(((5, 5), (25, 5), (25, 30)), 0.25, (3, 1), layer="a"),
    ],
)
def test_the_fallback_picture_has_a_shapes_ink_in_its_box(shape):
    image = Image.open(io.BytesIO(png_file(Sheet(60, 40, (shape,)))))
    assert [edge * 25.4 / DOTS_PER_INCH for edge in image.getbbox()] == pytest.approx(box_of(shape), abs=0.4)
