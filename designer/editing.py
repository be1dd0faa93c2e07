"""Changes to a station's entries. Entries are equal by value, so they are told apart by ``id()``."""

from collections.abc import Iterable, Mapping

from designer.station import Entry, Station

_ON_TRACK = ("tracks", "ends", "slips", "switches", "signals", "joints", "sections")
GROUPS = (*_ON_TRACK, "platforms", "buildings", "crossings", "symbols")


def replaced(station: Station, changed: Mapping[int, Entry | None]) -> Station:
    """``changed`` is keyed by the ``id()`` of the entry that each value replaces; None deletes it."""
    update = {}
    for name in GROUPS:
        group = getattr(station, name)
        if not changed.keys().isdisjoint(map(id, group)):
            update[name] = tuple(filter(None, (changed.get(id(entry), entry) for entry in group)))
    return station.model_copy(update=update)


def without(station: Station, gone: Iterable[Entry]) -> Station:
    return replaced(station, dict.fromkeys(map(id, gone)))
