"""Each rule is broken alone in a correct design, and must be the only mistake charged."""

import pytest

from designer.rules.book import RULES
from tests.stations import (
    check,
    design,
    errors,
    example,
    joint_at,
    joint_between,
    longitudinal,
    named,
    signalled,
    with_diamond,
    with_flat_crossing,
    with_safety_dead_end,
)

CASES = {}


def breaks(rule, key, station, severity="error"):
    def register(edit):
        CASES[f"{rule}-{edit.__name__}"] = (rule, key, severity, station, edit)

    return register


def sample(name, **changes):
    return lambda: example(name, **changes)


FOUR, LOOP, JUNCTION, LADDERS = map(sample, ("four-tracks", "passing-loop", "junction", "scissors-and-ladders"))
PLAIN_FOUR = sample("four-tracks", advised_signals=False)
PLAIN_LADDERS = sample("scissors-and-ladders", advised_signals=False)


def signal(station, name):
    return named(station["signals"], name)


def switch(station, name):
    return named(station["switches"], name)


def remove(station, name):
    station["signals"].remove(signal(station, name))


def move(station, name, metres):
    """A signal and its joint, away from the axis."""
    signal(station, name)["ordinate"] += metres
    joint_at(station, name)["ordinate"] += metres


def move_beyond(station, ordinate, metres):
    """All of the left throat from this ordinate outwards."""
    for entry in station["switches"] + station["signals"] + station["joints"]:
        if entry["at"][0] < station["axis"] and entry["ordinate"] >= ordinate:
            entry["ordinate"] += metres


def rename(entries, **names):
    names = {old.removeprefix("_"): new for old, new in names.items()}
    for entry in entries:
        for field in {"name", "pair"} & entry.keys():
            entry[field] = names.get(entry[field], entry[field])


def unjoint(station, first, second):
    station["joints"].remove(joint_between(station, first, second))


@breaks("D1", "vertical", FOUR)
def vertical(station):
    station["lines"].append([[40, 5], [40, 6]])


@breaks("D1", "off-track", FOUR)
def joint_off_the_track(station):
    station["joints"].append({"at": [30, 0.5], "ordinate": 200})


@breaks("D1", "on-switch", FOUR)
def joint_on_a_switch(station):
    station["joints"].append({"at": [8, 0], "ordinate": 707})


@breaks("S1", "missing", LOOP)
def no_entry(station):
    remove(station, "Н")


@breaks("S1", "no-board", FOUR)
def no_board(station):
    station["ends"][1]["limit_board"] = False


@breaks("S2", "missing", FOUR)
def no_extra_entry(station):
    remove(station, "Нд")


@breaks("S2", "not-level", FOUR)
def extra_entry_further_out(station):
    move(station, "Нд", 20)


@breaks("S3", "missing", FOUR)
def no_exit(station):
    remove(station, "Н3")


@breaks("S3", "no-route-signal", longitudinal)
def no_route_signal(station):
    remove(station, "НМ2")


@breaks("S4", "missing", PLAIN_FOUR)
def open_track_end(station):
    remove(station, "М5")


@breaks("S5", "missing", LOOP)
def open_headshunt(station):
    remove(station, "М3")


@breaks("S5", "out-of-safety", with_safety_dead_end)
def signal_out_of_safety(station):
    station["joints"].append({"at": [70, 3], "ordinate": 510})
    station["signals"].append({"at": [70, 3], "kind": "shunt", "facing": "left", "name": "М102", "ordinate": 510})


@breaks("S6", "missing", FOUR)
def nothing_behind_the_entry(station):
    remove(station, "М3")


@breaks("S6", "missing", FOUR, "warning")
def nothing_behind_the_extra_entry(station):
    remove(station, "М1")


@breaks("S7", "frogs", FOUR, "advice")
def no_signal_between_frogs(station):
    remove(station, "М5")


@breaks("S7", "ladder", LADDERS, "advice")
def no_signal_before_a_ladder(station):
    remove(station, "М11")


@breaks("S8", "at-foul-joint", LADDERS)
def signal_in_a_ladder(station):
    joint = joint_between(station, "13", "15")
    shunt = {"kind": "shunt", "facing": "right", "name": "М101"}
    station["signals"].append({"at": joint["at"], "ordinate": joint["ordinate"], **shunt})


@breaks("S9", "dwarf", FOUR)
def dwarf_on_the_main_track(station):
    signal(station, "НI")["mount"] = "dwarf"


@breaks("S9", "needless-mast", FOUR)
def mast_on_a_side_track(station):
    signal(station, "Н3")["mount"] = "mast"


@breaks("S9", "lamps", FOUR)
def four_lamps_where_there_are_variants(station):
    signal(station, "ЧII")["lamps"] = 4


@breaks("S9", "left-side", FOUR)
def on_the_left(station):
    signal(station, "Н")["side"] = "left"


@breaks("J1", "missing", FOUR)
def no_joint_at_an_exit(station):
    station["joints"].remove(joint_at(station, "Ч3"))


@breaks("J2", "track", with_diamond)
def diamond_inside_a_track(station):
    joint = joint_at(station, "М7")
    for entry in (joint, signal(station, "М7")):
        entry.update(at=[15, 1], ordinate=entry["ordinate"] + 100)
    signal(station, "М7")["name"] = "М101"


@breaks("J3", "crossover", LOOP)
def crossover_in_one_section(station):
    unjoint(station, "3", "5")


@breaks("J3", "scissors-split", LADDERS)
def scissors_cut_in_three(station):
    station["joints"].append({"at": [10, 0], "kind": "counter", "foul": True, "ordinate": 780})


@breaks("J4", "shared", sample("passing-loop", advised_signals=False))
def parallel_movements_in_one_section(station):
    unjoint(station, "2", "4")


@breaks("J5", "too-many", JUNCTION)
def four_switches(station):
    unjoint(station, "9", "13")


@breaks("J6", "ladder", PLAIN_LADDERS)
def ladder_with_the_main_track(station):
    unjoint(station, "13", "15")


@breaks("J6", "safety", PLAIN_LADDERS, "advice")
def safety_switch_in_company(station):
    unjoint(station, "12", "18")


@breaks("J7", "unmarked", LADDERS)
def foul_joint_not_circled(station):
    joint_between(station, "13", "15")["foul"] = False


@breaks("J7", "marked", FOUR)
def clear_joint_circled(station):
    joint_at(station, "Н3")["foul"] = True


@breaks("J8", "short", LOOP)
def short_section(station):
    move(station, "М1", 10)


@breaks("J9", "needless", FOUR, "advice")
def joint_for_nothing(station):
    station["joints"].append({"at": [19, 1], "foul": True, "ordinate": switch(station, "9")["ordinate"] + 4})


@breaks("J10", "joint", LADDERS)
def joint_among_counters(station):
    joint_at(station, "Н")["kind"] = "joint"


@breaks("J10", "not-both", JUNCTION)
def counter_alone_on_the_main_track(station):
    joint_at(station, "НI")["kind"] = "counter"


@breaks("N1", "parity", FOUR)
def even_number_in_the_odd_throat(station):
    rename(station["switches"], _11="14")


@breaks("N1", "order", FOUR)
def falling_towards_the_axis(station):
    rename(station["switches"], _1="5", _3="7", _5="1", _7="3")


@breaks("N2", "unpaired", FOUR)
def unpaired(station):
    switch(station, "1")["pair"] = switch(station, "3")["pair"] = None


@breaks("N2", "sequence", FOUR)
def interleaved(station):
    rename(station["switches"], _3="5", _5="3")


@breaks("N3", "misnamed", FOUR)
def exit_of_another_track(station):
    signal(station, "Н3")["name"] = "Н5"


@breaks("N3", "misnamed", JUNCTION)
def no_neighbour_letter(station):
    signal(station, "ЧВ")["name"] = "Ч"


@breaks("N4", "parity", FOUR)
def even_shunt_in_the_odd_throat(station):
    signal(station, "М7")["name"] = "М10"


@breaks("N4", "order", FOUR)
def shunts_falling(station):
    rename(station["signals"], М1="М7", М7="М1")


@breaks("N5", "side", FOUR)
def even_number_by_track_one(station):
    rename(station["tracks"], _3П="6П")
    rename(station["signals"], Н3="Н6", Ч3="Ч6")


@breaks("N5", "numeral", FOUR)
def arabic_main_track(station):
    rename(station["tracks"], IП="1П")


@breaks("N5", "role", LOOP)
def line_continued_by_a_side_track(station):
    named(station["tracks"], "IП").update(role="receiving", name="1П")
    rename(station["signals"], НI="Н1", ЧI="Ч1")
    for name in ("Н1", "Ч1"):
        signal(station, name)["mount"] = "dwarf"


@breaks("N6", "misnamed", FOUR)
def section_named_wrongly(station):
    station["sections"] = [{"at": [12, 1], "name": "3-5СП"}]


@breaks("N7", "parity", LOOP)
def even_dead_end_in_the_odd_throat(station):
    rename(station["ends"], _1Т="4Т")


@breaks("N8", "position", FOUR)
def normally_off_the_main_track(station):
    switch(station, "9")["normal"] = "diverging"


@breaks("N8", "position", with_safety_dead_end)
def normally_out_to_the_main_track(station):
    switch(station, "4")["normal"] = "straight"


@breaks("O1", "order", FOUR)
def joint_outside_its_crossover(station):
    joint_between(station, "1", "3")["ordinate"] = switch(station, "1")["ordinate"] + 5


@breaks("O2", "crossover", FOUR)
def long_crossover(station):
    move_beyond(station, switch(station, "1")["ordinate"], 3)


@breaks("O2", "toes", FOUR)
def toes_too_close(station):
    move_beyond(station, switch(station, "3")["ordinate"], -5)


@breaks("O2", "following", LOOP)
def follower_too_close(station):
    move_beyond(station, switch(station, "1")["ordinate"], -5)
    move(station, "Ч3", -5)


@breaks("O2", "ladder", LADDERS)
def short_ladder_step(station):
    switch(station, "17")["ordinate"] -= 3
    move(station, "Ч3", -3)


@breaks("O3", "near", FOUR)
def entry_too_near(station):
    move(station, "Н", -10)
    move(station, "Нд", -10)


@breaks("O3", "far", FOUR)
def entry_too_far(station):
    move(station, "Н", 101)
    move(station, "Нд", 101)


@breaks("O4", "toe", FOUR)
def joint_at_the_toe(station):
    move(station, "М1", -2)


@breaks("O4", "post", FOUR)
def track_joint_inside_the_post(station):
    joint_at(station, "Н3")["ordinate"] += 5


@breaks("O4", "gap", FOUR)
def mast_where_the_gap_is_narrow(station):
    signal(station, "НI")["ordinate"] = joint_at(station, "НI")["ordinate"]


@breaks("O4", "before-joint", FOUR)
def signal_far_from_its_joint(station):
    signal(station, "Н3")["ordinate"] -= 41


@breaks("O4", "diamond", with_flat_crossing)
def signal_at_a_diamond(station):
    move(station, "НI", 45)


@breaks("O4", "crossover", FOUR)
def crossover_joint_at_the_blades(station):
    joint_between(station, "1", "3")["ordinate"] = switch(station, "1")["ordinate"] - 3


@breaks("O5", "short", FOUR)
def short_track(station):
    signal(station, "ЧII")["ordinate"] -= 5


@breaks("O5", "long", FOUR)
def every_track_too_long(station):
    move_beyond(station, 0, 10)


@breaks("O6", "passenger", FOUR)
def steep_crossover_between_the_mains(station):
    switch(station, "1")["frog"] = 9


@breaks("O6", "steep", LADDERS)
def symmetric_frog_on_a_plain_switch(station):
    switch(station, "19")["frog"] = 6


@breaks("O7", "too-narrow", sample("four-tracks", spacing=4.8))
def mast_between_close_tracks(station):
    signal(station, "НI")["mount"] = "mast"


@pytest.mark.parametrize("case", CASES)
def test_a_rule_broken_alone_gets_its_id(case):
    rule, key, severity, station, edit = CASES[case]
    station = signalled(station())
    before = check(station)
    assert errors(before) == []
    edit(station)
    fresh = [each for each in check(station)["findings"] if each not in before["findings"] and "cause" not in each]
    assert (rule, key, severity) in {(each["rule"], each["key"], each["severity"]) for each in fresh}
    assert {each["rule"] for each in fresh if each["severity"] == "error"} <= ({rule} if severity == "error" else set())
    assert all(each["at"] for each in fresh)


def test_every_rule_has_a_case():
    assert {case[0] for case in CASES.values()} == {rule.id for rule in RULES}


def test_a_finding_gives_the_figures_in_ukrainian():
    station = signalled(example("passing-loop", traction="electric"))
    move(station, "Н", -60)
    assert errors(check(station, "uk")) == [("O3", "Н стоїть за 240 м від стрілки 1; потрібно щонайменше 300 м.")]


def test_one_number_out_of_turn_is_one_finding():
    station = signalled(example("four-tracks"))
    rename(station["signals"], М1="М3", М3="М5", М5="М7", М7="М1")
    assert errors(check(station)) == [("N4", "М1 stands nearer the axis than М3, so its number must be the higher.")]


def test_rows_drawn_too_close_are_pointed_out():
    station = example("four-tracks")
    for entry in (
        *(point for line in station["lines"] for point in line),
        *(e["at"] for e in station["tracks"] + station["ends"]),
    ):
        entry[1] /= 2
    assert {each["key"] for each in design(station)["findings"]} == {"narrow-rows"}


def test_what_follows_from_a_mistake_names_its_cause():
    station = signalled(example("four-tracks"))
    station["joints"].remove(joint_at(station, "Ч3"))
    (follower,) = (each for each in check(station)["findings"] if each["rule"] == "J2")
    assert follower["cause"]["rule"] == "J1"


def other_right_designs():
    def in_hundreds(station):
        rename(station["switches"], _9="101", _11="103")

    def entry_moved_out(station):
        move(station, "Н", 100)
        move(station, "Нд", 100)

    def longer_throat(station):
        move_beyond(station, switch(station, "3")["ordinate"], 30)

    def signal_before_its_joint(station):
        signal(station, "Н3")["ordinate"] -= 40

    def folding_ladder_distance(station):
        signal(station, "НI")["ordinate"] = switch(station, "10")["ordinate"] - 73

    def extra_entry_on_a_mast(station):
        signal(station, "Нд").update(mount="mast", name="НД")

    def sections_named(station):
        station["sections"] = [{"at": [12, 1], "name": "3–9CП"}, {"at": [4, 1], "name": "HП"}]

    def ties_numbered_the_other_way(station):
        rename(station["switches"], _9="11", _11="9")

    return list(locals().values())


@pytest.mark.parametrize("edit", other_right_designs(), ids=lambda edit: edit.__name__)
def test_any_design_that_obeys_the_rules_is_accepted(edit):
    station = signalled(example("four-tracks"))
    edit(station)
    assert check(station)["findings"] == []


def test_a_station_may_go_without_the_advised_signals():
    assert design(PLAIN_FOUR())["findings"] == []
    assert len(design(PLAIN_FOUR())["station"]["signals"]) == len(design(FOUR())["station"]["signals"]) - 2


def test_entry_switches_may_lie_towards_different_tracks():
    station = signalled(LOOP())
    assert [each["key"] for each in check(station)["findings"]] == ["entry-switches"]
    switch(station, "1")["normal"] = "diverging"
    assert check(station)["findings"] == []
