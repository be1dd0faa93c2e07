"""What a remedy is, and the simplest ones. One is made for every breach, so making it must cost next to nothing."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from designer.editing import replaced, without
from designer.layout import facing_of
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from designer.station import Entry, Station
from railbase.text import Text

Setting = tuple[Entry, Mapping[str, object]]


class Remedy(NamedTuple):
    label: Text
    attempts: Callable[[Plan], Iterable[Station]]  # the smallest change first; the checker picks the first that works
    routine: bool = False  # it only keeps the record in step, so it is done unasked where another fix calls for it
    setting: Setting | None = None  # all that it does, if it is that simple; many such can be done at once


def setting(label: Text, entry: Entry, **values: object) -> Remedy:
    return Remedy(label, lambda plan: [with_values(plan, [(entry, values)])], setting=(entry, values))


def routine(remedy: Remedy) -> Remedy:
    return remedy._replace(routine=True)


def deleting(label: Text, *gone: Entry) -> Remedy:
    return Remedy(label, lambda plan: [without(plan.station, gone)])


def setting_parameter(label: Text, **values: object) -> Remedy:
    return Remedy(label, lambda plan: [plan.station.model_copy(update=values)])


def with_values(plan: Plan, given: Iterable[Setting], carried: Iterable[Setting] = ()) -> Station:
    """``given`` values count as set by a person; ``carried`` ones stay typed or generated, as they were."""
    changed: dict[int, Entry] = {}
    for entry, values in carried:
        changed[id(entry)] = changed.get(id(entry), entry).model_copy(update=values)
    for entry, values in given:
        changed[id(entry)] = changed.get(id(entry), entry).given(**values)
    # A file need not list its switches.
    listed = set(map(id, plan.station.switches))
    fresh = [switch for switch in plan.switches if id(switch.entry) in changed and id(switch.entry) not in listed]
    for switch in fresh:
        if switch.turnout.slip:
            changed[id(switch.entry)] = changed[id(switch.entry)].given(half=facing_of(switch.turnout.facing))
    switches = (*plan.station.switches, *(switch.entry for switch in fresh))
    return replaced(plan.station.model_copy(update={"switches": switches} if fresh else {}), changed)


def place_of(each: Track | End | Switch | Signal | Joint) -> tuple[object, ...]:
    """Finds an object again in an edited copy of its plan, as a file need not give it an id."""
    way = each.turnout.facing if isinstance(each, Switch) else each.way if isinstance(each, Signal) else 0
    return type(each), each.at, way
