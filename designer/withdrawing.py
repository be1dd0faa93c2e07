"""Takes the work of some steps out of a station, for a student who must do them by hand."""

from designer import generated
from designer.editing import replaced
from designer.station import Entry, Station
from designer.steps import PLACING, Steps, filling

_PLACING_FIELDS = {"at", "kind", "facing"}
_SHARED = ("frog", "radius")  # the rules on the ordinates have a say in these too


def withdrawn(station: Station, steps: Steps) -> Station:
    """Less what these steps generated. An object that a person has typed on stays, and so does a signal's joint."""
    if not steps:
        return station
    placed = generated.movable(station)
    staying = placed if steps.isdisjoint(PLACING) else [entry for entry in placed if _typed_on(entry)]
    kept = {id(entry) for entry in staying}
    signalled = {entry.at for entry in station.signals if id(entry) in kept}
    kept |= {id(joint) for joint in station.joints if joint.at in signalled}
    return generated.stripped(station, steps, frozenset(kept))


def _typed_on(entry: Entry) -> bool:
    return bool(generated.typed_fields(entry).keys() - _PLACING_FIELDS)


def confined(before: Station, after: Station, *, undone: Steps, adopted: Steps) -> Station:
    """``after`` a fix, with the values of the ``undone`` steps as they were, and the ``adopted`` ones' as if typed."""
    changed: dict[int, Entry] = {}
    for group in ("tracks", "ends", "switches", "signals", "joints"):
        earlier = {entry.id: entry for entry in getattr(before, group)}
        for entry in getattr(after, group):
            fields = type(entry).model_fields
            steps = {n: filling(entry, n) for n in fields if fields[n].default is None and n not in ("id", "half")}
            old = earlier.get(entry.id)
            was = {n: getattr(old, n, None) for n, step in steps.items() if step in undone and n not in _SHARED}
            was = {name: value for name, value in was.items() if value != getattr(entry, name)}
            auto = tuple(name for name in entry.auto if name not in was and steps.get(name) not in adopted)
            if was or auto != entry.auto:
                changed[id(entry)] = entry.model_copy(update={**was, "auto": auto})
    return replaced(after, changed)
