"""What a comparison and a run show, in words."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from blocksignals.chainage import chainage
from blocksignals.line import WAY_NAMES, WAY_TITLES, WAYS
from blocksignals.model import Spacing
from designer.plan import Plan
from equipment.block.choice import DEFAULT_CHOICE, BlockChoice
from interlocking.norms import DEFAULT_OPERATION, OperationNorms
from interlocking.railway.traffic import KMH
from interlocking.simulator.installation import Installation
from interlocking.tables import Tables
from linerun.berths import Berth
from linerun.block_effects import effect_of
from linerun.comparison import MINUTE_S, TOLERANCE_MIN, Comparison, compare
from linerun.record import Record
from linerun.road import Road
from railbase.text import Text, Wording

_ = Wording("linerun")

_FELT_S = 0.5  # a delay that is worth telling


@dataclass(frozen=True, slots=True)
class Validation:
    ways: tuple[Comparison, ...]  # even, then odd

    @property
    def agrees(self) -> bool:
        return all(way.agrees for way in self.ways)

    @property
    def paragraphs(self) -> tuple[Text, ...]:
        """One for each direction."""
        return tuple(
            _(
                "{way}. {origin} {agreement}",
                way=WAY_TITLES[each.spacing.way],
                origin=origin_of(each),
                agreement=agreement_of(each),
            )
            for each in self.ways
        )


def validation(
    spacing: Spacing,
    plan: Plan,
    tables: Tables,
    norms: OperationNorms = DEFAULT_OPERATION,
    choice: BlockChoice = DEFAULT_CHOICE,
) -> Validation:
    """Both directions, with the interlocking obeying the derived tables."""
    installation = Installation(plan, tables, norms) if plan.station.lines else None
    return Validation(tuple(compare(spacing, way, installation, norms=norms, choice=choice) for way in WAYS))


def origin_of(comparison: Comparison) -> Text:
    if not (origin := comparison.setting.origin):
        return _(
            "{why} The trains leave from a plain exit signal, so the station is not tested.", why=comparison.no_station
        )
    figures = {"line": origin.line.name, "tracks": [berth.name for berth in origin.berths]}
    if len(origin.berths) == 1:
        said = _("The trains leave the designed station for {line} from track {tracks}.", **figures)
    else:
        said = _("The trains leave the designed station for {line} from tracks {tracks} in turn.", **figures)
    for berth in origin.berths:
        asked = round(_speed_over_switches(berth, comparison.setting.road) / KMH)
        allowed = round(origin.installation.permits[berth.route.id].speed / KMH)
        if berth.route.diverging_frogs and asked > allowed:
            return _(
                "{origin} They follow the speed curve, which reaches {asked} km/h over the switches from track "
                "{track}, where {allowed} km/h is allowed.",
                origin=said,
                asked=asked,
                track=berth.name,
                allowed=allowed,
            )
    return said


def _speed_over_switches(berth: Berth, road: Road) -> float:
    """The highest until the tail has left the route's last section with switches."""
    ends = zip(berth.throat, accumulate(stretch.length for stretch in berth.throat), strict=True)
    clear = max((end for stretch, end in ends if stretch.kind == "switch"), default=0) + road.train_length
    return max((speed for place, speed in zip(*road.pace, strict=True) if place < clear), default=0)


def agreement_of(comparison: Comparison) -> Text:
    least, critical = comparison.least, comparison.critical
    if not least or not critical:
        return _("No least headway was found. {why}", why=comparison.failure)
    found = _(
        "The least headway is {simulated:.2f} min in the simulator and {calculated:.2f} min by calculation.",
        simulated=comparison.simulated,
        calculated=comparison.calculated,
    )
    if comparison.agrees:
        judged = _("They agree within {tolerance} min at every signal.", tolerance=TOLERANCE_MIN)
    else:
        judged = _(
            "Counting each signal's own headway too, they differ by up to {difference:.2f} min, which is more than "
            "{tolerance} min.",
            difference=comparison.difference,
            tolerance=TOLERANCE_MIN,
        )
    if least.limit == "station":
        limit = _(
            "The station limits the headway, not the line: the last route must be released and the next one set "
            "before the exit signal opens, and that takes {minutes:.2f} min from the start of the train before.",
            minutes=least.exit_opens / MINUTE_S,
        )
    elif least.limit == "braking":
        limit = _(
            "The blocks beyond signal {signal} are too short to stop in, so a driver brakes although they are clear.",
            signal=critical.called,
        )
    else:
        limit = _("The critical signal is {signal}, at {at}.", signal=critical.called, at=chainage(critical.at))
    if effect := effect_of(comparison):
        judged = _("{judged} {effect}", judged=judged, effect=effect)
    elif not comparison.agrees and (beyond := comparison.setting.road.pace.places[0]) > 0:
        judged = _(
            "{judged} The speed curve begins with the train's head {metres:.0f} m beyond the exit signal, but a train "
            "has to start behind it.",
            judged=judged,
            metres=beyond,
        )
    return _("{found} {judged} {limit}", found=found, judged=judged, limit=limit)


def outcome_of(comparison: Comparison, record: Record) -> tuple[Text, ...]:
    """The first sentence is the verdict, which holds for this direction only."""
    verdict, *more = _outcome(comparison, record)
    return _("{way}. {verdict}", way=WAY_TITLES[comparison.spacing.way], verdict=verdict), *more


def slower_opposite(comparison: Comparison, opposite: Comparison) -> Text | None:
    """By the simulator, since the formula knows nothing of the block system."""
    own, other = (round(each.simulated or each.calculated, 2) for each in (comparison, opposite))
    if other <= own:
        return None
    way = WAY_NAMES[opposite.spacing.way]
    return _("The {way} needs a longer headway, {minutes:.2f} min; try it too.", way=way, minutes=other)


def _outcome(comparison: Comparison, record: Record) -> Iterator[Text]:
    road, minutes = record.road, record.headway / MINUTE_S
    green_to_green = road.apart == road.aspects
    if record.failure:
        yield _("The run was cut short. {why}", why=record.failure)
    elif comparison.installed.choice.system == "semi-automatic":
        yield (
            _("At a headway of {minutes:.2f} min the trains wait at the station for the line.", minutes=minutes)
            if record.restrictions
            else _("At a headway of {minutes:.2f} min each train finds the line free.", minutes=minutes)
        )
    elif not record.restrictions and road.apart >= road.aspects:
        yield _("At a headway of {minutes:.2f} min the following trains see only green.", minutes=minutes)
    elif not record.restrictions:
        yield _(
            "At a headway of {minutes:.2f} min the trains keep {apart} blocks apart, as planned. A driver may see a "
            "restrictive aspect ahead, but it improves before he reaches it, and nobody slows down.",
            minutes=minutes,
            apart=road.apart,
        )
    elif green_to_green:
        yield _("At a headway of {minutes:.2f} min the following trains meet restrictive aspects.", minutes=minutes)
    else:
        yield _(
            "At a headway of {minutes:.2f} min the trains cannot keep {apart} blocks apart unhindered.",
            minutes=minutes,
            apart=road.apart,
        )
    if not record.restrictions:
        return
    first = record.restrictions[0]
    signal = comparison.spacing.posts[first.signal]
    if comparison.installed.choice.system != "semi-automatic":
        yield _(
            "The first is train {train}, at signal {signal}, {at}.",
            train=first.train,
            signal=signal.called,
            at=chainage(signal.at),
        )
    delay, late = max((each.late[-1] if each.late else 0, each.number) for each in record.journeys)
    if delay >= _FELT_S:
        yield _("Train {train} loses the most time: {minutes:.2f} min.", train=late, minutes=delay / MINUTE_S)
    elif not record.failure:
        yield _("No time is lost yet, but a driver who sees a restrictive aspect must be ready to stop.")
