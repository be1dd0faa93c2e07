import random
from itertools import product

import pytest

from equipment.block.codes import rank
from equipment.block.faults import FAULTS_OF
from equipment.block.stretch import Section, approach
from equipment.cab.device import Cab
from equipment.cab.figures import CabFigures
from equipment.cab.supervision import ASPECT_NAMES, aspect_after

FIGURES = CabFigures()
CODE_OF = {"green": "З", "yellow": "Ж", "yellow-red": "КЖ", "white": None}


def wait(cab, seconds):
    until = cab.now + seconds
    while cab.next_at <= until:
        cab.update(cab.next_at, cab.code, cab.speed)
    cab.update(until, cab.code, cab.speed)
    return cab.indications


def tap(cab):
    cab.press()
    cab.release()


def receive(cab, code):
    cab.update(cab.now, code, cab.speed)
    return wait(cab, FIGURES.decoder_s)


def showing(aspect, speed):
    cab = Cab(FIGURES, CODE_OF.get(aspect, "КЖ"))
    if aspect == "red":
        receive(cab, None)
        tap(cab)
    cab.update(cab.now, cab.code, speed)
    assert cab.aspect == aspect
    return cab


@pytest.mark.parametrize(
    ("aspect", "speeds", "period", "braked"),
    [
        ("green", (0, 160), None, False),
        ("yellow", (0, 45), None, False),
        ("yellow", (45.1, 160), 15, False),
        ("yellow-red", (0, 10), None, False),
        ("yellow-red", (10.1, 45), 15, False),
        ("yellow-red", (45.1, 160), None, True),
        ("red", (0, 10), None, False),
        ("red", (10.1, 20), 15, False),
        ("red", (20.1, 160), None, True),
        ("white", (0, 160), 60, False),
    ],
)
def test_the_table_of_supervision(aspect, speeds, period, braked):
    for speed in speeds:
        cab, lit = showing(aspect, speed), []
        for second in range(1, 131):
            if wait(cab, 1).lamp:
                lit.append(second)
            tap(cab)
        assert (lit, cab.emergency) == (list(range(period, 131, period)) if period else [], braked)


@pytest.mark.parametrize(("before", "code"), list(product(ASPECT_NAMES, ("З", "Ж", "КЖ", None))))
def test_each_change_comes_after_the_delay_and_is_checked_unless_to_green(before, code):
    lost = "red" if before in ("yellow-red", "red") else "white"
    expected = {"З": "green", "Ж": "yellow", "КЖ": "yellow-red", None: lost}[code]
    cab = showing(before, 0)
    cab.update(cab.now, code, 0)
    assert wait(cab, 4.5).aspect == before
    shown = wait(cab, 0.5)
    assert (shown.aspect, shown.whistle) == (expected, None if expected in (before, "green") else "single")


def test_a_short_gap_in_the_code_changes_nothing_and_flickering_keeps_no_green():
    cab = showing("green", 60)
    for code in (None, "З", None, "З"):
        cab.update(cab.now, code, 60)
        assert wait(cab, 4).aspect == "green"
    for code in ("Ж", None, "КЖ"):
        cab.update(cab.now, code, 60)
        wait(cab, 2)
    assert cab.aspect == "yellow-red"


def test_the_lamp_is_followed_by_seven_seconds_of_whistle_and_braking_to_a_stand():
    cab = showing("yellow", 60)
    assert wait(cab, 19.5)[2:4] == (True, None)
    assert wait(cab, 0.5).whistle == "periodic"
    assert not wait(cab, 6.5).emergency
    assert wait(cab, 0.5).emergency
    tap(cab)
    cab.turn_key()
    assert receive(cab, "З").emergency
    cab.update(cab.now, "З", 0)
    assert cab.emergency
    cab.turn_key()
    assert not wait(cab, 100).emergency


def test_neither_a_held_handle_nor_an_early_press_confirms_anything():
    cab = showing("green", 30)
    cab.press()
    receive(cab, "Ж")
    cab.press()
    assert wait(cab, 7).emergency and "held" in cab.events[-1].text.render("en")
    cab = showing("yellow", 60)
    wait(cab, 14)
    tap(cab)
    assert wait(cab, 1).lamp


def test_only_slowing_down_in_time_ends_an_overspeed():
    cab = showing("yellow-red", 46)
    wait(cab, 3)
    tap(cab)
    assert wait(cab, 3.5).whistle == "overspeed"
    cab.update(cab.now, "КЖ", 45)
    shown = wait(cab, 10)
    assert not shown.whistle and not shown.emergency


def test_no_whistle_outlasts_seven_seconds_whatever_the_driver_does():
    for seed in range(30):
        chance, cab, silent = random.Random(seed), showing("green", 0), 0
        for _step in range(200):
            code = chance.choice(("З", "Ж", "КЖ", None)) if chance.random() < 0.1 else cab.code
            cab.update(cab.now, code, chance.choice((0, 15, 30, 60)) if chance.random() < 0.1 else cab.speed)
            silent = silent if cab.indications.whistle else cab.now
            braking = cab.emergency and cab.speed > 0
            chance.choice((cab.press, cab.release, cab.turn_key, cab.release))()
            silent = silent if cab.indications.whistle else cab.now
            silent = silent if wait(cab, 1).whistle else cab.now
            assert cab.now - silent <= 7
            assert cab.emergency or not braking


def test_no_single_fault_makes_the_cab_signal_promise_more():
    """White and red promise nothing. A failed coil or amplifier is a code that is not received."""

    def promised(sections, entry, before):
        return rank(CODE_OF.get(aspect_after(approach(sections, entry)[0].location.code, before)))

    entries = ("red", "yellow", "green", "two-yellows")
    for busy, entry, before in product(product((False, True), repeat=2), entries, ASPECT_NAMES):
        sound = [Section(each) for each in busy]
        assert aspect_after(None, before) in ("red", "white")
        for where, fault in product(range(2), FAULTS_OF["coded"]):
            failed = [Section(each, frozenset([fault] * (n == where))) for n, each in enumerate(busy)]
            assert promised(failed, entry, before) <= promised(sound, entry, before)
