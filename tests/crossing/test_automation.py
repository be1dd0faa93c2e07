from random import Random

import pytest

from equipment.crossing.automation import BUTTONS, FAULTS, WAYS, Automation
from equipment.crossing.design import design
from equipment.crossing.panel import panel_lamps
from equipment.crossing.passages import Passage, worked
from equipment.crossing.site import EQUIPMENT_NAMES, Norms, Site

DELAYS = {"even": 8, "odd": 0}


def designed(equipment="barriers", tracks=2):
    return design(Site(equipment=equipment), tracks, Norms())


def crossing(equipment="barriers", tracks=2):
    return Automation(designed(equipment, tracks), DELAYS)


def seen(automation, time):
    automation.run_until(time)
    return automation.outputs.light, automation.outputs.bell, automation.outputs.booms


def test_the_sequence_for_one_train():
    history = worked(designed(), DELAYS, [Passage("even", 10, 65, 80)]).history
    assert [(time, each.light, each.bell, each.booms) for time, each in history] == [
        (0, "dark", False, "up"),
        (10, "dark", False, "up"),
        (18, "red", True, "up"),
        (32, "red", True, "falling"),
        (40, "red", False, "down"),
        (80, "red", False, "rising"),
        (88, "dark", False, "up"),
    ]


def test_on_a_double_line_it_opens_only_after_both_trains():
    first, second = Passage("even", 0, 55, 70), Passage("odd", 60, 110, 130)
    run = worked(designed(), DELAYS, [first, second])
    assert run.closure(first) == run.closure(second) == (8, 138)


def test_on_a_single_line_a_receding_train_does_not_keep_it_closed_but_the_next_one_closes_it():
    single = crossing("lights", 1)
    single.detect("odd", True)
    assert seen(single, 60) == ("white", False, "none")
    single.turn("odd")
    assert seen(single, 60) == ("red", True, "none")


def test_hold_keeps_the_booms_up_and_open_waits_for_the_train():
    attended = crossing()
    attended.press("hold")
    attended.press("close")
    assert seen(attended, 60) == ("red", True, "up")
    attended.press("hold", False)
    attended.detect("odd", True)
    assert not attended.open()
    attended.detect("odd", False)
    assert seen(attended, 90) == ("red", False, "down")
    assert attended.open()
    assert seen(attended, 98) == ("dark", False, "up")


def test_notification_only_rings_and_its_sealed_buttons_stay_unsealed():
    attended = crossing("notification")
    attended.detect("odd", True)
    assert seen(attended, 60) == ("dark", True, "up")
    attended.press("bell-off")
    attended.press("obstruction")
    assert not attended.outputs.bell and attended.outputs.obstruction
    attended.press("obstruction", False)
    assert not attended.outputs.obstruction and attended.broken_seals == {"bell-off", "obstruction"}


@pytest.mark.parametrize(
    ("fault", "idle", "closed", "lamp"),
    [
        ("red-lamp", "dark", "one-red", "road-lamps"),
        ("white-lamp", "dark", "red", "road-lamps"),
        ("flasher", "dark", "steady-red", "flasher"),
        ("main-power", "white", "red", "main-power"),
        ("even-approach", "red", "red", "even-approach"),
    ],
)
def test_a_fault_shows_at_the_road_and_on_the_panel(fault, idle, closed, lamp):
    unattended = crossing("lights")
    unattended.fail(fault)
    assert seen(unattended, 60)[0] == idle
    assert [name for name, lit in panel_lamps(unattended).items() if lit == "red"] == [lamp]
    unattended.detect("odd", True)
    assert seen(unattended, 61)[0] == closed


def test_with_no_power_at_all_it_is_dark_and_the_booms_are_turned_by_hand():
    attended = crossing()
    attended.fail("main-power")
    attended.fail("reserve-power")
    attended.detect("odd", True)
    assert seen(attended, 60) == ("dark", False, "up")
    attended.crank()
    assert seen(attended, 70) == ("dark", False, "down")


@pytest.mark.parametrize("equipment", EQUIPMENT_NAMES)
@pytest.mark.parametrize("tracks", [1, 2])
def test_no_single_fault_is_more_permissive(equipment, tracks):
    random, closures = Random(f"{equipment}{tracks}"), 0
    for fault in FAULTS:
        sound, faulty = crossing(equipment, tracks), crossing(equipment, tracks)
        for _step in range(250):
            name, *arguments = random.choice(
                [
                    *[("detect", random.choice(WAYS), random.random() < 0.35)] * 2,
                    ("press", random.choice(BUTTONS), random.random() < 0.4),
                    ("turn", random.choice(WAYS)),
                    ("open",),
                ]
            )
            if random.random() < 0.2:
                faulty.fail(fault, random.random() < 0.7)
            time = sound.now + random.uniform(0, 12)
            for each in (sound, faulty):
                getattr(each, name)(*arguments)
                each.run_until(time)
            due, shown = sound.outputs, faulty.outputs
            closures += due.closed
            assert shown.closed >= due.closed and shown.notice >= due.notice and shown.obstruction == due.obstruction
            assert shown.light != "white" or due.light == "white"
            assert faulty.lowered >= sound.lowered - 1e-6
    assert 200 < closures < 1600
