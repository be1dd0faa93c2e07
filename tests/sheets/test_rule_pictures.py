"""The pictures are true to the rules: the checker finds the fault in one station, and none in the other."""

import pytest

from designer.rules.assignment import against_assignment
from designer.rules.book import RULES
from railbase.text import LANGUAGES
from reports.rule_pictures import SCENES, rule_pictures
from reports.sheet.model import Label, Line, bounds

scenes = pytest.mark.parametrize("scene", SCENES, ids=lambda scene: f"{scene.rule}-{scene.keys[0]}")


def drawn(picture, verdict=False):
    return [shape for shape in picture.sheet.shapes if (shape.layer == "verdict") == verdict]


@scenes
def test_the_wrong_station_breaks_the_rule_and_the_right_one_keeps_them_all(scene):
    wrong, right = scene.plan(right=False), scene.plan(right=True)
    found = against_assignment(wrong, right.station) if scene.rule == "A1" else wrong.findings
    breach = scene.rule, scene.keys[0]
    assert breach in {(finding.rule, finding.key) for finding in found}
    assert [f.text.render("en") for f in right.findings if f.severity == "error" or (f.rule, f.key) == breach] == []
    # A broken drawing upsets everything, and the joints that J2 asks for all have signals.
    charged = {finding.rule for finding in found if finding.severity == "error" and not finding.cause}
    assert scene.rule == "D1" or charged <= {"J1" if scene.rule == "J2" else scene.rule}


@scenes
def test_the_fault_shows_and_everything_fits(scene):
    for language in LANGUAGES:
        wrong, right = rule_pictures(scene.rule, scene.keys[0], language)
        assert (wrong.caption, right.caption) == (scene.wrong.render(language), scene.right.render(language))
        assert drawn(wrong) != drawn(right)
        for sheet in (wrong.sheet, right.sheet):
            box = bounds(shape for shape in sheet.shapes if shape.layer not in ("tracks", "shading"))
            assert min(box.left, box.top, sheet.width - box.right, sheet.height - box.bottom) > -0.2
            assert all(shape.size * 270 / sheet.width >= 11 for shape in sheet.shapes if isinstance(shape, Label))


def test_every_rule_has_pictures_and_no_other_has():
    assert all(rule_pictures(rule, "", "uk") for rule in ("A1", *(each.id for each in RULES)))
    assert rule_pictures("B1", "", "uk") is None
    assert rule_pictures("D1", "repeated-id", "uk") is None


def test_wrong_and_right_differ_without_colour():
    wrong, right = (drawn(picture, verdict=True) for picture in rule_pictures("J1", "missing", "en"))
    assert [any(isinstance(shape, Line) and shape.dash for shape in each) for each in (wrong, right)] == [True, False]


@pytest.mark.parametrize(("rule", "key"), [("O5", "short"), ("O5", "long"), ("A1", "useful-length")])
def test_the_length_shown_as_right_is_the_one_that_the_caption_says_was_assigned(rule, key):
    wrong, right = rule_pictures(rule, key, "en")
    assert "850 m" in wrong.caption
    assert "850 m" in {shape.text for shape in right.sheet.shapes if isinstance(shape, Label)}
