"""The timing diagram, and the two labs' answers."""

import json
from itertools import product
from pathlib import Path

import pytest

from interlocking.simulator.timing import Recorder
from labs.model import Case
from labs.panels import rig, route_relays, workstation
from labs.panels.relay_trials import ACTIONS, ROUTES, Desk, trial
from labs.panels.shift_run import Shift, model
from labs.running import run_rig
from railbase.errors import InputError
from tests.simulator import running

SKETCH = Path(__file__).parents[2] / "static" / "js" / "labs" / "panels" / "station.json"


def sketch():
    return json.loads(json.dumps(rig.display("uk") | {"routes": []}))


def changes(timing):
    names = {relay.key: relay.name for relay in timing.relays}
    return [" ".join(names[key] + "↓↑"[up] for key, up in step.changes.items()) for step in timing.steps]


def test_the_sketch_is_the_rigs_station():
    assert json.loads(SKETCH.read_text(encoding="utf-8")) == sketch()


def test_a_reception_is_set_and_released_as_the_teaching_text_has_it():
    steps = changes(trial(Desk(route="in-odd", action="pass")).timing)
    assert steps[:9] == ["НК↑", "Н↑", "Ч2К↑", "ОН↑", "1МУ↑ 3ПУ↑", "1МК↑", "ГК↑", "Н↑", "КС↑"]
    assert steps[10:12] == ["1СП З↓ 3СП З↓ НП З↓", "С↑"]
    due = ["НП↓", "С↓", "1СП↓", "ИП↑", "НП 1М↑", "НП 2М↑", "НП З↑", "Н↓", "1СП З↑", "3СП З↑"]
    assert [step for step in steps if step in due] == due


def test_an_even_move_takes_the_passage_relays_in_the_other_order():
    steps = changes(trial(Desk(route="in-even", action="pass")).timing)
    assert steps.index("ЧП 2М↑") < steps.index("ЧП 1М↑")


@pytest.mark.parametrize(("route", "action"), list(product(ROUTES, ACTIONS)))
def test_the_signal_is_open_only_over_locked_sections_and_the_delay_is_the_texts(route, action):
    desk = Desk(route=route, action=action)
    timing = trial(desk).timing
    state = dict(timing.initial)
    locks = [key for key in state if key.startswith("lock")]
    for step in timing.steps:
        state |= step.changes
        assert not (state["signal"] and any(state[key] for key in locks))
    assert all(state[key] for key in locks)
    seconds = {"pass": 6, "cancel": 6, "cancel-occupied": 60 if "shunt" in route else 180, "release": 180}[action]
    assert list(route_relays.LAB.quizzes(Case(1, desk)))[-1].rows[0].cells["seconds"].right == pytest.approx(seconds)


def test_a_route_whose_switch_stalls_resets_its_selection_and_locks_nothing():
    shift = running.Shift(running.installation("passing-loop"))
    recorder = Recorder(shift)
    shift.give("fault", fault="obstruction", switch="1")
    shift.route("Н", "3П")
    shift.settle()
    assert changes(recorder.timing)[4:] == ["1МУ↑ 3/5ПУ↑", "НК↓ 1МУ↓ 3/5ПУ↓ Н↓ Ч3К↓ ОН↓"]


# The text's variants. "*" needs a code, and "!" is refused.
VARIANTS = {
    1: "set throw! close throw! reopen* cancel throw",
    2: "lock set! throw! reopen* close",
    3: "set! release* set throw throw!",
    4: "set set! lamp-supply close reopen* cancel throw",
    5: "lock throw! throw power-off throw! power-on throw",
    6: "set! release* set throw! emergency-throw*",
    7: "set throw! lock-switch* throw! set cancel throw",
    8: "lock set! throw! block set! unblock* set",
    9: "set! release* set set! unblock* set",
    10: "set set! block set! unblock* set cancel throw",
    11: "lock throw! throw throw! unlock-switch* throw",
    12: "set! release* set remind throw remind",
    13: "set set! throw! emergency-throw* cancel throw",
    14: "lock set! throw! reopen* set close-throat close! close",
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_workstations_variants(variant):
    steps = model(variant, Shift()).steps
    assert " ".join(s.command.do + "*" * s.coded + "!" * bool(s.refusal) for s in steps) == VARIANTS[variant]


def test_only_the_right_code_with_the_button_and_in_time_is_predicted_to_pass():
    rows = list(workstation.LAB.quizzes(Case(4, Shift(confirmation_s=30))))[1].rows
    passed = [row.title.render("en") for row in rows if row.cells["result"].right == "done"]
    assert passed == ["The right code, button held, after 25 s"]


@pytest.mark.parametrize("fields", [{"sections": "НП"}, {"to": "up"}, {"route": [1]}, {"text": "x" * 5000}])
def test_a_malformed_command_is_refused_by_its_field(fields):
    with pytest.raises(InputError, match=next(iter(fields))):
        run_rig(workstation.LAB, {"commands": [{"do": "throw", **fields}]}, "en")


if __name__ == "__main__":
    SKETCH.write_text(json.dumps(sketch(), ensure_ascii=False), encoding="utf-8")
