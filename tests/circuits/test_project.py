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
