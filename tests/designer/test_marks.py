"""What a station lacks before it is signalled, and which findings only follow from that."""

import pytest

from tests.stations import EXAMPLES, check, design, example, longitudinal, signalled, with_stub_track


def causes(output):
    return {(each["rule"], each["key"], each["severity"]) for each in output["findings"] if "cause" not in each}


def test_a_loop_left_out_of_the_tracks_is_pointed_out():
    station = example("passing-loop")
    station["tracks"].pop()
    assert ("D1", "unmarked-track", "warning") in causes(design(station))


def test_the_signals_of_an_unmarked_track_are_not_charged():
    station = signalled(example("four-tracks"))
    station["tracks"].pop()
    assert causes(check(station)) == {("D1", "unmarked-track", "warning")}


def test_a_siding_across_the_axis_and_a_throat_between_two_parks_are_no_tracks():
    with_siding = with_stub_track()
    with_siding["tracks"].pop()
    for station in (with_siding, longitudinal(), *map(example, EXAMPLES)):
        assert "D1" not in {rule for rule, _key, _severity in causes(design(station))}


@pytest.mark.parametrize(
    ("axis", "key", "severity"),
    [(-30, "axis-outside", "error"), (900, "axis-outside", "error"), (2, "axis-aside", "warning")],
)
def test_a_misplaced_axis_is_the_one_cause_of_all_that_it_upsets(axis, key, severity):
    output = check(signalled(example("four-tracks")) | {"axis": axis})
    assert len(output["findings"]) > 10
    assert causes(output) == {("D1", key, severity)}


def test_an_unmarked_end_is_the_one_cause_of_its_signal_guarding_no_line():
    station = signalled(example("four-tracks"))
    station["ends"].pop(0)
    assert causes(check(station)) == {("D1", "end-without-kind", "error")}


def test_bare_lines_are_charged_with_what_they_lack_and_not_with_its_consequences():
    charged = {(rule, key) for rule, key, _severity in causes(check(example("four-tracks", tracks=[], ends=[])))}
    lacking = {
        ("D1", "no-tracks"),
        ("D1", "end-without-kind"),
        ("J3", "crossover"),
        ("N1", "unnamed"),
        ("O1", "missing"),
    }
    assert charged == lacking


@pytest.mark.parametrize(("length", "doubted"), [(85, True), (400, False), (1700, False), (4250, True)])
def test_an_implausible_useful_length_gets_a_warning(length, doubted):
    assert (("O5", "implausible", "warning") in causes(design(example("four-tracks", useful_length=length)))) == doubted
