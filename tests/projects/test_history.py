from datetime import UTC, datetime, timedelta

import pytest
from django.utils import timezone

from strilka.projects import history
from tests.visitors import example


@pytest.fixture
def wait(monkeypatch):
    now = [datetime.now(UTC).replace(minute=0, second=0)]
    monkeypatch.setattr(timezone, "now", lambda: now[0])

    def wait(**span):
        now[0] += timedelta(**span)

    return wait


@pytest.fixture
def tab(visitor, wait, settings):
    settings.SESSION_COOKIE_AGE *= 10
    return visitor.start()


def with_joints(count):
    return example(joints=[{"at": [n, 0]} for n in range(count)])


def joints_in_history(tab):
    return [entry["counts"]["joints"] for entry in tab.history()]


def test_a_run_of_additions_is_one_version_and_a_pause_begins_another(tab, wait):
    for count in (1, 2, 3):
        wait(seconds=5)
        tab.save(station=with_joints(count))
    wait(minutes=1)
    tab.save(station=with_joints(4))
    assert joints_in_history(tab) == [4, 3, 0]
    assert [(entry["revision"], entry["kind"]) for entry in tab.history()] == [
        (4, "autosave"),
        (3, "autosave"),
        (0, "created"),
    ]


def test_unbroken_work_still_leaves_a_version_every_two_minutes(tab, wait):
    for count in range(1, 73):
        wait(seconds=5)
        tab.save(station=with_joints(count))
    assert joints_in_history(tab) == [72, 48, 24, 0]


@pytest.mark.parametrize(
    "loss",
    [
        {"station": with_joints(199)},
        {"station": with_joints(200) | {"lines": example()["lines"][1:]}},
        {"answers": {"routes": [{"id": "r", "cells": {"name": None}}]}},
        {"note": {}},
        {"scan": {"picture": "b"}},
    ],
    ids=["a joint", "a line", "a cell", "a text", "the scan"],
)
def test_what_there_was_just_before_a_loss_can_be_restored(tab, wait, loss):
    tab.save(
        station=with_joints(200),
        answers={"routes": [{"id": "r", "cells": {"name": "Н"}}]},
        note={"sections": {"intro": [{"id": "p", "text": "Вступ. " * 30}]}},
        scan={"picture": "a"},
    )
    before = tab.document
    wait(seconds=1)
    tab.save(**loss)
    tab.restore(tab.history()[1])
    assert tab.another().document == before


def test_the_state_before_a_long_run_of_deletions_outlasts_the_thinning(tab, wait):
    for count in range(80, -1, -1):
        wait(seconds=3)
        tab.save(station=with_joints(count))
    wait(days=3)
    tab.save(name="Що я наробив")
    assert 80 in joints_in_history(tab)
    assert len(tab.history()) <= history.NEWEST_KEPT + 5


def test_a_term_of_work_leaves_dozens_of_versions_spread_over_it(tab, wait):
    for day in range(15):
        wait(days=4)
        for step in range(25):
            wait(minutes=3)
            tab.save(name=f"{day} {step}")
    entries = tab.history()
    assert len(entries) < 60
    assert [entry["revision"] for entry in entries[:20]] == list(range(375, 355, -1))
    assert len({entry["saved"][:10] for entry in entries}) >= 10
    assert entries[-1]["kind"] == "created"


def test_restoring_is_a_new_revision_that_can_itself_be_undone(tab):
    tab.save(name="Нова")
    tab.restore(tab.history()[-1])
    assert (tab.revision, tab.another().name, tab.history()[0]["kind"]) == (2, "New project", "restored")
    tab.restore(tab.history()[1])
    assert tab.another().name == "Нова"


def test_restoring_from_a_stale_tab_is_a_conflict(tab):
    tab.save(name="Нова")
    reply = tab.post(f"revisions/{tab.history()[-1]['id']}/restore/", base_revision=0)
    assert (reply.status_code, reply.json()["document"]["name"]) == (409, "Нова")


def test_a_version_set_aside_changes_nothing_and_outlasts_the_autosaves(tab, wait):
    loser = {"format": "project/1", "name": "Інша вкладка"}
    entry = tab.post("revisions/", document=loser).json()
    assert (entry["kind"], tab.another().revision, tab.another().name) == ("set-aside", 0, "New project")
    for step in range(40):
        wait(minutes=1)
        tab.save(name=f"Крок {step}")
    assert tab.get(f"revisions/{entry['id']}/").json() == entry | {"document": loser}


def test_versions_set_aside_are_bounded(tab):
    for _ in range(history.SET_ASIDE_KEPT + 3):
        tab.post("revisions/", document=tab.document)
    assert len(tab.history()) == history.SET_ASIDE_KEPT + 1
