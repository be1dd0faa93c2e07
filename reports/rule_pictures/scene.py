"""What a pair of pictures is made from: a right station, one mistake in it, and where to look."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from designer import engine
from designer.plan import Plan
from designer.station import Point, station_from
from railbase.files import Document
from railbase.text import Language, Text
from reports.rule_pictures.layouts import Layout
from reports.sheet.model import Mm, Shape

WIDTH, HEIGHT = 66, 27  # at about 4 pixels to the millimetre

Which = str | Point  # an object by its name, or a joint by its place
Edit = Callable[[Document], object]


@dataclass(frozen=True)
class View:
    """A window on the drawing, and which signals are drawn in it; None is all."""

    left: float
    middle_row: float
    signals: Sequence[str] | None = ()
    joints: bool = True
    row: float = 8.5  # millimetres

    def __call__(self, point: Point) -> Mm:
        return point[0] - self.left, HEIGHT / 2 + (point[1] - self.middle_row) * self.row


class Spot(NamedTuple):
    """The place of the fault, and the size of the ring round it in millimetres."""

    x: float
    row: float
    width: float = 8
    height: float = 8


Note = Callable[[Plan, View, Language], Iterable[Shape]]


class Scene(NamedTuple):
    rule: str
    keys: tuple[str, ...]  # the breaches that it serves for; it shows the first
    layout: Layout
    view: View
    spot: Spot
    mistake: Sequence[Edit]
    wrong: Text
    right: Text
    notes: Sequence[Note] = ()
    both: Sequence[Edit] = ()  # done to the right station and the wrong one alike
    right_spot: Spot | None = None  # where mending the fault moves it

    def plan(self, right: bool) -> Plan:
        station = self.layout.signalled()
        for edit in (*self.both, *(() if right else self.mistake)):
            edit(station)
        return engine.check(station_from(station))


def _find(station: Document, which: Which) -> tuple[list[Document], Document]:
    if not isinstance(which, str):
        return station["joints"], next(joint for joint in station["joints"] if tuple(joint["at"]) == which)
    groups = (station[group] for group in ("signals", "switches", "tracks", "ends"))
    return next((group, entry) for group in groups for entry in group if entry.get("name") == which)


def without(*gone: Which) -> Edit:
    def edit(station: Document) -> None:
        for group, entry in [_find(station, which) for which in gone]:
            group.remove(entry)

    return edit


def changed(which: Which, **values: object) -> Edit:
    return lambda station: _find(station, which)[1].update(values)


def added(group: str, **entry: Any) -> Edit:
    return lambda station: station.setdefault(group, []).append(entry)


def added_at(which: Which, group: str, metres: int = 0, **entry: Any) -> Edit:
    """With the ordinate of another object, or so much further out."""
    return lambda station: added(group, ordinate=_find(station, which)[1]["ordinate"] + metres, **entry)(station)


def renamed(names: dict[str, str]) -> Edit:
    def edit(station: Document) -> None:
        for entry in (entry for group in ("signals", "switches", "tracks", "ends") for entry in station[group]):
            entry.update({field: names[entry[field]] for field in ("name", "pair") if entry.get(field) in names})

    return edit


def moved_out(metres: int, *objects: Which) -> Edit:
    def edit(station: Document) -> None:
        for which in objects:
            _find(station, which)[1]["ordinate"] += metres

    return edit


def throat_moved_out(metres: int, up_to_x: float) -> Edit:
    def edit(station: Document) -> None:
        for entry in (*station["switches"], *station["signals"], *station["joints"]):
            if entry["at"][0] <= up_to_x:
                entry["ordinate"] += metres

    return edit


def redrawn(start: Point, *lines: Sequence[Point]) -> Edit:
    """Other lines in place of the one that starts at this point."""
    return lambda station: station.update(lines=[*(e for e in station["lines"] if tuple(e[0]) != start), *lines])


def with_parameters(**values: object) -> Edit:
    return lambda station: station.update(values)
