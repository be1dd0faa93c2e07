"""A fix ends its finding, spoils nothing that was right, and changes no more than it must."""

import random

import pytest

from designer import engine
from designer.fixes import fix_for
from designer.rules.assignment import against_assignment
from designer.rules.book import RULES, explanation
from designer.station import station_from
from designer.steps import EVERY_STEP
from railbase.findings import Finding, has_errors
from railbase.text import Wording
from tests.designer import edits
from tests.designer.edits import GROUPS, drawing, type_in
from tests.designer.test_rules import CASES, move, remove, signal
from tests.stations import design, example, joint_at, named, signalled

NO_STEP = frozenset()


def planned(station, steps=NO_STEP):
    return engine.design(station_from(station), steps=steps)


def offered(plan):
    return [(finding, fix) for finding in plan.findings if (fix := fix_for(plan, finding))]


def alike(finding, plan):
    return [each for each in plan.findings if (each.rule, each.key) == (finding.rule, finding.key)]


def new_errors(before, after):
    """Those that are about nothing that was at fault before."""
    blamed = {identity for finding in before.findings for identity in finding.objects}
    return [
        f"{finding.rule}: {finding.text.render('en')}"
        for finding in after.findings
        if finding.severity == "error"
        and blamed.isdisjoint(finding.objects)
        and finding.at not in {each.at for each in before.findings}
    ]


def fixed_throughout(plan, steps=NO_STEP):
    for _click in range(150):
        if not (fixes := offered(plan)):
            return plan
        plan = planned(fixes[0][1].apply().as_json(), steps)
    raise AssertionError(f"still offered: {[finding.text.render('en') for finding, _fix in offered(plan)]}")


def only_fix(station, rule):
    plan = planned(station)
    (fix,) = (fix for finding, fix in offered(plan) if finding.rule == rule)
    return fix.label.render("en"), fix.apply().as_json()


def changes(before, after):
    old, new = ({e["id"]: e for group in GROUPS for e in each[group]} for each in (before, after))
    return {
        (new[key].get("name"), field)
        for key in new
        for field in new[key].keys() - {"auto"}
        if old.get(key, {}).get(field) != new[key][field]
    }


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("mistake", edits.MISTAKES, ids=lambda mistake: mistake.__name__)
def test_each_fix_of_one_mistake_ends_its_finding_and_brings_no_new_error(mistake, seed):
    rng = random.Random(f"{mistake.__name__} {seed}")
    station = signalled(drawing(rng.randrange(200)))
    mistake(rng, station)
    plan = planned(station)
    for finding, fix in offered(plan)[:4]:
        after = planned(fix.apply().as_json())
        assert len(alike(finding, after)) < len(alike(finding, plan)), finding.text.render("en")
        assert new_errors(plan, after) == [], finding.text.render("en")


@pytest.mark.parametrize("seed", range(10))
def test_fixing_several_mistakes_one_by_one_comes_to_an_end(seed):
    rng = random.Random(seed)
    steps = EVERY_STEP if seed % 3 == 0 else NO_STEP
    station = design(drawing(seed))["station"]
    for mistake in rng.sample(edits.MISTAKES, 4):
        mistake(rng, station)
    plan = planned(station, steps)
    errors = [sum(f.severity == "error" for f in each.findings) for each in (plan, fixed_throughout(plan, steps))]
    assert errors[1] < errors[0] or not offered(plan) or not errors[0]


# For these there are several ways out, and the choice is the designer's.
WITHOUT_FIX = {"D1-vertical", "D1-joint_off_the_track", "D1-joint_on_a_switch", "S8-signal_in_a_ladder"}


@pytest.mark.parametrize("case", CASES)
def test_a_rule_broken_alone_is_mended_by_fixes(case):
    rule, key, _severity, station, edit = CASES[case]
    edit(station := signalled(station()))
    plan = planned(station)
    assert ((rule, key) in {(finding.rule, finding.key) for finding, _fix in offered(plan)}) != (case in WITHOUT_FIX)
    if case not in WITHOUT_FIX:
        assert [f.text.render("en") for f in fixed_throughout(plan).findings if f.severity == "error"] == []


@pytest.mark.parametrize("name", ["passing-loop", "four-tracks"])
def test_fixes_alone_signal_a_drawing_with_no_track_marked(name):
    plan = fixed_throughout(planned(example(name, tracks=[])))
    assert len(plan.tracks) == len(example(name)["tracks"])
    assert not has_errors(plan.findings)


def test_a_misnamed_signal_is_renamed_and_nothing_else_changes():
    station = signalled(example("four-tracks"))
    signal(station, "Н3")["name"] = "Н5"
    label, fixed = only_fix(station, "N3")
    assert (label, changes(station, fixed)) == ("Rename to Н3", {("Н3", "name")})


def test_an_entry_signal_is_moved_with_its_joint_and_the_extra_one():
    right = signalled(example("four-tracks"))
    station = signalled(example("four-tracks"))
    move(station, "Н", -10)
    label, fixed = only_fix(station, "S2")
    assert label == f"Set {signal(right, 'Н')['ordinate']} m"
    assert changes(right, fixed) == set()


def test_a_signal_that_faces_the_wrong_way_is_turned_and_not_doubled():
    station = signalled(example("four-tracks"))
    signal(station, "Н3")["facing"] = "left"
    label, fixed = only_fix(station, "S3")
    assert (label, changes(station, fixed)) == ("Turn Н3 round", {("Н3", "facing")})


def test_an_added_signal_is_the_persons_own_and_gets_what_its_fellows_have():
    station = signalled(example("four-tracks"))
    was = signal(station, "Н3")
    station["joints"].remove(joint_at(station, "Н3"))
    remove(station, "Н3")
    label, fixed = only_fix(station, "S3")
    added = signal(fixed, "Н3")
    assert (label, added["at"], added["auto"]) == ("Add the signal", was["at"], ["name", "ordinate"])
    assert planned(fixed).findings == ()


def test_a_fix_stays_when_the_automatic_steps_run_again():
    station = design(example("four-tracks"))["station"]
    type_in(signal(station, "НI"), mount="dwarf")
    ((_finding, fix),) = offered(planned(station, EVERY_STEP))
    mended = signal(planned(fix.apply().as_json(), EVERY_STEP).station.as_json(), "НI")
    assert mended["mount"] == "mast"
    assert "mount" not in mended["auto"]


def test_renumbering_a_track_renames_its_signals():
    station = signalled(example("four-tracks"))
    for group, old, new in (("tracks", "3П", "6П"), ("signals", "Н3", "Н6"), ("signals", "Ч3", "Ч6")):
        named(station[group], old)["name"] = new
    assert changes(station, only_fix(station, "N5")[1]) == {("3П", "name"), ("Н3", "name"), ("Ч3", "name")}


def test_a_mark_left_behind_is_moved_to_the_end_of_its_line():
    station = signalled(example("passing-loop"))
    end = next(end for end in station["ends"] if end["at"] == [0, 0])
    next(point for line in station["lines"] for point in line if point == [0, 0])[0] = -5
    _label, fixed = only_fix(station, "D1")
    assert end | {"at": [-5, 0]} in fixed["ends"]


def test_a_parameter_is_taken_from_the_assignment_and_the_joints_follow():
    plan = planned(signalled(example("four-tracks", detection="track-circuits")))
    (finding,) = against_assignment(plan, station_from(example("four-tracks", detection="axle-counters")))
    fixed = fix_for(plan, finding).apply()
    assert (fixed.detection, {joint.kind for joint in fixed.joints}) == ("axle-counters", {"counter"})


def test_a_finding_of_another_engine_has_no_fix():
    assert fix_for(planned(example("four-tracks")), Finding("S1", "missing", "error", Wording("designer")("x"))) is None


def test_every_rule_is_explained_in_both_languages():
    for rule in ("A1", *(each.id for each in RULES)):
        assert explanation(rule).render("uk") != explanation(rule).render("en")
    assert explanation("B1") is None
