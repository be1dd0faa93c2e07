"""Every route of the API, under every level of every step: what is withheld is absent, and what is allowed is there."""

import pytest
from django.urls import get_resolver

from coursework.help_policy import PARTS
from strilka.helping.choices import LEVELS, STEPS
from tests.helping.probes import PROBES, Asker
from tests.helping.work import WRONG

ROOT = "api/v1/"
PROJECT = "projects/<uuid:project_id>/"
ORDER = [level.key for level in LEVELS]

GIVE_NO_HELP = {
    *("session/", "accounts/", "accounts/password/"),
    *("catalogue/", "catalogue/practice-layouts/<int:number>/"),  # bare drawings
    "rules/<slug:rule>/",  # the rule book, which is about nobody's station
    *("pictures/<path:key>/", "revisions/"),
    *("survey/", "survey/import/", "survey/export/", "answers/<slug:key>/paste/"),  # they read back what was typed
    "crossings/",  # no marked step; tests/crossing/test_project.py shows that it rests on the permitted signals
    # A lab is about no station. tests/labs/test_assigned.py shows how a course holds one back.
    *("labs/", *(f"labs/<slug:kind>/{route}" for route in ("", "settings/", "run/", "report/"))),
}
IN_TEST_STORED = {"projects/", "", "copy/", "revisions/<int:revision_id>/", "revisions/<int:revision_id>/restore/"}
IN_TEST_FILES = {"files/", "files/<name>", "note/preview/", "note/preview/<slug:edition>/<int:number>.png"}


def routes(patterns, above=""):
    for each in patterns:
        address = above + str(each.pattern)
        yield from routes(each.url_patterns, address) if hasattr(each, "url_patterns") else [address]


def test_no_route_is_left_out():
    """A new route needs a probe, or a reason why it can give no help."""
    every = routes(get_resolver().url_patterns)
    found = {each.removeprefix(ROOT).removeprefix(PROJECT) for each in every if each.startswith(ROOT)}
    assert found == {probe.route for probe in PROBES} | GIVE_NO_HELP | IN_TEST_STORED | IN_TEST_FILES


def misjudged(student, choose, levels, probes):
    choose(**levels)
    tab = student.start("blank")
    tab.save(**WRONG["tables"])
    ask = Asker(tab)

    def due(probe):
        return all(ORDER.index(levels.get(part, "automatic")) >= ORDER.index(n) for part, n in probe.needs.items())

    return [(PROBES.index(p), p.route, p.needs, due(p)) for p in probes if bool(p.given(ask)) != due(p)]


@pytest.mark.parametrize(
    ("part", "level"), [(step.part, level) for step in STEPS for level in ORDER[:-1] if level not in step.lacks]
)
def test_a_step_gets_its_level_and_no_more(student, choose, part, level):
    assert misjudged(student, choose, {part: level}, [probe for probe in PROBES if part in probe.needs]) == []


def test_everything_is_there_when_nothing_is_withheld(student, choose):
    assert misjudged(student, choose, {}, PROBES) == []


@pytest.mark.parametrize("allowed", [None, *PARTS])
def test_one_step_that_is_allowed_gives_away_nothing_of_the_others(student, choose, allowed):
    levels = {part: "none" for part in PARTS if part != allowed}
    assert misjudged(student, choose, levels, PROBES) == []
