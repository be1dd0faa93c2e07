"""Separates what a person set from what an earlier design generated, which is generated again."""

from typing import Any, TypeVar

from designer.station import Entry, JointEntry, SignalEntry, Station

_Entry = TypeVar("_Entry", bound=Entry)

# Like the required fields, these say which object an entry is, so they stay even where marked as generated.
_ESSENTIAL = frozenset({"id", "half", "towards", "traffic"})


def typed_fields(entry: Entry) -> dict[str, Any]:
    given = {name: getattr(entry, name) for name in entry.model_fields_set & type(entry).model_fields.keys()}
    given |= entry.model_extra or {}
    ignored = {"id", "auto", "half", *entry.auto}
    return {name: value for name, value in given.items() if name not in ignored and value is not None}


def cleared(entry: _Entry) -> _Entry:
    """Without its generated values."""
    fields = type(entry).model_fields
    stale = [name for name in entry.auto if name in fields and name not in _ESSENTIAL and fields[name].default is None]
    if not stale:
        return entry
    return entry.model_copy(update={**dict.fromkeys(stale), "auto": tuple(n for n in entry.auto if n not in stale)})


def stripped(station: Station, staying: frozenset[int] = frozenset()) -> Station:
    """Only what a person set. ``staying`` holds the ``id()`` of generated objects that are kept where they stand."""

    def kept(group: tuple[_Entry, ...]) -> tuple[_Entry, ...]:
        return tuple(cleared(entry) for entry in group if "at" not in entry.auto or id(entry) in staying)

    update: dict[str, object] = {
        name: tuple(map(cleared, getattr(station, name))) for name in ("tracks", "ends", "switches")
    }
    update |= {"signals": kept(station.signals), "joints": kept(station.joints)}
    if station.sections:
        update["sections"] = tuple(entry for entry in station.sections if "name" not in entry.auto)
    return station.model_copy(update=update)


def edited(station: Station) -> list[SignalEntry | JointEntry]:
    """Generated signals and joints on which a person has set something."""
    placed: tuple[SignalEntry | JointEntry, ...] = (*station.signals, *station.joints)
    return [entry for entry in placed if "at" in entry.auto and typed_fields(entry)]


def with_edits(station: Station, edits: list[SignalEntry | JointEntry]) -> Station:
    """Hands what was typed on to the objects that were generated again under the same ids."""
    typed = {(type(entry), entry.id): typed_fields(entry) for entry in edits}

    def inherit(entry: _Entry) -> _Entry:
        fields = typed.get((type(entry), entry.id)) if "at" in entry.auto else None  # type: ignore[arg-type]
        if not fields:
            return entry
        return entry.model_copy(update={**fields, "auto": tuple(name for name in entry.auto if name not in fields)})

    return station.model_copy(
        update={"signals": tuple(map(inherit, station.signals)), "joints": tuple(map(inherit, station.joints))}
    )
