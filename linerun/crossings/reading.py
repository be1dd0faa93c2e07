"""Gathers the line file's crossings and the project's own into one list."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pydantic import TypeAdapter, ValidationError

from blocksignals.chainage import Chainage, chainage
from blocksignals.line import Obstacle, Survey
from equipment.crossing.site import Site
from linerun.crossings.entries import CrossingEntry, Crossings
from railbase.errors import InputError
from railbase.files import Document
from railbase.settings import declared, read_leniently
from railbase.text import Text, Wording

_ = Wording("linerun.crossings")

_CHAINAGE: TypeAdapter[float] = TypeAdapter(Chainage)


@dataclass(frozen=True, slots=True)
class Listed:
    name: str
    ends: tuple[float, float] | None  # the road's edges, the lesser chainage first; None if its place is unreadable
    of_line: bool
    item: int | None  # its entry among the project's
    typed: Document
    site: Site
    refusals: Mapping[str, InputError]

    @property
    def at(self) -> float | None:
        return sum(self.ends) / 2 if self.ends else None

    @property
    def called(self) -> Text:
        if self.name:
            return _("Crossing “{name}”", name=self.name)
        return _("Crossing with no place") if self.at is None else _("Crossing at {at}", at=chainage(self.at))


def listed(line: Survey, crossings: Crossings) -> Iterator[Listed]:
    """The line's own in order of chainage, then the added ones as they were entered."""
    own = sorted((each for each in line.obstacles if each.kind == "crossing"), key=lambda each: each.low)
    entries = _paired(own, {i: entry for i, entry in enumerate(crossings.items) if entry.of_line})
    for obstacle, item in zip(own, entries, strict=True):
        given = (obstacle.model_extra or {}).get("road")
        typed = {**(given if isinstance(given, dict) else {})}
        if item is not None:
            typed |= {name: value for name, value in crossings.items[item].road.items() if value is not None}
        yield _read(obstacle.name, (obstacle.low, obstacle.high), True, item, typed)
    for item, entry in enumerate(crossings.items):
        if not entry.of_line:
            at = _place(entry)
            yield _read(entry.name, None if at is None else (at, at), False, item, entry.road)


def _paired(own: list[Obstacle], entries: dict[int, CrossingEntry]) -> list[int | None]:
    """By place; and then by name, so that a crossing that is moved keeps its road."""
    places = {i: _place(entry) for i, entry in entries.items()}
    paired: list[int | None] = [None] * len(own)
    for by_name in (False, True):
        for k, obstacle in enumerate(own):
            for i, entry in entries.items():
                named = bool(entry.name) and entry.name == obstacle.name
                if paired[k] is None and (named if by_name else places[i] == obstacle.low) and i not in paired:
                    paired[k] = i
    return paired


def _read(name: str, ends: tuple[float, float] | None, of_line: bool, item: int | None, road: Document) -> Listed:
    typed = {each.name: road[each.name] for each in declared(Site) if road.get(each.name) is not None}
    return Listed(name, ends, of_line, item, typed, *read_leniently(Site, typed))


def _place(entry: CrossingEntry) -> float | None:
    try:
        return _CHAINAGE.validate_python(entry.at)
    except ValidationError:
        return None
