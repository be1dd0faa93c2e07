import pytest

from labs.cab.bench import Bench
from labs.cab.lab import LAB
from labs.cab.trip import attentive_trip
from labs.model import Case
from labs.running import run_rig
from railbase.errors import InputError


def answers(variant):
    case = Case(variant, Bench(**LAB.variants[variant - 1].settings))
    return {
        quiz.key: [" ".join(str(cell.right) for cell in row.cells.values()) for row in quiz.rows]
        for quiz in LAB.quizzes(case)
    }


def test_towards_and_past_the_entry_signal_at_red():
    assert answers(2) == {
        "signals": ["green З", "yellow Ж", "red КЖ"],
        "cab": ["З green no no", "Ж yellow yes no no", "КЖ yellow-red yes yes no", "none red yes no yes"],
        "handle": ["yes", "yes", "yes 12"],
    }
    assert answers(1)["cab"][-1] == "none red yes yes no"
    assert answers(1)["handle"] == ["no", "yes", "yes 12"]


def test_past_a_clear_entry_signal_onto_uncoded_track():
    assert answers(3)["signals"] == ["green З", "flashing-yellow З", "two-yellows Ж"]
    assert answers(3)["cab"][1:] == ["З green no no no", "Ж yellow yes yes no", "none white yes yes no"]


def test_red_moves_back_from_a_dark_signal():
    assert answers(11)["signals"][:2] == ["red КЖ", "dark none"]
    assert answers(11)["cab"] == ["КЖ yellow-red yes no", "none red yes no yes", "none red no no yes"]


def test_no_two_variants_have_the_same_answers():
    assert len({str(answers(number)) for number in range(1, 16)}) == 15


def test_the_reports_driver_is_braked_only_for_overspeed():
    for number, variant in enumerate(LAB.variants, 1):
        _rig, frames, _length = attentive_trip(Bench(**variant.settings))
        assert frames[-1].cab.emergency == any(row.endswith("yes") for row in answers(number)["cab"]), number


def test_the_knob_does_nothing_until_the_braked_train_stands_and_the_key_is_turned():
    commands = [
        {"at": 0, "do": "place", "target": "3П"},
        {"at": 13, "do": "speed", "value": 80},
        {"at": 14, "do": "key"},
        {"at": 30, "do": "key"},
        {"at": 31, "do": "speed", "value": 5},
    ]
    frames = run_rig(LAB, {"variant": 2, "commands": commands, "start": 12, "until": 40}, "en")["frames"]
    shown = [(round(frame["speed"]), frame["cab"]["emergency"]) for frame in frames]
    assert shown == [(40, True), (36, True), (33, True), (0, True), (0, False), (5, False)]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"commands": [{"do": "speed", "value": 121}]}, "from 0 to 120"),
        ({"commands": [{"do": "place", "target": "9П"}]}, "5П, 3П"),
        ({"settings": {"period_s": 21}}, "from 15 to 20"),
    ],
)
def test_what_is_out_of_range_is_refused_with_the_range(asked, words):
    with pytest.raises(InputError, match=words):
        run_rig(LAB, asked, "en")
