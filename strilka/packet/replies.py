"""Runs a packet for a request, with the signals and the tables that the person may be shown."""

from dataclasses import replace
from typing import NamedTuple

from blocksignals.chainage import chainage
from blocksignals.line import WAY_TITLES, WAYS, Survey, Way
from blocksignals.model import Spacing
from coursework.line_work import traffic_of
from equipment.block.faults import Fault
from linerun.automatic_block import lights
from linerun.block_effects import failure_of
from linerun.comparison import MINUTE_S, Comparison, compare
from linerun.record import Record, Restriction
from linerun.verdict import agreement_of, origin_of, outcome_of, slower_opposite
from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Language, Text, Wording, say
from railbase.validation import validate
from reports.blocking_times.diagram import blocking_diagram
from reports.blocking_times.plot import window
from reports.writers.svg import svg_element
from strilka.help_policy import Hint
from strilka.packet.block_system import block_reply, failure_asked
from strilka.packet.playback import played
from strilka.simulator.trial import Trial
from strilka.workspace.working import Work

_ = Wording("strilka.packet")

TRAINS = (2, 10)
HEADWAYS_MIN = (0.5, 120)
MENDED_MIN = (1, 240)
_DIAGRAM_MM = (230, 150)


class Order(NamedTuple):
    way: Way
    trains: int
    headway: float | None  # minutes
    around: int | None
    fault: Fault | None
    fault_signal: int | None
    mended: float  # the minute


def packet_reply(work: Work, order: Order) -> Document:
    language, project = work.language, work.result.project
    work.require_hints("line", Hint.WHERE)  # the run points at the signal that holds the trains up
    policy = work.policy
    if not (spacing := _spacing(work)):
        step, message = _missing(work)
        return {"needs": {"step": step, "message": message.render(language)}}
    drawn, derived = bool(work.result.plan.station.lines), policy.automatic("tables")
    own = Trial(work, "derived" if derived else "own").own() if drawn and policy.runs_from_station else None
    installation, table = (own.installation, own.table) if own else (None, None)
    norms, choice = project.norms.operation, project.block_system
    compared = {way: compare(spacing, way, installation, table, norms, choice) for way in WAYS}
    comparison, opposite = compared[order.way], compared["odd" if order.way == "even" else "even"]
    minutes = comparison.calculated if order.headway is None else order.headway
    failure = failure_asked(comparison, order.fault, order.fault_signal, order.mended)
    faulty = replace(comparison.setting, equipment=replace(comparison.installed, failure=failure))
    record, playback = played(replace(comparison, setting=faulty), own, minutes * MINUTE_S, order.trains, language)
    remarks = (failure and failure_of(comparison, failure), slower_opposite(comparison, opposite))
    outcome = [*outcome_of(comparison, record), *filter(None, remarks)]
    if work.result.crossings:
        from strilka.crossings.trial import trial_crossings

        playback["crossings"] = trial_crossings(work.result, order.way, record, language)
    critical = comparison.least.critical if comparison.least else None
    around = (critical or 0) if order.around is None else order.around
    blocks, origin = window(record, around), origin_of(comparison)
    if drawn and not own:
        origin = _("The trains leave from a plain exit signal, as your course withholds the station's routes.")
    elif own and not derived:
        origin = _("{origin} The interlocking knows only the routes in your own tables.", origin=origin)
    return {
        "needs": None,
        "way": order.way,
        "headway": minutes,
        "assigned": spacing.traffic.headway,
        "unhindered": record.unhindered,
        "outcome": [text.render(language) for text in outcome],
        "origin": origin.render(language),
        "from_station": comparison.setting.origin is not None,
        "ways": [_way(each, language) for each in compared.values()],
        "signals": _signals(comparison, critical, language),
        "restrictions": [_restriction(record, each) for each in record.restrictions],
        "diagram": {
            "svg": svg_element(blocking_diagram(comparison, record, language, around, _DIAGRAM_MM)),
            "first": blocks.start,
            "last": blocks.stop,
        },
        "block": block_reply(spacing, comparison, failure, language),
        "playback": playback | {"stations": [station.name for station in spacing.line.termini(order.way)]},
    }


def _spacing(work: Work) -> Spacing | None:
    """None too while a student who places the signals by hand has placed none."""
    spacing = work.result.spacing
    return spacing if spacing and (spacing.method or spacing.sites) else None


def _missing(work: Work) -> tuple[str, Text]:
    result = work.result
    try:
        validate(Survey, result.project.line or {}, "line")
    except InputError:
        return "line/survey", _("A trial run needs a line. Enter its data, or mend what is wrong in them.")
    if not result.line:
        return "line/traction", _("A trial run needs the speed curves of both directions.")
    if not traffic_of(result.project, result.plan.station.useful_length):
        return "assignment", _("A trial run needs the assigned headway and the number of the line's tracks.")
    return "line/spacing", _("A trial run needs block signals. Place them first.")


def _way(comparison: Comparison, language: Language) -> Document:
    return {
        "way": comparison.spacing.way,
        "title": WAY_TITLES[comparison.spacing.way].render(language),
        "calculated": comparison.calculated,
        "simulated": comparison.simulated,
        "difference": comparison.difference,
        "agrees": comparison.agrees,
        "limit": comparison.least and comparison.least.limit,
        "message": agreement_of(comparison).render(language),
    }


def _signals(comparison: Comparison, critical: int | None, language: Language) -> list[Document]:
    simulated = dict(enumerate(pair.simulated for pair in comparison.pairs))
    return [
        {
            "name": post.name,
            "called": say(post.called, language),
            "at": post.at,
            "place": chainage(post.at).render(language),
            "metres": metres,
            "calculated": post.headway,
            "simulated": simulated.get(k),
            "critical": k == critical,
        }
        for k, (post, metres) in enumerate(zip(comparison.spacing.posts, comparison.setting.road.signals, strict=True))
    ]


def _restriction(record: Record, restriction: Restriction) -> Document:
    delay = record.delay(restriction)
    return {
        "kind": restriction.kind,
        "train": restriction.train,
        "signal": restriction.signal,
        "lights": lights(restriction.shown, record.road),
        "lights_ahead": lights(restriction.ahead, record.road),
        "clear": restriction.clear,
        "time": round(restriction.time, 2),
        "delay": None if delay is None else round(delay, 1),
        "stopped": restriction.signal + 1 in record.journeys[restriction.train - 1].stops,
    }
