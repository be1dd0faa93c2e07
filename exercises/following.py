"""What a row says, as lines on the plan. Only what was typed is followed, so it gives away no answer."""

from collections.abc import Collection, Iterator

from designer.layout import FreeEnd
from designer.plan import Plan, Signal
from designer.station import Point
from exercises import forms
from exercises.marking import Marker
from exercises.names import Typed
from exercises.phrases import read_phrase
from exercises.positions import Lies
from exercises.spelling import fold

Line = list[Point]


def typed_paths(marker: Marker, table: str, row: Typed) -> list[Line]:
    if table == forms.FOUL:
        return list(_guarded(marker, row))
    if table not in forms.ROUTE_TABLES:
        return []
    lies = marker.routes.units.in_row(row)
    named = read_phrase(row.cells.get("name", ""), marker.reading.now.places).mentions
    stops = {mention.name for mention in named if mention.role == "to"}
    starts = marker.routes.signals_in(row.cells.get("signal", ""))
    return [_run(marker.plan, signal, lies, stops) for signal in marker.plan.signals if fold(signal.name) in starts]


def _run(plan: Plan, start: Signal, lies: Lies, stops: Collection[str]) -> Line:
    """From the signal to a track or the named signal, or to the first switch that is not given or lies against it."""
    link, way, x = start.link, start.way, start.at[0]
    line: Line = []
    while True:
        places = [track.at[0] for track in plan.tracks if track.link is link]
        places += [signal.at[0] for signal in plan.signals_on[link] if fold(signal.name) in stops]
        stop = min((place for place in places if way * (place - x) > 0), key=lambda place: way * place, default=None)
        line += link.between(*sorted((x, link.tip(way)[0] if stop is None else stop)))[::way]
        node = plan.site.layout.ahead(link, way)
        if stop is not None or isinstance(node, FreeEnd):
            break
        switch = plan.switch_at[node]
        normal, lie = node.leg(switch.normal), lies.get(switch.unit)
        leg = lie and (normal if lie[0] == "+" else node.other_leg(normal))
        onward = leg if node.facing == way else node.toe if leg in (None, link) else None
        if onward is None:
            break
        link, x = onward, node.at[0]
    return list(dict.fromkeys(line))


def _guarded(marker: Marker, row: Typed) -> Iterator[Line]:
    """The leg that is run over, and the sections named."""
    plan, over = marker.plan, marker.routes.units.in_row(row, "over")
    for switch in plan.switches:
        if lie := over.get(switch.unit):
            normal = switch.turnout.leg(switch.normal)
            yield list((normal if lie[0] == "+" else switch.turnout.other_leg(normal)).points)
    texts = (row.cells.get(column, "") for column in (("section",) if over else ("over", "section")))
    named = {each.name for text in texts for each in read_phrase(text, marker.reading.now.places).mentions}
    for section in plan.sections:
        if fold(section.name) in named:
            yield from (list(piece.points) for piece in section.pieces)
