"""What a reader of the graph must be told: whether it holds the computed trains, and what it takes for granted."""

from collections.abc import Iterator

from capacity import norms
from capacity.engine import counted
from capacity.file import DAY_MIN
from capacity.graph.model import SLACK_MIN, TrainGraph
from railbase.text import Text, Wording

_ = Wording("capacity")


def verdict(graph: TrainGraph) -> Text:
    held = counted(graph.capacity.case, graph.held)
    if graph.capacity.freight is not None and graph.capacity.total is None:
        return _(
            "The line is overloaded: the graph holds {trains} of the {wanted} that were entered, and no freight train.",
            trains=held,
            wanted=graph.wanted,
        )
    if graph.held == graph.wanted and graph.longer:
        return _(
            "The graph holds {trains}, as computed, but only with packets of up to {longest} trains.",
            trains=held,
            longest=graph.capacity.case.packet + graph.longer,
        )
    if graph.held == graph.wanted:
        return _("The graph holds {trains}, as computed.", trains=held)
    return _("The graph holds only {trains}, and not the computed {wanted}.", trains=held, wanted=graph.wanted)


def caution(graph: TrainGraph) -> Text | None:
    """The trains keep their intervals, and still the block system would not let them run."""
    case = graph.capacity.case
    if case.tracks == 1 and case.block == "semi-automatic" and min(case.packet, graph.held) > 1:
        return _("It cannot be worked without block posts: a packet puts several trains on one section at once.")
    return None


def remarks(graph: TrainGraph) -> Iterator[Text]:
    case = graph.capacity.case
    planned = (1 - case.reliability) * (DAY_MIN - norms.window(case))
    yield _(
        "The reserve is {reserve:.0f} min; the reliability factor sets aside {planned:.0f} min.",
        reserve=graph.reserve,
        planned=planned,
    )
    if graph.held < graph.wanted or graph.reserve < planned - SLACK_MIN:
        yield from _losses(graph)
    if graph.longer:
        yield _(
            "The formula counts part of a packet, but the day has no room for one more period, so the trains left "
            "over join other packets. With no packet longer than {packet}, the graph would hold fewer.",
            packet=case.packet,
        )
    if not case.sections:
        yield _("The case gives no running times, so {time} min is drawn.", time=graph.sections[0].odd)
    if case.tracks == 1 and case.packet > 1:
        yield _(
            "A whole packet waits at a crossing, so a station needs {count} tracks besides the main one.",
            count=case.packet + graph.longer,
        )
    if any(path.category != "freight" for path in graph.paths):
        yield (
            _(
                "Other trains keep the freight trains' running times; the rest of their removal is left clear on "
                "the limiting section."
            )
            if case.tracks == 1
            else _(
                "The speeds of other trains are not given; they are drawn within the time that their removal "
                "factors allow."
            )
        )


def _losses(graph: TrainGraph) -> Iterator[Text]:
    """The time that the formula does not count."""
    capacity, case = graph.capacity, graph.capacity.case
    if graph.period > capacity.period + SLACK_MIN:
        yield _(
            "Neighbouring sections share a station, and cannot all have their best schemes: the whole line needs "
            "a period of {needed} min, and not {period}.",
            needed=graph.period,
            period=capacity.period,
        )
    if case.tracks == 1 and graph.wanted % case.packet and not graph.longer:
        yield _("The last packet is not full, and takes more time for each train than the formula allows.")
    if case.tracks == 1 and case.packet > 1 and case.headway:
        slower, faster = max(case.headway), min(case.headway)
        if case.packet * slower > graph.period + SLACK_MIN and slower > faster:
            yield _("The headway is so long that a packet must wait for the one before it.")
    if any(trains.count and trains.removal < 1 for trains in case.other_trains):
        yield _("A train takes a whole path, even if its removal factor is under 1.")
    if capacity.freight is not None and capacity.total is None:
        yield _("The other trains alone need more paths than the line has.")
