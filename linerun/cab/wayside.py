"""All that is outside the cab: the block system, the station's entry, and the train ahead."""

from bisect import bisect_right
from functools import partial
from itertools import accumulate, pairwise
from math import inf

from blocksignals.traction.tables import Table
from equipment.block.codes import ENTRY_CODES, Code, entry_of
from equipment.block.faults import SOUND
from equipment.block.location import location
from interlocking.model import Aspect
from linerun.automatic_block import STOP, lights
from linerun.block_plan import installed
from linerun.cab.arrivals import RED, PlainEntry, StationEntry
from linerun.cab.journey import SHORT_OF_SIGNAL_M, Drive
from linerun.cab.receptions import Path
from linerun.comparison import MINUTE_S
from linerun.departures import Trip

DRIVEN, _LEADER = 1, 2

_BEFOREHAND_S = 2000  # in which routes are set and decoders settle, before the first train moves
_LEAST_IN_STATION = 8  # m/s: the train ahead runs through, where its speed curve stops


class Wayside:
    def __init__(self, drive: Drive) -> None:
        self._drive, self._road = drive, drive.road
        self.last = self._road.blocks  # the entry signal
        place = self._road.signals[-1]
        self.entry = StationEntry(place, drive.station, drive.route) if drive.station else PlainEntry(place)
        self.clock = self.entry.clock
        self.clock.now = -_BEFOREHAND_S - drive.order.minutes * MINUTE_S
        equipment = installed(drive.spacing, drive.order.way, drive.choice)
        self.system = equipment(self._road, self.clock, lambda _signal, _aspect: None)
        self._trains = [0] * self.last  # in each block
        self._leader: Table | None = None  # its head's place by the time
        self.entry.changed = self._entry_changed
        self._entry_changed()

    def open(self) -> None:
        """Brings the clock to 0, when the driver takes over."""
        if self._drive.order.ahead == "none":
            self.entry.expect_driver()
        else:
            self._send_leader(self.entry.expect_leader())
        self.clock.run_until(0)

    def lights(self, signal: int) -> Aspect:
        """A boundary of the tone block has no lamps; these are what it would show."""
        if signal == self.last:
            return self.entry.lights
        shown, road = self.system.shown[signal], self._road
        if signal == self.last - 1 and signal and shown != STOP and self._drive.choice.system == "coded":
            entry = entry_of(self.entry.lights)
            light = location(ENTRY_CODES[entry], SOUND, road.aspects, entry).light
            if light in ("flashing-yellow", "flashing-green") and shown > 1:
                return ("flashing-yellow",) if light == "flashing-yellow" else ("flashing-green",)
            shown = min(shown, location(ENTRY_CODES[entry], SOUND, road.aspects).promise)
        return lights(shown, road)

    def leader_tail(self, time: float) -> float:
        """Infinite once it has gone."""
        leader = self._leader
        return leader.at(time) - self._road.train_length if leader and time < leader.xs[-1] else inf

    def code(self, signal: int) -> Code | None:
        """Under a locomotive that faces this signal. The wheels of a train in between shunt it."""
        if self.leader_tail(self.clock.now) < self._road.signals[signal] - 1e-6:
            return None
        sent = self.system.codes[signal]
        return ENTRY_CODES[entry_of(self.entry.lights)] if sent and signal == self.last else sent

    def trips(self, start: float) -> list[Trip]:
        """Of a train whose head is at ``start``. Those up to there are what puts it on the line."""
        signals, length = self._road.signals, self._road.train_length
        trips: list[Trip] = []
        for block, (begins, ends) in enumerate(pairwise(signals)):
            protective = self.system.protective[block]
            if ends + length > start:
                trips += [(begins, partial(self._count, block, 1)), (ends + length, partial(self._count, block, -1))]
                if protective:
                    trips.append((begins + protective + length, partial(self.system.leave_protective, block)))
        return trips

    def _count(self, block: int, change: int) -> None:
        self._trains[block] += change
        self.system.detect(block, self._trains[block] > 0)

    def _entry_changed(self) -> None:
        self.system.detect(self.last, self.entry.lights == RED)

    def _send_leader(self, path: Path) -> None:
        """It keeps to the speed curve, and runs through the station on the main track."""
        road, first, seconds = self._road, self._drive.first_signal, self._drive.order.minutes * MINUTE_S
        length, entry = road.train_length, road.signals[-1]
        start, leaves = road.signals[first] + length, -seconds
        if self._drive.order.ahead == "standing":
            start, leaves = max(road.signals[min(first + 3, self.last)] - SHORT_OF_SIGNAL_M, start), seconds
        gone = max(path.end + length, start) + 1
        places = sorted({start, *(place for place in (*road.pace.places, entry) if start < place <= entry), gone})
        speeds = [max(road.pace.speed_at(place), _LEAST_IN_STATION * (place >= entry)) for place in places]
        runs = ((end - begin) / speed for (begin, end), speed in zip(pairwise(places), speeds, strict=False))
        times = tuple(accumulate(runs, initial=leaves))
        self._leader, when = Table(times, tuple(places)), Table(tuple(places), times)
        appears = min(leaves, -_BEFOREHAND_S / 2)

        def plan(trips: list[Trip]) -> None:
            for place, action in sorted(trips, key=lambda trip: trip[0]):
                self.clock.after(max((when.at(place) if place > start else appears) - self.clock.now, 0), action)

        plan([*self.trips(start), (entry, lambda: plan(self.entry.trips(_LEADER, length, path)))])
        released = self._drive.station.installation.norms.clear_confirmation_s if self._drive.station else 0
        self.clock.after(times[-1] + released - self.clock.now, self.entry.expect_driver)

    def facing(self, place: float) -> int:
        """The first signal beyond that place."""
        return bisect_right(self._road.signals, place)
