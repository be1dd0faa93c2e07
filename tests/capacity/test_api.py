import json

import pytest

from coursework.starting import project_for_variant
from strilka.help_policy import HelpPolicy, Hint
from tests.capacity.test_capacity import DOUBLE, PACKETS
from tests.capacity.test_marking import RIGHT
from tests.visitors import Visitor


@pytest.fixture
def tab(db):
    return Visitor().start("blank")


def document(cells=None, capacity=PACKETS, automatic=()):
    answers = {"capacity": [{"id": "steps", "cells": cells}]} if cells else {}
    return {"format": "project/1", "automatic": list(automatic), "capacity": capacity, "answers": answers}


def test_the_reply_has_the_schemes_the_sections_the_comparison_and_the_misprint(tab):
    reply = tab.post("capacity/", document=document()).json()
    assert (reply["capacity"], len(reply["schemes"]), len(reply["comparison"])) == (40, 4, 8)
    assert [(each["name"], each["period"]) for each in reply["sections"] if each["limiting"]] == [("д-е", 49)]
    assert "41" in reply["misprint"]
    graph = tab.post("capacity/graph/", document=document()).json()
    assert (graph["wanted"], graph["held"], graph["breaches"]) == (40, 40, 0)


def test_an_empty_project_has_a_form_and_no_result(tab):
    form = tab.post("capacity/form/").json()
    assert (form["complete"], form["problem"], form["has_line"]) == (False, None, False)
    assert [row["minutes"] for row in form["table"] if row["in_use"]] == [["1", "4", ""]]
    assert [tab.post(path).status_code for path in ("capacity/", "capacity/graph/")] == [404, 404]


def test_a_fault_that_belongs_to_no_field_is_told_too(tab):
    form = tab.post("capacity/form/", document=document(capacity=PACKETS | {"stations": ["А", "Б"]})).json()
    assert "stations" in form["problem"]


def test_a_graph_past_the_limits_is_refused_and_the_capacity_is_still_given(tab):
    absurd = document(capacity=DOUBLE | {"headway": 0.1})
    refusal = tab.post("capacity/graph/", document=absurd)
    assert (refusal.status_code, "400" in refusal.json()["detail"]) == (400, True)
    assert tab.post("capacity/", document=absurd).json()["capacity"] == 12672


@pytest.mark.parametrize(
    ("hint", "told"),
    [
        (Hint.NONE, set()),
        (Hint.THAT, {"wrong"}),
        (Hint.WHERE, {"wrong", "verdicts"}),
        (Hint.WHY, {"wrong", "verdicts", "why"}),
        (Hint.ANSWER, {"wrong", "verdicts", "why", "answer"}),
    ],
)
def test_hints_go_only_as_far_as_the_policy_allows(tab, monkeypatch, hint, told):
    monkeypatch.setattr("strilka.workspace.working.policy_for", lambda _user: HelpPolicy.throughout(hint))
    draft = document({"exact": "42,46"}, automatic=["capacity"])
    reply = tab.post("capacity/form/", document=draft, hint="answer", mark="exact").json()
    text = json.dumps(reply)
    assert {key for key in ("wrong", "verdicts", "why", "answer") if f'"{key}":' in text} == told
    assert ("40.76" in text or "40,76" in text) == (hint == Hint.ANSWER)
    assert not any(figure in json.dumps(reply, ensure_ascii=False) for figure in ("49", "65", "53", "<svg"))
    for path in ("capacity/", "capacity/graph/"):
        assert tab.post(path, document=draft).status_code == 403


def test_the_finding_on_an_overloaded_line_gives_no_result_away(tab):
    draft = document(capacity=DOUBLE | {"other_trains": [{"kind": "passenger", "count": 100, "removal": 2}]})
    (finding,) = (each for each in tab.post("plan/", document=draft).json()["findings"] if each["key"] == "overloaded")
    assert not any(map(str.isdigit, finding["message"]))


def test_the_step_by_hand_is_done_only_when_every_answer_is_right(tab):
    def state(draft):
        return tab.post("plan/", document=draft).json()["steps"]["capacity"]

    assert state(document(capacity=None)) == "not-started"
    assert state(document(RIGHT | {"capacity": "41"})) == "started"
    assert state(document(RIGHT)) == state(document(automatic=["capacity"])) == "done"


def test_the_hand_tables_take_no_notice_of_the_answers(db):
    tab = Visitor().start("worked", variant=1)
    plain = tab.file()
    answered = plain | {"answers": document(RIGHT)["answers"]}
    for path in ("answers/", "answers/main-routes/"):
        one, other = (tab.post(path, document=each, hint="where") for each in (plain, answered))
        assert (one.status_code, one.json()) == (200, other.json())


def test_a_train_that_stalls_is_named_as_the_cause(tab):
    stalled = project_for_variant(23).as_json() | {"traction": {"use": True, "mass_t": 14000}}
    reply = tab.post("capacity/", document=stalled)
    assert (reply.status_code, "a train that stalls" in reply.text) == (404, True)
