"""What the spacing of a line is asked for, what a person may place, and what comes out. Places are chainage."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from blocksignals.chainage import WholeChainage
from blocksignals.line import Blankable, Line, Way
from blocksignals.norms import UNSEEN_MIN, LineNorms
from railbase.fields import TYPED_NUMBER, FileModel, Label
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("blocksignals")

MAX_SIGNALS = 1_000

Method = Literal["optimal", "time-marks"]
METHODS: tuple[Method, ...] = ("optimal", "time-marks")
METHOD_NAMES: dict[Method, Text] = {"optimal": _("optimal spacing"), "time-marks": _("spacing by time marks")}
Series = Literal["I", "II", "III"]

Headway = Annotated[float, Field(gt=0, le=1440), TYPED_NUMBER]
TrainLength = Annotated[float, Field(gt=0, le=10_000), TYPED_NUMBER]
Tracks = Annotated[int, Field(ge=1, le=2), TYPED_NUMBER]


class Traffic(FileModel):
    """What the assignment asks of the line."""

    headway: Headway  # minutes
    train_length: TrainLength  # metres
    tracks: Tracks


class PlacedSignal(Blankable):
    id: Label | None = None
    at: WholeChainage
    name: Label = ""  # blank: numbered by B8
    special: bool = False  # the block beyond it is short, and specially signalled


class PlacedWay(Blankable):
    signals: Annotated[tuple[PlacedSignal, ...], Field(max_length=MAX_SIGNALS)] = ()  # in any order
    special_exit: bool = False  # as ``special``, for the block beyond the exit signal


class Placement(Blankable):
    """Block signals as someone placed them; a project file stores this."""

    even: PlacedWay = PlacedWay()
    odd: PlacedWay = PlacedWay()

    def way(self, way: Way) -> PlacedWay:
        return self.even if way == "even" else self.odd


@dataclass(frozen=True, slots=True)
class Signal:
    id: str
    kind: Literal["exit", "block", "entry"]
    name: str  # "14"; the exit and entry signals are Ч or Н
    at: int
    minute: float  # when the train's centre passes it
    headway: float | None  # None where the third signal ahead lies beyond the entry signal
    paired_with: str | None  # the name of the opposing block signal at the same place

    @property
    def called(self) -> Text | str:
        if self.kind == "block":
            return self.name
        return _("{name} (exit)", name=self.name) if self.kind == "exit" else _("{name} (entry)", name=self.name)


@dataclass(frozen=True, slots=True)
class Block:
    start: Signal
    end: Signal
    length: int
    minutes: float
    special: bool


@dataclass(frozen=True, slots=True)
class SeriesPoint:
    """A signal's place by the time-marks construction, before any correction."""

    series: Series
    at: int
    minute: float  # when the centre passes the signal
    # The two are None for the first signals of series II and III, which come from splitting the time in three.
    from_minute: float | None  # when the following train reaches the series' signal before this one
    centre: int | None  # where the leading train's centre is one headway after that


@dataclass(frozen=True, slots=True)
class Move:
    """One correction. ``before`` is None for an added signal, and ``after`` for a removed one."""

    rule: str
    before: int | None
    after: int | None
    reason: Text


@dataclass(frozen=True, slots=True)
class WaySpacing:
    way: Way
    posts: tuple[Signal, ...]  # in the order passed, from the exit signal to the entry signal
    blocks: tuple[Block, ...]
    headway: float
    series: tuple[SeriesPoint, ...] = ()
    moves: tuple[Move, ...] = ()

    @property
    def signals(self) -> tuple[Signal, ...]:
        """The block signals alone."""
        return self.posts[1:-1]


@dataclass(frozen=True, slots=True)
class Spacing:
    line: Line
    traffic: Traffic
    norms: LineNorms
    method: Method | None  # None: a person placed the signals
    even: WaySpacing
    odd: WaySpacing
    findings: tuple[Finding, ...]

    @property
    def ways(self) -> tuple[WaySpacing, WaySpacing]:
        return self.even, self.odd

    @property
    def headway(self) -> float:
        return max(self.even.headway, self.odd.headway)

    @property
    def meets_headway(self) -> bool:
        return self.headway <= self.traffic.headway + UNSEEN_MIN

    @property
    def sites(self) -> int:
        """Places with a block signal; a pair is one site."""
        return len({signal.at for way in self.ways for signal in way.signals})

    @property
    def pairs(self) -> int:
        return len({signal.at for signal in self.even.signals if signal.paired_with is not None})
