"""Tables as people lay them out, read into a line's."""

import io
import json
import random
from datetime import date

import pytest
from openpyxl import Workbook

from blocksignals.entering.exporting import as_csv, as_workbook
from blocksignals.entering.importing import import_cells, import_file
from blocksignals.entering.problems import problems
from blocksignals.entering.tables import CURVES, MARKS, SETTINGS, TABLES, rows_of
from blocksignals.entering.tidying import tidied
from railbase.errors import InputError
from tests.survey.lines import small_line

PROFILE = [{"from": 10280, "to": 10980, "gradient": -1.1}, {"from": 10980, "to": 11380, "gradient": 2.4}]


def read(text, line=None, table=None):
    return import_file(text.encode(), line or {}, table)


def notes(imported):
    return " ".join(note.render("en") for note in imported.notes)


def places(rows):
    return [row.get("at") for row in rows]


@pytest.mark.parametrize(
    "text",
    [
        "Від, м;До, м;Ухил, ‰\n10280;10980;-1,1\n10980;11380;2,4",
        "from,to,gradient\n10280,10980,-1.1\n10980,11380,+2.4",
        "Таблиця 1 – Профіль;;\n\n№;Початок;Кінець;Ухил\n1;10 280;10 980;−1,1\n;;;\n2;10 980;11 380;2,4‰\nРазом;;1100;",
        "Ухил, %о;Ордината кінця;Ордината початку\n-1,1;10 км ПК 9+80;10 км ПК 2+80\n2,4;11 km PK 3+80;10 км ПК 9+80",
        "ПOЧATOK;Kiнeць;Уxил\n1;2;3\n10280;10980;-1,1\n10980;11380;2,4",
        "Початок, км;Кінець, км;Ухил, %\n10,28;10,98;-0,11\n10,98;11,38;0,24",
        "Від;До;Ухил\n10 км ПК 2+80;ПК 9+80;-1,1\nПК 9+80;11 км ПК 3+80;2,4",
        "Від, ПК;До, ПК;i\n102+80;109+80;-1,1\n109,8;113,8;2,4",
        "Початок;;;Кінець;;;Ухил\nкм;ПК;+;км;ПК;+;‰\n10;2;80;10;9;80;-1,1\n;9;80;11;3;80;2,4",
        "км;ПК;+;км;ПК;+;Ухил\n10;2;80;10;9;80;-1,1\n10;9;80;11;3;80;2,4",
        "Від км;м;До км;м;Ухил\n10;280;10;980;-1,1\n10;980;11;380;2,4",
        "Ординати;;Ухил\nпочаток;кінець;\n10280;10980;-1,1\n10980;11380;2,4",
        "Початок;Довжина, м;Ухил\n10280;700;-1,1\n;400;2,4",
        "Ордината;Ухил\n10280;-1,1\n10980;2,4\n11380;",
        "Довжина елемента, км;Крутизна\n0,7;-1,1\n0,4;2,4\nУсього;",
        "№;Крутизна та довжина елементів профілю\n1;-1,1 700\n2;2,4/400",
        "Кінець;Ухил\n10980;-1,1\n11380;2,4",
        "Від;До;Ухил\n10280;10980;-1,1\nВід;До;Ухил\n10980;11380;2,4",
    ],
)
def test_a_profile_is_read_in_any_layout(text):
    line = {"stations": [{"axis": 23725}, {"axis": "10 км ПК 2+80"}]}
    imported = read(text, line)
    assert list(imported.tables) == ["profile"]
    assert tidied(line | imported.tables)["profile"] == PROFILE


@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("write", [as_csv, as_workbook])
def test_the_downloaded_tables_are_read_back(write, language):
    chance = random.Random(language)
    line = small_line(name="=К-Л", broken_country=True, starting_gradient=8.5)
    line["curves"] += [{"from": -chance.randrange(900), "to": chance.randrange(9000) + 0.5, "radius": "?"}]
    line["obstacles"] += [{"kind": "neutral-section", "from": 5, "name": '-5; "x"'}]
    imported = import_file(write(line, language), {})
    assert imported.notes == []
    for table in TABLES.values():
        own = [{each.key: row[each.key] for each in table.columns if each.key in row} for row in rows_of(line, table)]
        assert imported.tables.get(table.key, []) == own


def test_tables_side_by_side_are_told_apart_by_their_captions():
    imported = read(
        "Непарний напрямок;;;Парний напрямок;;;Криві\n"
        "Хвилина;Ордината;;Хвилина;Ордината;;Початок кривої;Довжина;R, м\n"
        "0;18000;;0;10000;;12100;400;1000\n"
        "1;17000;;1;11000\n"
        ";;;2;12000\n"
    )
    assert places(imported.tables["odd_marks"]) == [18000, 17000]
    assert places(imported.tables["even_marks"]) == [10000, 11000, 12000]
    assert imported.tables["curves"] == [{"from": 12100, "to": 12500, "radius": 1000}]


@pytest.mark.parametrize(
    "text",
    [
        "Хвилина;Парний;Непарний\n0;10000;18000\n1;11000;17000\n2;12000;",
        "Парний напрямок;;Непарний напрямок;\nХвилина;Ордината;Хвилина;Ордината\n0;10000;0;18000\n"
        "1;11000;1;17000\n2;12000",
        "Even marks, km;Odd marks, km\n10;18\n11;17\n12;",
        "Напрямок;t, хв;S, м\nнепарний;0;18000\n;1;17000\nпарний;0;10000\n;2;12000\n;1;11000",
        "Хвилина;Ордината\n0;18000\n1;17000\n\nХвилина;Ордината\n0;10000\n1;11000\n2;12000",
    ],
)
def test_marks_find_their_direction(text):
    tables = read(text, small_line()).tables
    assert (places(tables["even_marks"]), places(tables["odd_marks"])) == ([10000, 11000, 12000], [18000, 17000])


def test_a_missing_minute_is_interpolated_and_a_repeated_one_is_refused():
    assert places(read("Хвилина;Ордината\n1;100\n3;300").tables["even_marks"]) == [None, 100, 200, 300]
    with pytest.raises(InputError, match="minute 1 is given twice"):
        read("Хвилина;Ордината\n1;100\n1;300")


def test_obstacles_are_known_by_common_names():
    text = "Об'єкт;Початок;Кінець\nЗалізничний переїзд;11000;–\nМіст через Ворсклу;12000;12100\nдепо;13000;"
    assert read(text).tables["obstacles"] == [
        {"kind": "crossing", "from": 11000},
        {"kind": "bridge", "from": 12000, "to": 12100, "name": "Міст через Ворсклу"},
        {"kind": "депо", "from": 13000},
    ]


def test_a_workbook_with_merged_headings_and_a_gradient_that_became_a_date():
    book = Workbook()
    for row in (["Профіль"], ["Ординати", None, "Ухил, ‰"], ["від", "до"], [10280, 10980, date(2026, 5, 2)]):
        book.active.append(row)
    for cells in ("A1:C1", "A2:B2", "C2:C3"):
        book.active.merge_cells(cells)
    book.create_sheet("Титул").append(["Курсова робота"])
    out = io.BytesIO()
    book.save(out)
    imported = import_file(out.getvalue(), {})
    assert imported.tables == {"profile": [{"from": 10280, "to": 10980, "gradient": "02.05.2026"}]}
    assert "Sheet “Титул” has no table" in notes(imported)
    assert "row 1, “Gradient, ‰”: “02.05.2026” is a date" in problems(small_line(**imported.tables))[0].text.render(
        "en"
    )


HEADS = "Ординати (пікетаж) перегону|Швидкість, км/год|Хвилинні засічки|{}|Радіус і довжина кривої, м|Примітки\n"


@pytest.mark.parametrize("apart", [False, True])
def test_the_guides_table_of_a_run_towards_lesser_chainage(apart):
    heads = HEADS.format("Крутизна|Довжина" if apart else "Крутизна та довжина елементів профілю, м")
    rows = (
        "ПК 7+25|0|0|2,5~1 000||Вісь приймально-відправного парку ст. Л\n"
        "ПК 1+75|20||2,5~1 000||Вихідний світлофор Н1 ст. Л\n"
        "23 км|||~||\n"
        "ПК 8+90|31|1|-4~900|800; 300|Початок кривої\n"
        "22 км ПК 9+00|40|2|~||Вхідний світлофор Н ст. К\n"
        "ПК 8+25|||~||Вісь ст. К\n"
    ).replace("~", "|" if apart else " ")
    imported = import_cells([row.split("|") for row in ("Непарний напрямок\n" + heads + rows).splitlines()], {})
    assert imported.tables == {
        "stations": [{"name": "Л", "axis": 23725}, {"name": "К", "axis": 21825}],
        "signals": [{}, {"exit": 23175, "entry": 21900}],
        "profile": [{"from": 23725, "to": 22725, "gradient": -2.5}, {"from": 22725, "to": 21825, "gradient": 4}],
        "curves": [{"from": 22890, "to": 22590, "radius": 800}],
        "odd_marks": [{"at": 23725}, {"at": 22890}, {"at": 21900}],
    }
    assert "check the signs" in notes(imported)


def test_the_guides_table_guesses_nothing_from_a_cell_with_two_places_or_a_date():
    text = HEADS.format("Крутизна та довжина") + "10 км ПК 2+80 ПК 5+30||0|02.05.2026||\nПК 8+60||1|||"
    tables = read(text).tables
    assert places(tables["even_marks"]) == ["10 км ПК 2+80 ПК 5+30", 10860]
    assert tables["profile"] == [{"from": 10280, "gradient": "02.05.2026"}]


def test_what_is_left_out_or_doubtful_is_said():
    imported = read("Від;До;Ухил;Автор\n10,280;10980;1;я\n\nПоїзд;Маса\n2001;4000")
    assert len(imported.tables["profile"]) == 1
    for words in ("not used: “Автор”", "“10,280” is read as metres", "no table's data: rows 5"):
        assert words in notes(imported)


def test_rows_with_no_headings_go_to_the_open_table_if_they_fit_it():
    assert read("100;200;650", table=CURVES).tables == {"curves": [{"from": 100, "to": 200, "radius": 650}]}
    assert places(read("900\n500", table=MARKS["odd"]).tables["odd_marks"]) == [900, 500]
    assert read("100;200", table=CURVES).tables == read("100;200;650", table=SETTINGS).tables == {}


def test_a_line_file_comes_whole_even_if_it_is_broken():
    line = small_line(survey_date="2026", profile=[{"from": "?"}])
    assert read(json.dumps(line)).whole == line
    assert read(json.dumps({"format": "project/1", "line": line})).whole == line
    with pytest.raises(InputError, match="expected line/1"):
        read('{"format": "station/1"}')


def test_a_table_past_the_limit_is_refused_whole():
    with pytest.raises(InputError, match=r"Curves: there are too many rows \(5001\)"):
        read("Від;До;Радіус\n" + "5;6;700\n" * 5001)


@pytest.mark.parametrize(
    ("rows", "marks", "told"),
    [
        ("1;1400\n2;2200", [1000, 1400, 2200], "station's axis"),
        ("1;8600\n2;7800", [9000, 8600, 7800], "station's axis"),
        ("0;1000\n2;2200\n4;4200", [1000, 1600, 2200, 3200, 4200], "(1, 3) are interpolated"),
        ("2;2200\n4;4200", [1000, 1600, 2200, 3200, 4200], "station's axis"),
        ("3;3000\n4;4200", [None, None, None, 3000, 4200], ""),
    ],
)
def test_skipped_minutes_are_filled_in_and_it_is_said(rows, marks, told):
    imported = read(f"Хвилина;Ордината\n{rows}", {"stations": [{"axis": 9000}, {"axis": 1000}]})
    assert (places(imported.tables["even_marks"]), told in notes(imported)) == (marks, True)


def test_nobody_is_advised_to_delete_a_blank_mark():
    line = small_line()
    line["even"]["minute_marks"][0] = line["even"]["minute_marks"][2] = None
    blanks = [each.text.render("en") for each in problems(line) if each.key == "blank"]
    assert len(blanks) == 2 and not any("delete" in text for text in blanks)
