"""The hand tables' routes, and above all what they do not tell."""

import pytest

from exercises.forms import MAIN, TABLES, VARIANT
from strilka.help_policy import HelpPolicy, Hint
from tests.exercises.filling import copied, printed, right_answers, row_with, with_cell, worked_out
from tests.visitors import Visitor

RESULT = worked_out("four-tracks")


@pytest.fixture
def tab(db):
    return Visitor().start("example", example="four-tracks")


@pytest.fixture
def allow(monkeypatch):
    def allowing(hints):
        monkeypatch.setattr("strilka.workspace.working.policy_for", lambda _: HelpPolicy.limiting({"tables": hints}))

    return allowing


def document(answers):
    return RESULT.project.model_copy(update={"answers": answers}).as_json()


def asked(tab, path, answers, **body):
    reply = tab.post(f"answers/{path}", document=document(answers), **body)
    assert reply.status_code == 200, reply.text
    return reply.json()


def with_mistake():
    answers = right_answers("four-tracks")
    row = row_with(answers, VARIANT, number="14")
    return with_cell(answers, VARIANT, row.id, "switches", "+2/4"), row.id


def test_the_forms_are_the_derived_tables_with_no_rows(tab):
    reply = tab.post("answers/").json()
    derived = printed(RESULT, "en")
    assert [(form["key"], form["title"]) for form in reply["tables"]] == [(key, derived[key].title) for key in TABLES]
    assert [column["title"] for column in reply["tables"][0]["columns"][5:]] == list(RESULT.tables.units)
    assert len(reply["ordinates"]) == len((*RESULT.plan.switches, *RESULT.plan.signals, *RESULT.plan.joints))


def test_a_blank_project_has_empty_tables(db):
    tab = Visitor().start()
    assert tab.post("answers/").json()["ordinates"] == []
    for key in ("ordinates", *TABLES):
        assert tab.post(f"answers/{key}/", hint="answer").json()["marks"] == []


@pytest.mark.parametrize("allowed", Hint)
@pytest.mark.parametrize("wanted", Hint)
def test_a_hint_goes_no_further_than_was_asked_and_is_allowed(tab, allow, allowed, wanted):
    allow(allowed)
    answers, row = with_mistake()
    reply = asked(tab, f"{VARIANT}/", answers, hint=wanted.name.lower(), mark=f"{row}/switches")
    given = min(allowed, wanted)
    mark = {"id": f"{row}/switches", "verdict": "wrong", "row": row, "column": "switches"}
    if given >= Hint.WHY:
        mark["why"] = "In this position, switch 2/4 is not set for the route. Plus is its normal position."
    if given >= Hint.ANSWER:
        mark["answer"] = {"switches": "−2/4"}
    expected = {"hint": given.name.lower(), "respelled": {}, "strays": {}, "paths": reply["paths"]}
    if given >= Hint.THAT:
        expected |= {"wrong": True, "unfinished": False}
    if given >= Hint.WHERE:
        expected |= {"counts": {"wrong": 1}, "marks": [mark]}
    assert reply == expected


def test_with_no_hints_a_right_table_and_a_wrong_one_get_the_same_replies(tab, allow):
    allow(Hint.NONE)
    right = right_answers("four-tracks")
    first, second = right[MAIN][:2]
    wrong = with_cell(right, MAIN, first.id, f"row:{second.id}", None)
    for path in ("", f"{MAIN}/"):
        assert asked(tab, path, right, hint="answer") == asked(tab, path, wrong, hint="answer")
    assert {form["state"] for form in asked(tab, "", right)["tables"]} == {"started", "not-started"}


def test_a_mistake_can_be_played_where_the_derived_tables_may_be_seen(tab):
    answers, row = with_mistake()
    assert asked(tab, f"{VARIANT}/", answers, hint="why", mark=f"{row}/switches")["marks"][0]["playable"] is True


@pytest.mark.parametrize("allowed", Hint)
def test_a_rows_true_path_is_drawn_only_where_answers_are_given(tab, allow, allowed):
    allow(allowed)
    named = {MAIN: (right_answers("four-tracks")[MAIN][0].model_copy(update={"cells": {"signal": "Ч", "name": "4П"}}),)}
    [[path]] = asked(tab, f"{MAIN}/", named)["paths"].values()
    first_switch = next(list(switch.at) for switch in RESULT.plan.switches if switch.name == "2")
    assert (path[-1] == first_switch) == (allowed < Hint.ANSWER)


@pytest.mark.parametrize("allowed", [Hint.WHY, Hint.ANSWER])
def test_the_reason_for_a_missing_row_does_not_name_it(tab, allow, allowed):
    allow(allowed)
    mark, *others = asked(tab, f"{MAIN}/", {}, hint="answer", mark="missing 1")["marks"]
    assert mark["why"].startswith("A route from signal Ч is missing.") and "IIП" not in mark["why"]
    assert mark.get("answer", {}).get("name") == ("Onto track IIП" if allowed == Hint.ANSWER else None)
    assert all(other.keys() == {"id", "verdict", "row", "column"} for other in others)


def test_pasting_works_alike_whatever_is_withheld_and_clicking_out_is_an_answer(tab, allow):
    clicks = [{"id": each.id, "at": each.at} for each in (RESULT.plan.signals[0], RESULT.plan.tracks[0])]
    replies = []
    for hints in (Hint.NONE, Hint.ANSWER):
        allow(hints)
        pasted = asked(tab, f"{VARIANT}/paste/", {}, grid=copied(printed(RESULT)[VARIANT]))
        replies.append(pasted)
        assert (tab.post(f"answers/{MAIN}/clicks/", clicks=clicks).status_code == 403) == (hints < Hint.ANSWER)
    assert replies[0] == replies[1]
    clicked = asked(tab, f"{MAIN}/clicks/", {}, clicks=clicks)
    assert len(pasted["rows"]) == 4
    assert clicked["cells"] == {"signal": "Н", "direction": "А", "kind": "Reception", "name": "Onto track IП"}


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("nothing/", {}, 404),
        ("foul-sections/clicks/", {"clicks": []}, 404),
        (f"{MAIN}/", {"hint": "everything"}, 400),
        (f"{MAIN}/", {"document": {"format": "project/1", "answers": {MAIN: [{"cells": 5}]}}}, 400),
        (f"{MAIN}/paste/", {"grid": [["a", 1]]}, 400),
        (f"{MAIN}/paste/", {"grid": [[""] * 1001]}, 400),
        (f"{MAIN}/paste/", {"grid": []}, 200),
        (f"{MAIN}/paste/", {"grid": [[], [], []]}, 200),
        ("ordinates/paste/", {"grid": [[]]}, 200),
        (f"{MAIN}/clicks/", {"clicks": [{"at": ["nan", 0]}]}, 400),
        (f"{MAIN}/clicks/", {"clicks": [{"id": "nothing", "at": [0, 0]}]}, 200),
    ],
)
def test_bad_requests(tab, path, body, status):
    assert tab.post(f"answers/{path}", **body).status_code == status
