"""A1."""

import pytest

from designer import engine
from designer.rules.assignment import against_assignment
from designer.station import station_from
from tests.random_stations import redrawn, shuffled
from tests.stations import example


def differences(drawn, assigned):
    return [
        (each.rule, each.key) for each in against_assignment(engine.design(station_from(drawn)), station_from(assigned))
    ]


@pytest.mark.parametrize("name", ["four-tracks", "scissors-and-ladders", "large"])
def test_the_same_graph_drawn_otherwise_is_the_assignment(name):
    drawn = shuffled(redrawn(example(name), flip_x=True, shift=(5, 3), scale=2), seed=3)
    assert differences(drawn, example(name)) == []


def test_a_parameter_that_differs_is_named():
    assert differences(example("four-tracks", useful_length=1050), example("four-tracks")) == [("A1", "useful-length")]


def test_a_missing_crossover_is_counted():
    drawn = example("junction")
    del drawn["lines"][8]
    (finding,) = against_assignment(engine.design(station_from(drawn)), station_from(example("junction")))
    assert finding.text.render("en") == "The layout is not the assignment's. Switches: 15 drawn, 17 assigned."


def test_the_same_switches_joined_otherwise_are_not_the_assignment():
    drawn = example("four-tracks")
    drawn["lines"][2:4] = [[[8, 1], [10, 0]], [[14, 0], [16, 1]]]
    assert differences(drawn, example("four-tracks")) == [("A1", "layout")]


def test_a_track_put_to_another_use_is_not_the_assignment():
    drawn = example("four-tracks")
    drawn["tracks"][3]["direction"] = "odd"
    assert differences(drawn, example("four-tracks")) == [("A1", "layout")]
