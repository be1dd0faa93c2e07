"""The circuit against the reference's figures, against Kirchhoff's laws, and under faults."""

import random
from cmath import phase, pi
from math import inf

import pytest

from equipment.circuits.circuit import Circuit, Receiver
from equipment.circuits.kinds import KINDS, usual_kind
from equipment.circuits.modes import Design, adjusted, greatest_length, margins
from equipment.circuits.norms import FIGURES, Apparatus
from equipment.circuits.rails import LOOP_IMPEDANCE, Rails, polar
from labs.circuits import bench

RELAY = Receiver(2, 0.27, 0.11)


@pytest.mark.parametrize(
    ("km", "resistor", "volts", "sensitivity"),
    [
        (1.0, 3.936, [0.270, 0.384, 0.510, 0.610, 0.652], [3.96, 4.05, 4.14]),
        (2.5, 1.398, [0.270, 0.448, 0.689, 0.917, 1.026], [1.85, 1.84, 1.82, 1.79, 1.75, 1.71]),
    ],
)
def test_the_references_vectors(km, resistor, volts, sensitivity):
    circuit = bench.adjusted(bench.Bench(length_km=km))
    assert round(circuit.limiter, 3) == resistor
    assert [round(circuit.at_ballast(ballast).felt(), 3) for ballast in bench.BALLASTS] == volts
    assert [round(circuit.at_ballast(inf).margin([at]), 2) for at in bench.shunt_places(km)] == sensitivity


@pytest.mark.parametrize("hertz", [0, 25, 50])
def test_t_sections_converge_to_the_distributed_line(hertz):
    def volts(section_km):
        return Circuit(2.5, Rails(polar(*LOOP_IMPEDANCE[hertz]), 1, section_km), 2, 1, RELAY).volts()

    errors = [abs(volts(0.5 / 2**halvings) / volts(None) - 1) for halvings in range(5)]
    assert errors[0] < (0.05 if hertz else 0.01)
    assert [errors[k] / errors[k + 1] for k in range(4)] == pytest.approx([4] * 4, rel=0.05)


def by_nodes(km, impedance, ballast, surface, broken, steps=40):
    """Two rails over the earth, node by node. A source of 2 V behind 1 Ω feeds one end; the relay is at node 0."""
    step, size = km / steps, 2 * (steps + 1)
    rows = [[0j] * (size + 1) for _ in range(size)]

    def join(one, other, siemens):
        for here, there in ((one, other), (other, one)):
            if here is not None:
                rows[here][here] += siemens
                if there is not None:
                    rows[here][there] -= siemens

    to_earth = 2 * step / ballast / (1 + 2 * surface)
    for k in range(steps):
        for a in (2 * k, 2 * k + 2):
            join(a, None, to_earth / 2), join(a + 1, None, to_earth / 2), join(a, a + 1, to_earth * surface / 2)
        join(2 * k + 1, 2 * k + 3, 2 / impedance / step)
        if k != int(broken / step):
            join(2 * k, 2 * k + 2, 2 / impedance / step)
    join(0, 1, 1 / RELAY.impedance), join(size - 2, size - 1, 1)
    rows[-2][-1], rows[-1][-1] = 2, -2
    for k in range(size - 1, 0, -1):
        for other in range(max(k - 3, 0), k):
            share = rows[other][k] / rows[k][k]
            rows[other] = [a - share * b for a, b in zip(rows[other], rows[k], strict=True)]
    first = rows[0][-1] / rows[0][0]
    return first - (rows[1][-1] - rows[1][0] * first) / rows[1][1]


@pytest.mark.parametrize(("hertz", "ballast", "surface", "at"), [(0, 1, 0, 1.025), (50, 2, 1.8, 0.525)])
def test_the_way_round_a_break_is_that_of_two_rails_over_the_earth(hertz, ballast, surface, at):
    impedance = polar(*LOOP_IMPEDANCE[hertz])
    circuit = Circuit(2, Rails(impedance, ballast, surface=surface), 2, 1, RELAY)
    assert circuit.volts(broken=at) == pytest.approx(by_nodes(2, impedance, ballast, surface, at), rel=0.01)


def test_a_break_is_hardest_to_tell_between_wet_and_dry():
    circuit = bench.adjusted(bench.Bench(length_km=2.5))
    margin, critical, at = circuit.worst_break(0.25)
    tried = [circuit.at_ballast(0.25 * 1.1**k).margin(broken=x / 10) for k in range(60) for x in range(26)]
    assert margin == pytest.approx(min(tried), rel=0.002)
    assert 1 < critical < 10
    assert 1 < at < 1.5


def test_the_relay_keeps_its_state_between_drop_away_and_pick_up():
    states = [[RELAY.is_up(volts, was_up=was) for volts in (0.11, 0.12, 0.26, 0.27)] for was in (False, True)]
    assert states == [[False, False, False, True], [False, True, True, True]]


def test_a_phase_sensitive_relay_ignores_a_neighbours_opposite_phase():
    circuit = adjusted(Design.of("phase-25"), 900)
    relay, volts = circuit.receiver, circuit.volts()
    assert (relay.axis, relay.felt(volts)) == pytest.approx((phase(volts), 1.1 * relay.pick_up))
    assert not any(relay.is_up(relay.felt(volts * polar(3, turn)), was_up=True) for turn in (90, 180, -90))
    assert abs(relay.axis) < pi


@pytest.mark.parametrize("kind", [kind for kind in KINDS.values() if kind.stated_m], ids=lambda kind: kind.key)
def test_the_stated_limits_come_out(kind):
    design = Design.of(kind.key)
    greatest = greatest_length(design)
    assert kind.stated_m <= greatest <= kind.stated_m * 1.01
    assert (margins(design, greatest).failing, bool(margins(design, greatest + 1).failing)) == ((), True)


def test_wet_ballast_shortens_a_circuit_and_an_absurd_one_fails_quietly():
    def design(**own):
        return Design.of("coded-50", Apparatus(**FIGURES["coded-50"] | own))

    assert greatest_length(design(ballast=0.5)) < 2000
    assert greatest_length(design(pick_up_v=5, supply_v=0.5)) == 0
    assert "normal" in margins(design(ballast=0.1, rail_ohms=10), 10**7, 10**7).failing


def test_the_types_by_traction():
    assert [usual_kind("block", each).hertz for each in ("diesel", "dc", "ac")] == [50, 50, 25]
    barred = {each: {key for key, kind in KINDS.items() if not kind.bears(each)} for each in ("diesel", "dc", "ac")}
    assert barred == {"diesel": set(), "dc": {"dc"}, "ac": {"dc", "phase-50", "single-50", "coded-50"}}


@pytest.mark.parametrize("key", KINDS)
def test_in_a_circuit_that_passes_no_single_fault_shows_an_occupied_track_clear(key):
    chance, design = random.Random(key), Design.of(key)
    for _ in range(40):
        total = chance.uniform(20, greatest_length(design))
        branches = chance.choice((0, total * chance.random() / 3))
        assert not margins(design, total - 2 * branches, branches).failing
        wet = adjusted(design, total - 2 * branches, branches)
        for _ in range(10):
            rails = wet.rails._replace(
                impedance=wet.rails.impedance * chance.uniform(0.9, 1),
                ballast=wet.rails.ballast * 100 ** chance.random(),
            )
            circuit = wet._replace(rails=rails, supply=wet.supply * chance.uniform(1, 1.1 / 0.9))
            train, at = chance.uniform(0, circuit.km), chance.uniform(0, circuit.km)
            faulty = (
                circuit.felt([train]),
                circuit.felt(broken=at),
                circuit.felt([train], broken=at),
                circuit.felt([train, at]),  # a short between the rails
                circuit._replace(supply=circuit.supply / 2).felt([train]),
                circuit.at_ballast(0.1).felt([train]),
            )
            assert circuit.receiver.is_up(circuit.felt(), was_up=False)
            assert not any(circuit.receiver.is_up(felt, was_up=True) for felt in faulty)
