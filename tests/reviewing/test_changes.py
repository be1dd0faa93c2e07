"""What changed between two submissions."""

import random
from collections import Counter

from coursework.project import project_from
from coursework.result import work_out_draft
from coursework.starting import project_for_variant
from grading.changes import changes, progress
from grading.model import Place
from tests.reviewing import works


def between(before, after):
    return changes(*(work_out_draft(project_from(each)) for each in (before, after)))


def said(found):
    return sorted(change.text.render("en") for change in found)


def test_the_order_of_entries_and_rows_is_no_change():
    chance, shuffled = random.Random(1), works.document()
    for entries in (*shuffled["answers"].values(), *map(shuffled["station"].get, ("signals", "joints", "lines"))):
        chance.shuffle(entries)
    assert between(works.document(), shuffled) == ()


def test_objects_are_followed_by_id():
    edited = works.document()
    moved, renamed, removed, measured = edited["station"]["signals"][:4]
    was, name, ordinate = tuple(moved["at"]), renamed["name"], measured["ordinate"]
    moved["at"][0] += 0.25
    renamed["name"], measured["ordinate"] = "М99", 999
    for each in (moved, renamed, measured):
        each["auto"] = []
    edited["station"]["signals"].remove(removed)
    found = between(works.document(), edited)
    assert set(said(found)) >= {
        f"Moved: signal {moved['name']}",
        f"Renamed: signal М99, formerly {name}",
        f"Removed: signal {removed['name']}",
        f"{ordinate} → 999",
    }
    assert [(change.was, change.place.objects) for change in found if change.kind == "moved"] == [(was, (moved["id"],))]
    assert Counter(change.kind for change in between(edited, works.document()))["added"] == 1


def test_a_removed_route_is_one_change_and_not_a_column_of_them():
    edited = works.document()
    gone = edited["answers"]["main-routes"].pop(0)
    for row in edited["answers"]["main-routes"]:
        row["cells"].pop(f"row:{gone['id']}", None)
    edited["answers"]["capacity"] = [{"id": "c", "cells": {"capacity": "54"}}]
    assert [(each.kind, each.place.table) for each in between(works.document(), edited)] == [
        ("removed", "main-routes"),
        ("cell", "capacity"),
    ]


def test_block_signals_without_ids_are_paired_by_place():
    given = project_for_variant(1).as_json() | {"automatic": [], "station": None}
    low = min(each["axis"] for each in given["line"]["stations"])

    def placed(*distances):
        return given | {"blocks": {"even": {"signals": [{"at": low + each} for each in distances]}}}

    found = between(placed(3000, 5000, 7000), placed(3000, 5100, 7000))
    assert [(each.kind, each.was, each.place.at) for each in found] == [("moved", low + 5000, low + 5100)]
    found = between(placed(3000, 5000, 7000), placed(3000, 7000))
    assert [(each.kind, each.place.at) for each in found if each.kind != "renamed"] == [("removed", low + 5000)]


def test_a_mistake_that_became_a_consequence_is_not_mended():
    kept, mended, fresh = (works.fault(key, Place(part="plan")) for key in ("kept", "mended", "fresh"))
    after = works.assessment(fresh, kept.model_copy(update={"follows": "fresh"}))
    assert progress(works.assessment(kept, mended), after) == ((mended,), (fresh,))
