import random
from dataclasses import replace

import pytest

from blocksignals import engine
from blocksignals.course import course_line, provenance
from blocksignals.model import Traffic
from coursework.project import project_from
from coursework.result import check_project, work_out
from coursework.starting import project_for_station, project_for_variant
from coursework.stations import example_station, practice_layout
from railbase.findings import Finding, has_errors
from railbase.text import LANGUAGES, Text


def variant_with(number=2, **parts):
    """A variant's project, with members of its parts replaced."""
    document = project_for_variant(number).as_json()
    for name, part in parts.items():
        document[name] = document.get(name, {}) | part if isinstance(part, dict) else part
    return project_from(document)


def keys(result, rule):
    return [(finding.key, finding.severity) for finding in result.findings if finding.rule == rule]


def error_rules(result):
    return {finding.rule for finding in result.findings if finding.severity == "error"}


def placed(*places):
    return {"signals": [{"at": at} for at in places]}


def places(way):
    return [signal.at for signal in way.signals]


def test_the_released_file_works_out_by_its_own_norms_signals_and_inputs(released):
    result = work_out(project_from(released))
    assert not has_errors(result.findings)
    assert next(signal.at for signal in result.plan.signals if signal.id == "s1") == (2, 1)
    assert result.plan.site.norms.approach_electric_m == 320
    assert result.spacing.norms.longest_block_m == 2500
    assert (result.spacing.method, result.spacing.traffic.train_length) == (None, 800)
    assert places(result.spacing.odd) == [80100, 78400, 76600, 74700, 72900]
    assert (result.capacity.freight, result.capacity_assumptions) == (84, ())
    assert result.project.as_json() | {"station": None} == released | {"station": None}


def test_checking_adds_nothing():
    project = project_for_variant(2)
    result = check_project(project)
    assert (result.project, result.plan.signals, result.spacing, result.capacity) == (project, (), None, None)
    assert "S1" in error_rules(result)


def test_steps_left_to_the_student_are_judged_and_not_done():
    result = work_out(variant_with(automatic=[]))
    assert (result.plan.signals, result.spacing.even.signals, result.capacity) == ((), (), None)
    assert {"S1", "B2"} <= error_rules(result)


def test_working_out_twice_changes_nothing():
    once = work_out(project_for_variant(3))
    twice = work_out(project_from(once.project.as_json()))
    assert twice.project.as_json() == once.project.as_json()
    assert twice.spacing == once.spacing


@pytest.mark.parametrize("judge", [work_out, check_project])
def test_wrongly_placed_block_signals_stay_and_are_faulted(judge):
    result = judge(variant_with(blocks={"even": placed(71500, 76000), "odd": placed(76000)}))
    assert (places(result.spacing.even), places(result.spacing.odd)) == ([71500, 76000], [76000])
    assert "B1" in error_rules(result)


def test_a_direction_with_no_signals_is_completed_beside_a_placed_one():
    project = variant_with(blocks={"even": placed(71500, 76000)})
    spacing = work_out(project).spacing
    assert places(spacing.even) == [71500, 76000]
    assert places(spacing.odd) == places(work_out(project_for_variant(2)).spacing.odd)
    assert places(check_project(project).spacing.odd) == []


@pytest.mark.parametrize(("severity", "method"), [("warning", "time-marks"), ("error", "optimal")])
def test_the_courses_method_is_used_unless_it_breaks_a_rule(monkeypatch, severity, method):
    space = engine.space

    def with_a_finding(*arguments):
        return replace(space(*arguments), findings=(Finding("B3", "headway", severity, Text("coursework", "")),))

    monkeypatch.setattr(engine, "kept_spacing", with_a_finding)
    result = work_out(variant_with(blocks={"method": "time-marks", "auto": ["method"]}))
    assert (result.spacing.method, result.project.blocks.method) == (method, method)


@pytest.mark.parametrize("method", ["optimal", "time-marks"])
def test_a_chosen_method_is_used_even_where_it_fails(method):
    result = work_out(variant_with(blocks={"method": method}, assignment={"headway": 3}))
    assert (result.spacing.method, result.project.blocks.auto) == (method, ())
    assert "B3" in error_rules(result)


def test_the_assignments_aspects_and_the_method_followed_by_hand_reach_the_engine():
    signals = {"signals": [{"at": 73_000}]}
    blocks = {"method": "two-curves", "even": signals, "odd": signals}
    spacing = work_out(variant_with(blocks=blocks, assignment={"aspects": 4})).spacing
    assert (spacing.method, spacing.drawn_by, spacing.even.series[0].series) == (None, "two-curves", "IV")


def test_a_gap_in_the_profile_is_named_by_its_row():
    profile = [{"from": 70_440, "to": 75_000, "gradient": 1}, {"from": 75_100, "to": 81_760, "gradient": 0}]
    (finding,) = (f for f in work_out(variant_with(line={"profile": profile})).findings if f.rule == "project")
    assert (finding.key, finding.at) == ("unusable-line", 75_000)
    assert "row 2, “Start”: a gap of 100 m after row 1" in finding.text.render("en")


def test_calculated_minute_marks_are_not_credited_to_the_guide():
    project = project_for_variant(2)
    calculated = work_out(project.model_copy(update={"traction": {"use": True}})).line
    assert "minute marks" in provenance(work_out(project).line).render("en")
    assert "minute marks" not in provenance(calculated).render("en")


def test_capacity_uses_the_assigned_headway_unless_the_signals_cannot_give_it():
    assert work_out(variant_with(blocks={"method": "optimal"})).capacity.capacity == int(0.96 * 1320 / 8.1)
    tight = work_out(variant_with(assignment={"headway": 3}))
    assert tight.spacing.headway <= tight.capacity.period < tight.spacing.headway + 0.1


def test_a_station_may_be_given_a_line():
    traffic = Traffic(headway=9, train_length=700, tracks=2)
    result = work_out(project_for_station(example_station("four-tracks"), course_line("А-Б"), traffic))
    assert (result.line.name, result.spacing.traffic) == ("А-Б", traffic)
    assert result.capacity_assumptions


@pytest.mark.parametrize("change", [{"spacing": 5.0}, practice_layout(3, 2).as_json()], ids=["parameter", "layout"])
def test_a_station_that_departs_from_the_assignment_breaks_a1(change):
    parameters = project_for_variant(2).assignment.for_station()
    station = change | parameters if "lines" in change else change
    assert error_rules(work_out(variant_with(station=station))) == {"A1"}


def test_a_scan_only_layout_waits_for_the_instructor_and_its_parameters_still_count():
    scan_only = {"layout": None, "scan_only": True}
    assert keys(work_out(variant_with(assignment=scan_only)), "A1") == [("unconfirmed", "warning")]
    confirmed = scan_only | {"confirmed_by": "the instructor"}
    assert keys(work_out(variant_with(assignment=confirmed)), "A1") == []
    assert error_rules(work_out(variant_with(assignment=confirmed, station={"spacing": 5.0}))) == {"A1"}


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"station": None}, ("no-station", "error")),
        ({"line": {"even": {"exit": "?"}}}, ("unusable-line", "error")),
        ({"capacity": {"tracks": 1}}, ("unusable-capacity", "error")),
        ({"assignment": {"headway": None}}, ("no-traffic", "warning")),
        ({"blocks": {"method": "moving-block"}}, ("unknown-method", "warning")),
    ],
)
def test_a_part_that_cannot_be_worked_out_is_a_finding(parts, expected):
    result = work_out(variant_with(**parts))
    assert keys(result, "project") == [expected]
    assert result.tables.routes or result.spacing


def test_a_broken_line_is_named_by_its_place():
    (finding,) = work_out(variant_with(line={"even": {"exit": "?"}})).extra_findings
    assert "even direction, “Exit signal”: “?” is not a chainage" in finding.text.render("en")
    assert finding.text.render("en").endswith("reading stops at line.even.exit.")


def test_any_draft_gives_findings_in_both_languages_and_still_saves(released):
    chance = random.Random(2)
    for _ in range(25):
        draft = {name: part for name, part in released.items() if name == "format" or chance.random() < 0.6}
        if "station" in draft:
            draft["station"] = draft["station"] | {"lines": chance.sample(draft["station"]["lines"], 6)}
        result = chance.choice([work_out, check_project])(project_from(draft))
        assert all(finding.text.render(language) for finding in result.findings for language in LANGUAGES)
        assert project_from(result.project.as_json()).as_json() == result.project.as_json()
