"""Runs a packet and keeps all that the page needs to play it, so that it can be scrubbed with no further request."""

from exercises.own_table import OwnTable
from interlocking.simulator.display import snapshot
from linerun.automatic_block import STOP, lights
from linerun.comparison import Comparison
from linerun.departures import Span, StationExit
from linerun.packet import Packet
from linerun.record import Journey, Record
from railbase.files import Document
from railbase.text import Language
from strilka.packet.block_system import block_film
from strilka.simulator.panel import layout_reply

_LAYOUT = ("stretches", "switches", "signals", "lines", "groups")
_STATE = ("sections", "lit", "switches", "locked", "signals", "lines", "releasing", "local")


class _Camera:
    """Films the station's display. Each frame holds only the parts that have changed."""

    def __init__(self, station: StationExit, language: Language) -> None:
        self._station, self._language = station, language
        self.frames: list[Document] = []
        self._shown: Document = {}

    def watch(self, exit_aspect: int) -> None:
        run = self._station.simulation
        # Once the last train has left the station, its display stays as it is.
        if self._shown and not self._shown["sections"] and not run.box.busy:
            return
        state = snapshot(run, self._language)
        if len(lit := lights(exit_aspect, self._station.road)) > 1:
            state["signals"] = {key: list(lit) if own == ["green"] else own for key, own in state["signals"].items()}
        self._hold_exit(state["signals"], exit_aspect)
        if changed := {name: state[name] for name in _STATE if self._shown.get(name, ...) != state[name]}:
            self.frames.append({"time": round(run.clock.now, 2), **changed})
        self._shown = state

    def _hold_exit(self, signals: Document, exit_aspect: int) -> None:
        """The interlocking sees two sections of the line; the block system may know of more that holds the train."""
        origin, shown = self._station.origin, self._station.simulation.box.shown
        for route in (berth.route for berth in origin.berths):
            if exit_aspect <= 1 and shown.get(route.start.id, ((), None))[1] == route.id:
                closed_ahead = origin.installation.wiring.routes[route.id].aspects[0]
                signals[route.start.id] = ["red"] if exit_aspect == STOP else list(closed_ahead or ())


def played(
    comparison: Comparison, own: OwnTable | None, headway: float, trains: int, language: Language
) -> tuple[Record, Document]:
    setting = comparison.setting
    departures = setting.departures()
    packet = Packet(departures, headway, trains, setting.norms, setting.equipment)
    if not (own and isinstance(departures, StationExit)):
        record = packet.run()
        return record, _line(record) | block_film(packet.system, language) | {"station": None}
    camera = _Camera(departures, language)
    record = packet.run(camera.watch)
    layout, way = layout_reply(own, {}, language), departures.berth(1).route.way
    station = {
        "layout": {name: layout[name] for name in _LAYOUT},
        "way": way,
        "frames": camera.frames,
        "paths": [
            {"train": number, "ready": round(time, 2), "spans": [_span(span, way) for span in departures.spans(number)]}
            for number, time in departures.ready.items()
        ],
        "log": [
            {"time": round(entry.at, 2), "text": entry.text.render(language)}
            for entry in departures.simulation.journal.entries
        ],
    }
    return record, _line(record) | block_film(packet.system, language) | {"station": station}


def _line(record: Record) -> Document:
    road = record.road
    changes = sorted((*record.exit_changes, *(each for each in record.changes if each.signal)), key=lambda c: c.time)
    return {
        "began": record.began,
        "ended": record.ended,
        "train_length": road.train_length,
        "lights": [lights(aspect, road) for aspect in range(road.aspects)],
        "changes": [(round(time, 2), signal, aspect) for time, signal, aspect in changes],
        "trains": [_train(journey, record) for journey in record.journeys],
    }


def _train(journey: Journey, record: Record) -> Document:
    through = len(journey.cleared) == len(record.road.signals)
    return {
        "number": journey.number,
        "started": journey.started,
        "gone": journey.cleared[-1] if through else None,
        "legs": [(round(t, 3), round(x, 2), round(v, 4), round(a, 6)) for t, x, v, a in journey.legs],
    }


def _span(span: Span, way: int) -> Document:
    """Its ends in metres beyond the exit signal, and on the drawing."""
    stretch = span.stretch
    return {
        "stretch": stretch.index,
        "metres": (span.start, span.end),
        "x": (stretch.tip(-way)[0], stretch.tip(way)[0]),
    }
