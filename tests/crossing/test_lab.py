import pytest

from coursework.writing import Lab, Row
from labs.attempt import attempt
from labs.crossing.lab import LAB
from labs.marking import mark
from labs.running import run_rig
from railbase.errors import InputError


def answers(variant):
    quizzes = attempt(LAB, Lab(id="lab", kind="crossing", variant=variant)).quizzes
    return {row.key: [cell.right for cell in row.cells.values()] for quiz in quizzes for row in quiz.rows}


def ran(variant, *commands, until=200):
    reply = run_rig(LAB, {"variant": variant, "commands": commands, "start": until, "until": until}, "en")
    return reply["frames"][-1], " ".join(text for _time, text in reply["log"])


def test_the_first_variant_is_the_references_crossing():
    due = answers(1)
    figures = [due.pop(key)[0] for key in ("length", "clearing", "warning", "needed")]
    assert figures == pytest.approx([15, 31.43, 45.43, 1526.4], abs=0.01)
    assert due == {
        "category": ["I"],
        "even-length": [1800],
        "even-delay": [8],
        "odd-length": [1700],
        "odd-delay": [5],
        "idle": ["dark", "off", "up"],
        "announced": ["red", "on", "up"],
        "arrived": ["red", "off", "down"],
        "cleared": ["red", "off", "rising"],
        "second": ["red", "off", "down"],
        "held": ["red", "on", "up"],
        "fault-idle": ["dark", "off", "up"],
        "fault-train": ["one-red", "off", "down"],
    }


def test_the_other_kinds_of_variant():
    assert (answers(2)["second"], answers(2)["fault-idle"]) == (["white", "off"], ["dark", "off"])
    assert (answers(3)["announced"], answers(3)["second"]) == (["dark", "on", "up"], ["red", "off", "down"])
    assert (answers(5)["second"], answers(5)["fault-idle"]) == (["dark", "off", "up"], ["red", "off", "down"])
    assert " ".join(answers(number)["category"][0] for number in range(1, 13)) == "I IV II III II III II II I IV I I"


def test_a_train_gives_the_calculated_warning_and_goes():
    frame, log = ran(1, {"do": "send", "target": "even"})
    assert "on for 46.0 s" in log and not frame["trains"] and frame["light"] == "dark"
    assert "Danger" in ran(3, {"do": "send", "target": "odd"})[1]


def test_the_obstruction_signals_stop_a_train_that_is_far_enough():
    send, stop = {"do": "send", "target": "even"}, {"do": "press", "target": "obstruction"}
    frame, _log = ran(1, send, stop | {"at": 20})
    assert frame["trains"]["even"] == {"head": pytest.approx(-29), "kmh": 0}
    assert "could not stop" in ran(1, send, stop | {"at": 50})[1]
    assert not ran(1, send, stop | {"at": 20}, stop | {"at": 200, "value": False}, until=500)[0]["trains"]


@pytest.mark.parametrize(
    ("variant", "command"),
    [(2, {"do": "send", "target": "odd"}), (2, {"do": "open"}), (1, {"do": "press", "target": "bell-off"})],
)
def test_a_command_that_makes_no_sense_is_refused(variant, command):
    with pytest.raises(InputError):
        ran(variant, {"do": "send", "target": "even"}, command)


def test_the_task_states_where_the_category_departs_from_the_book_and_fits_the_tracks():
    for variant, single in ((3, False), (7, False), (5, True)):
        work = attempt(LAB, Lab(id="lab", kind="crossing", variant=variant))
        task = " ".join(paragraph.render("en") for paragraph in work.given)
        reason = work.quizzes[0].rows[0].cells["value"].why.render("en")
        assert "is enough for category II" in task
        assert ("The line is single" in task, "general practice" in reason) == (single, not single)


@pytest.mark.parametrize(
    ("row", "typed", "right"),
    [
        *(("even-delay", typed, typed != "9") for typed in ("7", "8", "9")),  # a longer one would cut the warning short
        *(("length", typed, True) for typed in ("15 м", "15m", "15,0 М.")),
        *(("length", typed, False) for typed in ("15 км", "15 с", "м")),
    ],
)
def test_a_delay_is_never_rounded_up_and_a_number_may_carry_its_own_unit(row, typed, right):
    quizzes = attempt(LAB, Lab(id="lab", kind="crossing", variant=1)).quizzes
    assert mark(quizzes, {quizzes[0].key: (Row(id=row, cells={"value": typed}),)}).right == right
