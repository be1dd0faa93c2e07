"""The machine and its four-wire circuit."""

from itertools import product
from random import Random

import pytest

from equipment.switching.circuit import Circuit, Controls

PLUS = Circuit()
MIDWAY = PLUS.pressed("-").after(2)
MINUS = MIDWAY.after(2)
TRAILED = PLUS.changed(PLUS.machine.run_through())


@pytest.mark.parametrize(
    ("circuit", "closed", "detected", "bell"),
    [
        (PLUS, {"11-12", "31-32"}, "+", False),
        (MIDWAY, {"11-12", "41-42"}, None, False),
        (MINUS, {"41-42", "21-22"}, "-", False),
        (TRAILED, set(), None, True),
    ],
)
def test_the_table_of_the_auto_switch(circuit, closed, detected, bell):
    assert (set(circuit.machine.contacts), circuit.detected, circuit.bell) == (closed, detected, bell)


def test_a_throw_starts_only_unlocked_and_either_clear_or_with_the_sealed_button():
    started = {
        given
        for given in product((False, True), repeat=3)
        if PLUS.changed(controls=Controls(None, *given)).pressed("-").motor == "to-minus"
    }
    assert started == {(True, True, False), (True, True, True), (True, False, True)}


def test_a_started_throw_finishes_under_occupancy_and_cannot_then_be_turned_back():
    occupied = MIDWAY.changed(controls=Controls(clear=False))
    assert (occupied.start.up, occupied.pressed("+").motor) == (True, "to-minus")
    assert (occupied.after(2).detected, occupied.after(2).start.up) == ("-", False)


def test_a_reversal_takes_as_long_as_the_blades_have_gone():
    back = PLUS.pressed("-").after(1).pressed("+")
    assert (back.start.closed(), back.due_s) == (((11, 12), (111, 112)), 1)
    assert (back.after(0.99).detected, back.after(1).detected) == (None, "+")


@pytest.mark.parametrize(("mm", "detected", "motor"), [(2, "-", "off"), (3.9, "-", "off"), (4, None, "slipping")])
def test_detection_fails_from_a_gap_of_4_mm(mm, detected, motor):
    thrown = PLUS.obstructed(mm).pressed("-").after(60)
    assert (thrown.detected, thrown.motor, thrown.machine.gap_mm("-")) == (detected, motor, pytest.approx(mm))


def test_a_slipping_machine_goes_back_or_finishes_once_it_is_freed():
    slipping = PLUS.obstructed(20).pressed("-").after(60)
    assert slipping.pressed("+").after(4).detected == "+"
    assert slipping.pressed("+").after(1).pressed("-").after(60).motor == "slipping"
    assert slipping.changed(slipping.machine.cleared()).after(1).detected == "-"


def test_a_trailed_switch_cannot_be_thrown_or_cranked():
    lowered = TRAILED.changed(TRAILED.machine.with_shutter(True))
    for side in "+-":
        assert (TRAILED.pressed(side).moving, lowered.cranked(side).moving) == (None, None)


def test_the_shutter_isolates_the_motor_until_its_contact_is_closed_by_hand():
    assert PLUS.cranked("-").moving is None
    lowered = PLUS.changed(PLUS.machine.with_shutter(True).reclosed())
    assert (lowered.pressed("-").motor, lowered.pressed("-").detected) == ("off", "+")
    cranking = lowered.cranked("-")
    assert (cranking.detected, cranking.motor, cranking.after(19).detected) == (None, "off", None)
    raised = cranking.after(20).changed(cranking.after(20).machine.with_shutter(False))
    assert (raised.detected, raised.pressed("+").motor) == ("-", "off")
    assert raised.changed(raised.machine.reclosed()).pressed("+").motor == "to-plus"


FAULTS = (
    lambda circuit: circuit.obstructed(3),
    lambda circuit: circuit.obstructed(4),
    lambda circuit: circuit.obstructed(60),
    lambda circuit: circuit.changed(circuit.machine.run_through()),
    lambda circuit: circuit.changed(circuit.machine.with_shutter(True)),
    lambda circuit: circuit.changed(controls=circuit.controls._replace(clear=False)),
    lambda circuit: circuit.with_break("motor", True),
    lambda circuit: circuit.with_break("detection", True),
)


def test_no_single_fault_gives_false_detection_or_starts_a_forbidden_throw():
    chance, seen = Random(8), set()
    for fault in FAULTS * 40:
        circuit, when = chance.choice((PLUS, MINUS)), chance.randrange(12)
        for step in range(24):
            before = circuit
            if step == when:
                circuit = fault(circuit)
            elif chance.random() < 0.5:
                circuit = circuit.after(chance.uniform(0, 4))
            else:
                given = (chance.random() < share for share in (0.8, 0.7, 0.2))
                circuit = circuit.changed(controls=Controls(chance.choice(("+", "-", None, None)), *given))
            machine, (button, unlocked, clear, emergency) = circuit.machine, circuit.controls
            assert not (circuit.relays["ПК"] and circuit.relays["МК"])
            if side := circuit.detected:
                assert machine.gap_mm(side) < 4 and machine.gap_mm("+" if side == "-" else "-") >= 125
                assert (machine.trailed, circuit.motor) == (False, "off")
            if circuit.powered and circuit.powered != before.powered:
                assert button == circuit.powered and unlocked and (clear or emergency)
            assert 0 <= machine.travel <= 1
            seen.add((circuit.detected, circuit.motor))
    assert len(seen) == 6
