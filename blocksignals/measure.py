"""Turns placed signals into named signals, blocks and headways. It judges nothing."""

from collections.abc import Sequence
from itertools import pairwise

from blocksignals.line import Direction, Line, Way
from blocksignals.model import Block, PlacedSignal, PlacedWay, Placement, Signal, Traffic, WaySpacing
from blocksignals.running import Run, run_of

_STATION_SIGNAL: dict[Way, str] = {"even": "Ч", "odd": "Н"}


def number(way: Way, signals_ahead: int) -> str:
    """Rule B8: the distant signal, with no block signal ahead of it, is 2 or 1."""
    return str(2 * signals_ahead + (2 if way == "even" else 1))


def on_the_line(direction: Direction, signal: PlacedSignal) -> bool:
    return min(direction.exit, direction.entry) < signal.at < max(direction.exit, direction.entry)


def headways(run: Run, places: Sequence[int], traffic: Traffic) -> list[float]:
    """At each signal with enough blocks ahead to part two trains. A shorter line must be cleared altogether."""
    half = traffic.train_length / 2
    cleared = [run.time(place + half) for place in places[traffic.apart :] or places[-1:]]
    needed = [0.0, *(run.time(place - half) for place in places[1:])]
    return [clear - need for clear, need in zip(cleared, needed, strict=False)]


def measure(line: Line, way: Way, placement: Placement, traffic: Traffic) -> WaySpacing:
    """Signals that stand off the line take no part."""
    other: Way = "odd" if way == "even" else "even"
    direction, opposite = line.direction(way), line.direction(other)
    run, placed = run_of(direction), placement.way(way)
    signals = _in_order(direction, placed)
    opposing = {signal.at: name for signal, name in _named(other, _in_order(opposite, placement.way(other)))}
    places = [run.exit, *(signal.at * run.sign for signal in signals), run.entry]
    found = dict(enumerate(headways(run, places, traffic)))
    letter = _STATION_SIGNAL[way]
    posts = [Signal(f"{way}-exit", "exit", letter, direction.exit, run.time(run.exit), found[0], None)]
    for k, (signal, name) in enumerate(_named(way, signals), 1):
        key = signal.id or f"{way}-{number(way, len(signals) - k)}"
        minute, pair = run.time(places[k]), opposing.get(signal.at)
        posts.append(Signal(key, "block", name, signal.at, minute, found.get(k), pair, signal.t_sign))
    posts.append(Signal(f"{way}-entry", "entry", letter, direction.entry, run.time(run.entry), None, None))
    specials = [placed.special_exit, *(signal.special for signal in signals)]
    blocks = tuple(
        Block(start, end, abs(end.at - start.at), end.minute - start.minute, special)
        for (start, end), special in zip(pairwise(posts), specials, strict=True)
    )
    return WaySpacing(way, tuple(posts), blocks, max(found.values()))


def _in_order(direction: Direction, placed: PlacedWay) -> list[PlacedSignal]:
    inside = [signal for signal in placed.signals if on_the_line(direction, signal)]
    return sorted(inside, key=lambda signal: signal.at * direction.sign)


def _named(way: Way, signals: Sequence[PlacedSignal]) -> list[tuple[PlacedSignal, str]]:
    return [(signal, signal.name or number(way, len(signals) - k)) for k, signal in enumerate(signals, 1)]
