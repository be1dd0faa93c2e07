"""Lays trains out on a single line, where opposing packets cross at every station.

The day is a cycle of rounds. In a round each section carries one odd packet and then one even. A packet that passes a
station stays in its round, and the one that waits there goes on in the next. So time can be put between any two
rounds, for the window or for an allowance, without stopping a train that would not have stopped.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from blocksignals.line import WAYS, Way
from capacity import norms
from capacity.engine import Capacity
from capacity.file import DAY_MIN
from capacity.graph.model import Call, Layout, Path, Span, Train, kept_clear
from capacity.schemes import PASSING

Packet = Sequence[Train]
Entries = dict[Way, list[float]]
"""When a round's packets enter each section."""


@dataclass(frozen=True, slots=True)
class _Rounds:
    entries: list[Entries]
    starts: list[float]  # one more than the rounds: the last is the length of the cycle


class SingleLine:
    def __init__(self, capacity: Capacity, *, lengthening: bool = False) -> None:
        """With ``lengthening``, the trains that would make a last, short packet join the full ones instead."""
        self._lengthening = lengthening
        self._case = case = capacity.case
        self._limiting = capacity.limiting or 0
        self._count = len(case.sections)
        self._crossing, self._arrival = norms.crossing(case), norms.arrival(case)
        self._headway = dict(
            zip(("odd", "even"), case.headway if case.packet > 1 and case.headway else (0, 0), strict=True)
        )
        self._passing = self._who_passes(capacity.scheme or 1)
        self._running = {way: [self._run(way, index) for index in range(self._count)] for way in WAYS}
        self._shift = {way: self._shifts(way) for way in WAYS}

    def longer(self, trains: Sequence[Train]) -> int:
        return max(0, max(map(len, self._packets(trains)), default=0) - self._case.packet)

    def cycle(self, trains: Sequence[Train]) -> float:
        return self._rounds(self._packets(trains)).starts[-1]

    def layout(self, trains: Sequence[Train], window: float, reserve: float) -> Layout:
        packets = self._packets(trains)
        rounds = self._rounds(packets)
        paths = [
            path for way in WAYS for index in range(len(packets)) for path in self._paths(way, index, packets, rounds)
        ]
        spans = list(self._allowances(packets, rounds))
        for section in range(self._count):
            opens = (rounds.entries[0]["odd"][section] if packets else 0) - window - reserve
            spans += kept_clear(section, None, (opens, opens), window, reserve)
        following = (self._case.packet - 1) * sum(self._headway.values())
        period = max(self._period(index, *self._passing[index : index + 2]) for index in range(self._count))
        return Layout(tuple(paths), tuple(spans), period + following)

    def _period(self, section: int, first: Way, second: Way) -> float:
        """Without packets, where trains of these ways pass the section's two stations."""
        case, times = self._case, self._case.sections[section]
        at_first = self._arrival[0] + case.stop if first == "odd" else self._crossing[0] + case.start
        at_second = self._arrival[1] + case.stop if second == "even" else self._crossing[1] + case.start
        return times.odd + times.even + at_first + at_second

    def _who_passes(self, scheme: int) -> list[Way]:
        """By station. The best scheme is kept on the limiting section, unless another serves the whole line better."""

        def outwards(way: Way, sections: range, *, down: bool) -> tuple[float, list[Way]]:
            best: dict[Way, tuple[float, list[Way]]] = {way: (0, [way])}
            for section in sections:
                best = {
                    far: min(
                        (max(worst, self._period(section, *((near, far) if down else (far, near)))), [*ways, far])
                        for near, (worst, ways) in best.items()
                    )
                    for far in WAYS
                }
            return min(best.values())

        options = []
        for first, second in (PASSING[scheme - 1], *PASSING):
            above, upper = outwards(first, range(self._limiting - 1, -1, -1), down=False)
            below, lower = outwards(second, range(self._limiting + 1, self._count), down=True)
            worst = max(above, below, self._period(self._limiting, first, second))
            options.append((round(worst, 6), [*reversed(upper), *lower]))
        return min(options, key=lambda option: option[0])[1]

    def _run(self, way: Way, section: int) -> float:
        origin, end = (section, section + 1) if way == "odd" else (section + 1, section)
        running: float = getattr(self._case.sections[section], way)
        return running + self._case.start * self._stops(way, origin) + self._case.stop * self._stops(way, end)

    def _stops(self, way: Way, station: int) -> bool:
        return self._passing[station] != way

    def _interval(self, way: Way, section: int) -> float:
        """From an opposing train's arrival until a train of this way may enter the section."""
        end = 0 if way == "odd" else 1
        return (self._crossing if self._stops(way, section + end) else self._arrival)[end]

    def _shifts(self, way: Way) -> list[int]:
        """By section, how many rounds later than on the limiting section a packet runs there."""
        waits = list(accumulate((self._stops(way, station) for station in range(1, self._count)), initial=0))
        return [(each - waits[self._limiting]) * (1 if way == "odd" else -1) for each in waits]

    def _packets(self, trains: Sequence[Train]) -> list[Packet]:
        size = self._case.packet
        if self._lengthening and (full := len(trains) // size):
            return [trains[index * len(trains) // full : (index + 1) * len(trains) // full] for index in range(full)]
        return [trains[first : first + size] for first in range(0, len(trains), size)]

    def _rounds(self, packets: list[Packet]) -> _Rounds:
        """A short packet saves time on the limiting section, but closing up on it may cost more on another."""
        tails = [
            {
                way: [(len(packets[(index - shift) % len(packets)]) - 1) * self._headway[way] for shift in shifts]
                for way, shifts in self._shift.items()
            }
            for index in range(len(packets))
        ]
        longest = max([self._case.packet, *map(len, packets)])
        full = self._entries([(longest - 1) * self._headway["odd"]] * self._count)
        options = []
        for entries in ([self._entries(tail["odd"]) for tail in tails], [full] * len(packets)):
            lengths = (
                self._spacing(entries[index], tails[index], entries[(index + 1) % len(packets)]) + _allowance(packet)
                for index, packet in enumerate(packets)
            )
            options.append(_Rounds(entries, list(accumulate(lengths, initial=0.0))))
        return min(options, key=lambda rounds: rounds.starts[-1])

    def _entries(self, odd_tails: list[float]) -> Entries:
        """Each even packet enters as soon as it may. A tail is the time from a packet's first train to its last."""
        odd: list[float] = []
        even: list[float] = []
        for section, tail in enumerate(odd_tails):
            lead = tail + self._running["odd"][section] + self._interval("even", section)
            if not section:
                odd.append(0)
            elif self._passing[section] == "odd":
                odd.append(odd[-1] + self._running["odd"][section - 1])
            else:
                odd.append(even[-1] - self._running["even"][section] - lead)
            even.append(odd[-1] + lead)
        zero = odd[self._limiting]
        return {"odd": [each - zero for each in odd], "even": [each - zero for each in even]}

    def _spacing(self, entries: Entries, tails: Entries, following: Entries) -> float:
        """The least time from the start of a round to that of the next."""
        needs = []
        for section in range(self._count):
            last = {way: entries[way][section] + tails[way][section] for way in WAYS}
            clear = last["even"] + self._running["even"][section] + self._interval("odd", section)
            needs.append(clear - following["odd"][section])
            needs += [last[way] + self._headway[way] - following[way][section] for way in WAYS]
        return max(needs)

    def _paths(self, way: Way, index: int, packets: list[Packet], rounds: _Rounds) -> Iterator[Path]:
        order = 1 if way == "odd" else -1
        entered = []
        for section, shift in enumerate(self._shift[way]):
            day, turn = divmod(index + shift, len(packets))
            entered.append(day * DAY_MIN + rounds.starts[turn] + rounds.entries[turn][way][section])
        leaving = entered[::order]
        arriving = [time + running for time, running in zip(leaving, self._running[way][::order], strict=True)]
        times = list(
            zip(range(self._count + 1)[::order], [leaving[0], *arriving], [*leaving, arriving[-1]], strict=True)
        )
        for place, train in enumerate(packets[index]):
            late = place * self._headway[way]
            calls = (Call(at, arrives + late, leaves + late, self._stops(way, at)) for at, arrives, leaves in times)
            yield Path(way, train.category, tuple(calls))

    def _allowances(self, packets: list[Packet], rounds: _Rounds) -> Iterator[Span]:
        for packet, ends in zip(packets, rounds.starts[1:], strict=True):
            if length := _allowance(packet):
                yield Span("removal", self._limiting, None, (ends - length, ends - length), length)


def _allowance(packet: Packet) -> float:
    return sum(train.allowance for train in packet)
