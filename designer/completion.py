"""Fills in a station, in the order of the course guide: signals, joints, names, ordinates."""

from collections.abc import Mapping
from dataclasses import replace

from designer import generated, measures, naming
from designer.layout import facing_of
from designer.ordinates.network import Network
from designer.ordinates.solve import solve
from designer.placement.draft import Draft
from designer.placement.joints import place_joints
from designer.placement.signals import place_advised, place_dividing, place_required
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from designer.resolve import objects_only, resolve
from designer.site import Site
from designer.station import Entry, Station, UsefulLength
from designer.steps import EVERY_STEP, Steps, filling, placing

_Object = Switch | Signal | Joint | Track | End
_Values = dict[_Object, dict[str, object]]
_GROUPS = ("tracks", "ends", "switches", "signals", "joints")


def complete(station: Station, site: Site, steps: Steps) -> Plan:
    """The plan of the station with all that these steps add, and the sums behind its ordinates; not yet checked."""
    staying = _left_in_place(station, site, steps)
    earlier = [entry for entry in generated.movable(station) if id(entry) not in staying]
    edits = [entry for entry in earlier if generated.typed_fields(entry)]
    cramped: set[str] = set()
    while True:
        bare = _identified(objects_only(generated.stripped(station, steps, staying), site))
        draft = _placed(bare, steps, cramped)
        placed = draft.station()
        again = {entry.id for entry in generated.movable(placed)}
        if orphans := {id(entry) for entry in edits if entry.id is None or entry.id not in again} - staying:
            staying |= orphans
            continue
        unnamed = objects_only(generated.with_earlier(placed, earlier, steps), site)
        # Advised signals are placed by the room that the norms leave, whoever gives the ordinates.
        network = solve(unnamed) if "ordinates" in steps or draft.advised else None
        values = _names(unnamed), _measurements(network) if network else {}
        plan = resolve(_filled(unnamed, values, steps), site)
        measured = plan if "ordinates" in steps or not network else resolve(_filled(unnamed, values, EVERY_STEP), site)
        # An advised signal is dropped where there proves to be no room for it (S8), and the design is made again.
        unfit = {
            draft.link_name(draft.advised[signal.id])
            for signal in measured.signals
            if signal.id in draft.advised and _cramped(measured, signal)
        }
        if not unfit:
            return replace(plan, workings=tuple(network.workings(plan)) if network and "ordinates" in steps else ())
        cramped |= unfit


def _left_in_place(station: Station, site: Site, steps: Steps) -> frozenset[int]:
    """The ``id()`` of each generated object whose step is now done by hand."""
    if steps == EVERY_STEP:
        return frozenset()
    plan = objects_only(station, site)
    placed: tuple[Signal | Joint, ...] = (*plan.signals, *plan.joints)
    return frozenset(id(each.entry) for each in placed if "at" in each.entry.auto and not placing(plan, each) <= steps)


def _cramped(plan: Plan, signal: Signal) -> bool:
    if signal.joint is None or signal.joint.entry.foul or measures.fouled(plan, signal.joint):
        return True
    ahead = measures.switch_ahead(plan, signal.link, signal.way)
    if ahead and (measures.beyond(plan, signal.joint, ahead, signal.way) or 0) < measures.toe_distance(plan, ahead):
        return True
    return any(
        (measures.beyond(plan, signal, switch, way) or 0) < measures.clearance(plan, signal, profile, switch)
        for switch, way in measures.sharing_gap(plan, signal)
        for profile in measures.profiles(signal, signal.ladder)
    ) or not all(plan.site.distances.fits(p, measures.gap_of(plan, signal)) for p in measures.profiles(signal, None))


def _updated(station: Station, changed: Mapping[int, Entry]) -> Station:
    """``changed`` is keyed by the ``id()`` of the entry that each value replaces."""
    return station.model_copy(
        update={name: tuple(changed.get(id(entry), entry) for entry in getattr(station, name)) for name in _GROUPS}
    )


def _filled(plan: Plan, values: tuple[_Values, _Values], steps: Steps) -> Station:
    def due(each: _Object) -> dict[str, object]:
        offered = {**values[0].get(each, {}), **values[1].get(each, {})}
        return {field: value for field, value in offered.items() if filling(each.entry, field) in steps}

    filled = (each.entry.filled(**due(each)) for each in plan.objects)
    return _updated(plan.station, {id(each.entry): entry for each, entry in zip(plan.objects, filled, strict=True)})


def _identified(plan: Plan) -> Plan:
    """With an entry for every switch and an id on every object, which generated objects take theirs from."""
    station = plan.station
    listed, found = {id(entry) for entry in station.switches}, {id(switch.entry) for switch in plan.switches}
    # An entry that is on no switch any more goes, unless a person set something on it.
    switches = [entry for entry in station.switches if id(entry) in found or generated.typed_fields(entry)]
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
    return replace(plan, station=_updated(station.model_copy(update={"switches": tuple(switches)}), changed))


def _placed(plan: Plan, steps: Steps, cramped: set[str]) -> Draft:
    draft = Draft(plan)
    advised = plan.station.advised_signals and "advised-signals" in steps
    place_required(draft, steps)
    if advised:
        place_advised(draft, cramped)
    if "joints" in steps:
        place_joints(draft)
    if advised:
        place_dividing(draft, cramped)
    return draft


def _names(plan: Plan) -> _Values:
    """Names, and the equipment that the plan has so far only assumed."""
    numbers, tracks = naming.number_switches(plan), naming.name_tracks(plan)
    values: _Values = {track: {"name": name} for track, name in tracks.items()}
    values |= {end: {"name": name} for end, name in naming.name_dead_ends(plan).items()}
    values |= {
        end: {"limit_board": True} for end in plan.ends if end.entry.kind == "line" and end.entry.traffic == "out"
    }
    values |= {
        signal: {"name": name, "mount": signal.mount} for signal, name in naming.name_signals(plan, tracks).items()
    }
    values |= {joint: {"kind": joint.kind} for joint in plan.joints}
    for switch in plan.switches:
        partner = plan.site.patterns.partner.get(switch.turnout)
        pair = numbers[plan.switch_at[partner]] if partner else None
        values[switch] = {"name": numbers[switch], "pair": pair, "frog": switch.frog, "normal": switch.normal}
    return values


def _measurements(network: Network) -> _Values:
    """Ordinates, and what follows from them."""
    plan = network.plan
    values: _Values = {
        each: {"ordinate": network.ordinate(each)}
        for each in plan.objects
        if not isinstance(each, Track) and each in network
    }
    for joint in plan.joints:
        posts = measures.posts_beside(plan, joint)
        values[joint]["foul"] = any(network.gap(joint, s, way) < measures.joint_distance(plan, s) for s, way in posts)
    for track in plan.tracks:
        lengths = {
            plan.site.parity(way): max(int(network.gap(r.rear, r.front, way) - r.lost), 0)
            for way in (plan.site.odd_way, -plan.site.odd_way)
            if (r := measures.useful_reach(plan, track, way))
        }
        values[track] = {"useful_length": UsefulLength(odd=lengths.get("odd"), even=lengths.get("even"))}
    return values
