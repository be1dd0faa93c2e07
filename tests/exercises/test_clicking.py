"""Routes clicked out on the plan, and rows followed on it."""

from itertools import pairwise

import pytest

from coursework.writing import Row
from exercises import forms
from exercises.clicking import Click, click_out
from exercises.following import typed_paths
from exercises.marking import Marker
from exercises.route_rows import table_of
from railbase.text import say
from tests.exercises.filling import STATIONS, answering, worked_out

RESULT = worked_out("four-tracks")


def clicked(table, *names):
    known = {each.name: each for each in RESULT.plan.objects if hasattr(each, "name")}
    clicks = [Click(known[name].id, known[name].at) if name in known else Click(None, name) for name in names]
    return click_out(RESULT.plan, table, clicks)


def words(found):
    return {column: say(value, "uk") for column, value in found.cells.items()}


@pytest.mark.parametrize("name", STATIONS)
def test_every_route_can_be_clicked_out_by_its_switches(name):
    result = worked_out(name)
    plan = result.plan
    for route in result.tables.routes:
        links = [piece.link for piece in route.pieces]
        switches = [plan.switch_at[plan.site.layout.ahead(link, route.way)] for link, _next in pairwise(links)]
        goal = next(each for each in plan.objects if each.id == route.key.split(":")[2])
        # A double slip is two switches at one point, and takes one click.
        clicks = {each.at: Click(each.id, each.at) for each in (route.start, *switches)}
        table = table_of(route)
        found = click_out(plan, table, [*clicks.values(), Click(goal.id, goal.at)])
        marking = Marker(answering(result, {table: (Row(id="r", cells=words(found)),)})).marking(table)
        assert marking.subjects.get("r") is route, (route.key, found.prompt.render("en"), words(found))
        wrong = [mark for mark in marking.marks if mark.verdict == "wrong"]
        assert all("flank" in (why := mark.why().render("en")) or "guards" in why for mark in wrong), route.key


def test_only_what_was_clicked_is_written_down():
    assert words(clicked(forms.MAIN, "Ч", "4П")) == {
        "signal": "Ч",
        "direction": "Б",
        "kind": "Приймання",
        "name": "На колію 4П",
    }
    assert words(clicked(forms.VARIANT, "Ч", "12", "4П"))["switches"] == "−12"


def test_a_path_that_is_no_route_is_written_down_all_the_same():
    assert words(clicked(forms.MAIN, "Ч", "IП"))["name"] == "На колію IП"


def test_a_point_on_a_crossover_stands_for_its_switches():
    two, four = (next(switch.at for switch in RESULT.plan.switches if switch.name == name) for name in "24")
    middle = ((two[0] + four[0]) / 2, (two[1] + four[1]) / 2)
    assert words(clicked(forms.VARIANT, "Ч", middle, "IIП"))["switches"] == "−2/4"


def test_where_the_clicks_leave_two_ways_neither_is_chosen_or_drawn():
    assert clicked(forms.MAIN, "Ч", "2", "4П").refused
    two, eight = (next(switch.at[0] for switch in RESULT.plan.switches if switch.name == name) for name in "28")
    assert not any(
        eight < (a[0] + b[0]) / 2 < two for path in clicked(forms.MAIN, "Ч", "4П").paths for a, b in pairwise(path)
    )


@pytest.mark.parametrize("names", [("12",), ("Ч", "12", "2"), ("Ч", "12", "3П"), ("Ч", (0, 99))])
def test_a_click_that_makes_no_sense_is_refused(names):
    found = clicked(forms.MAIN, *names)
    assert found.refused and not found.cells


def test_a_reception_cannot_be_ended_on_a_line():
    entry = next(signal for signal in RESULT.plan.signals if signal.name == "Ч")
    far = next(end for end in RESULT.plan.ends if end.name == "А" and end.at[1] == entry.at[1])
    found = click_out(RESULT.plan, forms.MAIN, [Click(entry.id, entry.at), Click(far.id, far.at)])
    assert found.refused and not found.cells
    assert "ends on a track" in found.prompt.render("en")


@pytest.mark.parametrize(("switches", "end"), [("–", "2"), ("+2/4", "12"), ("+2/4, −6/8", "8"), ("+2/4, −12", "4П")])
def test_a_row_is_followed_only_as_far_as_it_says(switches, end):
    row = Row(id="r", cells={"signal": "Ч", "name": "На колію 4П", "switches": switches})
    marker = Marker(answering(RESULT, {forms.VARIANT: (row,)}))
    (path,) = typed_paths(marker, forms.VARIANT, marker.rows(forms.VARIANT)[0])
    assert path[-1] == next(each.at for each in (*RESULT.plan.switches, *RESULT.plan.tracks) if each.name == end)
