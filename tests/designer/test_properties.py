"""Seeded properties over stations that nobody drew."""

import copy
import random

import pytest

from tests.random_stations import random_station, redrawn, shuffled
from tests.stations import check, design, example, longitudinal, signalled, with_diamond, with_stub_track

SEEDS = range(12)
DRAWN = [example("passing-loop"), example("junction"), longitudinal(), with_diamond(slip=True)]
stations = pytest.mark.parametrize("station", [*map(random_station, SEEDS), *DRAWN])


def essence(output, *fields):
    """All but the coordinates."""
    placed = {
        group: {entry["id"]: [entry.get(field) for field in fields] for entry in output["station"][group]}
        for group in ("tracks", "ends", "switches", "signals", "joints")
    }
    return placed, output["sections"], output["routes"], output["through"]


NAMES = ("name", "kind", "pair", "frog", "normal", "foul")
MEASURES = (*NAMES, "ordinate", "mount", "useful_length")


@stations
def test_shifted_stretched_or_drawn_in_another_order_is_the_same_design(station):
    other = shuffled(redrawn(station, shift=(-17.5, 4), scale=1.5), seed=1)
    assert essence(design(other), *MEASURES) == essence(design(station), *MEASURES)


@stations
def test_turned_round_is_the_same_design(station):
    assert essence(design(redrawn(station, flip_x=True, flip_y=True)), *MEASURES) == essence(design(station), *MEASURES)


@stations
def test_mirrored_is_the_same_design_but_for_the_side_that_signals_stand_on(station):
    """Signals stay on the driver's right, so in a mirror they fall into other gaps, and that moves ordinates.

    Shunting signals drawn level are numbered by their ordinates, so those may exchange names.
    """
    original, mirrored = design(station), design(redrawn(station, flip_x=True))
    places = [{(abs(s["at"][0]), s["name"]) for s in each["station"]["signals"]} for each in (original, mirrored)]
    assert places[0] == places[1]
    names = {signal["id"]: signal["name"] for signal in original["station"]["signals"]}
    for signal in mirrored["station"]["signals"]:
        signal["name"] = names[signal["id"]]
    mirrored = check(mirrored["station"])
    assert essence(mirrored, *NAMES) == essence(original, *NAMES)
    assert {each["rule"] for each in mirrored["findings"]} <= {"O7"}


@pytest.mark.parametrize("seed", SEEDS)
def test_any_part_of_a_right_design_is_completed_to_a_right_one(seed):
    rng = random.Random(seed)
    part = signalled(random_station(seed))
    dropped = rng.choice([("ordinate",), ("name", "pair"), ("id", "mount", "foul")])
    for group in ("switches", "signals", "joints"):
        part[group] = [{k: v for k, v in e.items() if k not in dropped} for e in part[group] if rng.random() < 0.5]
    output = design(part)
    assert [each for each in output["findings"] if each["severity"] == "error"] == []
    for group in ("switches", "signals", "joints"):
        for given, kept in zip(part[group], output["station"][group], strict=False):
            assert kept | given == kept


def damaged(seed):
    rng = random.Random(seed)
    station = signalled(rng.choice([random_station(seed), with_stub_track(), *DRAWN]))
    for _ in range(8):
        group = rng.choice(["signals", "joints", "switches", "tracks", "ends", "lines"])
        entry, roll = rng.choice(station[group]), rng.random()
        if roll < 0.3 and len(station[group]) > 1:
            station[group].remove(entry)
        elif roll < 0.4:
            station[group].append(copy.deepcopy(entry))
        elif group == "lines":
            rng.choice(entry)[rng.randrange(2)] += rng.choice([-2, 0.1, 1])
        elif roll < 0.6:
            entry["at"] = [entry["at"][0] + rng.choice([-9, 1, 20]), entry["at"][1] + rng.choice([0, 1])]
        elif roll < 0.8:
            entry["name"] = rng.choice(["1", "М1", "Н", "IП", "²", None])
        elif group == "signals":
            entry.update(kind=rng.choice(["entry", "exit", "route", "shunt"]), ordinate=rng.choice([0, 500, None]))
    return copy.deepcopy(station)


@pytest.mark.parametrize("seed", range(25))
def test_a_broken_draft_gives_findings_and_loses_nothing(seed):
    draft = damaged(seed)
    for output in (check(draft), design(draft)):
        assert output["station"]["lines"] == draft["lines"]
        for group in ("signals", "joints", "switches", "tracks", "ends"):
            assert len(output["station"][group]) >= len(draft[group])
    assert any(each["severity"] == "error" for each in check(draft)["findings"])
