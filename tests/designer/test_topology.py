import pytest

from designer.norms import DEFAULT_NORMS
from designer.site import Site
from designer.station import station_from
from railbase.errors import InputError
from tests.stations import check, crossover_chain, design, errors, example, sketch, with_diamond


def site(document):
    return Site(station_from(document), DEFAULT_NORMS)


def test_figures_are_recognised_in_the_bare_lines():
    patterns = site(example("scissors-and-ladders")).patterns
    assert {(a.at, b.at) for a, b in patterns.crossovers.values()} == {
        ((8, 0), (12, 1)),
        ((8, 1), (12, 0)),
        ((18, 1), (20, 2)),
        ((84, 2), (86, 1)),
        ((92, 0), (94, 1)),
        ((98, 1), (100, 0)),
    }
    assert [{turnout.at for turnout in each.turnouts} for each in patterns.scissors] == [
        {(8, 0), (12, 0), (8, 1), (12, 1)}
    ]
    assert {tuple(turnout.at for turnout in ladder) for ladder in patterns.ladders} == {
        ((20, 0), (22, -1)),
        ((24, 2), (26, 3)),
        ((86, 0), (84, -1)),
        ((80, 2), (78, 3)),
    }


def test_the_leg_in_line_with_the_toe_is_the_straight_one():
    (turnout,) = (each for each in site(example("scissors-and-ladders")).layout.turnouts if each.at == (22, -1))
    assert turnout.straight.points[1] == (24, -2)
    assert turnout.diverging.points[1] == (84, -1)


def test_a_diamond_is_the_same_with_or_without_a_vertex():
    plain, noded = with_diamond(), with_diamond()
    noded["lines"][3:4] = [[[14, 0], [16, 1]], [[16, 1], [18, 2]]]
    assert [diamond.at for diamond in site(plain).layout.diamonds] == [(16, 1)]
    assert design(noded)["routes"] == design(plain)["routes"]


def test_a_slip_is_two_switches_with_a_section_of_their_own():
    output = design(with_diamond(slip=True))
    halves = [each for each in output["station"]["switches"] if each["at"] == [16, 1]]
    assert [(each["half"], each["name"], each["pair"], each["frog"]) for each in halves] == [
        ("left", "7", "5", 9),
        ("right", "9", "11", 9),
    ]
    assert {"name": "7-9СП", "switches": ["7", "9"], "kind": "switch"} in output["sections"]
    assert errors(output) == []
    assert errors(check(output)) == []


def test_a_line_drawn_a_hair_off_still_joins():
    station = example("four-tracks")
    station["lines"][2] = [[8, 0.01], [10, 0.99]]
    assert len(design(station)["routes"]) == len(design(example("four-tracks"))["routes"])


@pytest.mark.parametrize(
    ("lines", "key", "at"),
    [
        ([[[40, 5], [40, 7]]], "vertical", [40, 6]),
        ([[[30, 0], [34, 0]]], "doubled", [32, 0]),
        ([[[8, 0], [10, 1]]], "doubled", [9, 0.5]),
        ([[[8, 0], [10, -1]]], "three-way", [8, 0]),
        ([[[30, 5], [34, 6], [30, 7]]], "no-toe", [34, 6]),
        ([[[28, -2], [30, -1], [32, -2]]], "touching", [30, -1]),
        ([[[30, 2.1], [32, 3]]], "stops-short", [30, 2.1]),
        ([[[30, 2], [32, 3]]], "end-without-kind", [32, 3]),
        ([[[30, 6], [36, 6]]], "unjoined", [30, 6]),
        ([[[30, 6]]], "dot", [30, 6]),
    ],
)
def test_a_flaw_in_the_lines_is_named_with_its_place(lines, key, at):
    station = example("four-tracks")
    station["lines"] += lines
    for output in (design(station), check(station)):
        assert (key, at) in [(each["key"], each["at"]) for each in output["findings"] if each["rule"] == "D1"]


def test_a_track_that_no_train_can_reach():
    station = sketch(
        [[[0, 0], [60, 0]], [[10, 1], [46, 1], [48, 0]]],
        [(30, 0, "main", "both"), (30, 1, "receiving", "odd")],
        [(0, 0, "А", "both"), (60, 0, "Б", "both"), (10, 1, "siding")],
        axis=30,
    )
    assert [each["key"] for each in design(station)["findings"] if each["severity"] == "error"] == ["track-unreachable"]


def test_a_misspelt_field_is_pointed_out_and_kept():
    output = design(example("four-tracks", signal=[], comment="mine"))
    assert [each["message"] for each in output["findings"]] == [
        "The field “signal” is not used; did you mean “signals”?"
    ]
    assert output["station"]["comment"] == "mine"


def test_an_empty_drawing_gives_a_finding():
    assert [each["key"] for each in design(sketch([], [], [], axis=0))["findings"]] == ["empty"]


@pytest.mark.parametrize(
    ("station", "reason"),
    [
        (crossover_chain(250), "502 switches; the limit is 500"),
        (crossover_chain(40), "more than 5000 routes"),
        (crossover_chain(15) | {"advised_signals": False}, "more than 5000 routes"),
        (example("four-tracks", lines=[[[x, 0] for x in range(20_002)]]), "20001 segments; the limit is 20000"),
        (example("four-tracks", lines=[[[0, y], [50, -y]] for y in range(40)]), "cross 780 times; the limit is 500"),
        (example("four-tracks", lines=[[[0, y], [5000, y + 5000]] for y in range(2000)]), "too many lines lie over"),
    ],
    ids=["switches", "routes", "routes-with-shunting", "segments", "diamonds", "scribble"],
)
def test_past_a_limit_the_station_is_refused_with_the_reason(station, reason):
    with pytest.raises(InputError, match=reason):
        design(station)
