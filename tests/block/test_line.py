"""Each system on a line, with trains."""

from dataclasses import replace
from itertools import pairwise

import pytest

from blocksignals.line import WAYS
from equipment.block.choice import BlockChoice
from linerun.automatic_block import Failure
from linerun.block_plan import frequency_plan, protective_sections
from linerun.comparison import compare
from linerun.least import least_headway
from linerun.packet import Packet
from linerun.verdict import agreement_of
from tests.packet.cases import level, scattered, station

TONE, SEMI = BlockChoice(system="tone"), BlockChoice(system="semi-automatic")


def longer(choice, spacing):
    """Seconds, and the reason that is given."""
    comparison = compare(spacing, "even", None, choice=choice)
    return comparison.least.headway - comparison.calculated * 60, agreement_of(comparison).render("en")


def faulty(choice, failure, headway=600):
    comparison = compare(level(), "even", station(), choice=choice)
    setting = replace(comparison.setting, equipment=replace(comparison.installed, failure=failure))
    packet = Packet(setting.departures(), headway, 2, setting.norms, setting.equipment)
    return packet.run(), packet.system


@pytest.mark.parametrize(("aspects", "decoders"), [(3, 2), (4, 3)])
def test_the_decoders_delays_add_up(aspects, decoders):
    spacing = level((2000, 4000, 6000, 8000, 9000, 10_000), aspects=aspects)
    seconds, why = longer(BlockChoice(decoder_s=5), spacing)
    assert seconds == pytest.approx(5 * decoders, abs=0.1) and "each decoder needs 5 s" in why


@pytest.mark.parametrize("aspects", [3, 4])
def test_the_tone_block_adds_a_protective_section_and_its_zone(aspects):
    seconds, why = longer(TONE, level(aspects=aspects))
    assert seconds == pytest.approx(60 * 1.15, abs=0.1) and "1150 m" in why


def test_the_blocking_times_hold_the_protective_section():
    setting = compare(level(), "even", None, choice=TONE).setting
    least = least_headway(setting).headway
    assert not setting.run(least, 2).overlaps() and setting.run(least - 5, 2).overlaps()


def test_semi_automatic_block_holds_one_train_on_the_line():
    comparison = compare(level(), "even", station(), choice=SEMI)
    assert [post.kind for post in comparison.spacing.posts] == ["exit", "entry"]
    assert comparison.simulated == pytest.approx(11.4 + 1, abs=0.01)
    assert "one train at a time" in agreement_of(comparison).render("en")
    record, system = faulty(SEMI, None, headway=60)
    assert record.journeys[1].started == pytest.approx(record.journeys[0].cleared[-1] + 60)
    assert [phase for _, phase in system.phases[:6]] == ["open", "blocked", "arrived", "free", "consented", "open"]


def test_behind_a_train_the_tone_block_has_no_code_and_then_red_yellow():
    record, system = faulty(TONE, None)
    passed, cleared = record.journeys[0].passed[3], record.journeys[0].cleared[3]

    def codes(time):
        latest = {each.signal: each.code for each in system.sendings if each.time <= time}
        return [latest[signal] for signal in (1, 2, 3)]

    assert codes(passed + 1)[2] is None
    assert codes(cleared + 1) == ["Ж", "КЖ", None]
    assert codes(cleared + 70) == ["З", "Ж", "КЖ"]


def test_a_failed_red_lamp_keeps_the_signal_before_it_at_red():
    record, system = faulty(BlockChoice(), Failure("red-lamp", 2, 3600))
    leader = record.journeys[0]
    reopened = next(each.time for each in record.changes if each.signal == 1 and each.aspect)
    assert reopened == leader.cleared[3] > leader.cleared[2]
    assert (leader.passed[2], 2, None, True) in system.sendings


@pytest.mark.parametrize(
    ("choice", "fault", "at", "waits_at"),
    [
        (BlockChoice(), "broken-rail", 2, 2),
        (BlockChoice(), "joint", 3, 3),
        (TONE, "generator", 2, 1),
        (SEMI, "line-wire", 0, 0),
    ],
)
def test_trains_wait_until_a_fault_is_mended(choice, fault, at, waits_at):
    record, _ = faulty(choice, Failure(fault, at, 900))
    assert record.failure is None
    assert record.journeys[0].stops == {waits_at} and record.journeys[0].passed[waits_at] > 900


@pytest.mark.parametrize("seed", range(8))
def test_every_system_gets_a_close_packet_through_any_line(seed):
    spacing = scattered(seed)
    for choice in (BlockChoice(decoder_s=7), BlockChoice(system="tone", protective_m=300 * seed % 1900 + 100), SEMI):
        comparison = compare(spacing, WAYS[seed % 2], None, choice=choice)
        assert comparison.simulated >= comparison.calculated - 0.002
        assert comparison.setting.run(90, 4).failure is None


@pytest.mark.parametrize("seed", range(8))
def test_the_frequency_plan(seed):
    choice, spacing = BlockChoice(system="tone", circuit_m=1000 - 100 * seed), scattered(seed)
    spacing = replace(spacing, traffic=spacing.traffic.model_copy(update={"tracks": 1 + seed % 2}))
    tracks = frequency_plan(spacing, choice)
    tones = [{circuit.tone for circuit in track.circuits} for track in tracks]
    assert tones == [{(420, 8), (480, 12)}, {(420, 12), (480, 8)}][: spacing.traffic.tracks]
    for track in tracks:
        assert all(0 < each.end - each.start <= choice.circuit_m for each in track.circuits)
        for one, other in pairwise(track.circuits):
            assert one.end == other.start
            assert (
                (one.generator == other.generator)
                == (one.fed_at == other.fed_at)
                == (one.tone.carrier == other.tone.carrier)
            )
        ends = {each.start for each in track.circuits} | {track.circuits[-1].end}
        for own in (each for each in spacing.ways if each.way in track.ways):
            sign = spacing.line.direction(own.way).sign
            for block, length in zip(own.blocks[1:], protective_sections(spacing, own.way, choice), strict=True):
                assert {block.start.at, block.start.at + sign * length} <= ends
                assert choice.protective_m <= length <= block.length
