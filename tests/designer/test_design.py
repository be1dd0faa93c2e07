"""What the automatic design places, and the ordinates that it gives."""

import re

import pytest

from designer import engine
from designer.norms import StationNorms
from designer.station import station_from
from tests.stations import (
    EXAMPLES,
    check,
    design,
    errors,
    example,
    joint_at,
    joint_between,
    longitudinal,
    named,
    signalled,
    sketch,
    with_diamond,
    with_flat_crossing,
    with_safety_dead_end,
    with_stub_track,
)

STATIONS = {name: example(name) for name in EXAMPLES} | {
    "longitudinal": longitudinal(),
    "diamond": with_diamond(),
    "flat-crossing": with_flat_crossing(),
    "slip": with_diamond(slip=True),
    "safety": with_safety_dead_end(),
    "stub": with_stub_track(),
}
every_station = pytest.mark.parametrize("station", STATIONS.values(), ids=STATIONS)


def ordinates(output, group):
    return {entry["name"]: entry["ordinate"] for entry in output["station"][group]}


@every_station
def test_a_design_obeys_every_rule_and_takes_its_own_advice(station):
    assert design(station)["findings"] == []


@every_station
def test_designing_again_changes_nothing(station):
    once = design(station)
    assert design(once) == once
    assert check(once) == once | {"ordinates": []}


@every_station
def test_no_joint_can_be_spared(station):
    complete = signalled(station)
    before = check(complete)["findings"]
    for joint in complete["joints"]:
        without = complete | {"joints": [each for each in complete["joints"] if each is not joint]}
        assert [each for each in check(without)["findings"] if each not in before and each["rule"][0] == "J"], joint


@every_station
def test_every_ordinate_shows_its_sum(station):
    output = design(station)
    known = {None: 0}
    for step in output["ordinates"]:
        assert step["from"] in known
        known[step["object"]] = step["ordinate"]
        if step["from"]:
            first, sign, second, total = re.fullmatch(r"(\d+) ([+−]) (\d+) = (\d+)", step["sum"]).groups()
            assert int(first) + int(second) * (1 if sign == "+" else -1) == int(total) == step["ordinate"]
            assert known[step["from"]] in (int(first), int(second))
        assert "order of the drawing" not in step["reason"]
    for group in ("switches", "signals", "joints"):
        assert all(known[entry["id"]] == entry["ordinate"] for entry in output["station"][group])


def test_ordinates_of_the_textbook_station():
    """
    #            11 /----4П----\\ 12
    # Нд -1\\----/7-/----IIП-----\\-8\\----/2- Ч
    # Н  ---3\\-/5--\\9----IП---10/---6\\-/4--- Чд
    #               \\----3П----/
    """
    output = design(example("four-tracks"))
    switches, signals = ordinates(output, "switches"), ordinates(output, "signals")
    assert signals["ЧII"] == 850 / 2
    assert switches["11"] == 425 + 82  # a mast with a fixed ladder, frog 1/11, tracks 5.3 m apart
    assert switches["12"] == 425 + 57  # the fouling post is 60 − 3.5 m from the toe
    assert switches["7"] == switches["11"] + 19  # L1 = 5.54 + 12.5
    assert switches["5"] == switches["7"] + 81  # L3
    assert switches["9"] == switches["5"] - 46  # L2 = 33.37 + 12.5
    assert signals["М1"] == switches["1"] + 4
    assert signals["Н"] == signals["Нд"] == switches["1"] + 300
    assert signals["Н3"] == switches["10"] - 60  # on the field side, so at its joint
    assert signals["Ч3"] == switches["9"] - 62  # a dwarf in the post's gap
    assert named(output["station"]["tracks"], "IIП")["useful_length"]["even"] == 850


@pytest.mark.parametrize(
    ("changes", "metres"),
    [
        ({"spacing": 4.8}, 76),
        ({"spacing": 4.9}, 77),
        ({"spacing": 5.1}, 79),
        ({"spacing": 8.5}, 116),
        ({"rail": "Р43"}, 79),
    ],
)
def test_a_crossover_is_as_long_as_the_table_says(changes, metres):
    switches = ordinates(design(example("four-tracks", **changes)), "switches")
    assert switches["1"] - switches["3"] == metres


@pytest.mark.parametrize(("conditions", "metres"), [("normal", 19), ("high-speed", 31), ("cramped", 12)])
def test_the_insert_on_a_main_track_follows_the_conditions(conditions, metres):
    switches = ordinates(design(example("four-tracks", conditions=conditions)), "switches")
    assert switches["3"] - switches["5"] == metres


def test_a_ladder_steps_by_its_flatter_frog_and_its_joint_is_foul():
    output = design(example("scissors-and-ladders"))
    switches = ordinates(output, "switches")
    assert (switches["13"] - switches["15"], switches["17"] - switches["19"]) == (58, 48)
    assert joint_between(output["station"], "13", "15")["foul"]


@pytest.mark.parametrize(
    ("spacing", "mount", "metres", "warning"),
    [(5.3, "mast", 82, None), (5.1, "mast", 81, "folding-ladder"), (4.9, "bracket", 67, "overhead")],
)
def test_a_main_exit_signal_suits_the_spacing_and_says_so(spacing, mount, metres, warning):
    output = design(example("four-tracks", spacing=spacing))
    signal = named(output["station"]["signals"], "НI")
    assert (signal["mount"], ordinates(output, "switches")["10"] - signal["ordinate"]) == (mount, metres)
    assert [each["key"] for each in output["findings"] if signal["id"] in each["objects"]] == [warning] * bool(warning)
    assert output["station"]["spacing"] == spacing


def test_a_non_stop_side_track_gets_flat_frogs_masts_and_stripes():
    station = example("four-tracks")
    station["tracks"][3].update(non_stop=True, direction="odd")
    plan = engine.design(station_from(station))
    assert plan.findings == ()
    assert {switch.name for switch in plan.switches if switch.frog == 18} == {"9", "10"}
    assert {signal.name for signal in plan.signals if signal.stripe} == {"Н", "Н3"}


def test_a_two_way_non_stop_track_needs_flat_frogs_in_the_crossovers_too():
    station = example("four-tracks")
    station["tracks"][3]["non_stop"] = True
    output = design(station)
    assert {each["name"] for each in output["station"]["switches"] if each["frog"] == 18} == {
        "1",
        "2",
        "3",
        "4",
        "9",
        "10",
    }
    assert errors(output) == []


def test_a_signal_stands_clear_of_a_diamond_that_is_a_whole_row_from_its_switch():
    output = design(with_flat_crossing())
    to_diamond = 139 / 2  # half of L3 over two rows
    assert ordinates(output, "switches")["2"] - ordinates(output, "signals")["НI"] == pytest.approx(
        to_diamond + 49, abs=1
    )


def test_a_switch_on_a_side_track_waits_for_the_leg_to_get_there():
    switches = ordinates(design(with_stub_track()), "switches")
    assert switches["1"] - switches["3"] == 58  # L4, where L2 alone would allow 40


def test_local_control_sets_the_joints_back():
    station = example("four-tracks", switches=[{"at": [8, 0], "local_control": "МК1"}])
    output = design(station)
    assert ordinates(output, "signals")["М1"] - ordinates(output, "switches")["1"] == 13
    assert errors(output) == []


def test_both_systems_double_the_main_tracks_only():
    station = design(example("junction"))["station"]
    assert {name: joint_at(station, name)["kind"] for name in ("Н", "НI", "ЧIII", "Н5")} == {
        "Н": "both",
        "НI": "both",
        "ЧIII": "both",
        "Н5": "counter",
    }


def test_names_at_a_junction():
    station = design(example("junction"))["station"]
    assert [track["name"] for track in station["tracks"]] == ["IП", "IIП", "IIIП", "4П", "5П"]
    assert {each["name"] for each in station["signals"] if "entry" in each["kind"]} == {"Н", "Нд", "ЧБ", "ЧБд", "ЧВ"}


def test_neighbours_with_one_initial_are_told_apart():
    station = example("junction")
    for end, name in zip(station["ends"][2:], ("Бахмач", "Бахмач", "Бровари"), strict=True):
        end["towards"] = name
    output = design(station)
    assert {"ЧБа", "ЧБад", "ЧБр"} <= ordinates(output, "signals").keys()
    assert errors(output) == []


def test_route_signals_divide_a_longitudinal_station():
    output = design(longitudinal())
    assert {each["name"] for each in output["station"]["signals"] if each["kind"] == "route"} == {
        "НМI",
        "НМ2",
        "ЧМIII",
        "ЧМ5",
    }
    assert min(min(track["useful_length"].values()) for track in output["station"]["tracks"]) == 850


def test_two_tracks_on_one_plain_line_share_a_joint():
    station = sketch(
        [[[0, 0], [120, 0]], [[10, 0], [12, 1], [108, 1], [110, 0]]],
        [(35, 0, "main", "both"), (85, 0, "main", "both"), (60, 1, "receiving", "both")],
        [(0, 0, "А", "both"), (120, 0, "Б", "both")],
        axis=55,
    )
    output = design(station)
    assert [each["at"] for each in output["station"]["signals"] if each["kind"] == "route"] == [[60, 0], [60, 0]]
    assert errors(output) == []


def test_what_the_file_has_is_kept():
    mine = {
        "signals": [
            {"at": [3, 1], "kind": "entry", "facing": "right", "mount": "gantry", "ordinate": 1050, "note": "mine"}
        ],
        "joints": [{"at": [26, 2]}],
        "switches": [{"at": [20, 1], "name": "101", "frog": 18}],
    }
    output = design(example("four-tracks", **mine))
    for group, (entry,) in mine.items():
        (kept,) = (each for each in output["station"][group] if each["at"] == entry["at"])
        assert kept | entry == kept
        assert not set(entry) & set(kept["auto"])
    assert named(output["station"]["signals"], "Ч3")["at"] == [26, 2]
    assert ordinates(output, "signals")["Нд"] == 1050
    assert errors(output) == []


def test_typed_ordinates_in_both_throats_still_give_the_useful_length():
    far = [{"at": [8, 0], "ordinate": 760}, {"at": [72, 0], "ordinate": 760}]
    output = design(example("four-tracks", switches=far))
    assert ordinates(output, "switches")["1"] == ordinates(output, "switches")["2"] == 760
    assert errors(output) == []


def test_a_typed_mistake_is_kept_and_reported():
    near = [{"at": [8, 0], "ordinate": 700}, {"at": [10, 1], "ordinate": 640}]
    output = design(example("four-tracks", switches=near))
    assert errors(output) == [("O2", "Crossover 1/3 spans 60 m; with 1/11 frogs it must be 81 m.")]


def test_generated_objects_follow_an_edit_and_keep_their_ids_and_what_was_typed():
    station = design(example("four-tracks"))["station"]
    before = named(station["signals"], "Н3")
    before.update(name="Н33", auto=[field for field in before["auto"] if field != "name"])
    station["lines"][7] = [[20, 1], [22, 2], [52, 2], [54, 1]]
    named(station["switches"], "10")["at"] = [54, 1]
    station["useful_length"] = 1050
    output = design(station)
    after = named(output["station"]["signals"], "Н33")
    assert (after["id"], after["at"]) == (before["id"], [51.5, 2])
    assert len(output["station"]["signals"]) == len(station["signals"])
    assert [rule for rule, _ in errors(output)] == ["N3"]


def test_an_edit_to_a_generated_value_is_not_undone_in_silence():
    station = design(example("passing-loop"))["station"]
    assert engine.design(station_from(station)).notices == ()
    named(station["signals"], "Н")["ordinate"] = 570
    (notice,) = engine.design(station_from(station)).notices
    assert "“ordinate” of Н: 570 → 610" in notice.render("en")


def test_check_adds_nothing():
    bare = example("four-tracks")
    output = check(bare)
    assert output["station"] == bare
    assert "bare drawing" in engine.check(station_from(bare)).notices[0].render("en")
    assert {"S1", "S2", "S3", "S4", "J2", "J3", "N1", "N5", "O1"} <= {rule for rule, _ in errors(output)}


def test_a_course_can_override_a_norm():
    station = station_from(example("four-tracks"))
    plan = engine.design(station, StationNorms(approach_electric_m=350))
    assert plan.findings == ()
    assert plan.signals[0].ordinate - plan.switches[0].ordinate == 350
    assert [each.rule for each in engine.check(engine.design(station).station, plan.site.norms).findings] == ["O3"] * 4


def test_latin_lookalikes_and_typed_numbers_read_like_clean_ones():
    clean = signalled(example("junction"))
    typed = signalled(example("junction")) | {"spacing": "5,3", "useful_length": "1 250", "traction": "Electric"}
    for entry in typed["signals"] + typed["tracks"]:
        entry["name"] = entry["name"].translate(str.maketrans("НМВI", "HMBІ"))
    for entry in typed["switches"]:
        entry.update(name=int(entry["name"]), frog=f"1/{entry['frog']}")
    typed["ends"][0]["towards"] = "A"
    assert check(typed) == check(clean)
