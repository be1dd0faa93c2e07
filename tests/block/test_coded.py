"""The numeric coded block against the teaching text's tables."""

import json
from itertools import product

import pytest

from equipment.block.codes import CODES, ENTRY_CODES, PULSES, TRANSMITTERS, entry_of
from equipment.block.decoder import STEADY, decode, mixed, sent
from equipment.block.direction import SingleLine
from equipment.block.stretch import Section, approach, settle
from labs.block.bench import VARIANTS, Bench
from strilka import cli

D, R, Y, G = ("dark", None), ("red", "КЖ"), ("yellow", "Ж"), ("green", "З")
# Occupied, red lamp out, broken rail; then signals 3, 5 and 7.
TABLE = {
    1: ("3", "3", "", D, R, Y),
    2: ("5", "5", "", G, D, R),
    3: ("7", "7", "", G, G, D),
    4: ("3 5", "", "", R, R, Y),
    5: ("5 7", "", "", G, R, R),
    6: ("3 7", "", "", R, Y, R),
    7: ("3", "", "5", R, R, Y),
    8: ("5", "", "7", G, R, R),
    9: ("7", "", "5", G, R, R),
    10: ("3 7", "", "", R, Y, R),
    11: ("3 5", "", "", R, R, Y),
    12: ("5 7", "", "", G, R, R),
    13: ("3", "3", "7", D, R, R),
    14: ("5", "5", "3", R, D, R),
    15: ("7", "7", "5", G, R, D),
}
CLEAR, TRAIN = Section(), Section(occupied=True)


def failed(*faults, occupied=False):
    return Section(occupied, frozenset(faults))


def shown(settled):
    return [(each.location.light, each.location.code) for each in settled]


def command(capsys, line):
    status = cli.run(["--lang", "en", "lab", *line.split()])
    return status, *capsys.readouterr()


@pytest.mark.parametrize("variant", TABLE)
def test_the_variants_in_the_lab_and_by_the_command(variant, capsys):
    occupied, lamp, rail, *due = TABLE[variant]
    assert shown(Bench(**VARIANTS[variant - 1].settings).settled().values()) == due
    status, out, _ = command(
        capsys, f"coded-block --occupied {occupied} --red-lamp-out {lamp} --broken-rail {rail} --json"
    )
    assert status == 0
    assert json.loads(out) == {
        n: {"aspect": aspect, "code": code} for n, (aspect, code) in zip("357", due, strict=True)
    }


def test_flags_may_be_repeated_and_the_table_is_readable(capsys):
    _, out, _ = command(capsys, "coded-block --occupied 3 --occupied 7П,7")
    assert out == command(capsys, "coded-block --occupied 3 7")[1]
    assert out.splitlines()[2].split() == ["5", "КЖ", "up", "down", "up", "yellow", "Ж"]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("coded-block --occupied 4", "--occupied cannot be “4”; choose from 3, 5, 7"),
        ("coded-block --broken-rail 3 -5 --json", "--broken-rail cannot be “-5”; choose from 3, 5, 7"),
        ("coded-block --red-lamp-out x", "--red-lamp-out cannot be “x”; choose from 3, 5, 7"),
        ("cab", "there is no lab “cab”; choose from coded-block"),
    ],
)
def test_the_command_refuses_with_what_is_allowed(capsys, line, said):
    assert command(capsys, line) == (2, "", said + "\n")


def test_a_turn_of_the_transmitter_gives_one_cycle_or_two_of_red_yellow():
    for transmitter, turn in zip(TRANSMITTERS, (1.6, 1.86), strict=True):
        assert [turn / sum(PULSES[transmitter][code]) for code in CODES] == pytest.approx([2, 1, 1])


def test_a_decoder_reads_its_neighbour_and_rejects_its_own_pulses():
    for (theirs, ours), code, own in product((TRANSMITTERS, TRANSMITTERS[::-1]), CODES, CODES):
        assert decode(sent(code, theirs), sent(own, ours)) == code
        assert decode(sent(own, ours), sent(own, ours)) is None
        assert decode(mixed(sent(code, theirs), sent(own, ours)), sent(own, ours)) is None
    assert decode(STEADY, ()) is None


def test_with_like_transmitters_a_true_code_could_not_be_told_from_a_leak():
    assert decode(sent("З", "КПТШ-515"), sent("З", "КПТШ-515")) is None


@pytest.mark.parametrize(
    ("middle", "due"),
    [
        (failed("red-lamp"), [G, G, G]),
        (failed("green-lamp"), [G, ("dark", "З"), G]),
        (failed("joint", occupied=True), [Y, R, G]),
        (failed("joint"), [Y, R, G]),
        (failed("steady-current"), [Y, R, G]),
    ],
)
def test_the_other_faults(middle, due):
    assert shown(settle([CLEAR, middle, CLEAR])) == due


def test_four_aspects_tell_the_yellow_code_from_the_green():
    assert shown(settle([CLEAR, CLEAR, CLEAR, TRAIN], aspects=4)) == [G, ("yellow-green", "З"), Y, R]


@pytest.mark.parametrize(
    ("lamps", "code", "distant", "block"),
    [
        (("red",), "КЖ", Y, G),
        (("red", "flashing-white"), "КЖ", Y, G),
        (("yellow",), "Ж", G, G),
        (("green",), "З", G, G),
        (("yellow", "yellow"), "Ж", ("flashing-yellow", "З"), G),
        (("flashing-yellow", "yellow"), "Ж", ("flashing-yellow", "З"), G),
        (("yellow", "yellow", "stripe"), "Ж", ("flashing-green", "З"), G),
        ((), None, R, Y),
    ],
)
def test_the_station_approach(lamps, code, distant, block):
    assert ENTRY_CODES[entry_of(lamps)] == code
    assert shown(approach([CLEAR, CLEAR], entry_of(lamps))) == [block, distant]


def test_the_direction_turns_only_on_a_clear_line_with_the_exit_closed():
    line = SingleLine((CLEAR,) * 3)
    assert (line.lights(odd=True), line.lights(odd=False)) == (["red", "green", "yellow"], ["red", "dark", "dark"])
    assert line.opened(odd=False) == "against"
    assert line.opened(odd=True).turned() == "exit-open"
    assert line._replace(wire_broken=True).turned() == "line-wire"
    for section in (TRAIN, failed("broken-rail"), failed("joint")):
        assert SingleLine((CLEAR, CLEAR, section)).turned() == "occupied"
    turned = line.turned().opened(odd=False)
    assert (turned.lights(odd=True), turned.lights(odd=False)) == (
        ["red", "dark", "dark"],
        ["green", "green", "yellow"],
    )
    assert not turned._replace(sections=(CLEAR, CLEAR, TRAIN)).reviewed().exit_open
