"""An editor stores the completed station, and completes it again after every edit with whichever steps are on."""

import copy
import random

import pytest

from designer import engine
from designer.fixes import fix_for
from designer.station import station_from
from designer.steps import EVERY_STEP, STATION_STEPS, filling, placing
from interlocking.tables import derive
from reports.station_sheet.as_drawn import as_drawn
from tests.designer import edits
from tests.designer.edits import GROUPS, drawing, type_in
from tests.random_stations import redrawn
from tests.stations import example, named

seeds = pytest.mark.parametrize("seed", range(18))


def planned(station, steps):
    return engine.design(station_from(station), steps=frozenset(steps))


def done(station, steps=EVERY_STEP):
    return planned(station, steps).station.as_json()


def by_id(station):
    return {entry["id"]: entry for group in GROUPS for entry in station.get(group, ())}


def some_steps(rng):
    return [step for step in STATION_STEPS if rng.random() < 0.5]


def worked_on(rng, seed):
    """A design with some mistakes typed into it."""
    station = done(drawing(seed))
    for mistake in rng.sample([each for each in edits.MISTAKES if each is not edits.repeat_object], 3):
        mistake(rng, station)
    return station


@seeds
def test_steps_turned_on_in_any_order_end_at_the_same_design(seed):
    station, order = drawing(seed), random.Random(seed).sample(STATION_STEPS, len(STATION_STEPS))
    for count in range(len(order) + 1):
        station = done(station, order[:count])
    assert by_id(station) == by_id(done(drawing(seed)))


@seeds
def test_each_step_done_alone_in_the_guides_order_ends_at_the_same_design(seed):
    station = drawing(seed)
    for step in STATION_STEPS:
        station = done(station, [step])
    assert by_id(station) == by_id(done(drawing(seed)))


@seeds
def test_completing_again_changes_nothing(seed):
    rng = random.Random(seed)
    for station in (drawing(seed), done(drawing(seed), some_steps(rng)), worked_on(rng, seed)):
        once = done(station, steps := some_steps(rng))
        assert done(once, steps) == once


@seeds
def test_what_was_typed_is_kept(seed):
    rng = random.Random(seed)
    station = worked_on(rng, seed)
    type_in(pinned := rng.choice(station["signals"]), at=pinned["at"])
    after = by_id(done(station, some_steps(rng)))
    for identity, entry in by_id(station).items():
        typed = {k: v for k, v in entry.items() if k not in ("id", "auto", *entry.get("auto", ())) and v is not None}
        assert after.get(identity, {}) | typed == after.get(identity, {})


@seeds
def test_a_step_that_is_off_adds_nothing_and_leaves_what_it_generated(seed):
    rng = random.Random(seed)
    before = planned(done(drawing(seed), some_steps(rng)), ())
    after = planned(before.station.as_json(), steps := frozenset(some_steps(rng)))
    old, new = ({each.id: each for each in plan.objects} for plan in (before, after))
    for each in (*before.signals, *before.joints):
        assert placing(before, each) <= steps or new[each.id].at == each.at
    brought = {signal.joint for signal in after.signals if placing(after, signal) <= steps}
    for each in (*after.signals, *after.joints):
        assert each.id in old or each in brought or placing(after, each) <= steps
    for identity, each in new.items():
        was = old[identity].entry if identity in old else None
        for field in {*each.entry.auto, *(was.auto if was else ())} - {"at", "facing"}:
            if filling(each.entry, field) not in steps and not (field == "kind" and each in after.signals):
                assert getattr(each.entry, field) == getattr(was, field, None)


def test_with_no_step_there_are_only_ids_and_entries_for_switches():
    drawn = example("four-tracks", platforms=[{"at": [40, 3], "length": 9}], joints=[{"at": [40, 9]}])
    station = done(drawn, ())
    assert [set(entry) for entry in station["switches"]] == [{"id", "at", "auto"}] * 12
    ids = [entry.pop("id") for group in (*GROUPS, "platforms") for entry in station.get(group, ())]
    assert len(set(ids)) == len(ids)
    assert {k: v for k, v in station.items() if k != "switches" and v != []} == drawn


def without_crossover(station):
    ends = [named(station["switches"], name)["at"] for name in ("1", "3")]
    return station | {"lines": [line for line in station["lines"] if sorted(line) != sorted(ends)]}


def test_a_deleted_switch_takes_its_entry_along_even_if_it_was_typed_on():
    station = done(example("four-tracks"))
    type_in(named(station["switches"], "1"), name="1")
    plan = planned(without_crossover(station), ())
    assert len(plan.station.switches) == 10
    assert "dropped: 1." in plan.notices[-1].render("en")


def test_a_generated_joint_outlives_its_track_only_while_its_step_is_off():
    station = without_crossover(done(example("four-tracks")))
    assert "off-track" in {finding.key for finding in planned(station, ()).findings}
    assert "off-track" not in {finding.key for finding in planned(station, ["joints"]).findings}


def test_what_was_typed_on_a_switch_survives_a_line_drawn_through_it():
    station = done(example("four-tracks"))
    type_in(switch := named(station["switches"], "1"), name="101")
    x, y = switch["at"]
    spoilt = done(station | {"lines": [*station["lines"], [[x, y], [x + 2, y - 3]]]}, ())
    assert named(done(spoilt | {"lines": station["lines"]}, ())["switches"], "101")["at"] == [x, y]


@seeds
def test_joints_alone_leave_no_joint_missing(seed):
    assert [f for f in planned(drawing(seed), ["joints"]).findings if f.rule[0] == "J" and f.severity == "error"] == []


def moved(station, **how):
    """As an editor does it, with every entry's place going along."""
    entries = [entry for group in ("switches", "signals", "joints") for entry in station.get(group, ())]
    result = redrawn(station | {"lines": [*station["lines"], [entry["at"] for entry in entries]]}, **how)
    places = iter(result["lines"].pop())
    for entry in (entry for group in ("switches", "signals", "joints") for entry in result.get(group, ())):
        entry["at"] = next(places)
        for field in {"facing", "half"} & entry.keys() if how.get("flip_x") else ():
            entry[field] = "left" if entry[field] == "right" else "right"
    return result


@seeds
def test_ids_survive_shifting_stretching_and_mirroring(seed):
    rng = random.Random(seed)
    station = done(drawing(seed), steps := some_steps(rng))
    for how in ({"shift": (13, -2)}, {"scale": 2}, {"flip_x": True}, {"flip_y": True}):
        shifted = moved(station, **how)
        after = by_id(done(shifted, steps))
        assert after.keys() == by_id(station).keys()
        assert all(after[entry["id"]]["at"] == entry["at"] for entry in shifted["switches"])


@pytest.mark.parametrize("steps", [(), EVERY_STEP])
def test_ids_survive_a_track_being_added(steps):
    station = done(example("four-tracks"))
    wider = copy.deepcopy(station)
    row = max(track["at"][1] for track in station["tracks"])
    wider["lines"].append([[30, row], [32, row + 1], [48, row + 1], [50, row]])
    wider["tracks"].append({"at": [40, row + 1], "role": "receiving", "direction": "both"})
    before, after = by_id(station), by_id(done(wider, steps))
    assert before.keys() < after.keys()
    assert all(after[entry["id"]]["at"] == entry["at"] for entry in station["switches"] + station["tracks"])


@pytest.mark.parametrize("seed", range(24))
def test_a_half_drawn_station_always_completes_tabulates_and_draws(seed):
    rng = random.Random(seed)
    station = done(drawing(seed), some_steps(rng))
    for _edit in range(4):
        for _stroke in range(rng.randint(1, 3)):
            edits.scribble(rng, station)
        plan = planned(station, steps := some_steps(rng))
        derive(plan)
        as_drawn(plan, "uk", {})
        if fixes := list(filter(None, (fix_for(plan, finding) for finding in plan.findings))):
            station_from(rng.choice(fixes).apply().as_json())
        assert plan.station.as_json()["lines"] == station["lines"]
        station = plan.station.as_json()
        assert done(station, steps) == station
