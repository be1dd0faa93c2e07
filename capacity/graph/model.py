"""A day's train graph. Times are minutes from midnight; the day repeats, so a path may run on past 1440."""

from dataclasses import dataclass
from typing import Literal

from blocksignals.line import Way
from capacity.engine import Capacity
from capacity.file import Section, TrainKind

Category = TrainKind | Literal["freight"]
SpanKind = Literal["window", "reserve", "removal"]

SLACK_MIN = 1e-6  # for sums of decimals in binary


@dataclass(frozen=True, slots=True)
class Call:
    """A train at a station. At either end of the line the two times are one: what lies beyond is not drawn."""

    station: int  # odd trains run from station 0
    arrives: float
    leaves: float
    stops: bool


@dataclass(frozen=True, slots=True)
class Path:
    way: Way
    category: Category
    calls: tuple[Call, ...]  # in the order of travel
    number: int = 0


@dataclass(frozen=True, slots=True)
class Span:
    """Time for which a section is kept clear."""

    kind: SpanKind
    section: int
    track: Way | None  # None on a single line
    opens: tuple[float, float]  # at the section's first and second station
    length: float


@dataclass(frozen=True, slots=True)
class Layout:
    """Trains in a cycle that begins as the first of them reaches the limiting section."""

    paths: tuple[Path, ...]
    spans: tuple[Span, ...]
    period: float  # that a full packet needs on every section


@dataclass(frozen=True, slots=True)
class TrainGraph:
    capacity: Capacity
    stations: tuple[str, ...]
    sections: tuple[Section, ...]
    paths: tuple[Path, ...]
    spans: tuple[Span, ...]
    period: float
    reserve: float  # the minutes of the day that neither the trains nor the window take
    wanted: int  # trains each way, as computed
    held: int  # as laid out
    longer: int = 0  # the trains by which the longest packet exceeds the case's


def kept_clear(
    section: int, track: Way | None, opens: tuple[float, float], window: float, reserve: float
) -> list[Span]:
    """The window, and the reserve after it."""
    spans = (
        Span("window", section, track, opens, window),
        Span("reserve", section, track, (opens[0] + window, opens[1] + window), reserve),
    )
    return [span for span in spans if span.length > SLACK_MIN]


@dataclass(frozen=True, slots=True)
class Train:
    """A train to be laid out each way."""

    category: Category
    allowance: float  # the minutes that it takes beyond a freight train's share of the period
