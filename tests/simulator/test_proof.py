"""The proof. `test_routes` draws the passing loop."""

import random

import pytest

from coursework.result import work_out
from coursework.starting import project_for_variant
from designer import engine
from designer.station import station_from
from interlocking.box.table import Cell
from interlocking.proof.prover import Budget, decide
from interlocking.proof.verdict import prove
from interlocking.simulator.installation import Installation
from interlocking.simulator.simulation import Simulation
from interlocking.tables import derive
from tests import stations
from tests.random_stations import random_station, redrawn, shuffled
from tests.simulator.random_officer import operate
from tests.simulator.running import changed, installation, installed, number, without_conflict
from tools import cell_study
from tools.cell_changes import changes


@pytest.mark.parametrize("variant", range(1, 41))
def test_every_variant_is_proved_safe(variant):
    result = work_out(project_for_variant(variant))
    station = Installation(result.plan, result.tables)
    assert len(station.routes) == len(result.tables.routes)
    assert decide(station, station.derived).verdict == "safe"


@pytest.mark.parametrize(
    "document",
    [
        stations.longitudinal(),
        stations.with_diamond(),
        stations.with_diamond(slip=True),
        stations.with_safety_dead_end(),
        stations.with_stub_track(),
        stations.with_flat_crossing(),
        *map(random_station, (0, 1, 2, 3, 18, 28, 41, 77)),
    ],
)
def test_unusual_stations_are_proved_safe(document):
    station = installed(document)
    assert decide(station, station.derived).verdict == "safe"


@pytest.mark.parametrize("seed", [392, 430, 572, 824, 1126, 1343, 1426, 1437])
def test_a_shunt_that_waits_beside_a_diamond_can_cross_it(seed):
    drawn = random_station(seed)
    plain, turned = (installed(each) for each in (drawn, shuffled(redrawn(drawn, flip_x=True, flip_y=True), seed)))
    assert decide(plain, plain.derived).verdict == "safe"
    assert turned.derived == plain.derived
    assert not [finding for finding in plain.plan.findings if finding.rule != "O7"]


def test_a_route_past_a_foul_joint_is_hostile_to_local_shunting_beyond_it():
    document = stations.design(stations.example("scissors-and-ladders"))["station"]
    stations.named(document["switches"], "15")["local_control"] = "МК"
    station = installed(document)
    passing = number(station, "М7", "IIП", shunt=True)
    assert decide(station, station.derived).verdict == "safe"
    lenient = without_conflict(without_conflict(station.derived, passing, -1), -1, passing)
    assert decide(station, lenient).run.accident.kind == "foul-joint"


def loop_with(**cells):
    station = installation("passing-loop")
    route = number(station, "Н", "IП")
    return station, route, changed(station.derived, route, **cells)


@pytest.mark.parametrize(
    ("cells", "kind", "column", "item"),
    [
        ({"switches": {"1": "-", "3/5": "+"}}, "wrong-place", "switches", "1"),
        ({"switches": {"1": "+"}}, "wrong-place", "switches", "3/5"),
        ({"sections": ("НП", "IП")}, "rear", "sections", "1-3СП"),
        ({"sections": ("НП", "1-3СП")}, "rear", "sections", "IП"),
    ],
)
def test_an_accident_replays_and_its_cell_is_blamed(cells, kind, column, item):
    station, route, table = loop_with(**cells)
    proof = prove(station, table)
    run, again = proof.outcome.run, Simulation(station, table)
    again.replay(run.commands, run.clock.now)
    assert (proof.outcome.verdict, again.accident.kind, again.accident) == ("unsafe", kind, run.accident)
    assert [remark.cell for remark in proof.blame] == [Cell(route, column, item)]
    assert len(run.commands) <= 8


def test_a_conflict_left_out_on_one_side_lets_two_moving_trains_meet():
    station = installation("passing-loop")
    odd, even = number(station, "Н", "IП"), number(station, "Ч", "IП")
    proof = prove(station, without_conflict(station.derived, even, odd))
    assert proof.outcome.run.accident.kind == "head-on"
    assert all(vehicle.train and vehicle.speed for vehicle in proof.outcome.run.railway.vehicles.values())
    assert [remark.cell for remark in proof.blame] == [Cell(even, "conflicts", odd)]


def test_a_trailing_switch_is_run_through_and_a_foul_joint_is_struck():
    station = installation("scissors-and-ladders")
    leaving, passing = number(station, "Ч4", "А"), number(station, "М7", "IIП", shunt=True)
    switches = {**station.derived[leaving].switches, "13": "+"}
    assert decide(station, changed(station.derived, leaving, switches=switches)).run.accident.kind == "run-through"
    proof = prove(station, changed(station.derived, passing, foul=()))
    assert (proof.outcome.run.accident.kind, proof.blame[0].cell) == ("foul-joint", Cell(passing, "foul", "15СП"))


def test_a_route_that_cannot_be_set_fails_the_proof():
    station = installation("passing-loop")
    route = number(station, "НI", "Б")
    proof = prove(station, changed(station.derived, route, sections=("IП", "2-6СП", "ЧП")))
    assert (proof.outcome.verdict, proof.blame[0].cell) == ("unsafe", Cell(route, "sections", "IП"))
    assert "cannot be set, run and released. Section IП is occupied." in proof.summary.render("en")


@pytest.mark.parametrize(
    ("other", "protection"),
    [
        (("Н", "3П"), "they need 1 in opposite positions"),
        (("ЧI", "А"), "stands in IП"),
        (("М1", "IП", True), "stands in НП"),
    ],
)
def test_a_harmless_mistake_is_listed_with_what_protects_it(other, protection):
    station = installation("passing-loop")
    proof = prove(station, without_conflict(station.derived, number(station, "Н", "IП"), number(station, *other)))
    assert proof.outcome.verdict == "safe"
    assert [protection in remark.text.render("en") for remark in proof.harmless] == [True]


def test_needless_cells_are_listed():
    station = installation("passing-loop")
    route, apart = number(station, "Н", "IП"), number(station, "Ч", "3П")
    row = station.derived[route]
    strict = {"conflicts": row.conflicts | {apart}, "sections": (*row.sections, "4СП"), "flank": {"4": "+"}}
    proof = prove(station, changed(station.derived, route, **strict))
    assert {(each.cell.column, each.cell.item) for each in proof.strict} == {
        ("conflicts", apart),
        ("sections", "4СП"),
        ("flank", "4"),
    }
    assert prove(station, station.derived).strict == ()


def test_a_cell_that_makes_up_for_a_missing_one_is_not_called_needless():
    station = installation("passing-loop")
    odd, even = number(station, "Н", "IП"), number(station, "Ч", "IП")
    table = without_conflict(without_conflict(station.derived, odd, even), even, odd)
    proof = prove(station, changed(table, odd, flank={"6": "-"}))
    assert (proof.outcome.verdict, proof.strict, len(proof.harmless)) == ("safe", (), 2)


@pytest.mark.parametrize("budget", [Budget(seconds=0), Budget(conflicts=1)])
def test_a_spent_budget_is_undecided(budget):
    station = installation("large" if budget.seconds else "passing-loop")
    assert decide(station, station.derived, budget).verdict == "undecided"


def test_the_solver_and_the_exhaustive_search_agree_on_a_sample_of_changed_cells():
    station, by_kind = installation("passing-loop"), {}
    for change in changes(station):
        by_kind.setdefault(change.kind, []).append(change)
    head_on = [
        c for c in by_kind["Conflict left out"] if station.routes[c.cell.route].end == station.routes[c.cell.item].end
    ]
    chance, outcomes = random.Random(0), set()
    for change in (
        each for group in (*by_kind.values(), head_on, head_on) for each in chance.sample(group, min(len(group), 10))
    ):
        outcomes.add(outcome := cell_study.outcome_of(station, change))
        assert cell_study.search_agrees(station, change, outcome), change
    assert outcomes == set(cell_study.OUTCOMES[:3])


def test_a_station_mirrored_shifted_or_drawn_in_another_order_has_the_same_accidents():
    def accidents(document):
        station = installed(document)
        return {
            (change.cell, cell_study.outcome_of(station, change))
            for change in changes(station)
            if change.kind.endswith("left out")
        }

    document = stations.example("passing-loop")
    assert accidents(shuffled(redrawn(document, flip_x=True, flip_y=True, shift=(7, -3)), 1)) == accidents(document)


def test_any_draft_can_be_proved_and_run_without_a_crash():
    """Ordinates, joints and signals are taken away at random."""
    verdicts = set()
    for seed in range(30):
        chance = random.Random(seed)
        document = stations.design(stations.example(chance.choice(("passing-loop", "four-tracks"))))["station"]
        for group in ("switches", "signals", "joints", "ends"):
            document[group] = [each for each in document[group] if chance.random() > seed % 5 / 12]
            for entry in document[group] if group != "ends" else ():
                if chance.random() < seed % 3 / 4:
                    entry["ordinate"] = chance.choice((None, chance.randrange(900)))
        plan = engine.check(station_from(document))
        station = Installation(plan, derive(plan))
        verdicts.add(prove(station, station.derived).outcome.verdict)
        operate(station, station.derived, seed, 60)
    assert {"safe", "unsafe"} <= verdicts
