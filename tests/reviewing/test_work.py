"""The work as it is shown, to an instructor and to its student."""

import json
from pathlib import Path

import pytest
from django.template.loader import render_to_string

from coursework.project import Project, project_from
from coursework.result import work_out_draft
from coursework.starting import project_for_variant
from grading.model import PARTS, Place
from reports.sheet.clashes import clashes
from strilka.help_policy import HelpPolicy, Hint
from strilka.reviewing import drawings
from strilka.reviewing.commented import commented_work
from strilka.reviewing.showing import shown
from strilka.reviewing.work import Work
from strilka.submissions import marking
from tests import school
from tests.reviewing import works

FULL = json.loads((Path(__file__).parents[1] / "coursework/fixtures/full-0.1.project.json").read_bytes())
UNREADABLE = {
    "line": {"stations": 1},
    "capacity": {"tracks": 9},
    "answers": {"capacity": [{"id": "c", "cells": {"<": "1"}}]},
}


@pytest.mark.parametrize(
    "document", [Project().as_json(), FULL, FULL | UNREADABLE], ids=["blank", "full", "unreadable"]
)
def test_any_place_in_any_project_can_be_shown(document):
    work = Work(work_out_draft(project_from(document)))
    assert 'data-pane="plan"' in render_to_string("reviewing/work.html", shown(work, "uk"))
    places = [Place(part=part, at=at, objects=("gone",)) for part in PARTS for at in (None, 0, (1e6, 0))]
    for grid in work.grids.values():
        places.append(Place(part=grid.part, table=grid.key, row="gone", column="gone"))
        places += [Place(part=grid.part, table=grid.key, row=line.id, column=line.column) for line in grid.lines]
    for place in places:
        assert json.loads(work.spot(place))["part"] == place.part
        assert work.where(place).render("uk")


def test_a_student_sees_the_pins_and_no_withheld_answer(assignment):
    task = school.started_task(assignment, school.enrol(assignment.course), project=project_for_variant(1))
    submission, instructor = works.handed_in(task), assignment.course.instructors.get()
    marking.add_comment(submission, instructor, Place(part="line", at=10280), "<i>too long</i>")
    assert commented_work(submission, HelpPolicy(), "en") is None
    marking.send_back(submission, instructor)
    helped, unhelped = (
        render_to_string("reviewing/commented.html", {"commented": commented_work(submission, policy, "en")})
        for policy in (HelpPolicy(), HelpPolicy.throughout(Hint.NONE))
    )
    for derived in ('data-object="s-', 'data-object="j-', 'data-object="even-2"', "<td>signal "):
        assert derived in helped
        assert derived not in unhelped
    assert "&lt;i&gt;too long" in unhelped
    assert "message of" not in helped


@pytest.mark.parametrize("variant", range(1, 20))
def test_no_label_of_the_plan_touches_a_platform_a_road_or_anything_else(monkeypatch, variant):
    monkeypatch.setattr(drawings, "svg_element", lambda sheet: sheet)
    sheet = drawings.plan_drawing(work_out_draft(project_for_variant(variant)), "uk").svg
    assert list(map(str, clashes(sheet))) == []
