import json
import re

import pytest
from django.test import Client

from coursework.project import Norms, project_from
from coursework.stations import practice_layout
from strilka.assignments.actions import set_assignment, start_task
from strilka.assignments.figures import norm_figures, read_norms
from strilka.assignments.terms import as_assigned, fixed_values
from strilka.projects import saving, starts
from strilka.projects.documents import document_of
from tests.assignments.steps import get, given, post, upload, words
from tests.submissions.handing import handed_in


def findings(taught, document=None):
    taught.student.handler.enforce_csrf_checks = False
    address = f"/api/v1/projects/{taught.task.project_id}/findings/"
    reply = Client.post(taught.student, address, {"document": document} if document else {}, "application/json")
    assert reply.status_code == 200
    return json.dumps(reply.json(), ensure_ascii=False)


def test_the_courses_terms_hold_whatever_the_document_says(taught):
    keys = ("assignment-title", taught.assignment.pk)
    assert "from 10" not in words(post(taught.teacher, *keys, city="Київ", font_pt="12,5", committee="Один\r\n\r\nДва"))
    post(taught.teacher, "assignment-norms", taught.assignment.pk, approach_electric_m="320")
    taught.task.refresh_from_db()
    taught.task.assignment.refresh_from_db()
    own = {
        "format": "project/1",
        "assignment": {"variant": 2, "headway": 20, "confirmed_by": "Я"},
        "norms": {"line": {"longest_block_m": 9000}},
        "title": {"author": "Інший", "city": "Львів", "topic": "Моя", "calendar": {"plan": "колись"}},
        "note": {"style": {"font_pt": 18, "indent_mm": 5}},
        "line": {"name": "легша"},
        "traction": {"use": True},
        "blocks": {"train_length": 100, "blocks_apart": 2},
    }
    held = as_assigned(taught.task, project_from(own))
    assert (held.assignment, held.line) == (given(taught.task).assignment, given(taught.task).line)
    assert (held.norms.station.approach_electric_m, held.norms.line.longest_block_m) == (320, 2600)
    assert (held.title.author, held.title.group) == ("Вигадана Олена Петрівна", "АТ-21")
    assert (held.title.city, held.title.topic, held.title.committee) == ("Київ", "Моя", ("Один", "Два"))
    assert (held.title.calendar, held.note.style) == ({}, {"font_pt": 12.5, "indent_mm": 5})
    assert (held.traction, held.blocks.train_length, held.blocks.blocks_apart) == ({"use": False}, None, None)
    for path, value in fixed_values(taught.task):
        found = held.as_json()
        for step in path:
            found = found[step]
        assert found == value


EASED = {"rail": "R43", "conditions": "cramped", "advised_signals": False}


def test_a_station_keeps_the_assigned_layouts_rails_and_conditions(taught):
    document = document_of(start_task(taught.task))
    eased = document | {"station": document["station"] | EASED}
    held = as_assigned(taught.task, project_from(eased)).station
    assert (held.rail, held.conditions, held.advised_signals) == ("R65", "normal", True)


def test_the_instructor_sees_a_traced_stations_eased_terms_before_confirming(taught):
    post(taught.teacher, "assignment-variants", taught.assignment.pk, do="course", layouts="traced")
    stored = start_task(taught.task)
    drawn = document_of(stored) | {"station": practice_layout(1, 1).as_json() | EASED}
    saving.save(stored, drawn, stored.revision, "one")
    told = "R43 rails, a cramped site, with shorter inserts, no advice on shunting signals"
    assert told in words(get(taught.teacher, "task-terms", taught.task.pk))
    submission = handed_in(taught.task)
    assert told in words(get(taught.teacher, "review", submission.pk))


def test_the_workspace_follows_a_change_of_norms(taught):
    stored = start_task(taught.task)
    before = findings(taught)
    post(taught.teacher, "assignment-norms", taught.assignment.pk, useful_length_least_m="900")
    after = findings(taught, document_of(stored) | {"norms": {"station": {"useful_length_least_m": 100}}})
    assert ["set to 850 m" in each for each in (before, after)] == [False, True]
    page = get(taught.student, "workspace", stored.pk).content.decode()
    task = json.loads(re.search(r'<script id="setup"[^>]*>(.*?)</script>', page, re.DOTALL)[1])["task"]
    assert task["handIn"].endswith(f"{taught.task.pk}/hand-in/")
    assert task["norms"] == [["Least plausible useful length, m", "900"]]


def test_every_norm_is_on_the_form_with_the_engines_own_limits():
    for group, figures in norm_figures().items():
        assert [each.name for each in figures] == list(type(getattr(Norms(), group)).model_fields)
        for each in figures:
            assert each.name in read_norms({each.name: str(each.most + 1)})[1]
            for value in (each.least, each.usual, each.most):
                norms, problems = read_norms({each.name: str(value)})
                assert problems or getattr(getattr(Norms.model_validate(norms), group), each.name) == value


@pytest.mark.parametrize(
    ("name", "typed", "told"),
    [("section_switches", "2,5", "whole number: 2 to 20"), ("shortest_block_m", "1600", "cannot exceed")],
)
def test_a_bad_norm_is_refused_and_what_was_typed_stays(taught, name, typed, told):
    page = words(post(taught.teacher, "assignment-norms", taught.assignment.pk, throw_s="7", **{name: typed}))
    assert all(each in page for each in (told, f'value="{typed}"', 'value="7"'))
    taught.assignment.refresh_from_db()
    assert taught.assignment.norms == {}


def test_only_the_drawing_that_the_instructor_saw_is_confirmed(taught):
    post(taught.teacher, "assignment-variants", taught.assignment.pk, do="course", layouts="traced")
    stored = start_task(taught.task)
    assert "drawn nothing" in words(post(taught.teacher, "task-confirm-layout", taught.task.pk))
    drawn, other = (document_of(stored) | {"station": practice_layout(n, 1).as_json()} for n in (1, 2))
    drawn["assignment"] = drawn["assignment"] | {"confirmed_by": "Сама"}
    saving.save(stored, drawn, stored.revision, "one")
    assert "must confirm" in findings(taught)

    seen = re.search(r'name="drawing" value="(\w+)"', words(get(taught.teacher, "task-terms", taught.task.pk)))[1]
    assert "changed the drawing" in words(post(taught.teacher, "task-confirm-layout", taught.task.pk, drawing="old"))
    reply = post(taught.teacher, "task-confirm-layout", taught.task.pk, drawing=seen, next="//elsewhere.example/")
    assert reply.url.endswith("/terms/")
    assert not re.search("must confirm|not the assignment's", findings(taught))
    assert "not the assignment's" in findings(taught, other)
    post(taught.teacher, "task-variant", taught.task.pk, variant=2, despite_work="on")
    assert "must confirm" in findings(taught)


def test_a_project_is_started_once_and_again_if_deleted(taught):
    first = post(taught.student, "task-start", taught.task.pk).url
    assert post(taught.student, "task-start", taught.task.pk).url == first
    projects = taught.task.enrolment.student.projects
    saving.delete(projects.get())
    assert post(taught.student, "task-start", taught.task.pk).url != first
    post(taught.student, "task-start", taught.task.pk, afresh="")
    assert projects.count() == 2


def test_a_project_or_a_file_is_adopted_with_its_drawing(taught):
    own = saving.create(taught.task.enrolment.student, starts.practice_for_variant("en", 2))
    post(taught.student, "task-adopt", taught.task.pk, project=own.pk)
    own.refresh_from_db()
    assert (own.task, own.variant, own.practice) == (taught.task, 1, 2)
    second = set_assignment(taught.course, "Друге").tasks.get()
    assert "another assignment" in words(post(taught.student, "task-adopt", second.pk, project=own.pk))
    assert "x.json: " in words(post(taught.student, "task-adopt", second.pk, file=upload("x.json", b"{")))
    post(taught.student, "task-adopt", second.pk, file=upload("x.json", practice_layout(3, 1).as_json()))
    second.refresh_from_db()
    assert (second.project.variant, second.project.practice) == (1, 3)
