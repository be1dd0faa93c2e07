"""Writes down a route that was clicked out on the plan.

It works from the track alone and never looks at the derived routes: it does not say whether there is such a route,
and gives the position of no switch that was not clicked.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from designer import measures
from designer.layout import FreeEnd, Link, Turnout, Way
from designer.paths import reachable
from designer.plan import End, Plan, Signal, Switch, Track
from designer.station import Point
from exercises import forms
from interlocking.model import RouteKind, Sign
from railbase.text import Text, Wording
from reports.tables import terms

_ = Wording("exercises")


class Click(NamedTuple):
    id: str | None  # None for a bare point of a line
    at: Point


@dataclass(frozen=True, slots=True)
class Clicked:
    prompt: Text
    refused: bool = False  # the last click makes no sense, and is to be forgotten
    paths: Sequence[Sequence[Point]] = ()  # as far as the clicks leave no doubt
    cells: dict[str, object] = field(default_factory=dict)  # once the route has its end


class _Stop(NamedTuple):
    """Where a click lies along the movement."""

    link: Link  # a switch's toe
    x: float
    switch: Switch | None = None
    end: Track | Signal | End | None = None


_START = _("Click the signal that the route starts at.")
_GO_ON = _("Click the switches in the order passed, then where the route ends: a track, a line or a signal.")


def click_out(plan: Plan, table: str, clicks: Sequence[Click]) -> Clicked:
    start = next((signal for signal in plan.signals if clicks and signal.id == clicks[0].id), None)
    if start is None:
        return Clicked(_START, refused=bool(clicks))
    stops, stretches = [_Stop(start.link, start.at[0])], []
    for click in clicks[1:]:
        if not (stop := _stop(plan, start, click, shunting=table not in forms.TRAIN_TABLES)):
            return Clicked(_GO_ON, refused=True)
        if not (links := _between(plan, stops[-1], stop, start.way)):
            return Clicked(_("A train cannot get there from your last click without reversing."), refused=True)
        stops.append(stop)
        stretches.append(links)
        if stop.end:
            break
    paths = list(_certain(stops, stretches, start.way))
    if not (end := stops[-1].end):
        return Clicked(_GO_ON, paths=paths)
    if table in forms.TRAIN_TABLES and "entry" in start.kind and isinstance(end, End):
        return Clicked(_("A reception ends on a track: click that. A through run is typed in."), refused=True)
    possible = {link for links in stretches for link in links}
    signs: dict[str, Sign] = {}
    for switch in _clicked_switches(plan, stops, start.way):
        taken = [leg for leg in (switch.turnout.straight, switch.turnout.diverging) if leg in possible]
        if len(taken) != 1:
            text = _("There are two ways past switch {name}. Start again, and click the one meant.", name=switch.name)
            return Clicked(text, refused=True)
        sign: Sign = "+" if taken[0] is switch.turnout.leg(switch.normal) else "-"
        if signs.setdefault(switch.unit, sign) != sign:
            return Clicked(_("This path needs the pair {unit} both ways.", unit=switch.unit), refused=True)
    return Clicked(_START, paths=paths, cells=_cells(plan, table, start, end, signs))


def _stop(plan: Plan, start: Signal, click: Click, shunting: bool) -> _Stop | None:
    found = next((each for each in plan.objects if each.id == click.id), None)
    if isinstance(found, Switch):
        return _Stop(found.turnout.toe, found.at[0], switch=found)
    if isinstance(found, End):
        return _Stop(found.node.link, found.at[0], end=found)
    link = found.link if found else plan.site.locate([click.at])[0]
    if link is None:
        return None
    x, way = (found or click).at[0], start.way
    tracks = [t for t in plan.tracks if t.link is link and way * (t.at[0] - start.at[0]) > 0]
    if tracks:
        track = min(tracks, key=lambda each: abs(each.at[0] - x))
        return _Stop(link, track.at[0], end=track)
    if isinstance(found, Signal) and (shunting or (found.way == way and found.kind != "shunt")):
        return _Stop(link, x, end=found)
    node = plan.site.layout.ahead(link, way)
    return _Stop(
        link, x, end=next((e for e in plan.ends if e.node is node), None) if isinstance(node, FreeEnd) else None
    )


def _between(plan: Plan, first: _Stop, second: _Stop, way: Way) -> set[Link]:
    """The links of every way from one click to the next; of only the direct one, if no switch lies between."""
    layout = plan.site.layout
    if way * (second.x - first.x) < 0 or first == second:
        return set()
    turnout = first.switch.turnout if first.switch else None
    leaving = layout.onward(first.link, way) if turnout and (turnout.slip or turnout.facing == way) else (first.link,)
    turnout = second.switch.turnout if second.switch else None
    arriving = (
        layout.onward(second.link, -way) if turnout and (turnout.slip or turnout.facing != way) else (second.link,)
    )
    return set(leaving) & set(arriving) or _reached(plan, leaving, way) & _reached(plan, arriving, -way)


def _reached(plan: Plan, links: Sequence[Link], way: Way) -> set[Link]:
    return {*links, *reachable(plan.site.layout, links, way)}


def _clicked_switches(plan: Plan, stops: Sequence[_Stop], way: Way) -> Iterator[Switch]:
    """A click on a leg says as much as one on the switch, and a click on a double slip is on both its halves."""
    for stop in stops[1:-1]:
        if stop.switch:
            halves = [switch for switch in plan.switches if switch.at == stop.switch.at]
            yield from sorted(halves, key=lambda switch: switch.turnout.facing == way)
        else:
            nodes = (plan.site.layout.ahead(stop.link, each) for each in (-way, way))
            yield from (plan.switch_at[n] for n in nodes if isinstance(n, Turnout) and n.toe is not stop.link)


def _certain(stops: Sequence[_Stop], stretches: Sequence[set[Link]], way: Way) -> Iterator[Sequence[Point]]:
    """A link is on every way between two clicks if no other runs beside it."""
    for (first, second), links in zip(pairwise(stops), stretches, strict=True):
        low, high = sorted((first.x, second.x))
        spans = {link: (max(link.points[0][0], low), min(link.points[-1][0], high)) for link in links}
        for link, (left, right) in sorted(spans.items(), key=lambda each: way * each[1][0]):
            beside = any(other is not link and a < right and left < b for other, (a, b) in spans.items())
            if left < right and not beside:
                yield link.between(left, right)[::way]


def _cells(
    plan: Plan, table: str, start: Signal, end: Track | Signal | End, signs: dict[str, Sign]
) -> dict[str, object]:
    kind: RouteKind = "reception" if "entry" in start.kind else "departure" if isinstance(end, End) else "transfer"
    origin = (measures.track_behind(plan, start) or start).name
    entered = next((e for e in plan.ends if e.node.link is start.link and e.node.inward == start.way), None)
    line = end if isinstance(end, End) else entered if kind == "reception" else None
    cells: dict[str, object] = {"signal": start.name}
    if table == forms.MAIN:
        columns = forms.unit_columns(plan)
        throat = terms.THROATS["odd" if plan.site.odd_throat(start.at[0]) else "even"]
        name = _("From track {track}", track=origin) if kind == "departure" else _short_name(plan, start, end)
        cells |= {"direction": line.name if line else throat, "kind": terms.KINDS[kind], "name": name}
        return cells | {columns[unit]: terms.SIGNS[sign] for unit, sign in signs.items()}
    if signs:
        cells["switches"] = terms.positions(signs.items())
    if table not in forms.TRAIN_TABLES:
        cells["name"] = _short_name(plan, start, end)
    elif kind == "reception":
        cells["name"] = _("Reception from {line} onto {end}", line=(line or start).name, end=end.name)
    elif kind == "departure":
        cells["name"] = _("Departure from {start} to {line}", start=origin, line=end.name)
    else:
        cells["name"] = _("Transfer from {start} onto {end}", start=origin, end=end.name)
    return cells


def _short_name(plan: Plan, start: Signal, end: Track | Signal | End) -> Text:
    if isinstance(end, Track):
        return _("Onto track {track}", track=end.name)
    if isinstance(end, End):
        # Towards a line, a shunt stops behind the last signal that it passes the back of.
        opposing = [s for s in plan.signals_on[end.node.link][:: start.way] if s.way != start.way]
        behind = [signal for signal in opposing if "entry" not in signal.kind]
        if not opposing:
            return _("Onto {section}", section=end.name)
        end = behind[-1] if behind else opposing[0]
    if end.way == start.way or "entry" in end.kind:
        return _("Up to {signal}", signal=end.name)
    return _("Beyond {signal}", signal=end.name)
