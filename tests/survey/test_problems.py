"""What is wrong in a line's tables, by row."""

import random
from itertools import pairwise

import pytest

from blocksignals.course import COURSE_LINES, course_line
from blocksignals.entering.problems import problems, row_problems
from blocksignals.entering.tables import LENGTH, TABLES, rows_of, stored
from blocksignals.entering.tidying import tidied
from blocksignals.line import Line, Survey
from railbase.errors import InputError
from railbase.validation import validate
from tests.survey.lines import small_line


def spots(line, **how):
    return [(each.severity, each.key, each.table.key, each.row, each.column) for each in problems(line, **how)]


@pytest.mark.parametrize("name", COURSE_LINES)
def test_the_course_lines_have_no_problem(name):
    assert problems(course_line(name).as_json()) == []


def test_every_problem_is_named_at_once_by_its_row():
    line = small_line()
    line["profile"][1] |= {"from": 12050, "gradient": "02.Тра"}
    line["profile"][2]["from"] = 13900
    line["curves"][1]["radius"] = -5
    line["even"]["minute_marks"][3] = 11500
    assert [each.text.render("en") for each in problems(line)] == [
        "Profile, row 2, “Gradient, ‰”: “02.Тра” is a date, which is what a spreadsheet makes of a number such as 2.5; "
        "type the number again.",
        "Profile, row 2, “Start”: a gap of 50 m after row 1, from 12 km PK 0+00 to 12 km PK 0+50.",
        "Profile, row 3, “Start”: it overlaps row 2 by 100 m, from 13 km PK 9+00 to 14 km PK 0+00.",
        "Curves, row 2, “Radius, m”: −5 is too little; it must be above 0.",
        "Minute marks, even, row 4 (minute 3): the marks run backwards: 11 km PK 5+00 is no further on than "
        "12 km PK 0+00 in row 3.",
    ]
    gap = problems(line)[1]
    assert (gap.key, gap.span[0]) == ("gap", 12000)
    assert gap.text.render("uk").startswith("Профіль, рядок 2, «Початок»: розрив 50 м після рядка 1")


def test_what_the_file_accepts_is_only_remarked_on():
    line = small_line(
        speed_limits=[{"from": 13000, "to": 15000, "speed": 60}, {"from": 14000, "to": 14500, "speed": 40}]
    )
    line["profile"].pop()
    line["obstacles"][1]["from"] = 160
    line["even"]["minute_marks"] = [10000, 11000]
    assert spots(line) == [
        ("warning", "uncovered", "profile", 1, "to"),
        ("warning", "outside", "obstacles", 1, "from"),
        ("warning", "early-end", "even_marks", 1, "at"),
        ("advice", "overlap", "speed_limits", 1, "from"),
    ]


def test_an_unreadable_row_is_not_also_a_gap():
    line = small_line()
    line["profile"][1]["to"] = "14 км ПК 12"
    assert spots(line) == [("error", "unreadable", "profile", 1, "to")]


def test_swapped_marks_are_one_problem_a_direction():
    line = small_line()
    line["even"]["minute_marks"].reverse()
    assert spots(line) == [("error", "backwards", "even_marks", 0, "at")]


def test_a_traction_calculation_needs_no_marks():
    line = small_line(even={"exit": 10600, "entry": 17100})
    assert spots(line) == [("error", "no-marks", "even_marks", None, None)]
    assert spots(line, needs_marks=False) == []


def test_a_fault_in_a_field_that_no_table_shows_is_still_an_error():
    assert spots(small_line(format="line/7")) == [("error", "file", "settings", None, None)]


@pytest.mark.parametrize(
    ("typed", "metres"),
    [
        *((text, 10280) for text in ("10 км ПК 2+80", "10 km PK 2+80", "10км пк2 + 80", "ПК 102+80", "10 км + 280")),
        *((text, 10280) for text in ("10 280", "10280 м", "10+280", "102+80", "10,28 км", "10 км 280 м", "10,280.0")),
        ("10 км ПК 2+80,5", 10280.5),
        ("−500 m", -500),
        ("10 км ПК 12+80", "10 км ПК 12+80"),
        ("10 28", "10 28"),
        ("1e999", "1e999"),
    ],
)
def test_a_place_is_read_or_kept_as_typed(typed, metres):
    line = {"stations": [{"axis": typed, "colour": "1,5"}], "owner": "2,5"}
    assert tidied(line) == {"stations": [{"axis": metres, "colour": "1,5"}], "owner": "2,5"}


def test_lengths_are_laid_out_from_the_first_axis_and_wait_for_an_unreadable_one():
    rows = [{LENGTH: "700"}, {LENGTH: "1 000,5"}, {LENGTH: "сто"}, {LENGTH: "5"}]
    assert tidied(small_line(profile=rows))["profile"] == [
        {"from": 10000, "to": 10700},
        {"from": 10700, "to": 11700.5},
        {"from": 11700.5, LENGTH: "сто"},
        {LENGTH: "5"},
    ]


VALUES = [
    None,
    "",
    "?",
    True,
    [],
    0,
    -3,
    2.5,
    4,
    101,
    500,
    1e9,
    "1,5",
    "12 км ПК 0+00",
    "nan",
    "bridge",
    "міст",
    "\x01",
]
VALUES += [10000, 10600, 10900, 12000, 12000.0005, 12000.5, 12300, 14000, 17100, 17400, 18000, 300_000]


def spoiled(chance):
    line = small_line()
    for _edit in range(chance.randint(1, 3)):
        table = chance.choice(list(TABLES.values()))
        rows, items = rows_of(line, table), stored(line, table) if table.path else None
        if not rows:
            continue
        at, value = chance.randrange(len(rows)), chance.choice(VALUES)
        if items and at < len(items) and chance.random() < 0.3:
            item = items.pop(at)
            for _copy in range(chance.randrange(3)):
                items.insert(chance.randint(0, len(items)), dict(item) if isinstance(item, dict) else item)
        elif table.bare:
            items[at] = value
        else:
            rows[at][chance.choice(table.columns).key] = value
    return line


def test_the_rows_have_an_error_exactly_where_the_line_file_is_refused():
    chance, verdicts = random.Random(5), []
    for _case in range(1500):
        line, model = spoiled(chance), chance.choice([Line, Survey])
        try:
            valid = bool(validate(model, line))
        except InputError:
            valid = False
        errors = [each for each in row_problems(line, needs_marks=model is Line) if each.severity == "error"]
        assert (not errors) == valid, line
        assert all(each.text.render("uk") for each in errors)
        if valid and model is Line:
            assert validate(model, tidied(line)) == validate(model, line)
        verdicts.append(valid)
    assert 200 < sum(verdicts) < 1300


def test_the_order_of_the_rows_and_of_their_ends_changes_no_verdict():
    chance = random.Random(6)
    for _case in range(200):
        ends = sorted(chance.sample(range(10000, 18000, 100), 8))
        rows = [{"from": a + chance.choice([0, 0, 30, -30]), "to": b, "gradient": 1} for a, b in pairwise(ends)]
        other = [row | {"from": row["to"], "to": row["from"]} for row in chance.sample(rows, len(rows))]
        found = [sorted((each.key, each.span) for each in problems(small_line(profile=own))) for own in (rows, other)]
        assert found[0] == found[1]


@pytest.mark.parametrize("junk", [5, "text", [5, None, [1]], {"a": 1}])
def test_a_document_of_any_shape_gets_errors(junk):
    for part in ("stations", "profile", "obstacles", "even"):
        line = tidied(small_line(**{part: junk}))
        assert line[part] == junk
        assert problems(line)[0].severity == "error"
