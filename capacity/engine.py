"""Line capacity, N = α · k · (1440 − window) / T, for every kind of line and graph."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor

from capacity import norms, symbols
from capacity.file import DAY_MIN, CapacityCase
from capacity.working import DIVIDED, Quantity, Step, Symbol, Term, exactly, shown
from railbase.findings import Finding, gravest_first
from railbase.text import Text, Wording

_ = Wording("capacity")

RULE = "capacity"
MINUTES = _("min")
SCHEMES = (
    _("Scheme 1: both trains enter the section without stopping"),
    _("Scheme 2: both trains leave the section without stopping"),
    _("Scheme 3: odd trains pass both stations without stopping"),
    _("Scheme 4: even trains pass both stations without stopping"),
)


@dataclass(frozen=True, slots=True)
class Capacity:
    case: CapacityCase
    period: float  # T, minutes
    exact: float  # to two decimals
    capacity: int  # of a parallel graph
    unit: Text
    steps: tuple[Step, ...]
    findings: tuple[Finding, ...] = ()
    limiting: int | None = None  # the index of the limiting section
    periods: tuple[float, ...] = ()  # of the four schemes on a single line, without packets
    scheme: int | None = None  # 1 to 4
    without_packets: int | None = None  # where the capacity is that with packets
    freight: int | None = None  # these two with mixed traffic only
    total: int | None = None

    @property
    def packet_condition(self) -> Text | None:
        if self.without_packets is None:
            return None
        return _.plural(
            "This needs packets of {n} train; without packets it is {trains}.",
            "This needs packets of {n} trains; without packets it is {trains}.",
            n=self.case.packet,
            trains=counted(self.case, self.without_packets),
        )

    @property
    def summary(self) -> tuple[Text, ...]:
        def trains(count: int) -> Text:
            return counted(self.case, count)

        sentences = [_("With a parallel graph the capacity is {trains}.", trains=trains(self.capacity))]
        if condition := self.packet_condition:
            sentences.append(condition)
        if self.freight is not None and self.total is not None:
            text = _(
                "With mixed traffic it is {trains}, and freight trains make up {freight} of them.",
                trains=trains(self.total),
                freight=self.freight,
            )
            sentences.append(text)
        return tuple(sentences)


def counted(case: CapacityCase, count: float) -> Text:
    """A number of trains with its unit."""
    if case.tracks == 1:
        return _.plural("{n} pair of trains a day", "{n} pairs of trains a day", n=count)
    return _.plural("{n} train a day each way", "{n} trains a day each way", n=count)


def _unit(case: CapacityCase, count: float) -> Text:
    """In the form that agrees with the number before it."""
    if case.tracks == 1:
        return _.plural("pair/day", "pairs/day", n=count)
    if count != int(count):
        return _.context("after a fraction", "trains/day")
    return _.plural("train/day", "trains/day", n=count)


def compute(case: CapacityCase) -> Capacity:
    parallel = _single(case) if case.tracks == 1 else _double(case)
    result = _with_other_trains(parallel) if case.other_trains else parallel
    return replace(result, findings=gravest_first((*result.findings, *_doubts(case))))


def _given(symbol: Symbol, value: float) -> Quantity:
    return Quantity(symbol, exactly(value))


def _sum(title: Text, symbol: Symbol, parts: Sequence[Quantity], twice: Quantity | None = None) -> Step:
    terms: list[Term] = [term for part in parts for term in (" + ", part)][1:]
    value = sum((part.value for part in parts), Fraction())
    if twice:
        terms += [" + 2 · ", twice]
        value += 2 * twice.value
    return Step(title, Quantity(symbol, value), tuple(terms), MINUTES)


def _trains(case: CapacityCase, title: Text, symbol: Symbol, period: Quantity, packet: Quantity | None = None) -> Step:
    reliability = _given(symbols.RELIABILITY, case.reliability)
    window = _given(symbols.WINDOW, norms.window(case))
    value = reliability.value * (packet.value if packet else 1) * (DAY_MIN - window.value) / period.value
    factor: tuple[Term, ...] = (" · ", packet) if packet else ()
    terms = (reliability, *factor, f" · ({DAY_MIN} − ", window, ")", DIVIDED, period)
    return Step(title, Quantity(symbol, value), terms, _unit(case, shown(value)), floor(value))


def _result(case: CapacityCase, period: Quantity, steps: Sequence[Step]) -> Capacity:
    trains = steps[-1].result.value
    return Capacity(case, float(period.value), shown(trains), floor(trains), _unit(case, floor(trains)), tuple(steps))


def _schemes(case: CapacityCase, limiting: int) -> list[Step]:
    section = case.sections[limiting]
    crossing = list(map(_given, symbols.CROSSING, norms.crossing(case)))
    arrival = list(map(_given, symbols.ARRIVAL, norms.arrival(case)))
    running = list(map(_given, symbols.RUNNING, (section.odd, section.even)))
    start, stop = _given(symbols.START, case.start), _given(symbols.STOP, case.stop)
    return [
        _sum(SCHEMES[0], Symbol("T", "1"), [*running, *arrival], twice=stop),
        _sum(SCHEMES[1], Symbol("T", "2"), [*running, *crossing], twice=start),
        _sum(SCHEMES[2], Symbol("T", "3"), [*running, arrival[0], crossing[1], start, stop]),
        _sum(SCHEMES[3], Symbol("T", "4"), [*running, crossing[0], arrival[1], start, stop]),
    ]


def _single(case: CapacityCase) -> Capacity:
    # The file has one set of station intervals, so the longest period goes with the longest running time.
    pair_times = [exactly(section.odd) + exactly(section.even) for section in case.sections]
    limiting = pair_times.index(max(pair_times))
    schemes = _schemes(case, limiting)
    best = min(schemes, key=lambda step: step.result.value)
    period = Quantity(symbols.PERIOD, best.result.value)
    steps = [*schemes, _trains(case, _("Capacity without packets"), symbols.CAPACITY, period)]
    without_packets = None
    if case.packet > 1 and case.headway:
        without_packets = steps[-1].whole
        packet = _given(symbols.PACKET, case.packet)
        odd, even = map(_given, symbols.HEADWAYS, case.headway)
        terms = (period, " + (", packet, " − 1) · (", odd, " + ", even, ")")
        period = Quantity(symbols.PACKET_PERIOD, period.value + (packet.value - 1) * (odd.value + even.value))
        steps.append(Step(_("Period of the graph with packets"), period, terms, MINUTES))
        steps.append(_trains(case, _("Capacity with packets"), symbols.PACKET_CAPACITY, period, packet))
    periods = tuple(float(step.result.value) for step in schemes)
    return replace(
        _result(case, period, steps),
        limiting=limiting,
        periods=periods,
        scheme=schemes.index(best) + 1,
        without_packets=without_packets,
    )


def _double(case: CapacityCase) -> Capacity:
    """The figure holds for both directions, so the worse of the two sets it."""
    title = _("Capacity of a parallel graph")
    if case.by_headway and case.headway:
        headway = _given(symbols.HEADWAY, max(case.headway))
        return _result(case, headway, [_trains(case, title, symbols.CAPACITY, headway)])
    times = [max(section.odd, section.even) for section in case.sections]
    parts = [_given(symbols.LONGEST_RUNNING, max(times)), _given(symbols.FOLLOWING, norms.following(case))]
    period = _sum(_("Period of the graph"), symbols.PERIOD, parts)
    steps = [period, _trains(case, title, symbols.CAPACITY, period.result)]
    return replace(_result(case, period.result, steps), limiting=times.index(max(times)))


def _with_other_trains(parallel: Capacity) -> Capacity:
    """The paths removed come off the exact capacity, so that the result is rounded down only once."""
    available = parallel.steps[-1].result
    left, terms, counts = available.value, list[Term]([available]), []
    for trains in parallel.case.other_trains:
        removal = _given(symbols.removal(trains.kind), trains.removal)
        counts.append(_given(symbols.count(trains.kind), trains.count))
        terms += [" − ", removal, " · ", counts[-1]]
        left -= removal.value * trains.count
    freight = max(floor(left), 0)
    steps = [
        Step(
            _("Freight trains"),
            Quantity(symbols.FREIGHT, left),
            tuple(terms),
            _unit(parallel.case, shown(left)),
            freight,
        )
    ]
    if left < 0:
        # It names no figure, as findings are shown even where answers are not.
        text = _("The other trains take more paths than the line has: they do not all fit, and no freight train does.")
        overloaded = Finding(RULE, "overloaded", "error", text)
        return replace(parallel, steps=(*parallel.steps, *steps), findings=(overloaded,), freight=0)
    total = _sum(_("Trains of all kinds"), symbols.TOTAL, [_given(symbols.FREIGHT, freight), *counts])
    steps.append(replace(total, unit=_unit(parallel.case, shown(total.result.value))))
    return replace(parallel, steps=(*parallel.steps, *steps), freight=freight, total=int(total.result.value))


def _doubts(case: CapacityCase) -> Iterator[Finding]:
    low, high = norms.RELIABILITY[case.block]
    if not low <= case.reliability <= high:
        text = _(
            "The reliability factor is {value}; for this system ({block}) it is taken from {low:.2f} to {high:.2f}.",
            value=case.reliability,
            block=norms.BLOCK_NAMES[case.block],
            low=low,
            high=high,
        )
        yield Finding(RULE, "reliability", "warning", text)
    low, high = norms.PLAUSIBLE_WINDOW_MIN
    # None at all is a deliberate way to see what the window costs.
    if case.window and not low <= case.window <= high:
        text = _(
            "The maintenance window is {value} min; on such a line it is usually {usual} min.",
            value=case.window,
            usual=norms.WINDOW_MIN[case.tracks],
        )
        yield Finding(RULE, "window", "warning", text)
    low, high = norms.removal_range(case)
    for trains in case.other_trains:
        if not low <= trains.removal <= high:
            text = _(
                "The removal factor ({trains}) is {value}; on such a line it is taken from {low:.1f} to {high:.1f}.",
                trains=norms.TRAIN_NAMES[trains.kind],
                value=trains.removal,
                low=low,
                high=high,
            )
            yield Finding(RULE, "removal", "warning", text, objects=(trains.kind,))
    if unknown := [*(case.model_extra or ()), *(f"intervals.{name}" for name in case.intervals.model_extra or ())]:
        # A misspelt field would otherwise be replaced by its default without a word.
        text = _("These fields are not known, and are not used: {names}.", names=unknown)
        yield Finding(RULE, "unknown-field", "advice", text)
    if case.packet > 1 and case.tracks == 2:
        yield Finding(RULE, "packet-unused", "warning", _("“packet” applies to a single line only, and is not used."))
    elif case.packet > 1 and case.block == "semi-automatic":
        text = _("Semi-automatic block admits one train to a section at a time, so packets need block posts.")
        yield Finding(RULE, "packet-without-block", "warning", text)
