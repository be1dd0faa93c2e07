"""R1 to R10."""

from itertools import combinations

import pytest

from designer import engine
from designer.station import station_from
from interlocking.tables import derive
from tests.random_stations import random_station
from tests.stations import (
    check,
    crossover_chain,
    design,
    example,
    joint_between,
    longitudinal,
    named,
    route,
    signalled,
    sketch,
    with_diamond,
    with_flat_crossing,
    with_safety_dead_end,
)

TEXTBOOK = {
    1: ("Ч", "IIП", {2, 3, 6}),
    2: ("Ч", "4П", {1, 3, 6, 12}),
    3: ("Ч", "3П", {1, 2, 4, 5, 6, 11}),
    4: ("НI", "Б", {3, 5, 6}),
    5: ("Н3", "Б", {3, 4, 6}),
    6: ("Н4", "Б", {1, 2, 3, 4, 5}),
    7: ("ЧII", "А", {8, 9, 12}),
    8: ("Ч4", "А", {7, 9, 12}),
    9: ("Ч3", "А", {7, 8, 10, 11, 12}),
    10: ("Н", "IП", {9, 11, 12}),
    11: ("Н", "3П", {3, 9, 10, 12}),
    12: ("Н", "4П", {2, 7, 8, 9, 10, 11}),
}


def tables(station):
    return derive(engine.design(station_from(station)))


def hostile(first, second):
    return second["id"] in first["conflicts"]


def reasons(derived, first, second):
    return [each.render("en") for each in derived.why(derived.routes[first - 1], derived.routes[second - 1])]


def test_the_textbooks_twelve_routes():
    """
    #               /----4П----\\
    # А ---\\----/--/----IIП-----\\--\\----/--- Ч
    # Н ----\\--/---\\-----IП-----/---\\--/---- Б
    #               \\----3П----/
    """
    main = [
        r
        for r in design(example("four-tracks"))["routes"]
        if r["kind"] != "shunt" and not r["variant"] and not r["wrong_line"]
    ]
    assert {r["id"]: (r["start"], r["end"], set(r["conflicts"]) & TEXTBOOK.keys()) for r in main} == TEXTBOOK


def test_r1_one_way_tracks_take_only_their_own_trains_and_wrong_line_routes_stand_apart():
    routes = design(example("scissors-and-ladders"))["routes"]
    assert {r["end"] for r in routes if r["start"] == "Н"} == {"IП", "3П", "4П", "5П", "7П"}
    assert {r["end"] for r in routes if r["start"] == "Ч"} == {"IIП", "3П", "4П", "5П", "6П"}
    for each in routes:
        assert each["wrong_line"] == (
            each["kind"] != "shunt" and bool({"НдП", "ЧдП", "НП", "ЧП"} & set(each["sections"]) - right_line(each))
        )


def right_line(each):
    return {"НП", "ЧП"} if each["kind"] == "reception" else {"НдП", "ЧдП"}


def test_r1_no_route_leads_from_an_entry_signal_past_every_track():
    station = example("passing-loop")
    del station["tracks"][1]
    assert {r["end"] for r in design(station)["routes"] if r["start"] == "Н"} == {"IП", "2П"}


def test_r1_no_path_needs_a_pair_both_ways():
    station = signalled(example("four-tracks"))
    named(station["switches"], "1")["normal"] = "diverging"
    assert not [r for r in check(station)["routes"] if r["start"] == "Нд" and r["switches"]["1/3"] == "+"]


def test_r1_a_chain_of_crossovers_loses_no_route():
    # Turn and turn about, the paths over n crossovers are counted by Fibonacci's numbers.
    receptions = [r for r in design(crossover_chain(10))["routes"] if r["kind"] == "reception" and r["start"][0] == "Н"]
    assert len(receptions) == 89
    assert len({r["key"] for r in receptions}) == 89


def test_r2_the_main_route_diverges_least_and_the_variant_shows_where_it_parts():
    output = design(example("four-tracks"))
    main, variant = (route(output, "Ч", "IIП", variant=each) for each in (False, True))
    assert main["switches"] == {"2/4": "+", "6/8": "+", "12": "+"}
    assert variant["switches"] == {"2/4": "-", "6/8": "-", "12": "+"}
    assert variant["deciding"] == ["2/4"]


def test_r3_shunts_end_at_a_signal_on_a_track_or_beyond_the_last_opposing_signal():
    output = design(example("four-tracks"))
    ends = {
        start: {r["end"] for r in output["routes"] if r["start"] == start and r["kind"] == "shunt"}
        for start in ("М1", "М5", "Ч3")
    }
    assert ends == {"М1": {"М5", "IП", "IIП", "3П", "4П"}, "М5": {"IIП", "4П"}, "Ч3": {"НП", "НдП"}}


def test_r3_no_shunt_into_a_safety_dead_end():
    output = design(with_safety_dead_end())
    reached = {r["end"] for r in output["routes"]}
    assert {end["kind"] for end in output["station"]["ends"] if end.get("name") in reached} == {"siding"}


def test_r4_a_scissors_other_crossover_is_locked_normal():
    crossing = route(design(example("scissors-and-ladders")), "Н", "4П")
    assert (crossing["switches"]["1/3"], crossing["flank"]) == ("-", {"5/7": "+"})


def test_r4_a_safety_switch_guards_the_main_track():
    output = design(with_safety_dead_end())
    assert named(output["station"]["switches"], "4")["normal"] == "diverging"
    assert route(output, "Ч", "IП")["flank"] == {"4": "+"}


def test_r4_passing_a_foul_joint_needs_the_section_beyond_it():
    output = design(example("scissors-and-ladders"))
    assert route(output, "ЧII", "А")["foul"] == ["15СП"]
    assert route(output, "Ч4", "А")["foul"] == []


def close_frogs(paired):
    """
    # А ---------\\-------------------\\---- Б
    #   1Т -------\\--o--/------------/          o is 30 m from the toe of the switch on its left
    #           3Т ----/  (or a crossover from the track below)
    """
    below = [[[4, 2], [60, 2], [62, 1]], [[22, 2], [24, 1]]] if paired else [[[16, 2], [22, 2], [24, 1]]]
    station = signalled(
        sketch(
            [[[0, 0], [80, 0]], [[4, 1], [66, 1], [68, 0]], [[8, 0], [10, 1]], [[14, 1], [16, 0]], *below],
            [(40, 0, "main", "both"), (40, 1, "receiving", "both"), *[(40, 2, "receiving", "even")] * paired],
            [(0, 0, "А", "both"), (80, 0, "Б", "both"), (4, 1, "siding"), (4 if paired else 16, 2, "siding")],
            axis=40,
            advised_signals=False,
        )
    )
    joint_between(station, "5", "11" if paired else "9").update(
        ordinate=named(station["switches"], "5")["ordinate"] - 30, foul=True
    )
    return check(station)


def test_r4_a_lone_switch_is_locked_away_from_a_foul_joint():
    passing = route(close_frogs(paired=False), "Н", "IП", variant=True)
    assert (passing["flank"], passing["foul"]) == ({"9": "-"}, [])


def test_r4_a_paired_switch_is_not_locked_but_lifts_the_check():
    passing = route(close_frogs(paired=True), "Н", "IП", variant=True)
    assert (passing["flank"], passing["foul"], passing["foul_unless"]) == ({}, ["11СП"], {"11СП": {"9/11": "-"}})


def test_r4_a_diamond_is_guarded_both_ways():
    output = design(with_diamond())
    assert route(output, "Н", "IП")["flank"] == {"5/7": "+"}
    assert route(output, "Ч3", "А")["foul"] == ["1СП"]


@pytest.mark.parametrize("seed", range(8))
def test_r4_a_flank_lock_never_bars_a_movement_that_is_safe(seed):
    derived = tables(random_station(seed))
    locked = [each for each in derived.routes if each.flank][:60]
    for first in locked:
        for second in derived.routes:
            locks = {**second.flank, **second.switches}
            if any(locks.get(unit, sign) != sign for unit, sign in first.flank.items()):
                assert len(derived.why(first, second)) > 1, (first.id, second.id)


def test_r4_a_diamond_does_not_hold_up_the_other_main_track():
    leaving = route(design(with_flat_crossing()), "НI", "Б")
    assert leaving["foul_unless"] == {"2СП": {"2": "+"}}


def test_r3_a_shunt_from_a_track_with_no_switch_runs_forward_over_the_diamond():
    output = design(with_flat_crossing())
    shunt = route(output, "НI", "ЧдП", "shunt")
    assert shunt["sections"][-1] == "ЧдП"
    assert hostile(shunt, route(output, "Ч", "3П"))
    assert {
        each.start.name: each.line.name for each in tables(with_flat_crossing()).routes if each.kind == "reception"
    } == {"Н": "А", "Ч": "Б"}


def test_r5_a_reception_lists_its_sections_and_its_track_and_a_shunt_leaves_the_track_out():
    output = design(example("four-tracks"))
    assert route(output, "Н", "4П")["sections"] == ["НП", "3-9СП", "7-11СП", "4П"]
    assert route(output, "М5", "4П", "shunt")["sections"] == ["7-11СП"]


def test_r6_and_r7_onto_one_track():
    output = design(example("four-tracks"))
    reception, opposing = route(output, "Н", "4П"), route(output, "Ч", "4П")
    shunt, opposing_shunt = (route(output, start, "4П", "shunt") for start in ("М5", "М6"))
    assert hostile(reception, opposing)
    assert hostile(reception, opposing_shunt)
    assert not hostile(shunt, opposing_shunt)
    assert not hostile(reception, route(output, "Н4", "Б"))
    assert not hostile(route(output, "Ч4", "А"), route(output, "Н4", "Б"))
    assert not hostile(reception, route(output, "Ч", "IIП"))


def test_r6_opposing_shunts_onto_one_switchless_section():
    output = design(longitudinal())
    first, second = route(output, "НМI", "М4", "shunt"), route(output, "ЧМIII", "М3", "shunt")
    assert set(first["sections"]) & set(second["sections"]) == {"3/4П"}
    assert hostile(first, second)


@pytest.mark.parametrize(
    ("approach", "barred"), [({"fall": 8}, True), ({"fall": 6}, False), ({"fall": 8, "catch_siding": True}, False)]
)
def test_r8_a_steep_fall_makes_routes_indirectly_hostile(approach, barred):
    station = example("passing-loop")
    station["ends"][0].update(approach)
    output = design(station)
    downhill = route(output, "Н", "IП")
    assert hostile(downhill, route(output, "Ч", "3П")) == barred
    assert hostile(downhill, route(output, "Н3", "Б")) == barred
    assert not hostile(downhill, route(output, "НI", "Б"))
    assert not hostile(route(output, "Ч", "IП"), route(output, "Ч3", "А"))


def test_r9_through_runs():
    assert [run["routes"] for run in design(example("four-tracks"))["through"]] == [[1, 7], [10, 4]]
    long = design(longitudinal())
    assert [[long["routes"][n - 1]["kind"] for n in run["routes"]] for run in long["through"]] == [
        ["reception", "transfer", "departure"]
    ] * 2


def test_r9_aspects():
    rows = {
        (*row["routes"], row["line"]): (row["distant"], *row["signals"].values())
        for row in design(example("four-tracks"))["aspects"]
    }
    assert rows[10, "closed"] == (["green"], ["yellow"], ["red"])
    assert rows[10, 4, "one-block"] == (["green"], ["green"], ["yellow"])
    assert rows[10, 4, "two-blocks"] == (["green"], ["green"], ["green"])
    assert rows[11, "closed"] == (["flashing-yellow"], ["yellow", "yellow"], ["red"])
    assert rows[11, 5, "two-blocks"] == (["flashing-yellow"], ["flashing-yellow", "yellow"], ["green"])


def test_r9_a_diverging_departure_from_the_main_track_is_announced():
    output = design(example("junction"))
    run = [route(output, "Н", "IП")["id"], route(output, "НI", "В")["id"]]
    (row,) = (row for row in output["aspects"] if row["routes"] == run and row["line"] == "one-block")
    assert row["signals"] == {"Н": ["flashing-yellow"], "НI": ["yellow", "yellow"]}


def test_r9_a_mast_that_leads_over_a_diverging_switch_can_show_it():
    station = example("four-tracks")
    station["tracks"][3].update(non_stop=True, direction="odd")
    output = design(station)
    (row,) = (row for row in output["aspects"] if row["line"] == "one-block" and "Н3" in row["signals"])
    assert row["signals"] == {"Н": ["flashing-yellow", "yellow", "stripe"], "Н3": ["yellow", "yellow", "stripe"]}


def test_r10_local_control_bars_routes_over_its_switches_and_receptions_onto_its_tracks():
    output = design(example("four-tracks", switches=[{"at": [20, 1], "local_control": "МК1"}]))
    (group,) = output["local_control"]
    assert (group["switches"], group["tracks"]) == (["9"], ["IП", "3П"])
    assert {number for number in group["conflicts"] if number <= 12} == {3, 9, 10, 11, 12}  # 12 shares the section


def test_hostile_signals_and_opposing_routes():
    derived = tables(example("four-tracks"))
    reception = derived.routes[10]  # Н to 3П
    assert {(each.signal, each.shunting) for each in derived.hostile_signals(reception)} == {
        ("М3", True),
        ("Ч3", True),
        ("Ч3", False),
    }
    assert (derived.opposing(reception).trains, derived.opposing(reception).shunts) == (("3П",), ("3П",))


def test_a_hostile_pair_says_why():
    derived = tables(example("four-tracks"))
    assert reasons(derived, 3, 11) == ["Both take a train onto track 3П."]
    assert reasons(derived, 4, 5) == [
        "They need these switches in opposite positions: 10.",
        "Both run over these sections: 4-10СП, ЧдП.",
    ]
    assert reasons(derived, 1, 4) == []


@pytest.mark.parametrize(
    "station", [example("scissors-and-ladders"), with_diamond(), longitudinal()], ids=["ladders", "diamond", "long"]
)
def test_hostility_is_mutual_and_always_has_a_reason(station):
    station["ends"][0]["fall"] = 9
    station["switches"] = [{"at": station["lines"][-1][0], "local_control": "МК1"}]
    derived = tables(station)
    for first, second in combinations([*derived.routes, *derived.through, *derived.local], 2):
        assert derived.hostile(first, second) == derived.hostile(second, first) == bool(derived.why(first, second))


def test_a_route_keeps_its_key_through_renumbering():
    station = signalled(example("four-tracks"))
    keys = {each["key"] for each in check(station)["routes"]}
    named(station["switches"], "9")["name"] = "101"
    named(station["signals"], "М5")["name"] = "М15"
    assert {each["key"] for each in check(station)["routes"]} == keys
