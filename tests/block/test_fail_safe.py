"""Every single fault, in every state of a short line, leaves each aspect and code the same or more restrictive."""

from itertools import product
from types import SimpleNamespace

import pytest

from equipment.block.coded import CodedBlock
from equipment.block.codes import ENTRY_CODES, LIGHTS, rank
from equipment.block.direction import SingleLine
from equipment.block.faults import DISTANT_FAULTS, FAULTS_OF
from equipment.block.semi_automatic import SemiAutomaticBlock, after
from equipment.block.stretch import Section, approach, settle
from equipment.block.tone import ToneBlock
from interlocking.clock import Clock

SYSTEMS = {
    "coded": lambda *wiring: CodedBlock(*wiring, 5),
    "tone": lambda *wiring: ToneBlock(*wiring, (0, 500, 500, 500, 0)),
    "semi-automatic": lambda *wiring: SemiAutomaticBlock(*wiring, 15),
}


def sections(occupied, fault=None, place=None):
    return tuple(Section(each, frozenset([fault] if k == place else [])) for k, each in enumerate(occupied))


def built(system, aspects, count=5):
    clock = Clock()
    return SYSTEMS[system](SimpleNamespace(signals=range(count), aspects=aspects), clock, lambda *_: None), clock


@pytest.mark.parametrize("aspects", [3, 4])
def test_the_coded_block_and_the_approach(aspects):
    faults = [*product(FAULTS_OF["coded"], range(4)), *product(DISTANT_FAULTS, [3])]
    tried = 0
    for occupied, entry in product(product((False, True), repeat=4), ENTRY_CODES):
        sound = approach(sections(occupied), entry, aspects)
        assert all(each.location.light == "red" for each, held in zip(sound, occupied, strict=True) if held)
        for fault, place in faults:
            for good, bad in zip(sound, approach(sections(occupied, fault, place), entry, aspects), strict=True):
                assert LIGHTS.index(bad.location.light) <= LIGHTS.index(good.location.light), (occupied, entry, fault)
                assert rank(bad.location.code) <= rank(good.location.code), (occupied, entry, fault)
                tried += bad.location != good.location
    assert tried > 1000


@pytest.mark.parametrize("aspects", [3, 4])
@pytest.mark.parametrize("system", ["coded", "tone"])
def test_an_automatic_block_as_any_trains_come_and_go(system, aspects):
    def watch(occupied, fault=None, place=0):
        block, clock = built(system, aspects)
        if fault:
            block.fail(fault, place)
        held = [k for k, each in enumerate(occupied) if each]
        steps = [(block.detect, k, True) for k in held] + [(block.leave_protective, k) for k in held]
        for action, *given in [*steps, *((block.detect, k, False) for k in held)]:
            action(*given)
            for seconds in (0, 6, 30):
                clock.run_until(clock.now + seconds)
                yield from (*block.shown, *map(rank, block.codes))

    restricted = 0
    for occupied in product((False, True), repeat=4):
        sound = list(watch(occupied))
        for fault, place in product(FAULTS_OF[system], range(4)):
            faulty = list(watch(occupied, fault, place))
            assert all(bad <= good for good, bad in zip(sound, faulty, strict=True)), (occupied, fault, place)
            restricted += faulty != sound
    assert restricted > 100


def test_the_line_and_the_rig_settle_alike():
    for occupied, fault, place in product(product((False, True), repeat=3), FAULTS_OF["coded"], range(3)):
        block, clock = built("coded", 4, count=4)
        block.fail(fault, place)
        for k, each in enumerate(occupied):
            block.detect(k, each)
        clock.run_until(100)
        due = [each.location for each in settle(sections(occupied, fault, place), aspects=4)]
        assert (block.shown[:3], block.codes[:3]) == ([each.promise for each in due], [each.code for each in due])


@pytest.mark.parametrize("fault", FAULTS_OF["semi-automatic"])
def test_semi_automatic_block_whenever_the_fault_comes_and_goes(fault):
    def watch(comes=None, goes=None):
        block, clock = built("semi-automatic", 3, count=2)
        for step, detected in enumerate([None, (0, True), (1, True), (1, False), (0, False), None, None, None]):
            if step in (comes, goes):
                block.fail(fault, 0, step == comes)
            if detected:
                block.detect(*detected)
            clock.run_until(clock.now + 10)
            yield block.shown[0]

    sound = list(watch())
    assert sound == [2, 0, 0, 0, 0, 2, 2, 2]
    for comes in range(8):
        for goes in range(comes + 1, 9):
            assert all(bad <= good for good, bad in zip(sound, watch(comes, goes), strict=True)), (comes, goes)


def test_in_any_order_of_steps_one_consent_sends_one_train():
    steps = ("consent", "open", "depart", "arrive", "confirm")
    for faults in (frozenset(), *({fault} for fault in FAULTS_OF["semi-automatic"])):
        states, seen = {("free", 0)}, set()
        while states - seen:
            seen |= states
            for (phase, trains), step in product(list(states), steps):
                if (then := after(phase, step, faults)) != phase:
                    states.add((then, trains + (step == "depart") - (step == "arrive")))
            assert all(trains == (phase == "blocked") for phase, trains in states)
        assert faults or len(states) == 5


def test_no_fault_lets_the_direction_turn_or_an_exit_open():
    for occupied, odd, is_open, fault, place in product(
        product((False, True), repeat=3), (False, True), (False, True), FAULTS_OF["coded"], range(3)
    ):
        sound, faulty = (SingleLine(sections(occupied, fault, each), odd, is_open) for each in (None, place))
        for act in (SingleLine.turned, lambda line: line.opened(True), lambda line: line.opened(False)):
            assert isinstance(act(faulty), str) or not isinstance(act(sound), str)
