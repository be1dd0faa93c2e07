"""The lab's 17 variants, and its rig."""

import pytest
from playwright.sync_api import expect

from labs.model import Case
from labs.running import run_rig
from labs.switching.lab import LAB
from labs.switching.rig import Settings
from railbase.errors import InputError
from tests.labs.driving import LabPage

RELAYS = {"section": "СП", "locking": "З", "start": "ПС", "plus": "ПК", "minus": "МК"}
PLUS, MINUS, BETWEEN = "11-12 31-32", "21-22 41-42", "11-12 41-42"

# The variant; the moment that is its situation; then the relays that are up, the closed contacts and the motor.
EXPECTED = [
    (1, 2, "З ПК", PLUS, "off"),
    (7, 2, "З МК", MINUS, "off"),
    (4, 2, "ПК", PLUS, "off"),
    (10, 2, "МК", MINUS, "off"),
    (2, 1, "СП З ПС", BETWEEN, "to-minus"),
    (8, 1, "СП З ПС", BETWEEN, "to-plus"),
    (15, 1, "З ПК", PLUS, "off"),
    (15, 2, "З ПС", BETWEEN, "to-minus"),
    (15, 3, "З МК", MINUS, "off"),
    (3, 1, "З МК", MINUS, "off"),
    (3, 2, "З ПС", BETWEEN, "to-plus"),
    (6, 1, "З ПК", PLUS, "off"),
    (12, 1, "З МК", MINUS, "off"),
    (11, 1, "СП МК", MINUS, "off"),
    (14, 2, "СП МК", MINUS, "off"),
    (5, 1, "СП З ПС МК", MINUS, "off"),
    (5, 2, "СП З МК", MINUS, "off"),
    (9, 1, "СП З ПС", BETWEEN, "to-minus"),
    (9, 2, "СП З МК", MINUS, "off"),
    (16, 1, "СП З ПС", BETWEEN, "to-plus"),
    (17, 1, "СП З", BETWEEN, "off"),
    (13, 2, "СП З", BETWEEN, "off"),
]


def answers(variant, **settings):
    quizzes = LAB.quizzes(Case(variant, Settings(**LAB.variants[variant - 1].settings, **settings)))
    return {(q.key, row.key): {c: cell.right for c, cell in row.cells.items()} for q in quizzes for row in q.rows}


@pytest.mark.parametrize("throw_s", [2, 3.3, 10])
def test_the_variants_give_the_expected_states_whatever_a_throw_takes(throw_s):
    assert {row[0] for row in EXPECTED} == set(range(1, len(LAB.variants) + 1))
    for variant, moment, *expected in EXPECTED:
        right = answers(variant, throw_s=throw_s)
        relays, machine = right["relays", str(moment)], right["machine", str(moment)]
        up = " ".join(name for key, name in RELAYS.items() if relays[key] == "up")
        closed = " ".join(key for key, state in machine.items() if state == "closed")
        assert [up, closed, machine["motor"]] == expected, (variant, moment)


def test_the_faults_and_the_bench():
    assert answers(1)["faults", "obstructed"] == {"11-12": "open", "motor": "off", "lamp": "-"}
    assert answers(2)["faults", "obstructed"] == {"11-12": "closed", "motor": "slipping", "lamp": "none"}
    assert answers(3)["faults", "trailed"] == {"41-42": "open", "motor": "off", "lamp": "none"}
    assert list(answers(1)["bench", "2"].values()) == ["11-13", "111-113", "11-13", "111-113"]


def last(variant, *commands, until=60):
    return run_rig(LAB, {"variant": variant, "commands": commands, "until": until}, "en")["frames"][-1]


def test_the_variant_plays_until_the_student_takes_over():
    assert last(2, {"at": 0.5, "do": "feed", "target": "normal"})["locked"] == "-"
    assert last(2, {"at": 0.5, "do": "lock"})["locked"] == "+"
    # The variant's own finger comes off the button.
    assert last(6, {"at": 3, "do": "vehicle", "value": False})["locked"] == "+"


def test_the_emergency_button_works_only_once_its_seal_is_broken():
    occupied, held, pressed = {"do": "false-occupancy"}, {"do": "emergency"}, {"do": "press", "target": "-"}
    assert "is sealed" in last(1, occupied, held)["notice"]
    assert last(1, occupied, held, pressed)["locked"] == "+"
    thrown = last(1, occupied, {"do": "unseal"}, held, pressed)
    assert (thrown["locked"], thrown["button"], thrown["live"]) == ("-", None, ["detect-"])


def test_nonsense_is_refused():
    for command in ({"do": "crank"}, {"do": "press", "target": "up"}, {"do": "lock", "value": "no"}):
        with pytest.raises(InputError):
            last(1, command)
    with pytest.raises(InputError) as refusal:
        run_rig(LAB, {"settings": {"opening_mm": 124}}, "en")
    assert "from 125 to 160" in refusal.value.cause.render("en")


def test_the_lab_is_predicted_run_and_marked(page, start_project):
    lab = LabPage.opened(page, start_project, "switch-machine", variant=7)
    lab.predict_rightly()
    lab.predict("relays", "2", "section", "up")
    assert 90 < lab.run() < 100
    expect(lab.cell("relays", "2", "section")).to_have_class("wrong")

    lab.rig.locator("[data-speed='5']").click()
    expect(lab.rig.locator("[name=vehicle]")).to_have_attribute("aria-pressed", "true")
    for name in ("vehicle", "obstruct", "press+"):
        lab.rig.locator(f"[name='{name}']").click()
    expect(lab.rig.locator(".motor")).to_have_attribute("data-motor", "slipping")
    lab.rig.locator("[name=trail]").click()
    expect(lab.rig.locator(".bell.ringing")).to_be_visible()
    lab.rig.locator("[name=feed-reverse]").click()
    expect(lab.rig.locator(".switching-bench .bulb.lit.yellow")).to_be_visible()
