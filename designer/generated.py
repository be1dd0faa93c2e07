"""Separates what a person set from what an earlier design generated, which is generated again."""

from typing import Any, TypeVar

from designer.station import Entry, JointEntry, SignalEntry, Station
from designer.steps import Steps, filling

_Entry = TypeVar("_Entry", bound=Entry)

# Like the required fields, these say which object an entry is, so they stay even where marked as generated.
_ESSENTIAL = frozenset({"id", "half", "towards", "traffic"})


def typed_fields(entry: Entry) -> dict[str, Any]:
    given = {name: getattr(entry, name) for name in entry.model_fields_set & type(entry).model_fields.keys()}
    given |= entry.model_extra or {}
    ignored = {"id", "auto", "half", *entry.auto}
    return {name: value for name, value in given.items() if name not in ignored and value is not None}


def cleared(entry: _Entry, steps: Steps) -> _Entry:
    """Without the values that these steps generated."""
    fields = type(entry).model_fields
    stale = [name for name in entry.auto if name in fields and name not in _ESSENTIAL and fields[name].default is None]
    stale = [name for name in stale if filling(entry, name) in steps]
    if not stale:
        return entry
    return entry.model_copy(update={**dict.fromkeys(stale), "auto": tuple(n for n in entry.auto if n not in stale)})


def stripped(station: Station, steps: Steps, staying: frozenset[int]) -> Station:
    """Less what these steps generated. ``staying`` holds the ``id()`` of generated objects that are kept."""

    def kept(group: tuple[_Entry, ...]) -> tuple[_Entry, ...]:
        return tuple(cleared(entry, steps) for entry in group if "at" not in entry.auto or id(entry) in staying)

    update: dict[str, object] = {
        name: tuple(cleared(entry, steps) for entry in getattr(station, name))
        for name in ("tracks", "ends", "switches")
    }
    update |= {"signals": kept(station.signals), "joints": kept(station.joints)}
    if station.sections and "track-names" in steps:
        update["sections"] = tuple(entry for entry in station.sections if "name" not in entry.auto)
    return station.model_copy(update=update)


def movable(station: Station) -> list[SignalEntry | JointEntry]:
    """The signals and joints whose places were generated."""
    placed: tuple[SignalEntry | JointEntry, ...] = (*station.signals, *station.joints)
    return [entry for entry in placed if "at" in entry.auto]


def with_earlier(station: Station, earlier: list[SignalEntry | JointEntry], steps: Steps) -> Station:
    """Objects generated again under the same ids inherit what was typed, and what a step not being done had given."""
    before = {(type(entry), entry.id): entry for entry in earlier}

    def inherit(entry: _Entry) -> _Entry:
        old = before.get((type(entry), entry.id)) if "at" in entry.auto else None  # type: ignore[arg-type]
        if old is None:
            return entry
        typed = typed_fields(old)
        left = (name for name in old.auto if name in type(old).model_fields and name not in entry.auto)
        kept = {name: getattr(old, name) for name in left if filling(old, name) not in steps}
        if not typed and not kept:
            return entry
        auto = entry.in_order((*(name for name in entry.auto if name not in typed), *kept))
        return entry.model_copy(update={**kept, **typed, "auto": auto})

    return station.model_copy(
        update={"signals": tuple(map(inherit, station.signals)), "joints": tuple(map(inherit, station.joints))}
    )


def in_order_of(before: Station, station: Station) -> Station:
    """Objects generated again keep their places in the lists, so that an unchanged design is an unchanged file."""
    update = {}
    for name in ("signals", "joints"):
        known = {entry.id: index for index, entry in enumerate(getattr(before, name)) if entry.id}
        entries: list[Entry] = list(getattr(station, name))
        if all(entry.id for entry in getattr(before, name)):
            update[name] = tuple(sorted(entries, key=lambda entry: known.get(entry.id, len(known))))
    return station.model_copy(update=update)
