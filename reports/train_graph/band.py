"""Some hours of the graph: the grid, the time kept clear, the trains and their figures."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import shapely

from capacity.file import DAY_MIN
from capacity.graph.model import Call, Path, SpanKind, TrainGraph
from railbase.text import Language
from reports.fonts import shortened, text_width
from reports.sheet.model import HAIR, MEDIUM, THIN, Box, Label, Line, Mm, Polygon, Shape, box_of, centred
from reports.sheet.room import Room
from reports.train_graph.legend import GRID, ONE_TRACK_FILLS, SPAN_FILLS, SPAN_WORDS, train_line

BACKGROUND = ("grid", "spans")
"""The layers that lettering may lie on."""
NAMES_WIDTH = 27
ABOVE, BELOW = 12.0, 8.0  # for the hours and the trains' numbers

_LEAST_SECTION = 8
_NAME_SIZE, _NAME_LEADING = 3, 3.5
_HOUR_SIZE = 3
_DIGITS_APART = 0.7  # or two would be read as one number
_FLAT_NUMBER = 8  # the distance between trains at which their numbers can lie flat


def levels(graph: TrainGraph, height: float) -> list[float]:
    """How far down each station lies. Distances are not given, so sections are as tall as they are long in time."""
    times = [section.odd + section.even for section in graph.sections]
    shared = height - _LEAST_SECTION * len(times)
    return list(accumulate((_LEAST_SECTION + shared * time / sum(times) for time in times), initial=0.0))


def closest_trains(graph: TrainGraph) -> float:
    """The least minutes between departures of one way."""
    departures = (sorted(path.calls[0].leaves for path in graph.paths if path.way == way) for way in ("odd", "even"))
    return min((later - earlier for times in departures for earlier, later in pairwise(times)), default=DAY_MIN)


def station_names(graph: TrainGraph, height: float) -> Iterator[Label]:
    """To the left of a band."""
    for name, y in zip(graph.stations, levels(graph, height), strict=True):
        lines = _name_lines(name)
        for row, line in enumerate(lines):
            at = -2, y + (row - (len(lines) - 1) / 2) * _NAME_LEADING
            yield replace(centred(at, line, _NAME_SIZE, "sans-bold", layer="stations"), anchor="end")


def _name_lines(name: str) -> list[str]:
    """A long name is broken after its first word, which often ends in a hyphen."""
    room = NAMES_WIDTH - 3
    fits = text_width(name, _NAME_SIZE, "sans-bold") <= room
    lines = [name] if fits else re.split(r"(?<=[- ])", name, maxsplit=1)
    return [shortened(line.strip(), room, _NAME_SIZE, "sans-bold") for line in lines if line.strip()]


def least_height(graph: TrainGraph, section: float) -> float:
    """With so much for each section. A long run needs height too, or its trains' lines lie too flat to tell apart."""
    running = sum(max(each.odd, each.even) for each in graph.sections)
    return max(42, section * len(graph.sections), min(running / 2, 80))


@dataclass(frozen=True)
class Band:
    """Its origin is where the first station's line begins."""

    graph: TrainGraph
    first: int  # minutes
    last: int
    scale: float  # millimetres to a minute
    height: float

    def shapes(self, language: Language) -> list[Shape]:
        ys = levels(self.graph, self.height)
        area = Box(0, 0, self._x(self.last), ys[-1])
        runs = [
            (path, late)
            for path in self.graph.paths
            for late in self._days(path.calls[0].leaves, path.calls[-1].arrives)
        ]
        trains = [line for path, late in runs for line in self._lines(path, late, ys, area)]
        room = Room(-1.5, area.right + 4)
        room.take_shapes(trains)
        spans = list(self._spans(ys, area))
        lettering = [*self._span_names(spans, room, area, language)]
        flat = closest_trains(self.graph) * self.scale >= _FLAT_NUMBER
        for path, late in runs:
            lettering += self._number(path, late, area, room, flat=flat)
        for path, late in runs:
            lettering += self._digits(path, late, ys, room)
        return [*spans, *_on_both_tracks(spans), *self._grid(ys, area), *trains, *lettering]

    def _x(self, time: float) -> float:
        return (time - self.first) * self.scale

    def _days(self, begins: float, ends: float) -> range:
        """The shifts by whole days that bring some of this time into the band."""
        earliest, latest = math.ceil((self.first - ends) / DAY_MIN), math.floor((self.last - begins) / DAY_MIN)
        return range(earliest * DAY_MIN, latest * DAY_MIN + 1, DAY_MIN)

    def _shows(self, time: float) -> bool:
        return self.first <= round(time, 4) < self.last

    def _grid(self, ys: list[float], area: Box) -> Iterator[Shape]:
        for minute in range(self.first, self.last + 1, 10):
            x, hour, half = self._x(minute), minute % 60 == 0, minute % 60 == 30
            yield Line(
                ((x, 0), (x, area.bottom)),
                MEDIUM if hour else HAIR,
                (1.6, 1) if half else (),
                layer="grid",
                colour=GRID,
            )
        yield from (Line(((0, y), (area.right, y)), THIN, layer="grid", colour=GRID) for y in ys)
        for minute in range(self.first, self.last + 1, 60):
            yield centred((self._x(minute), 2 - ABOVE), str(minute // 60), _HOUR_SIZE, "sans-bold", layer="hours")

    def _spans(self, ys: list[float], area: Box) -> Iterator[Polygon]:
        # Where the two tracks' spans cross, the window is the one to be seen.
        for span in sorted(self.graph.spans, key=lambda span: span.kind == "window"):
            for late in self._days(min(span.opens), max(span.opens) + span.length):
                top, bottom = (self._x(opens + late) for opens in span.opens)
                upper, lower, width = ys[span.section], ys[span.section + 1], span.length * self.scale
                whole = shapely.Polygon(((top, upper), (top + width, upper), (bottom + width, lower), (bottom, lower)))
                part = whole.intersection(shapely.box(*area))
                if isinstance(part, shapely.Polygon) and part.area > 0.01:
                    name = "-".join(filter(None, (span.kind, span.track)))
                    fill = (ONE_TRACK_FILLS if span.track else SPAN_FILLS)[span.kind]
                    yield Polygon(_corners(part), 0, fill, layer="spans", object=name)

    def _span_names(self, spans: list[Polygon], room: Room, area: Box, language: Language) -> Iterator[Shape]:
        """Outside the band, in the gap that the span leaves among the trains' numbers."""
        for span in spans:
            kind, _dash, track = (span.object or "").partition("-")
            edge, y = (area.bottom, area.bottom + 2.4) if track == "even" else (0, -2.4)
            xs = [x for x, level in span.points if abs(level - edge) < 0.01]
            if (
                xs
                and (words := SPAN_WORDS.get(kind))
                and text_width(words.render(language), 2.5) + 5 < max(xs) - min(xs)
            ):
                label = centred((0, 0), words.render(language), layer="span-names")
                yield from room.put(label, [((min(xs) + max(xs)) / 2, y)])

    def _lines(self, path: Path, late: int, ys: list[float], area: Box) -> Iterator[Line]:
        times = ((time, call.station) for call in path.calls for time in (call.arrives, call.leaves))
        points = list(dict.fromkeys((self._x(time + late), ys[station]) for time, station in times))
        cut = shapely.clip_by_rect(shapely.LineString(points), 0, -1, area.right, area.bottom + 1)
        if isinstance(cut, shapely.LineString) and not cut.is_empty:
            yield train_line(path.category, tuple((x, y) for x, y in cut.coords), "trains", str(path.number))

    def _number(self, path: Path, late: int, area: Box, room: Room, *, flat: bool) -> list[Shape]:
        """Outside the band, where the train begins."""
        leaves = path.calls[0].leaves + late
        if not self._shows(leaves):
            return []
        label = self._figure(path, str(path.number), "numbers", upright=not flat)
        away = box_of(label).height / 2 + 1
        x, y = self._x(leaves), -away if path.way == "odd" else area.bottom + away
        return room.put(label, [(x + shift, y) for shift in (0, 0.6, 1.4, 2, -0.6)], gap=0.15)

    def _digits(self, path: Path, late: int, ys: list[float], room: Room) -> Iterator[Shape]:
        """The last digit of the minute, in the obtuse angle between the train's line and the station's if free."""
        for one, other in pairwise(path.calls):
            origin, end = (
                (self._x(one.leaves + late), ys[one.station]),
                (self._x(other.arrives + late), ys[other.station]),
            )
            ends: list[tuple[float, Mm, Mm]] = [(one.leaves, origin, end)]
            if _is_timed(path, other):
                ends.append((other.arrives, end, origin))
            for time, (x, y), (far_x, far_y) in ends:
                if self._shows(time + late):
                    label = self._figure(path, str(math.floor(time + 0.5) % 10), "digits")
                    inwards, obtuse = math.copysign(1.5, far_y - y), math.copysign(1, x - far_x)
                    slant = abs((far_x - x) / (far_y - y))
                    places = (x + obtuse * (1.15 - min(slant * 0.4, 0.6)), x - obtuse * (1.2 + slant * 2.7))
                    placed = room.put(label, [(at, y + inwards) for at in places[: 1 + (slant < 1)]], gap=0.12)
                    for digit in placed:
                        box = box_of(digit)
                        room.take(box._replace(left=box.left - _DIGITS_APART, right=box.right + _DIGITS_APART))
                    yield from placed

    def _figure(self, path: Path, text: str, layer: str, *, upright: bool = False) -> Label:
        colour = train_line(path.category, (), layer).colour
        return replace(centred((0, 0), text, layer=layer, object=str(path.number), upright=upright), colour=colour)


def _on_both_tracks(spans: list[Polygon]) -> Iterator[Polygon]:
    """In full colour. Where the colour is pale, the other track's trains still run."""

    def covered(track: str, kinds: tuple[SpanKind, ...]) -> shapely.Geometry:
        names = {f"{kind}-{track}" for kind in kinds}
        return shapely.union_all(
            [shapely.Polygon(span.points) for span in spans if span.object in names], grid_size=0.01
        )

    layers: tuple[tuple[SpanKind, ...], ...] = (("reserve", "window"), ("window",))
    for kinds in layers:
        for part in shapely.get_parts(shapely.intersection(covered("odd", kinds), covered("even", kinds))):
            if isinstance(part, shapely.Polygon) and part.area > 0.01:
                yield Polygon(_corners(part), 0, SPAN_FILLS[kinds[0]], layer="spans", object=kinds[0])


def _corners(outline: shapely.Polygon) -> tuple[Mm, ...]:
    return tuple((x, y) for x, y in outline.exterior.coords[:-1])


def _is_timed(path: Path, arrival: Call) -> bool:
    """A train that runs through a station has one time there, written where it leaves."""
    return arrival.stops or arrival is path.calls[-1]
