"""Gives every switch an entry and every object an id, which generated objects take theirs from."""

from dataclasses import replace
from math import dist

from designer.editing import GROUPS, replaced
from designer.generated import typed_fields
from designer.ids import Ids, entries
from designer.layout import facing_of
from designer.plan import Plan
from designer.station import Entry, Station, SwitchEntry
from designer.topology import NEAR_MISS

_PREFIXES = dict(zip(GROUPS, ("t", "e", "x", "w", "s", "j", "n", "p", "b", "c", "y"), strict=True))


def identified(plan: Plan) -> Plan:
    station = plan.station
    listed, found = {id(entry) for entry in station.switches}, {id(switch.entry) for switch in plan.switches}
    switches = [entry for entry in station.switches if id(entry) in found or _worth_keeping(plan, entry)]
    changed: dict[int, Entry] = {
        id(each.entry): each.entry.model_copy(update={"id": each.id}) for each in plan.objects if not each.entry.id
    }
    for switch in plan.switches:
        update: dict[str, object] = {"half": facing_of(switch.turnout.facing)} if switch.turnout.slip else {}
        if id(switch.entry) not in listed:
            switches.append(switch.entry)
            update["auto"] = ("at",)
        if switch.entry.at != switch.at:
            update["at"] = switch.at
        changed[id(switch.entry)] = changed.get(id(switch.entry), switch.entry).model_copy(update=update)
    station = replaced(station.model_copy(update={"switches": tuple(switches)}), changed)
    return replace(plan, station=_the_rest(station, plan))


def _worth_keeping(plan: Plan, entry: SwitchEntry) -> bool:
    """Of an entry that is on no switch. One that a design made goes with its switch, unless that is being redrawn."""
    if not typed_fields(entry):
        return False
    return "at" not in entry.auto or any(dist(flaw.at, entry.at) <= NEAR_MISS for flaw in plan.site.flaws)


def _the_rest(station: Station, plan: Plan) -> Station:
    """Structures, and what lies off the track, are no objects of a plan, but an editor must tell them apart too."""
    if all(entry.id for entry in entries(station)):
        return station
    ids = Ids((*(entry.id for entry in entries(station)), *(each.id for each in plan.objects)))
    changed = {
        id(entry): entry.model_copy(update={"id": ids.fresh(prefix)})
        for name, prefix in _PREFIXES.items()
        for entry in getattr(station, name)
        if not entry.id
    }
    return replaced(station, changed)
