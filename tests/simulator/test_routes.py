"""Setting, locking, cancelling and releasing, on the passing loop.

   1Т ─────── М3 ─5─ Ч2 ────── 2П ────── Н2 ─╮
                ╱                             ╲
А ─ Н ─ М1 ─1──3─── ЧI ────── IП ────── НI ───6───2─ М2 ─ Ч ─ Б
             ╲                                   ╱
              ╰──── Ч3 ────── 3П ────── Н3 ─4─ М6
                                             ╲
                                              М4 ─── 2Т
"""

import pytest

from interlocking.norms import OperationNorms
from interlocking.simulator.installation import Installation
from tests.simulator.running import Shift, changed, installation, installed, number
from tests.stations import design, example, named


@pytest.fixture
def shift():
    return Shift(installation("passing-loop"))


def test_a_route_throws_its_switches_locks_them_and_only_then_opens(shift):
    assert shift.try_route("Н", "Ч2") is None
    assert (shift.phases(), shift.aspect("Н"), shift.railway.detected("3/5")) == (["setting"], "stop", None)
    shift.run_for(4)
    assert (shift.phases(), shift.aspect("Н"), shift.railway.detected("3/5")) == (["preliminary"], "yellow yellow", "-")
    assert "is locked in the route No. 12 Н → 2П" in shift.refusal("emergency-throw", switch="3/5", to="+")
    shift.give("place", signal="Н")
    assert shift.phases() == ["full"]


@pytest.mark.parametrize(
    ("buttons", "shunting", "routes"),
    [
        (("Н", "ЧI"), False, {"Н→IП"}),
        (("Н", "3П"), False, {"Н→3П"}),
        (("Н", "Н3"), False, {"Н→3П"}),
        (("Н3", "М4"), True, {"Н3→2Т"}),
        (("Н3", "М2"), True, {"Н3→ЧП"}),
        (("М2", "М6"), True, {"М2→М6"}),
        (("М2", "Н3"), True, {"М2→М6", "М6→3П"}),
    ],
)
def test_the_buttons_select(shift, buttons, shunting, routes):
    shift.route(*buttons, shunting=shunting)
    assert shift.routes() == routes


def test_variant_buttons_reach_every_variant():
    station = installation("four-tracks")
    variants = [route for route in station.routes.values() if route.variant and route.kind != "departure"]
    assert variants
    for route in variants:
        shift = Shift(station)
        thrown = [unit for unit, sign in route.switches.items() if sign == "-"]
        shift.route(route.start.name, *thrown, route.end, shunting=route.kind == "shunt")
        assert list(shift.box.routes) == [route.id]


@pytest.mark.parametrize(
    ("buttons", "shunting", "why"),
    [
        (("Н",), False, "Press the button"),
        (("М1", "IП"), False, "No train route starts at signal М1"),
        (("Н", "IП"), True, "No shunting route starts at signal Н"),
        (("Н", "1Т"), False, "leads there without reversing"),
        (("Н", "4", "IП"), False, "leads there by way of 4"),
        (("НI", "Ч"), False, "is set for reception"),
    ],
)
def test_a_refused_selection_says_why(shift, buttons, shunting, why):
    assert why in shift.try_route(*buttons, shunting=shunting)
    assert shift.routes() == set()


def test_hostile_routes_and_occupied_sections_are_refused(shift):
    shift.route("Н", "IП")
    assert shift.try_route("Ч", "IП") == "The hostile route No. 10 Н → IП is set."
    shift.give("place", section="3П", shunting=True)
    assert shift.try_route("Ч", "3П") == "Section 3П is occupied."
    shift.route("Ч", "2П")


def test_sections_release_one_by_one_behind_the_train(shift):
    shift.route("Н", "2П")
    shift.give("send", entry="Н", length=100)
    seen = [shift.locked()]
    while shift.wait(lambda: shift.locked() != seen[-1]):
        seen.append(shift.locked())
    assert seen == [{"НП", "1-3СП", "5СП"}, {"1-3СП", "5СП"}, {"5СП"}, set()]
    assert (shift.under(1), shift.aspect("Н"), shift.accident) == ({"2П"}, "stop", None)


def test_while_the_approach_stays_occupied_nothing_releases_until_the_end(shift):
    shift.give("fault", fault="false-occupancy", section=shift.line_at("Н").near.section)
    shift.give("place", signal="Н", length=50)
    shift.route("Н", "2П")
    shift.give("go", vehicle=1)
    shift.until(lambda: shift.locked() != {"НП", "1-3СП", "5СП"})
    assert (shift.locked(), shift.under(1)) == (set(), {"2П"})


@pytest.mark.parametrize(
    ("start", "waiting", "seconds"), [("Н", False, 6), ("Н", True, 180), ("М1", False, 6), ("М1", True, 60)]
)
def test_cancelling_takes_its_time(shift, start, waiting, seconds):
    shift.route(start, "IП", shunting=start == "М1")
    if waiting:
        shift.give("place", signal=start)
    shift.give("cancel", signal=start)
    shift.run_for(seconds - 0.1)
    assert (shift.aspect(start), shift.phases()) == ("stop", ["cancelling"])
    shift.run_for(0.2)
    assert shift.routes() == set()


def test_a_course_may_set_other_delays():
    plan, tables = installation("passing-loop").plan, installation("passing-loop").tables
    shift = Shift(Installation(plan, tables, OperationNorms(cancel_clear_s=7)))
    shift.route("Н", "IП")
    assert shift.box.cancel(shift.ids["Н"]) == 7


def test_a_train_that_comes_during_the_short_delay_makes_it_the_long_one(shift):
    shift.route("Н", "IП")
    shift.give("cancel", signal="Н")
    shift.run_for(3)
    shift.give("place", signal="Н")
    shift.run_for(176)
    assert shift.phases() == ["cancelling"]
    shift.run_for(2)
    assert shift.routes() == set()


def test_a_train_that_cannot_stop_ends_the_cancelling_and_stays_protected(shift):
    shift.route("Н", "IП")
    shift.give("send", entry="Н")
    shift.until(lambda: shift.railway.vehicles[1].accepted)
    shift.give("cancel", signal="Н")
    shift.run_for(200)
    assert shift.phases() == ["in-use"]
    assert any("closed too late" in entry.text.render("en") for entry in shift.journal.entries)
    shift.give("go", vehicle=1)
    shift.settle()
    assert (shift.under(1), shift.routes()) == ({"IП"}, set())


def test_a_closed_signal_keeps_its_route_and_opens_again_only_when_asked(shift):
    shift.route("Н", "IП")
    shift.give("close", signal="Н")
    shift.run_for(600)
    assert (shift.aspect("Н"), shift.routes()) == ("stop", {"Н→IП"})
    shift.route("Н", "IП")
    assert shift.aspect("Н") == "yellow"


def test_a_reversing_shunt_releases_the_part_that_it_did_not_use():
    shift = Shift(installation("scissors-and-ladders"))
    shift.give("place", signal="Ч4", shunting=True, length=17)
    shift.route("Ч4", "НдП", shunting=True)
    shift.give("go", vehicle=1)
    shift.give("go", vehicle=1, signal="М7")
    shift.settle()
    assert (shift.under(1), shift.locked()) == ({"3-5СП"}, {"3-5СП"})
    shift.give("reverse", vehicle=1)
    shift.route("М7", "IIП", shunting=True)
    shift.give("go", vehicle=1)
    shift.settle()
    assert (shift.under(1), shift.routes(), shift.accident) == ({"IIП"}, set(), None)


def test_a_shunting_signal_stays_white_until_its_consist_has_passed(shift):
    shift.give("place", signal="ЧI", shunting=True, length=80)
    shift.route("ЧI", "М1", shunting=True)
    shift.give("go", vehicle=1, metres=30)
    shift.settle()
    assert shift.aspect("ЧI") == "white"
    shift.give("go", vehicle=1)
    shift.settle()
    assert shift.aspect("ЧI") == "stop"


def test_shunts_stop_short_of_wagons_and_of_each_other(shift):
    for signal in ("М1", "М2"):
        shift.give("place", signal=signal, shunting=True)
        shift.route(signal, "IП", shunting=True)
    shift.give("go", vehicle=1)
    shift.give("go", vehicle=2)
    shift.settle()
    assert (shift.under(1), shift.under(2), shift.accident) == ({"IП"}, {"IП"}, None)


def test_a_line_with_a_train_is_refused_as_occupied_though_its_departure_route_is_set_too(shift):
    shift.give("change-direction", entry="Ч")
    shift.route("Н", shift.line_at("Ч").id)
    shift.give("send", entry="Н")
    shift.until(lambda: shift.box.wiring.lines[shift.line_at("Ч").id].near in shift.box.busy)
    assert shift.routes()
    assert "is occupied" in shift.refusal("change-direction", entry="Ч")


def test_a_through_run_on_a_single_line(shift):
    shift.give("change-direction", entry="Ч")
    shift.route("Н", shift.line_at("Ч").id)
    assert (shift.aspect("Н"), shift.aspect("НI")) == ("green", "green")
    assert "locked by the route" in shift.refusal("change-direction", entry="Ч")
    assert "set for departure" in shift.refusal("send", entry="Ч")
    shift.give("send", entry="Н")
    shift.until(lambda: not shift.routes())
    assert shift.railway.vehicles[1].speed == pytest.approx(80 / 3.6)
    assert "is occupied" in shift.refusal("change-direction", entry="Ч")
    shift.settle()
    assert shift.departed == [(1, shift.line_at("Ч").id)]
    shift.give("change-direction", entry="Ч")


@pytest.mark.parametrize("name", ["passing-loop", "four-tracks", "junction"])
def test_the_signals_show_what_the_table_of_aspects_says(name):
    station = installation(name)
    for row in station.tables.aspects:
        shift, last = Shift(station), row.routes[-1]
        if last.kind == "departure":
            shift.railway.arriving[last.line.id] = False
            if row.line == "one-block":
                shift.give("fault", fault="false-occupancy", section=station.track.lines[last.line.id].far.section)
        for route in row.routes:
            shift.give("set", route=route.id)
        shift.run_for(5)
        assert [(s, shift.railway.aspects.get(s.id, ("red",))) for s, _aspect in row.signals] == list(row.signals)


def test_local_control():
    station = design(example("passing-loop"))["station"]
    named(station["switches"], "4")["local_control"] = "МК"
    shift = Shift(installed(station))
    assert "not under local control" in shift.refusal("local-throw", switch="4", to="-")
    shift.route("Н", "3П")
    assert "hostile route" in shift.refusal("hand-over", group="МК")
    shift.give("cancel", signal="Н")
    shift.run_for(7)
    shift.give("hand-over", group="МК")
    assert (
        shift.try_route("Н", "3П") == shift.refusal("throw", switch="4", to="-") == "Group МК is under local control."
    )
    shift.give("local-throw", switch="4", to="-")
    shift.give("place", signal="М4", shunting=True)
    shift.run_for(5)
    shift.give("go", vehicle=1, metres=30)
    shift.settle()
    assert "is occupied" in shift.refusal("take-back", group="МК")
    shift.give("go", vehicle=1)
    shift.settle()
    assert shift.under(1) == {"3П"}
    shift.give("take-back", group="МК")


def test_the_interlocking_repairs_nothing_from_the_plan():
    station = installation("passing-loop")
    route = number(station, "Н", "IП")
    shift = Shift(station, changed(station.derived, route, switches={"1": "-"}, sections=("НП",)))
    shift.give("place", section="IП", shunting=True)
    shift.route("Н", "IП")
    assert (shift.aspect("Н"), shift.railway.detected("1")) == ("yellow", "-")
    shift.give("throw", switch="3/5", to="-")
    del (table := dict(station.derived))[route]
    assert "no row for the route" in Shift(station, table).try_route("Н", "IП")
