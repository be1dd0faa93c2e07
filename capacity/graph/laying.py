"""Lays out as many of the computed trains as a day really holds."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import floor

from capacity import norms
from capacity.engine import Capacity
from capacity.file import DAY_MIN, Section
from capacity.graph.double import DoubleLine
from capacity.graph.model import SLACK_MIN, Category, Path, Train, TrainGraph
from capacity.graph.single import SingleLine
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("capacity")

MAX_TRAINS = 400  # each way
MAX_SECTIONS = 30
MAX_RUNS = 3000  # trains each way, times sections
NOMINAL_SECTION = Section(odd=20, even=20)  # for a case that needs no running times, and gives none
WINDOW_OPENS_MIN = 10 * 60  # track work needs daylight
FIRST_NUMBERS: dict[Category, int] = {"passenger": 101, "fast-freight": 1001, "freight": 2001, "pick-up": 3401}


def lay_out(capacity: Capacity) -> TrainGraph:
    """Where not all fit, freight trains are the first to be left out. Raises `InputError` past the limits."""
    case = capacity.case
    sections = case.sections or (NOMINAL_SECTION,)
    freight = capacity.capacity if capacity.freight is None else capacity.freight
    wanted = freight + sum(trains.count for trains in case.other_trains)
    _refuse_too_much(wanted, sections)
    share = capacity.period / (case.packet if case.tracks == 1 else 1)
    trains = [
        Train(others.kind, max(others.removal - 1, 0) * share)
        for others in case.other_trains
        for _n in range(others.count)
    ] + [Train("freight", 0)] * freight
    line = SingleLine(capacity) if case.tracks == 1 else DoubleLine(capacity, sections)
    window = norms.window(case)

    held, longer = _most_held(line, trains, window), 0
    if held < wanted and case.tracks == 1 and case.packet > 1:
        # The formula counts a fraction of a packet, but a short packet takes nearly a whole period.
        lengthened = SingleLine(capacity, lengthening=True)
        for count in range(min(wanted, (held // case.packet + 1) * case.packet - 1), held, -1):
            if _spare(lengthened, trains[:count], window) >= -SLACK_MIN:
                line, held, longer = lengthened, count, lengthened.longer(trains[:count])
                break
    reserve = max(_spare(line, trains[:held], window), 0)
    layout = line.layout(_mingled(trains[:held]), window, reserve)
    later = floor(WINDOW_OPENS_MIN + window + reserve + SLACK_MIN)
    spans = tuple(replace(span, opens=(span.opens[0] + later, span.opens[1] + later)) for span in layout.spans)
    named = len(case.stations) == len(sections) + 1
    stations = case.stations if named else tuple(str(number + 1) for number in range(len(sections) + 1))
    paths = tuple(_numbered([_in_the_day(path, later) for path in layout.paths]))
    return TrainGraph(capacity, stations, sections, paths, spans, layout.period, reserve, wanted, held, longer)


def _spare(line: SingleLine | DoubleLine, trains: Sequence[Train], window: float) -> float:
    return DAY_MIN - window - line.cycle(_mingled(trains))


def _most_held(line: SingleLine | DoubleLine, trains: Sequence[Train], window: float) -> int:
    if _spare(line, trains, window) >= -SLACK_MIN:
        return len(trains)
    return bisect_left(range(len(trains)), True, key=lambda n: _spare(line, trains[:n], window) < -SLACK_MIN) - 1


def _refuse_too_much(trains: int, sections: Sequence[Section]) -> None:
    if len(sections) > MAX_SECTIONS:
        cause = _(
            "The graph is drawn for at most {limit} sections; here there are {count}.",
            limit=MAX_SECTIONS,
            count=len(sections),
        )
        raise InputError(cause)
    most = min(MAX_TRAINS, MAX_RUNS // len(sections))
    if trains > most:
        raise InputError(
            _(
                "On such a line the graph is drawn for at most {limit} trains each way; here there are {count}.",
                limit=most,
                count=trains,
            )
        )
    if sum(max(section.odd, section.even) for section in sections) > DAY_MIN:
        raise InputError(_("The graph is drawn only for a line that a train covers within a day."))


def _mingled(trains: Sequence[Train]) -> list[Train]:
    """Each kind is spread evenly over the day."""
    places = [((index + 0.5) / count, train) for train, count in Counter(trains).items() for index in range(count)]
    return [train for _place, train in sorted(places, key=lambda place: place[0])]


def _in_the_day(path: Path, later: float) -> Path:
    later -= (path.calls[0].leaves + later + SLACK_MIN) // DAY_MIN * DAY_MIN
    calls = (replace(call, arrives=call.arrives + later, leaves=call.leaves + later) for call in path.calls)
    return replace(path, calls=tuple(calls))


def _numbered(paths: list[Path]) -> Iterator[Path]:
    """From midnight, in each category's own series."""
    before: Counter[tuple[str, str]] = Counter()
    for path in sorted(paths, key=lambda path: path.calls[0].leaves):
        series = path.way, path.category
        yield replace(path, number=FIRST_NUMBERS[path.category] + 2 * before[series] + (path.way == "even"))
        before[series] += 1
