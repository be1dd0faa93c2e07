from itertools import combinations

import networkx as nx
import pytest

from coursework.stations import PRACTICE_LAYOUTS, example_names, example_station, practice_layout
from coursework.variants import variants
from designer.engine import design
from designer.layout import LEFT, RIGHT
from interlocking.tables import derive
from railbase.errors import InputError

FORMS = [(number, tracks) for number in PRACTICE_LAYOUTS for tracks in (1, 2)]


@pytest.fixture(scope="module")
def plans():
    return {form: design(practice_layout(*form)) for form in FORMS}


def errors(findings):
    return [f"{finding.rule}: {finding.text.render('en')}" for finding in findings if finding.severity == "error"]


def bare_graph(plan):
    """Switches, ends and links with no labels or direction, so that a mirror image counts as the same layout."""
    layout = plan.site.layout
    return nx.Graph((link, layout.ahead(link, way)) for link in layout.links for way in (LEFT, RIGHT))


def test_no_two_layouts_are_the_same_graph(plans):
    graphs = {form: bare_graph(plan) for form, plan in plans.items()}
    assert [(a, b) for a, b in combinations(FORMS, 2) if nx.vf2pp_is_isomorphic(graphs[a], graphs[b])] == []


@pytest.mark.parametrize(("number", "tracks"), FORMS)
def test_a_layout_is_a_bare_intermediate_station_that_says_it_is_for_practice(plans, number, tracks):
    station, plan = practice_layout(number, tracks), plans[number, tracks]
    assert (station.practice, station.name) == (number, f"Навчальна схема № {number}")
    assert (station.signals, station.joints, station.switches) == ((), (), ())
    assert 4 <= len(plan.tracks) <= 8
    assert 10 <= len(plan.switches) <= 25
    assert [track.role for track in station.tracks].count("main") == tracks
    assert {"headshunt", "siding"} <= {end.kind for end in station.ends}
    assert {"station", "signal-box", "goods"} == {building.kind for building in station.buildings}
    assert station.platforms


@pytest.mark.parametrize("number", PRACTICE_LAYOUTS)
def test_double_lines_keep_to_the_right(number):
    station = practice_layout(number, 2)
    lower = max((track for track in station.tracks if track.role == "main"), key=lambda track: track.at[1])
    assert lower.direction == ("odd" if station.odd_direction == "right" else "even")
    for end in (end for end in station.ends if end.kind == "line"):
        assert (end.traffic == "in") == ((end.at[1] == lower.at[1]) == (end.at[0] < station.axis))


@pytest.mark.parametrize("form", FORMS)
def test_every_track_receives_and_sends_trains_in_each_direction_that_it_serves(plans, form):
    plan = plans[form]
    routes = [route for route in derive(plan).routes if not route.wrong_line]
    receptions = {(route.track.id, route.start.way) for route in routes if route.kind == "reception"}
    departures = {(route.start.link, route.start.way) for route in routes if route.kind == "departure"}
    assert receptions == {(track.id, way) for track in plan.tracks for way in track.ways}
    assert departures == {(track.link, way) for track in plan.tracks for way in track.ways}


@pytest.mark.parametrize("form", FORMS)
def test_a_layout_designs_with_no_error_at_every_spacing_of_the_course(form):
    for spacing in {variant.spacing for variant in variants()}:
        assert errors(design(practice_layout(*form).model_copy(update={"spacing": spacing})).findings) == []


def test_the_examples_are_listed_smallest_first_and_open():
    names = example_names()
    assert (names[0], names[-1]) == ("passing-loop", "large")
    assert all(example_station(name).tracks for name in names)


@pytest.mark.parametrize("name", ["nothing", "../layouts/01-single", ""])
def test_only_a_listed_example_opens(name):
    with pytest.raises(InputError, match="there is no example"):
        example_station(name)


@pytest.mark.parametrize("number", [0, 20])
def test_a_layout_number_out_of_range_is_refused(number):
    with pytest.raises(InputError, match="1 to 19"):
        practice_layout(number, 1)
