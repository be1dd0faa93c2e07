from collections import Counter
from functools import cache

import pytest

from coursework.stations import example_names, example_station
from designer.engine import check, design
from designer.station import station_from
from interlocking.tables import derive
from reports.tables.model import placed
from reports.tables.ordinates import ordinate_table
from reports.tables.station import movements_by_id, station_tables
from reports.tables.terms import Cells, ranges
from reports.writers.text import tables_text


@cache
def designed(name):
    plan = design(example_station(name))
    return plan, derive(plan)


def tables_of(plan, language="uk"):
    return {table.key: table for table in station_tables(plan, derive(plan), language)}


def filled(rows):
    """Each row's texts, with a spanning cell repeated wherever it lies."""
    grid = [{} for _row in rows]
    for top, left, cell in placed(rows):
        for down in range(cell.rows):
            for across in range(cell.columns):
                assert left + across not in grid[top + down]
                grid[top + down][left + across] = cell.text
    return [[texts[column] for column in range(len(texts))] for texts in grid]


@pytest.mark.parametrize("name", example_names())
def test_every_table_is_a_full_rectangle_and_every_route_is_listed_once(name):
    plan, interlocking = designed(name)
    listed = Counter()
    for table in station_tables(plan, interlocking, "uk"):
        assert {len(texts) for texts in filled(table.head) + filled(table.body)} == {len(table.columns)}, table.key
        assert table.body or table.if_empty
        if "routes" in table.key or "shunting" in table.key:
            listed.update(next(cell.refs[0] for cell in cells if cell.refs) for cells in table.body)
    assert listed == Counter(movements_by_id(interlocking).keys())


def test_the_matrix_shows_the_textbooks_table():
    plan, _interlocking = designed("four-tracks")
    table = tables_of(plan)["main-routes"]
    numbers = filled(table.head)[1]
    rows = [dict(enumerate(texts)) for texts in filled(table.body)[:12]]
    hostile = [" ".join(numbers[at] for at in range(5, 17) if texts[at] == "×") for texts in rows]
    assert hostile == [
        *("2 3 6", "1 3 6 12", "1 2 4 5 6 11", "3 5 6", "3 4 6", "1 2 3 4 5"),
        *("8 9 12", "7 9 12", "7 8 10 11 12", "9 11 12", "3 9 10 12", "2 7 8 9 10 11"),
    ]
    assert [texts[5 + index] for index, texts in enumerate(rows)] == ["●"] * 12
    assert [rows[0][at] for at in range(5)] == ["Б", "Приймання", "1", "На колію IIП", "Ч"]
    assert [texts[0] for texts in filled(table.body)[12:]] == ["Наскрізний пропуск"] * 2
    assert numbers[17:19] == [texts[2] for texts in filled(table.body)[12:]]


def test_switch_positions_are_the_routes_own_with_flank_switches_in_brackets():
    plan, interlocking = designed("scissors-and-ladders")
    table = tables_of(plan)["main-routes"]
    count, flanks = len(interlocking.units), 0
    units = filled(table.head)[1][-count:]
    for texts in filled(table.body):
        if texts[2].isdigit():
            route = interlocking.routes[int(texts[2]) - 1]
            shown = {unit: text.replace("−", "-") for unit, text in zip(units, texts[-count:], strict=True) if text}
            assert shown == {**route.switches, **{unit: f"({sign})" for unit, sign in route.flank.items()}}
            flanks += len(route.flank)
    assert flanks


def with_local_control():
    station = designed("four-tracks")[0].station
    last = max(station.switches, key=lambda switch: int(switch.name))
    switches = tuple(s.model_copy(update={"local_control": "МК"}) if s is last else s for s in station.switches)
    return design(station.model_copy(update={"switches": switches}))


def test_every_hostile_mark_can_say_why_and_local_control_closes_the_matrix():
    plan = with_local_control()
    interlocking = derive(plan)
    table = next(table for table in station_tables(plan, interlocking, "en") if table.key == "main-routes")
    movements = movements_by_id(interlocking)
    marks = [cell.refs for cells in table.body for cell in cells if cell.text == "×"]
    assert all(interlocking.why(movements[first], movements[second]) for first, second in marks)
    assert set(marks) == {(second, first) for first, second in marks}
    assert any("local:МК" in pair for pair in marks)
    assert filled(table.body)[-1][:4] == ["Local control", "Local control", "L1", "Group МК"]


def test_only_a_larger_station_has_hostile_signals_and_opposing_routes():
    assert "Ворожі сигнали" not in tables_text(tables_of(designed("passing-loop")[0]).values(), width=400)
    larger = tables_of(designed("scissors-and-ladders")[0])
    for key in ("hostile-signals", "wrong-line-routes", "shunting-odd", "shunting-even"):
        assert filled(larger[key].head)[0][-3:] == ["Ворожі сигнали", "Зустрічні маршрути", "Зустрічні маршрути"]


def test_tables_with_no_rows_say_so():
    tables = tables_of(designed("passing-loop")[0], "en")
    assert tables_text([tables["wrong-line-routes"]]) == "The station has no wrong-line routes."


def test_aspects_for_a_side_track_and_their_caveat():
    table = tables_of(designed("four-tracks")[0], "en")["aspects-odd"]
    rows = [texts[2:] for texts in filled(table.body) if texts[0].startswith("Н onto 3П")]
    assert rows == [
        ["–", "Yf", "Y + Y", "R"],
        ["one block clear", "Yf", "Yf + Y", "Y"],
        ["two or more clear", "Yf", "Yf + Y", "G"],
    ]
    assert "general practice" in " ".join(table.notes)


def test_ordinates_have_their_sums_when_designed_and_stand_alone_when_checked():
    plan, _interlocking = designed("four-tracks")
    rows = [cells for cells in tables_of(plan)["ordinates"].body if len(cells) > 1]
    assert sorted((cells[0].refs, cells[2].text) for cells in rows) == sorted(
        ((step.object,), step.sum) for step in plan.workings
    )
    entered = {texts[0]: texts[2] for texts in filled(tables_of(check(plan.station))["ordinates"].body)}
    assert all(entered[f"стрілка {switch.name}"] == str(switch.ordinate) for switch in plan.switches)


def test_a_turnouts_hand_is_as_the_driver_sees_it_from_the_toe():
    plan, _interlocking = designed("passing-loop")
    hands = {texts[0]: texts[2] for texts in filled(tables_of(plan, "en")["switches"].body)}
    for switch in plan.switches:
        turnout = switch.turnout
        # Running right, the driver's left is up the page.
        goes_up = turnout.diverging.point_at(switch.at[0] + turnout.facing / 2)[1] < switch.at[1]
        assert hands[switch.name] == ("left-hand" if goes_up == (turnout.facing == 1) else "right-hand")


def test_a_useful_length_is_shown_only_for_a_direction_that_the_track_serves():
    rows = filled(tables_of(designed("four-tracks")[0], "en")["tracks"].body)
    assert {(texts[2], texts[3].isdigit(), texts[4].isdigit()) for texts in rows} == {
        ("odd", True, False),
        ("even", False, True),
        ("both", True, True),
    }


def test_runs_of_three_or_more_numbers_become_ranges():
    assert ranges({9, 1, 2, 3, 5, 6}) == ["1–3", "5", "6", "9"]


def test_a_longitudinal_station_shows_transfers_and_its_route_signals_aspects():
    """
          /-- track --\\       /-- track --\\
    А ---+--- track ---+-----+--- track ---+--- Б
    """
    tracks = [((20, 0), "main"), ((20, 1), "receiving"), ((60, 0), "main"), ((60, 1), "receiving")]
    station = example_station("passing-loop").as_json() | {
        "axis": 40,
        "lines": [[[0, 0], [80, 0]], [[8, 0], [10, 1], [30, 1], [32, 0]], [[48, 0], [50, 1], [70, 1], [72, 0]]],
        "tracks": [{"at": at, "role": role, "direction": "both"} for at, role in tracks],
        "ends": [
            {"at": [x, 0], "kind": "line", "towards": name, "traffic": "both"} for x, name in ((0, "А"), (80, "Б"))
        ],
    }
    tables = tables_of(design(station_from(station)), "en")
    assert "Transfer" in {texts[1] for texts in filled(tables["main-routes"].body)}
    assert filled(tables["aspects-odd"].head)[1][-4:] == ["distant", "entry", "route", "exit"]
    assert {texts[-2].split(": ")[-1] for texts in filled(tables["aspects-odd"].body)} >= {"R", "Y", "G"}


@pytest.mark.parametrize("name", ["four-tracks", "junction", "scissors-and-ladders"])
def test_the_notes_ordinates_go_by_throat_with_a_signal_and_its_joint_in_one_row(name):
    plan, _interlocking = designed(name)
    steps = {step.object: step for step in plan.workings}
    sides = {each.id: plan.site.odd_throat(each.at[0]) for each in (*plan.switches, *plan.signals, *plan.joints)}
    row_of, throats = {}, []
    for index, cells in enumerate(ordinate_table(plan, Cells("en"), brief=True).body):
        if len(cells) == 1:
            throats.append(cells[0].text)
            continue
        for key in cells[0].refs:
            assert row_of.setdefault(key, index) == index
            assert cells[2].text.split()[-1] == cells[3].text.strip("()") == str(steps[key].ordinate)
            assert key not in sides or sides[key] == (throats[-1] == "Odd throat")
    assert sorted(throats) == ["Even throat", "Odd throat"]
    assert set(row_of) == set(steps)
    level = [s for s in plan.signals if s.joint and s.joint.ordinate == s.ordinate and not s.joint.foul]
    assert level
    assert all(row_of[signal.id] == row_of[signal.joint.id] for signal in level)
    first_in_row = {row_of[key]: step for key, step in reversed(steps.items())}
    for index, step in first_in_row.items():
        if step.object in sides and sides[step.object] == sides.get(step.base_object):
            assert row_of[step.base_object] < index
