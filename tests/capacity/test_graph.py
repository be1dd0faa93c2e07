"""The day's graph is laid out, and then judged by the checker, which is itself shown to catch each fault."""

from collections import Counter
from dataclasses import replace

import pytest

from capacity import norms
from capacity.graph.checking import breaches
from capacity.graph.laying import lay_out
from capacity.graph.remarks import caution, remarks, verdict
from capacity.schemes import scheme_periods, section_periods
from coursework.line_work import line_work
from coursework.starting import project_for_variant
from railbase.errors import InputError
from tests.capacity.cases import GUIDE, computed, random_case
from tests.capacity.test_capacity import DOUBLE, PACKETS, SINGLE, others

ONE_SECTION = {"format": "capacity/1", "tracks": 1, "block": "automatic", "reliability": 0.96}


def graph_of(document):
    return lay_out(computed(document))


def said(graph):
    return " ".join(text.render("en") for text in (verdict(graph), *remarks(graph)))


@pytest.mark.parametrize(
    ("name", "trains"),
    [
        ("automatic", {"freight": 27}),
        ("semi-automatic", {"freight": 24}),
        ("packets", {"freight": 40}),
        ("single-mixed", {"freight": 31, "passenger": 5, "fast-freight": 2, "pick-up": 1}),
        ("double", {"freight": 158}),
        ("double-semi", {"freight": 38}),
        ("mixed", {"freight": 84, "passenger": 28, "fast-freight": 3, "pick-up": 2}),
    ],
)
def test_the_guides_examples_hold_their_trains(name, trains):
    graph = graph_of(GUIDE[name])
    assert breaches(graph) == []
    for way in ("odd", "even"):
        assert Counter(path.category for path in graph.paths if path.way == way) == trains
    assert "as computed" in said(graph)


@pytest.mark.parametrize("number", range(1, 41))
def test_a_variants_graph_holds_its_capacity(number):
    capacity = line_work(project_for_variant(number), 850, complete=True).capacity
    graph = lay_out(capacity)
    assert (len(graph.paths), breaches(graph)) == (2 * capacity.capacity, [])


@pytest.mark.parametrize("batch", range(6))
def test_any_graph_is_sound_and_any_shortfall_has_a_reason(batch):
    for seed in range(batch * 50, batch * 50 + 50):
        graph = graph_of(random_case(seed))
        case = graph.capacity.case
        assert breaches(graph) == [], seed
        plain = case.tracks == 2 or (len(case.sections) == 1 and case.packet == 1)
        if plain and not case.other_trains:
            assert graph.held == graph.capacity.capacity, seed
            assert graph.reserve >= (1 - case.reliability) * (1440 - norms.window(case)) - 1e-6, seed
        if graph.held < graph.wanted:
            reasons = ("cannot all have", "not full", "must wait", "under 1", "alone need")
            overloaded = any(finding.key == "overloaded" for finding in graph.capacity.findings)
            assert ("is overloaded" if overloaded else "holds only") in said(graph)
            assert any(reason in said(graph) for reason in reasons), seed


@pytest.mark.parametrize("seed", range(40))
def test_the_line_seen_from_its_other_end_needs_the_same_period(seed):
    document = random_case(seed) | {"tracks": 1, "packet": 1, "other_trains": []}
    turned = document | {
        "sections": [{"odd": each["even"], "even": each["odd"]} for each in reversed(document["sections"])],
        "intervals": {name: pair[::-1] for name, pair in (document["intervals"] or {}).items()},
    }
    one, other = graph_of(document), graph_of(turned)
    assert (one.held, one.period) == (other.held, pytest.approx(other.period))


@pytest.mark.parametrize("seed", range(40))
def test_the_drawn_parts_of_each_scheme_add_up_to_the_formula(seed):
    result = computed(random_case(seed) | {"tracks": 1})
    assert [float(period) for period in scheme_periods(result.case, result.limiting)] == list(result.periods)
    assert float(max(section_periods(result.case))) == min(result.periods)


def test_the_limiting_section_is_worked_by_the_best_scheme():
    graph = graph_of(SINGLE)
    stops = {(path.way, call.station) for path in graph.paths for call in path.calls if call.stops}
    assert {stop for stop in stops if stop[1] in (5, 6)} == {("even", 5), ("even", 6)}


def test_trains_are_numbered_from_midnight_in_their_own_series():
    graph = graph_of(GUIDE["mixed"])
    passenger = [path for path in graph.paths if (path.category, path.way) == ("passenger", "even")]
    assert [path.number for path in sorted(passenger, key=lambda path: path.calls[0].leaves)] == [*range(102, 158, 2)]
    assert any(path.calls[0].leaves < 1440 < path.calls[-1].arrives for path in graph.paths)


def test_equal_neighbours_cannot_all_have_the_best_scheme():
    graph = graph_of(ONE_SECTION | {"sections": [{"odd": 10, "even": 10}] * 3})
    assert (graph.capacity.period, graph.period, graph.wanted, graph.held) == (26, 28, 50, 49)
    assert "only 49 pairs" in said(graph)
    assert "a period of 28 min, and not 26" in said(graph)


@pytest.mark.parametrize(
    ("running", "wanted", "words"), [(20, 43, "not full"), (131, 9, "up to 3 trains"), (240, 5, "needs 3 tracks")]
)
def test_a_last_short_packet_joins_another_unless_the_reserve_covers_it(running, wanted, words):
    sections = [{"odd": running, "even": running - 1}]
    graph = graph_of(ONE_SECTION | {"sections": sections, "packet": 2, "headway": 8})
    assert (graph.wanted, graph.held, breaches(graph)) == (wanted, wanted, [])
    assert words in said(graph)
    assert ("packet" in faults(replace(graph, longer=0))) == (running > 20)


def test_one_section_with_packets_holds_the_computed_number():
    for running in range(20, 300, 7):
        for packet in (2, 3, 4):
            sections = [{"odd": running, "even": running}]
            graph = graph_of(ONE_SECTION | {"sections": sections, "packet": packet, "headway": 8})
            assert (graph.held, breaches(graph)) == (graph.wanted, []), (running, packet)


def test_packets_under_semi_automatic_block_are_not_called_workable():
    assert "block posts" in caution(graph_of(PACKETS | {"block": "semi-automatic"})).render("en")
    assert [caution(graph_of(GUIDE[name])) for name in ("packets", "semi-automatic")] == [None, None]


def test_an_overloaded_line_holds_what_it_can():
    graph = graph_of(DOUBLE | others(("passenger", 100, 2)))
    assert (graph.wanted, graph.held, breaches(graph)) == (100, 82, [])
    assert "of the 100 that were entered" in said(graph) and "computed" not in said(graph)


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (DOUBLE | {"headway": 0.01}, "at most 400 trains"),
        (DOUBLE | {"sections": [{"odd": 5, "even": 5}] * 20}, "at most 150 trains"),
        (ONE_SECTION | {"sections": [{"odd": 5, "even": 5}] * 31}, "at most 30 sections"),
        (ONE_SECTION | {"sections": [{"odd": 900, "even": 5}] * 2}, "within a day"),
    ],
)
def test_a_case_past_the_limits_is_refused(document, words):
    with pytest.raises(InputError, match=words):
        graph_of(document)


def shifted(graph, number, minutes):
    def move(path):
        calls = (replace(call, arrives=call.arrives + minutes, leaves=call.leaves + minutes) for call in path.calls)
        return replace(path, calls=tuple(calls)) if path.number == number else path

    return replace(graph, paths=tuple(map(move, graph.paths)))


def faults(graph):
    return {breach.fault for breach in breaches(graph)}


@pytest.mark.parametrize(
    ("name", "number", "minutes", "fault"),
    [
        ("automatic", 2002, -0.5, "interval"),
        ("automatic", 2002, 10, "opposing"),
        ("packets", 2003, -0.5, "headway"),
        ("double", 2003, 0.1, "headway"),
        ("double-semi", 2004, 0.1, "headway"),
    ],
)
def test_the_checker_catches_a_train_out_of_its_place(name, number, minutes, fault):
    assert fault in faults(shifted(graph_of(GUIDE[name]), number, minutes))


def test_the_checker_catches_any_train_moved_on_a_full_section_even_across_midnight():
    graph = graph_of(ONE_SECTION | {"reliability": 1, "window": 0, "sections": [{"odd": 33, "even": 33}]})
    assert (graph.held, graph.reserve) == (20, 0)
    assert all(faults(shifted(graph, path.number, by)) for path in graph.paths for by in (-0.1, 0.1))


@pytest.mark.parametrize("name", ["automatic", "double", "double-semi"])
def test_the_checker_catches_a_window_that_is_short_or_not_clear(name):
    graph = graph_of(GUIDE[name])
    early = tuple(replace(span, opens=(span.opens[0] - 15, span.opens[1] - 15)) for span in graph.spans)
    assert "window" in faults(replace(graph, spans=early))
    assert faults(replace(graph, spans=tuple(replace(span, length=span.length - 1) for span in graph.spans))) == {
        "window"
    }


def test_the_checker_catches_wrong_counts_numbers_speeds_packets_and_removals():
    graph = graph_of(PACKETS)
    first, *rest = graph.paths
    assert "count" in faults(replace(graph, paths=tuple(rest)))
    assert faults(replace(graph, paths=(replace(first, number=9999 - first.number % 2), *rest))) == {"number"}
    assert faults(replace(graph, paths=(replace(first, calls=first.calls[1:]), *rest))) == {"course"}
    assert "running" in faults(replace(graph, capacity=computed(PACKETS | {"start": 3})))
    assert "packet" in faults(replace(graph, capacity=computed(SINGLE)))
    for name in ("single-mixed", "mixed"):
        graph = graph_of(GUIDE[name])
        case = graph.capacity.case
        dearer = tuple(each.model_copy(update={"removal": each.removal + 0.1}) for each in case.other_trains)
        capacity = replace(graph.capacity, case=case.model_copy(update={"other_trains": dearer}))
        assert faults(replace(graph, capacity=capacity)) == {"removal"}


def test_the_checker_catches_opposing_trains_that_stop_at_a_station_together():
    document = ONE_SECTION | {"sections": [{"odd": 20, "even": 20}] * 2, "start": 0, "stop": 0}
    graph = graph_of(document | {"intervals": {"crossing": 0, "arrival": 0}})
    paths = (replace(path, calls=tuple(replace(call, stops=True) for call in path.calls)) for path in graph.paths)
    stopping = replace(graph, paths=tuple(paths))
    assert faults(stopping) == set()
    case = computed(document | {"intervals": {"crossing": 0, "arrival": 3}}).case
    assert faults(replace(stopping, capacity=replace(graph.capacity, case=case))) == {"interval"}
