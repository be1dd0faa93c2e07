import pytest

from blocksignals.course import course_line
from blocksignals.engine import least_headways, space
from blocksignals.model import METHODS
from coursework.help_policy import HelpPolicy
from reports.note.composer import Composer
from reports.note.line import blocks_section, line_section
from reports.note.model import Formula, NumberedTable, Paragraph
from tests.blocksignals.lines import rugged, steady, traffic


def written(spacing):
    note = Composer("en")
    note.heading(1, "Line")
    line_section(note, spacing.line)
    blocks_section(note, spacing, HelpPolicy())
    blocks = [*note.blocks, *note.appendices()]
    tables = {block.table.key: block.table for block in blocks if isinstance(block, NumberedTable)}
    prose = " ".join(run for b in note.blocks if isinstance(b, Paragraph) for run in b.runs if isinstance(run, str))
    sums = ["".join(t for t in b.math if isinstance(t, str)) for b in note.blocks if isinstance(b, Formula)]
    return tables, prose, sums


def test_the_note_works_the_series_out():
    tables, prose, sums = written(space(course_line("Д-С"), traffic(8.1, 1050), "time-marks"))
    assert set(tables) == {"profile", "curves", "minute-marks", "series", "corrections", "block-signals"}
    assert "at minute 8.1 the train's centre is at 75907 m" in prose
    assert "are taken from tables А.2 to А.5" in prose
    assert "wherever that is possible within the assigned headway" in prose
    assert " = 75907 −  = 75382 m." in sums
    assert " = 76128 +  = 76653 m." in sums


@pytest.mark.parametrize(
    ("method", "told", "own_tables"),
    [
        ("optimal", "placed by a search", []),
        ("time-marks", "divided into four equal parts", ["series", "corrections"]),
        ("two-curves", "The train's tail passes the exit signal", ["series", "corrections"]),
        ("braking", "placed by braking distances", ["corrections"]),
        ("equal", "The line's longest braking distance is", ["corrections"]),
    ],
)
def test_the_note_tells_of_each_method_with_four_aspects(method, told, own_tables):
    tables, prose, _sums = written(space(rugged(1, 14_000), traffic(10, aspects=4), method))
    assert set(tables) == {"profile", "curves", "obstacles", "minute-marks", *own_tables, "block-signals"}
    assert told in prose
    assert "four-aspect automatic block" in prose
    assert "three" not in prose


def test_the_note_says_when_the_headway_is_out_of_reach():
    tables, prose, _sums = written(space(steady(), traffic(2)))
    assert list(tables) == ["minute-marks", "block-signals"]
    assert "is not met" in prose
    assert "The best possible is 4.50 min" in prose


@pytest.mark.parametrize("length", [400, 2500])
@pytest.mark.parametrize("method", METHODS)
def test_a_line_too_short_for_three_blocks_is_written(length, method):
    spacing = space(steady(length), traffic(), method)
    tables, _prose, _sums = written(spacing)
    assert len(tables["block-signals"].body) == 2 + len(spacing.even.posts) + len(spacing.odd.posts)


@pytest.mark.parametrize("name", ["А-Б", "Д-С"])
def test_the_note_gives_its_reader_no_orders(name):
    spacing = space(course_line(name), traffic())
    text = written(spacing)[1]
    assert "gradients are inferred" in text
    assert ("(81570 m)" in text) == (name == "Д-С")
    assert "your assignment" not in text
    assert "merged" not in text


def test_the_least_headway_can_be_recomputed_and_is_the_one_that_the_engine_reaches():
    line = course_line("А-Б")
    spacing, hurried = (space(line, traffic(headway, 1050, 1)) for headway in (8.4, 4))
    _tables, prose, sums = written(spacing)
    # From the marks: (23725 − 23700) / 115, and 7 + (19840 − 19650) / 1050.
    assert "runs 4050 m, from 23700 m (minute 0.217) to 19650 m (minute 7.181)" in prose
    assert " = 0.06 ·  = 34.9 km/h." in sums
    assert least_headways(spacing) == pytest.approx([way.headway for way in hurried.ways], abs=0.002)
    assert f"is {hurried.even.headway:.2f} min for even trains and {hurried.odd.headway:.2f} min for odd" in prose
    assert "The best possible is 7.71 min" in hurried.findings[0].text.render("en")
