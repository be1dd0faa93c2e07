"""What the capacity takes from the project's line and its signals."""

import pytest

from coursework.line_speeds import timed_line
from coursework.line_work import line_work
from coursework.project import project_from
from coursework.result import work_out_draft
from coursework.starting import project_for_variant
from strilka.workspace.course_steps import states
from tests.blocksignals.lines import steady_document

PREFILLED = {"prefilled": True, "window": 60}


def project(capacity, **parts):
    assignment = {"headway": 9, "line_tracks": 1, "useful_length": 1000}
    return project_from({"format": "project/1", "assignment": assignment, "capacity": capacity} | parts)


@pytest.mark.parametrize("capacity", [None, PREFILLED])
def test_with_traction_the_running_times_are_those_of_a_train_that_does_not_stop(capacity):
    level = steady_document() | {"profile": [], "curves": []}
    chosen = project(capacity, line=level, traction={"use": True, "mass_t": 2000, "top_speed": 70})
    work = line_work(chosen, 1000, complete=True)
    first, last = sorted(station.axis for station in work.line.stations)
    (section,) = work.capacity.case.sections
    assert section.odd == section.even == round((last - first) / 70 * 0.06, 1)
    assert section.even < timed_line(chosen, 1000).traction.even.minutes - 1
    said = " ".join(text.render("en") for text in work.assumptions)
    assert "stops at neither station" in said and "minute marks" not in said


@pytest.mark.parametrize("capacity", [None, PREFILLED])
def test_each_direction_takes_its_own_headway(capacity):
    close, sparse = [2500, 4000, 5500, 7000, 8500, 9800], [9500, 7500, 5000, 2500]
    blocks = {way: {"signals": [{"at": at} for at in own]} for way, own in (("even", close), ("odd", sparse))}
    chosen = project(capacity, line=steady_document(), blocks=blocks)
    spacing = line_work(chosen, 1000, complete=True).spacing
    assigned = round((spacing.even.headway + spacing.odd.headway) / 2, 1)
    assert spacing.even.headway < assigned < spacing.odd.headway
    tight = chosen.model_copy(update={"assignment": chosen.assignment.model_copy(update={"headway": assigned})})
    odd, even = line_work(tight, 1000, complete=True).capacity.case.headway
    assert (odd, even) == (pytest.approx(spacing.odd.headway + 0.05, abs=0.051), assigned)


@pytest.mark.parametrize(
    ("parts", "state"),
    [
        ({}, "done"),
        ({"automatic": ["capacity"]}, "started"),
        ({"blocks": {"even": {"signals": [{"at": 15000}, {"at": 15100}]}}}, "started"),
        ({"automatic": ["capacity"], "capacity": {"prefilled": True, "headway": [8, 8]}}, "done"),
    ],
)
def test_the_step_is_not_done_while_it_rests_on_unsound_signals(parts, state):
    result = work_out_draft(project_from(project_for_variant(1).as_json() | {"station": None} | parts))
    assert states(result, None)["capacity"] == state
    assert any(finding.key == "unsound-spacing" for finding in result.findings) == (state == "started")


@pytest.mark.parametrize(
    "parts", [{"line": {"stations": [{}, {}]}}, {"capacity": {"tracks": 7}}, {"traction": {"use": True, "mass_t": "?"}}]
)
def test_the_workspace_names_no_place_in_the_file(parts):
    result = work_out_draft(project(None, line=steady_document()).model_copy(update=parts))
    (finding,) = (each for each in result.findings if each.key.startswith("unusable"))
    assert not any(name in finding.text.render("uk") for name in ("line", "capacity", "traction"))
