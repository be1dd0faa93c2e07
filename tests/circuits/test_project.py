"""The circuits of a project's own station and line."""

from functools import cache

import pytest

from coursework.circuits.rules import circuit_findings
from coursework.circuits.schedule import Schedule
from coursework.help_policy import HelpPolicy, Hint
from coursework.project import project_from
from coursework.result import work_out
from coursework.screening import Screen, step_of
from coursework.starting import project_for_variant
from linerun.block_plan import frequency_plan
from reports.project import Documents
from reports.tables.circuits import circuit_table
from strilka.workspace.course_steps import states
from tests.visitors import Visitor

WET = {"apparatus": {"coded-50": {"ballast": "0,6"}}}


@cache
def worked(variant=1):
    return work_out(project_for_variant(variant))


def schedule(variant=1, **fields):
    result = worked(variant)
    return Schedule(project_from(result.project.as_json() | fields), result.plan, result.spacing)


def named(own, name):
    return next(row for row in own.rows if row.stretch.name == name)


def choosing(name, **choice):
    return {"sections": {named(schedule(), name).stretch.id: choice}}


def found(own):
    return [(each.rule, each.key, each.severity) for each in circuit_findings(own)]


def test_lengths_come_from_the_ordinates_and_add_up_along_the_main_track():
    plan, own = worked().plan, schedule()
    track = next(each for each in plan.sections if each.name == "3П")
    ends = [plan.position(joint) for joint in plan.joints_on[track.pieces[0].link]]
    assert named(own, "3П").stretch.metres == max(ends) - min(ends)
    branched = next(each for each in plan.sections if each.name == "5СП")
    toe = plan.position(branched.switches[0])
    bounds = [joint for piece in branched.pieces for joint in plan.joints_on[piece.link] if joint.at[0] in piece[1:]]
    stretch = named(own, "5СП").stretch
    assert stretch.metres + stretch.branches == sum(abs(plan.position(joint) - toe) for joint in bounds)
    assert 0 < stretch.branches < stretch.metres


@pytest.mark.parametrize(("variant", "tracks"), [(1, 1), (39, 2)])
def test_the_blocks_cover_each_track_from_entry_to_entry_and_all_work(variant, tracks):
    own, spacing = schedule(variant), worked(variant).spacing
    between = abs(spacing.even.posts[-1].at - spacing.odd.posts[-1].at)
    assert sum(row.stretch.metres for row in own.rows if row.stretch.on_line) == tracks * between
    assert len({row.stretch.id for row in own.rows}) == len(own.rows)
    assert {row.parts for row in own.rows} == {1}
    assert not any(row.margins.failing for row in own.rows)
    assert found(own) == []
    assert all(row.stretch.on_line for row in own.rows) == (variant == 39)  # axle counters only


def test_the_traction_chooses_the_types():
    assert {row.kind.key for row in schedule().rows} == {"phase-25", "coded-50"}
    assert {row.kind.key for row in schedule(circuits={"current": "ac"}).rows} == {"phase-25", "coded-25"}


@pytest.mark.parametrize(
    ("name", "current", "choice", "findings"),
    [
        ("3П", "dc", {"kind": "dc"}, [("C1", "traction", "error")]),
        ("3П", "ac", {"kind": "phase-50"}, [("C1", "traction", "error")]),
        ("3П", "dc", {"kind": "phase-50"}, []),
        ("3П", "dc", {"kind": "single-50"}, [("C2", "long-section", "error")]),
        ("3П", "dc", {"kind": "single-50", "parts": 2}, []),
        ("НП", "dc", {"kind": "single-50"}, [("C1", "uncoded", "error")]),
        ("12/3 – 10", "ac", {"kind": "coded-50"}, [("C1", "traction", "error")]),
        ("12/3 – 10", "dc", {"kind": "coded-25"}, [("C1", "unusual", "advice")]),
        ("12/3 – 10", "dc", {"kind": "of a later release"}, []),
    ],
)
def test_a_chosen_type_is_judged(name, current, choice, findings):
    own = schedule(circuits={"current": current, **choosing(name, **choice)})
    assert found(own) == findings
    assert all(name in each.text.render("uk") and each.at for each in circuit_findings(own))


def test_the_automatic_design_cuts_a_block_that_one_circuit_cannot_cover():
    own = schedule(circuits=WET)
    assert ({row.stretch.metres: row.parts for row in own.rows}[2479], found(own)) == (2, [])
    by_hand = list(circuit_findings(schedule(circuits=WET, automatic=["station"])))
    assert {(each.key, step_of(each)) for each in by_hand} == {("long-block", "equipment")}
    assert any("at 2479 m it fails in the shunt mode" in each.text.render("en") for each in by_hand)
    assert Screen(HelpPolicy.limiting({"line": Hint.NONE})).told(by_hand) == ()


def test_the_stated_limit_holds_even_in_dry_ballast():
    circuits = choosing("3П", kind="single-50") | {"apparatus": {"single-50": {"ballast": 5}}}
    assert found(schedule(circuits=circuits)) == [("C2", "long-section", "warning")]


def test_the_block_system_decides_the_lines_circuits():
    own = schedule(block_system={"system": "tone"})
    (track,) = frequency_plan(worked().spacing, project_from({"format": "project/1"}).block_system)
    blocks = [row for row in own.rows if row.stretch.on_line]
    assert ({row.kind.key for row in blocks}, found(own)) == ({"tone"}, [])
    assert sum(row.parts for row in blocks) == len(track.circuits)
    assert not any(row.stretch.on_line for row in schedule(block_system={"system": "semi-automatic"}).rows)


def test_a_figure_out_of_range_is_refused_and_its_types_default_is_used():
    own = schedule(circuits={"apparatus": {"coded-50": {"rail_ohms": 77}}})
    (finding,) = circuit_findings(own)
    assert "from 0.05 to 10" in finding.text.render("en")
    assert own.designs == schedule().designs


def test_the_note_and_so_the_workbook_have_the_table():
    (table,) = (each for each in Documents(worked(), "uk").tables if each.key == "track-circuits")
    row = next([cell.text for cell in row] for row in table.body if row[0].text == "3П")
    assert row[:3] == ["3П", "фазочутливе, 25 Гц", "1078"]
    assert "загальної практики" in table.notes[0]


def test_the_route_follows_the_draft(db):
    tab = Visitor().start("blank")
    assert tab.post("circuits/").json()["rows"] == []
    document = worked().project.as_json()
    unmeasured = tab.post("circuits/", document=project_for_variant(1).as_json() | {"automatic": []}).json()
    assert ([row["margins"] for row in unmeasured["rows"]], unmeasured["findings"]) == ([None], [])
    assert tab.post("circuits/", document=document).json()["findings"] == []
    reply = tab.post("circuits/", document=document | {"circuits": choosing("3П", kind="single-50")}).json()
    row = next(row for row in reply["rows"] if row["name"] == "3П")
    assert [each["fails"] for each in row["margins"]] == [True, False, False]
    assert [(each["rule"], each["objects"]) for each in reply["findings"]] == [("C2", [row["id"]])]


def by_hand(**fields):
    """Variant 2 as it was worked, with the block signals adopted and the even direction's third one taken out."""
    document, spacing = worked(2).project.as_json(), worked(2).spacing
    blocks = {way.way: {"signals": [{"at": each.at} for each in way.signals]} for way in spacing.ways}
    del blocks["even"]["signals"][2]
    return work_out(project_from(document | {"automatic": ["station"], "blocks": blocks} | fields))


def test_an_overlong_blocks_circuit_follows_from_the_spacings_finding():
    (finding,) = (each for each in by_hand().findings if each.rule == "C2")
    assert (finding.cause.rule, finding.cause.key) == ("B1", "long")
    wet = [each for each in by_hand(circuits=WET).findings if each.rule == "C2"]
    assert [each.objects for each in wet if each.cause] == [finding.objects]
    assert len(wet) > 1


def test_the_step_is_ticked_only_when_its_circuits_are_known_to_work():
    assert states(worked(), None)["equipment"] == "done"
    assert states(work_out(project_from({"format": "project/1"})), None)["equipment"] == "not-started"
    unsuited = work_out(project_from(worked().project.as_json() | {"circuits": choosing("3П", kind="dc")}))
    assert states(unsuited, None)["equipment"] == "started"
    assert states(worked(), None, HelpPolicy.limiting({"line": Hint.NONE}))["equipment"] == "started"


@pytest.mark.parametrize(("hint", "keys"), [(Hint.NONE, []), (Hint.THAT, ["equipment"]), (Hint.WHY, ["long-block"])])
def test_a_long_block_and_its_margins_are_told_as_far_as_the_line_is(hint, keys):
    result, policy = by_hand(), HelpPolicy.limiting({"line": hint})
    assert [each.key for each in Screen(policy).told(result.findings) if step_of(each) == "equipment"] == keys
    own = Schedule(result.project, result.plan, result.spacing, policy)
    shown = {row[0].text: row[-1].text for row in circuit_table(own, "en").body}
    assert {shown[row.stretch.name] == "–" for row in own.rows if row.stretch.on_line} == {hint < Hint.WHERE}


def test_changed_figures_are_listed_if_they_count():
    assert schedule(circuits={"conditions": {"reserve": "1,1"}, "apparatus": {"dc": {"ballast": 5}}}).departures is None
    own = schedule(circuits={"conditions": {"shunt_ohms": 0.01}, "apparatus": {"coded-50": {"rail_ohms": 0.5}}})
    note = circuit_table(own, "en").notes[1]
    assert "“Standard shunt, Ω” is 0.01 instead of 0.06" in note
    assert "is 0.5 instead of 0.8 (coded, 50 Hz)" in note


def test_the_current_is_that_of_the_calculations_locomotive_unless_it_is_chosen():
    alternating = {"use": True, "locomotive": "ВЛ80С"}
    own = schedule(traction=alternating)
    assert ({row.kind.key for row in own.rows}, found(own)) == ({"phase-25", "coded-25"}, [])
    assert schedule(traction={"use": True, "locomotive": "ВЛ10"}).traction == "dc"
    assert found(schedule(traction=alternating, circuits={"current": "dc"})) == [("C1", "locomotive", "warning")]


def test_cutting_is_not_advised_where_no_length_works():
    texts = [each.text.render("en") for each in circuit_findings(schedule(circuits={"conditions": {"reserve": 2}}))]
    assert texts and all("no cutting will help" in text for text in texts)
