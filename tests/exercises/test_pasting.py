"""Tables as students keep them, which are not laid out as Strilka's are."""

import random

from exercises import forms
from exercises.forms import MAIN, VARIANT
from exercises.marking import Marker
from exercises.pasting import paste, paste_ordinates
from tests.exercises.filling import answering, copied, printed, right_answers, row_with, worked_out

RESULT = worked_out("four-tracks")
COLUMNS = forms.unit_columns(RESULT.plan)


def pasted(table, text, answers=None):
    grid = [line.split("|") for line in text.strip("\n").splitlines()]
    return paste(Marker(answering(RESULT, answers or {})), table, grid)


def test_columns_are_found_by_their_heads_in_any_order_and_the_rest_are_reported():
    found = pasted(
        VARIANT,
        "Варіантні маршрути\nCвітлофор|Примітка|Стрілки|Назва маршруту|№ з/п\nЧ|див. с. 4|-2/4|Приймання на IIП|15",
    )
    assert [row.cells for row in found.rows] == [
        {"signal": "Ч", "switches": "-2/4", "name": "Приймання на IIП", "number": "15"}
    ]
    assert found.left_out == ["Примітка"]


def test_cells_with_no_heads_are_left_to_the_grid():
    assert pasted(VARIANT, "15|Приймання на IIП|Ч|-2/4\n16|Приймання на 4П|Ч|-2/4") is None
    assert pasted(MAIN, "Б|Приймання|1|На колію IIП|Ч\nБ|Приймання|2|На колію 4П|Ч") is None
    assert pasted(forms.ASPECTS["odd"], "Приймання на 3П|Відправлення з 3П|1|жм\n11|5|2|жм") is None


def test_in_one_row_of_heads_a_number_is_a_route_until_the_switches_begin():
    first, second = pasted(
        MAIN, "№|Маршрут|Літера світлофора|9|10|2/4|10|9\n9|З 3П|Ч3|●|x|||-\n10|На IП|Н|x|●|||+"
    ).rows
    assert {key: text for key, text in first.cells.items() if text} == {
        "number": "9",
        "name": "З 3П",
        "signal": "Ч3",
        f"row:{second.id}": "x",
        COLUMNS["9"]: "-",
    }


def test_a_bare_matrix_goes_into_the_rows_that_have_its_numbers():
    answers = right_answers("four-tracks")
    one, two = (row_with(answers, MAIN, number=number).id for number in "21")
    assert [(row.id, row.cells) for row in pasted(MAIN, "|2|1\n2|●|x\n1||●", answers).rows] == [
        (one, {"number": "2", f"row:{two}": "x"}),
        (two, {"number": "1", f"row:{one}": None}),
    ]


def test_pasting_a_table_again_doubles_no_row_even_with_its_head_repeated():
    answers = right_answers("four-tracks")
    for key, rows in answers.items():
        grid = copied(printed(RESULT)[key])
        head = grid[2 : 2 + len(printed(RESULT)[key].head)]
        grid[6:6] = [["Продовження таблиці 1.3"], *head]
        assert [row.id for row in paste(Marker(answering(RESULT, answers)), key, grid).rows] == [r.id for r in rows]


def test_the_derived_ordinates_are_found_by_their_objects_names():
    found = paste_ordinates(RESULT.plan, copied(printed(RESULT)["ordinates"]))
    placed = (*RESULT.plan.switches, *RESULT.plan.signals, *RESULT.plan.joints)
    assert {row.id: row.cells["ordinate"] for row in found.rows} == {each.id: str(each.ordinate) for each in placed}
    assert found.left_out == []


def test_two_bare_columns_are_names_and_ordinates():
    found = paste_ordinates(RESULT.plan, [["HI", "430"], ["12", "500"], ["М99", "1"]])
    names = {each.id: each.name for each in (*RESULT.plan.switches, *RESULT.plan.signals)}
    assert [(names[row.id], row.cells["ordinate"]) for row in found.rows] == [("НI", "430"), ("12", "500")]
    assert found.left_out == ["М99"]


def test_nothing_pasted_can_break_the_reading_or_the_marking():
    chance = random.Random(5)
    words = [text for table in printed(RESULT).values() for cells in copied(table)[:5] for text in cells]
    words += ["", "", "(", "+", "1-999999", "9-1", "²", "٣", "\u0306", "?", "_", "№", "ß", ":", "1/", "ст.", "'"] * 20
    for _attempt in range(400):
        table = chance.choice(forms.TABLES)
        head = copied(printed(RESULT)[table])[2 : chance.randrange(2, 5)]
        junk = [
            [" ".join(chance.choices(words, k=chance.randrange(3))) for _ in range(chance.randrange(12))]
            for _ in range(4)
        ]
        found = paste(Marker(RESULT), table, head + junk)
        paste_ordinates(RESULT.plan, junk)
        rows = tuple(found.rows) if found else ()
        marking = Marker(answering(RESULT, right_answers("four-tracks") | {table: rows})).marking(table)
        assert marking.marks or table == forms.FOUL
        assert all(mark.why().render("uk") for mark in marking.marks)
