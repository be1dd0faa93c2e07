"""Prefilling, the form's fields, the comparison and the guide's misprints."""

import pytest

from capacity.comparison import compare
from capacity.file import capacity_from
from capacity.form import fields
from capacity.misprints import misprint
from capacity.prefilling import Known, prefill, project_case
from coursework.line_work import line_work
from coursework.starting import project_for_variant
from railbase.errors import InputError
from tests.capacity.cases import GUIDE, computed
from tests.capacity.test_capacity import DOUBLE, MIXED, PACKETS, SEMI, SINGLE


def worked(number=7, **typed):
    project = project_for_variant(number).model_copy(update={"capacity": {"prefilled": True, **typed}})
    return line_work(project, 850, complete=True)


def known(number=7):
    work = worked(number)
    return Known(work.line, work.spacing, work.spacing.traffic.tracks, work.spacing.traffic.headway)


def problems(stored, given=None):
    found = fields(prefill(stored, given or Known()))
    return {path: problem.render("en") for path, problem in found.items() if problem}


@pytest.mark.parametrize("number", [1, 2, 7, 20])
def test_a_form_with_nothing_typed_is_the_assumed_case(number):
    assumed = line_work(project_for_variant(number), 850, complete=True).capacity
    assert prefill(None, known(number)).case().model_dump() == assumed.case.model_dump()
    assert assumed.case.stations == tuple(station.name for station in known(number).line.termini("odd"))


def test_a_typed_field_stays_and_the_others_follow_the_line():
    typed = {
        "prefilled": True,
        "sections": [{"odd": 9, "even": 8}, {"line": True, "odd": "30,5"}],
        "headway": [None, 12],
    }
    lines = [known(7), known(2)]
    one, other = (project_case(typed | {"tracks": 1}, each).case for each in lines)
    assert one.sections[1].odd == other.sections[1].odd == 30.5
    assert one.sections[1].even != other.sections[1].even
    assert one.headway == (lines[0].headway, 12)
    assert one.stations == ("1", *(station.name for station in lines[0].line.termini("odd")))


def test_the_offers_follow_the_block_system_and_the_switches():
    work = worked(block="semi-automatic", switches="hand", intervals={"crossing": [None, "2"]})
    case = work.capacity.case
    assert (case.reliability, case.packet, case.intervals.crossing, work.capacity.findings) == (0.95, 1, (4, 2), ())
    said = [text.render("en") for text in work.assumptions]
    assert "the reliability factor is 0.95" in said
    assert not any("reliability" in text.render("en") for text in worked(reliability=0.9).assumptions)


def test_a_packet_typed_for_a_single_line_is_no_warning_on_a_double():
    assert worked(tracks=2, packet=3).capacity.findings == ()


def test_a_check_that_spaces_no_signals_still_has_the_assigned_headway():
    project = project_for_variant(7).model_copy(update={"capacity": {"prefilled": True}})
    assert line_work(project, 850, complete=False).capacity.capacity == worked().capacity.capacity


@pytest.mark.parametrize("name", GUIDE)
def test_a_whole_file_takes_nothing_from_the_line(name):
    given = project_case(GUIDE[name], known())
    assert (given.case.model_dump(), given.assumptions) == (capacity_from(GUIDE[name]).model_dump(), ())
    assert problems(GUIDE[name], known()) == {}


def test_an_incomplete_file_stays_incomplete_beside_a_line():
    with pytest.raises(InputError, match="sections"):
        project_case(SINGLE | {"sections": None, "stations": None}, known())


def test_without_a_line_only_what_cannot_be_offered_is_asked_for():
    assert list(problems(None)) == ["sections.0.odd", "sections.0.even"]
    assert list(problems({"prefilled": True, "tracks": 2})) == ["headway.0", "headway.1"]
    assert project_case({"prefilled": True, "tracks": 2, "headway": ["8", None]}, Known()).case.headway == (8, 8)


def test_every_faulty_field_is_named_at_once():
    stored = {
        "prefilled": True,
        "reliability": "1,2",
        "packet": "2,5",
        "intervals": {"arrival": [None, "-1"], "following": ["x", 3]},
        "sections": [{"odd": "16", "even": "abc"}, {"odd": 5}],
        "other_trains": [{"kind": "passenger", "removal": 0}],
    }
    found = problems(stored)
    assert set(found) == {
        "reliability", "packet", "intervals.arrival.1", "intervals.following.0", "sections.0.even", "sections.1.even",
        "other_trains.0.count", "other_trains.0.removal",
    }  # fmt: skip
    assert found["reliability"].startswith("expected at most 1")


@pytest.mark.parametrize("junk", [5, "x", [], [[]], [1, 2, 3], [None], {}, {"a": [1]}, True])
def test_a_value_of_any_shape_is_read_or_refused_with_its_place(junk):
    for name in (*PACKETS, "other_trains", "switches", "window"):
        inputs = prefill(PACKETS | {"prefilled": True, name: junk}, Known())
        assert fields(inputs)
        try:
            inputs.case()
        except InputError as error:
            assert error.place.startswith("capacity")


def test_block_systems_are_compared_on_the_same_sections():
    options = compare(capacity_from(PACKETS))
    assert [option.capacity.period for option in options] == [57, 53, 55, 51, 51, 67, 32, 8]
    assert [option.capacity.capacity for option in options] == [23, 24, 24, 25, 25, 39, 39, 158]
    assert [option.name.render("en") for option in options if option.own] == ["Packets of 2, automatic block"]
    assert not any(option.capacity.findings for option in options)


def test_a_system_is_left_out_where_the_case_lacks_its_inputs():
    assert len(compare(capacity_from(SEMI))) == 6
    assert [option.own for option in compare(capacity_from(DOUBLE))] == [True]


def test_only_the_guides_own_examples_get_the_note_on_its_misprints():
    noted = {name: misprint(computed(document)) for name, document in GUIDE.items()}
    assert "41 pairs" in noted["packets"].render("en")
    assert "90 freight" in noted["mixed"].render("en")
    assert [noted[name] for name in ("automatic", "semi-automatic", "double")] == [None] * 3
    assert misprint(computed(MIXED | {"headway": 9})) is None
