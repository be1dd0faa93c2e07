"""A station as it is handed out: the track, and nothing that the student is to work out."""

from collections import Counter

from designer.station import Entry, Station, station_from
from railbase.files import Document

# What is kept is listed, not what is dropped, so that no field of a later release can carry an answer out.
_OF_STATION = {
    *("name", "traction", "detection", "spacing", "useful_length", "rail", "conditions", "advised_signals"),
    *("odd_direction", "axis", "lines"),
}
_OF_ENTRIES = {
    "tracks": {"role", "direction", "passenger", "non_stop", "electrified"},
    "ends": {"kind", "towards", "traffic", "fall", "catch_siding"},
    "slips": set(),
    "switches": {"half", "local_control"},
    "platforms": {"length", "width", "name"},
    "buildings": {"kind", "name"},
    "crossings": {"name", "protection"},
    "symbols": {"kind", "facing", "flipped", "length", "name"},
}
_SURROUNDINGS = ("electrified", "bridge", "overpass", "power-line", "catenary-power-line", "power-cable")


def bare(station: Station) -> Station:
    entries: dict[str, list[Entry]] = {group: list(getattr(station, group)) for group in _OF_ENTRIES}
    entries["switches"] = [each for each in station.switches if each.typed("local_control")]
    entries["symbols"] = [each for each in station.symbols if each.kind in _SURROUNDINGS]
    kept = {group: [_given(each, _OF_ENTRIES[group]) for each in found] for group, found in entries.items() if found}
    return station_from(
        {"format": station.format, **station.model_dump(mode="json", include=_OF_STATION, exclude_unset=True), **kept}
    )


def approach_tracks(station: Station) -> list[int]:
    """The numbers of tracks that the station's approaches have."""
    tracks = Counter((end.at[0] < station.axis, end.towards) for end in station.ends if end.kind == "line")
    return sorted(set(tracks.values()))


def _given(entry: Entry, fields: set[str]) -> Document:
    typed = fields - (set(entry.auto) - {"half"})
    return entry.model_dump(mode="json", include={"at", *typed}, exclude_unset=True)
