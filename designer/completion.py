"""Fills in a station, in the order of the course guide: signals, joints, names, ordinates."""

from dataclasses import replace

from designer import generated, measures, naming
from designer.editing import replaced
from designer.identities import identified
from designer.ids import purpose
from designer.ordinates.network import Network
from designer.ordinates.solve import solve
from designer.placement.diamonds import part_from_waiting_shunts
from designer.placement.draft import Draft
from designer.placement.joints import place_joints
from designer.placement.signals import place_advised, place_dividing, place_required
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from designer.resolve import objects_only, resolve
from designer.site import Site
from designer.station import Entry, Point, Station, UsefulLength
from designer.steps import EVERY_STEP, PLACING, Steps, filling, placing_signal

_Object = Switch | Signal | Joint | Track | End
_Values = dict[_Object, dict[str, object]]
_SETTLING = 3


def complete(station: Station, site: Site, steps: Steps) -> Plan:
    """The plan of the station with all that these steps add, and the sums behind its ordinates; not yet checked."""
    unnamed, network = _with_objects(station, site, steps)
    # What the other steps left can be taken over by these, as a joint is by a new signal; that must settle at once,
    # or objects would move on the next edit for no reason that shows.
    for _again in range(_SETTLING if steps != EVERY_STEP and not steps.isdisjoint(PLACING) else 0):
        if _places(station) == _places(unnamed.station) or not generated.movable(station):
            break
        station = unnamed.station
        unnamed, network = _with_objects(station, site, steps)
    if not network and ("ordinates" in steps or ("signal-names" in steps and naming.stand_level(unnamed))):
        network = solve(unnamed)
    measured = network if "ordinates" in steps else None
    values = _names(unnamed, network) if steps else {}, _measurements(measured) if measured else {}
    plan = resolve(_filled(unnamed, values, steps), site)
    return replace(plan, workings=tuple(measured.workings(plan)) if measured else ())


def _places(station: Station) -> list[tuple[str | None, Point]]:
    return [(entry.id, entry.at) for entry in generated.movable(station)]


def _with_objects(station: Station, site: Site, steps: Steps) -> tuple[Plan, Network | None]:
    """With its signals and joints placed, and its ordinates too if placing them took that."""
    staying = _left_in_place(station, site, steps)
    cramped: set[str] = set()
    while True:
        earlier = [entry for entry in generated.movable(station) if id(entry) not in staying]
        bare = identified(objects_only(generated.stripped(station, steps, staying), site))
        draft = _placed(bare, steps, cramped)
        placed = draft.station(steps)
        again = {entry.id for entry in generated.movable(placed) if entry.id}
        if orphans := {id(entry) for entry in earlier if entry.id not in again and generated.typed_fields(entry)}:
            staying |= orphans
            continue
        plan = objects_only(generated.in_order_of(station, generated.with_earlier(placed, earlier, steps)), site)
        if not draft.advised:
            return plan, None
        # Advised signals are placed by the room that the norms leave in the full design, whoever does the other steps.
        whole = len(generated.movable(placed)) == len(generated.movable(draft.station()))
        full = plan if whole else objects_only(generated.with_earlier(draft.station(), earlier, steps), site)
        network = solve(full)
        # An advised signal is dropped where there proves to be no room for it (S8), and the design is made again.
        if not (unfit := _without_room(network, draft)):
            return plan, network if whole else None
        cramped |= unfit


def _left_in_place(station: Station, site: Site, steps: Steps) -> frozenset[int]:
    """The ``id()`` of each generated object whose step is now done by hand, even if its track has gone."""
    if steps == EVERY_STEP:
        return frozenset()
    signals = [entry for entry in station.signals if "at" in entry.auto]
    kept, fresh = list[Entry](), set[tuple[Point, str]]()
    for entry, link in zip(signals, site.locate([entry.at for entry in signals]), strict=True):
        # Off the track there is no telling an advised signal from a required one.
        advised = link is None and entry.kind == "shunt" and "advised-signals" in steps
        if advised or placing_signal(site, entry.kind, link) in steps:
            fresh.add((entry.at, purpose(entry.id or "")))
        else:
            kept.append(entry)
    signalled = {entry.at for entry in kept}
    for joint in station.joints:
        if joint.at in signalled or not ("joints" in steps or (joint.at, purpose(joint.id or "")) in fresh):
            kept.append(joint)
    return frozenset(map(id, kept))


def _without_room(network: Network, draft: Draft) -> set[str]:
    plan = network.plan
    measured = objects_only(_filled(plan, ({}, _measurements(network)), EVERY_STEP), plan.site)
    return {
        draft.link_name(draft.advised[signal.id])
        for signal in measured.signals
        if signal.id in draft.advised and _cramped(measured, signal)
    }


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


def _filled(plan: Plan, values: tuple[_Values, _Values], steps: Steps) -> Station:
    def due(each: _Object) -> dict[str, object]:
        offered = {**values[0].get(each, {}), **values[1].get(each, {})}
        return {field: value for field, value in offered.items() if filling(each.entry, field) in steps}

    return replaced(plan.station, {id(each.entry): each.entry.filled(**due(each)) for each in plan.objects})


def _placed(plan: Plan, steps: Steps, cramped: set[str]) -> Draft:
    draft = Draft(plan)
    if steps.isdisjoint(PLACING):
        return draft
    advised = plan.station.advised_signals and "advised-signals" in steps
    place_required(draft)
    if advised:
        place_advised(draft, cramped)
    place_joints(draft)
    if advised:
        place_dividing(draft, cramped)
    while part_from_waiting_shunts(draft) and advised:
        # The new joint may bound a switchless section, or divide a long route.
        place_advised(draft, cramped)
        place_dividing(draft, cramped)
    return draft


def _names(plan: Plan, network: Network | None) -> _Values:
    """Names, and the equipment that the plan has so far only assumed."""
    numbers, tracks = naming.number_switches(plan), naming.name_tracks(plan)
    values: _Values = {track: {"name": name} for track, name in tracks.items()}
    values |= {end: {"name": name} for end, name in naming.name_dead_ends(plan).items()}
    values |= {
        end: {"limit_board": True} for end in plan.ends if end.entry.kind == "line" and end.entry.traffic == "out"
    }
    ordinates = {signal: network.ordinate(signal) for signal in plan.signals} if network else {}
    for signal, name in naming.name_signals(plan, tracks, ordinates).items():
        values[signal] = {"name": name, "mount": signal.mount}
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
