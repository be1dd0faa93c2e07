"""Gives objects the names that a design would, changing as few others as the order of the numbers allows."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from designer import naming
from designer.plan import End, Plan, Signal, Switch, Track
from designer.remedies.remedy import Remedy, Setting, place_of, with_values
from designer.resolve import objects_only
from designer.station import Station
from railbase.text import Text, Wording

_ = Wording("designer")

Named = Switch | Signal | Track | End


def rename_to(name: str) -> Text:
    return _("Rename to {name}", name=name)


def renaming(named: Named, name: str, peers: Sequence[Named]) -> Remedy:
    """Whichever of its peers holds the name now gets this one's in exchange."""

    def attempts(plan: Plan) -> Iterator[Station]:
        holders = [(peer.entry, {"name": named.name}) for peer in peers if peer.name == name]
        yield with_values(plan, [(named.entry, {"name": name})], holders)

    return Remedy(rename_to(name), attempts, setting=(named.entry, {"name": name}))


def renumbering(*subjects: Named) -> Remedy:
    def attempts(plan: Plan) -> Iterator[Station]:
        for group in dict.fromkeys(map(frozenset, _widening(plan, subjects))):
            yield _renamed(plan, group, subjects)

    return Remedy(_("Renumber"), attempts)


def naming_all(unnamed: Sequence[Named]) -> Remedy:
    def attempts(plan: Plan) -> Iterator[Station]:
        throats = {plan.site.side(each.at[0]) for each in unnamed}
        beside = [peer for peer in _peers(plan, unnamed[0]) if plan.site.side(peer.at[0]) in throats]
        for group in dict.fromkeys(map(frozenset, (unnamed, beside))):
            yield _renamed(plan, group, unnamed)

    return Remedy(_("Name it") if len(unnamed) == 1 else _("Name them"), attempts, routine=True)


def _peers(plan: Plan, named: Named) -> Sequence[Named]:
    if isinstance(named, Signal):
        return [signal for signal in plan.signals if (signal.kind == "shunt") == (named.kind == "shunt")]
    if isinstance(named, End):
        return [end for end in plan.ends if end.entry.kind != "line"]
    return plan.switches if isinstance(named, Switch) else plan.tracks


def _widening(plan: Plan, subjects: Sequence[Named]) -> Iterator[Sequence[Named]]:
    site, peers = plan.site, _peers(plan, subjects[0])
    yield from ([each] for each in subjects)
    yield subjects
    partners = {site.patterns.partner.get(each.turnout) for each in subjects if isinstance(each, Switch)}
    yield [*subjects, *(plan.switch_at[turnout] for turnout in partners if turnout)]
    throats = {site.side(each.at[0]) for each in subjects}
    outermost = max(abs(each.at[0] - site.axis) for each in subjects)
    beside = [peer for peer in peers if site.side(peer.at[0]) in throats]
    yield [peer for peer in beside if abs(peer.at[0] - site.axis) <= outermost]
    yield beside
    yield peers


def _renamed(plan: Plan, group: frozenset[Named], subjects: Sequence[Named]) -> Station:
    blank = objects_only(with_values(plan, [(each.entry, {"name": None}) for each in group]), plan.site)
    offered = {place_of(each): name for each, name in _names(blank, subjects[0]).items()}
    names = {each: name for each in group if (name := offered[place_of(each)]) != each.entry.name}
    given: list[Setting] = [(each.entry, {"name": name}) for each, name in names.items() if each in subjects]
    carried: list[Setting] = [(each.entry, {"name": name}) for each, name in names.items()]
    for each, name in names.items():
        if isinstance(each, Switch) and each.pair:
            carried.append((plan.switch_at[plan.site.patterns.partner[each.turnout]].entry, {"pair": name}))
    return with_values(plan, given, carried)


def _names(plan: Plan, like: Named) -> Mapping[Any, str]:
    if isinstance(like, Signal):
        ordinates = {signal: signal.ordinate or 0 for signal in plan.signals}
        return naming.name_signals(plan, naming.name_tracks(plan), ordinates)
    if isinstance(like, End):
        return naming.name_dead_ends(plan)
    return naming.number_switches(plan) if isinstance(like, Switch) else naming.name_tracks(plan)
