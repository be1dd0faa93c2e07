"""Typed ordinates are held against the rules, and never against the solver's values."""

import pytest

from coursework.result import work_out_draft
from coursework.starting import project_for_station
from designer.station import station_from
from exercises.ordinates import ordinate_marking
from tests import stations
from tests.exercises.filling import STATIONS, worked_out


def marking_of(station):
    project = project_for_station(station_from(station)).model_copy(update={"automatic": ()})
    return ordinate_marking(work_out_draft(project).plan)


@pytest.fixture
def station():
    return stations.signalled(stations.example("four-tracks"))


@pytest.mark.parametrize("name", STATIONS)
def test_the_automatic_ordinates_get_no_mark(name):
    assert ordinate_marking(worked_out(name).plan).marks == ()


def test_other_values_that_keep_the_rules_are_right(station):
    for name in ("Н", "Нд"):
        stations.named(station["signals"], name)["ordinate"] += 30
        stations.joint_at(station, name)["ordinate"] += 30
    assert marking_of(station).marks == ()


def test_a_wrong_distance_marks_both_its_ends_as_one_mistake_and_the_answer_mends_it(station):
    signal, joint = stations.named(station["signals"], "Н"), stations.joint_at(station, "Н")
    joint["ordinate"] += 10
    marks = {mark.row: mark for mark in marking_of(station).marks}
    assert marks.keys() == {signal["id"], joint["id"]}
    assert len({mark.mistake for mark in marks.values()}) == 1
    joint["ordinate"] = int(marks[joint["id"]].answer()["ordinate"])
    assert marking_of(station).marks == ()


def test_a_blank_ordinate_is_unfinished_and_not_wrong(station):
    switch = stations.named(station["switches"], "5")
    metres = switch.pop("ordinate")
    (mark,) = marking_of(station).marks
    assert (mark.verdict, mark.row, mark.answer()) == ("blank", switch["id"], {"ordinate": str(metres)})


def test_a_short_track_is_marked_on_its_own_row(station):
    marks = marking_of(station | {"useful_length": 860}).marks
    assert [(mark.row, mark.answer()) for mark in marks] == [(stations.named(station["tracks"], "IIП")["id"], {})]
