"""What the plan shows of each object's equipment: as a person set it, or else as the design implies."""

from collections import defaultdict

from designer.plan import End, Plan, Signal, Switch, Track
from designer.station import Cabinets, CrossingEntry, Point, Protection, SwitchEquipment, SymbolEntry, SymbolKind
from reports.station_sheet.stencils import HEADS, LONG
from reports.station_sheet.symbols import Trim

CABINETS: dict[Cabinets, tuple[SymbolKind, ...]] = {
    "none": (),
    "relay": ("relay-cabinet",),
    "both": ("relay-cabinet", "battery-cabinet"),
}
GUARDS: dict[Protection, SymbolKind] = {
    "signals": "crossing-signal",
    "automatic-barriers": "automatic-barrier",
    "semi-automatic-barriers": "semi-automatic-barrier",
}

_STEPS_A_ROW = 3


def switch_equipment(switch: Switch) -> SwitchEquipment:
    return switch.entry.equipment or ("dual-control" if switch.entry.local_control else "machine")


def is_electrified(track: Track, plan: Plan) -> bool:
    return plan.station.traction == "electric" if track.entry.electrified is None else track.entry.electrified


def has_buffer_stop(end: End) -> bool:
    return end.entry.buffer_stop is not False


def cabinets_of(signal: Signal) -> Cabinets:
    """An extra entry signal is fed from the cabinets of the entry signal beside it."""
    return signal.entry.cabinets or ("both" if signal.kind == "entry" else "none")


def protection_of(road: CrossingEntry, plan: Plan) -> Protection:
    return road.protection or ("signals" if plan.signals else "none")


def trim_of(signal: Signal) -> Trim:
    """At an entry signal the calling-on lamp flashes, and so does the upper yellow; elsewhere, the top lit lamp."""
    entry, lamps = signal.entry, signal.lamps
    flashing = entry.flashing or ("usual" if "entry" in signal.kind else "none")
    top = max(place for place, lamp in enumerate(lamps) if lamp != "blank")
    places = {top} if signal.kind != "extra-entry" or entry.flashing else set()
    if "entry" in signal.kind:
        places |= {place for place, lamp in enumerate(lamps) if lamp == "white" or (lamp == "green" and signal.stripe)}
    mast = "concrete" if signal.mount == "dwarf" else entry.mast or "concrete"
    return Trim(mast, entry.indicator, flashing, tuple(sorted(places)) if flashing != "none" else ())


def implied_columns(plan: Plan) -> dict[str, list[Switch]]:
    """The groups of local control, by name, whose shunting column nobody has placed."""
    placed = {entry.name for entry in plan.station.symbols if entry.kind == "shunting-column"}
    groups = defaultdict[str, list[Switch]](list)
    for switch in plan.switches:
        if (name := switch.entry.local_control) and name not in placed:
            groups[name].append(switch)
    return groups


def placed_symbols(plan: Plan) -> list[SymbolEntry]:
    """Each with an id of its own, even in a file that has none or repeats one."""
    seen: set[str | None] = {None}
    entries = []
    for number, entry in enumerate(plan.station.symbols, 1):
        entries.append(entry.model_copy(update={"id": f"symbol-{number}"}) if entry.id in seen else entry)
        seen.add(entry.id)
    return entries


def symbol_kinds(plan: Plan) -> set[SymbolKind]:
    """Those placed and those implied, leaving out dwarf signals."""
    kinds = {entry.kind for entry in plan.station.symbols if not (entry.dwarf and entry.kind in HEADS)}
    kinds.update(kind for signal in plan.signals for kind in CABINETS[cabinets_of(signal)])
    kinds.update(filter(None, (GUARDS.get(protection_of(road, plan)) for road in plan.station.crossings)))
    if implied_columns(plan):
        kinds.add("shunting-column")
    if any(is_electrified(track, plan) for track in plan.tracks):
        kinds.add("electrified")
    return kinds


def crosses_tracks(entry: SymbolEntry) -> bool:
    """Such an overpass needs room along the track, as a road does."""
    return entry.kind == "overpass" and entry.facing in ("up", "down")


def road_places(plan: Plan) -> set[float]:
    return {road.at[0] for road in (*plan.station.crossings, *filter(crosses_tracks, plan.station.symbols))}


def tips_of(entry: SymbolEntry) -> tuple[Point, Point]:
    """Of a long symbol, in the drawing; any other has both at its centre."""
    (x, y), half = entry.at, entry.length / 2 if entry.kind in LONG else 0
    if entry.facing in ("left", "right"):
        return (x - half, y), (x + half, y)
    return (x, y - half / _STEPS_A_ROW), (x, y + half / _STEPS_A_ROW)
