"""Marking, settings and the routes, on an invented lab."""

import json
from io import BytesIO
from pathlib import Path

import pytest
from pypdf import PdfReader

from coursework.writing import Lab
from labs.attempt import attempt
from labs.catalogue import MODULES
from labs.model import Command
from tests.labs.divider import LAB, predictions, work

pytestmark = pytest.mark.usefixtures("divider")

RELEASED = sorted((Path(__file__).parents[1] / "coursework" / "fixtures").glob("*.json"))


def right_cells(**typed):
    return attempt(LAB, Lab.model_validate(work(answers=predictions(**typed)))).marks.right


def ask(tab, route="", **fields):
    return tab.post(f"labs/divider/{route}", document={"format": "project/1", "labs": [work(**fields)]})


@pytest.mark.parametrize("volts", ["1", "1,05", "0.95", " 1,0 ", "1e0"])
def test_a_number_within_the_tolerance_is_right(volts):
    assert right_cells(volts=volts) == 3


@pytest.mark.parametrize("volts", ["1,06", "−1", "", None, "nan", "inf", "один", "1,0,0", "\x00"])
def test_any_other_number_is_wrong(volts):
    assert right_cells(volts=volts) == 2


def test_a_choice_may_be_given_in_its_words_and_with_lookalikes():
    assert [right_cells(free=typed) for typed in ("up", "вкл", " BKЛ", "down", "fallen", "")] == [3, 3, 3, 2, 2, 2]


def test_nothing_of_the_answers_is_told_before_the_run(visitor):
    reply = ask(visitor.start("labs"), variant=2, answers={})
    assert (reply.json()["marks"], reply.json()["points"]) == (None, None)
    assert reply.json()["task"] == ["The resistor has 18 Ω."]
    assert not any(told in reply.text for told in ("0.2,", "right", "divides", "picks up"))


def test_the_run_marks_each_cell_and_explains_the_wrong_ones(visitor):
    reply = ask(visitor.start(), ran=True, answers=predictions(volts="0,5", shunted=None)).json()
    assert reply["points"] == 33
    assert [mark["reason"] for mark in reply["marks"]] == [
        "Row “Free”, “U”. Predicted “0,5”, but the result is “1.00”. The supply divides.",
        "",
        "Row “Shunted”, “State”. No prediction; the result is “fallen”. The shunt takes the current.",
    ]


def test_the_students_settings_count_except_those_that_the_variant_fixes(visitor):
    inputs = {"supply_v": "3,0", "resistor_ohm": 40, "unknown": 1}
    reply = ask(visitor.start(), ran=True, inputs=inputs, answers=predictions(volts="1,5")).json()
    assert (reply["settings"]["supply_v"], reply["settings"]["resistor_ohm"], reply["points"]) == (3, 2, 100)


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"inputs": {"supply_v": "4,5"}}, "Supply, V: expected a number from 1 to 4, found 4,5"),
        ({"inputs": {"carrier": 60}}, "Carrier: expected one of 25, 50, found 60"),
        ({"inputs": {"supply_v": 4}}, "the resistor would burn"),
        ({"variant": 3}, "The divider: there is no variant 3; choose from 1 to 2"),
    ],
)
def test_a_refused_setting_leaves_the_page_open_and_the_lab_unmarked(visitor, fields, refusal):
    tab = visitor.start()
    reply = ask(tab, ran=True, **fields).json()
    assert (list(reply["refusals"].values()), reply["marks"]) == ([refusal], None)
    assert ask(tab, "report/", **fields).json()["detail"] == refusal


def test_the_rig_is_replayed_from_its_settings_and_commands(visitor):
    tab, commands = visitor.start(), [{"at": 3, "do": "shunt"}, {"at": 1, "do": "shunt"}]
    reply = tab.post("labs/divider/run/", variant=2, settings={"supply_v": "4,0"}, commands=commands, until=5)
    assert reply.json()["frames"] == [
        {"at": 0, "volts": 0.4, "note": "Free", "ballast": None},
        {"at": 1, "volts": 0},
        {"at": 3, "volts": 0},
    ]
    assert tab.post("labs/divider/settings/", settings={"supply_v": "1,5"}).json()["settings"]["supply_v"] == 1.5


@pytest.mark.parametrize(
    ("asked", "refusal"),
    [
        ({"settings": {"resistor_ohm": 2.5}}, "expected a whole number from 1 to 50"),
        ({"commands": [{"do": "melt"}]}, "no command “melt”"),
        ({"commands": [{"do": "shunt"}] * 501}, "the limit is 500"),
        ({"until": 601}, "from 0 to 600 s"),
        ({"start": 5, "until": 1}, "from 0 to 600 s"),
        ({"variant": 0}, "choose from 1 to 2"),
    ],
)
def test_a_run_that_makes_no_sense_is_refused(visitor, asked, refusal):
    reply = visitor.start().post("labs/divider/run/", **asked)
    assert (reply.status_code, refusal in reply.json()["detail"]) == (400, True), reply.text


def test_the_report_has_the_settings_the_predictions_and_the_labs_own_parts(visitor):
    reply = ask(visitor.start(), "report/", answers=predictions(volts="0,5"))
    text = " ".join(PdfReader(BytesIO(reply.content)).pages[0].extract_text().split())
    for words in (
        "67 out of 100",
        "Supply, V *",
        "general practice",
        "× 0,5 (1.00)",
        "Figure 1 — Wiring",
        "teaching tool",
    ):
        assert words in text


def test_a_released_project_opens_with_its_labs_and_keeps_an_unknown_one(visitor):
    for path in RELEASED:
        document = json.loads(path.read_bytes())
        labs = [*document.get("labs", []), {"id": "x", "kind": "hump", "inputs": {"cars": 3}}]
        tab = visitor.start()
        tab.save(labs=labs)
        assert [each["kind"] for each in tab.post("labs/").json()["labs"]] == list(MODULES)
        assert all(tab.post(f"labs/{kind}/").json()["refusals"] == {} for kind in MODULES)
        assert (tab.post("labs/hump/").status_code, tab.file()["labs"]) == (404, labs)


@pytest.mark.parametrize("value", [80, 0, 1, 0.5, True, "80", None])
def test_a_commands_value_keeps_its_type(value):
    kept = Command(do="speed", value=value).value
    assert (kept, type(kept)) == (value, type(value))
