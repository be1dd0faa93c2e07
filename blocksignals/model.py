"""What the spacing of a line is asked for, what a person may place, and what comes out. Places are chainage."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from blocksignals.chainage import WholeChainage
from blocksignals.line import Blankable, Line, Way
from blocksignals.norms import TWO_BLOCKS, UNSEEN_MIN, LineNorms
from railbase.fields import TYPED_NUMBER, FileModel, Label
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("blocksignals")

MAX_SIGNALS = 1_000

Method = Literal["optimal", "time-marks", "two-curves", "braking", "equal"]
METHOD_NAMES: dict[Method, Text] = {
    "optimal": _("optimal spacing"),
    "time-marks": _("spacing by time marks"),
    "two-curves": _("spacing by two time curves"),
    "braking": _("spacing by braking distances"),
    "equal": _("spacing at equal distances"),
}
METHODS = tuple(METHOD_NAMES)
Series = Literal["I", "II", "III", "IV"]
SERIES: tuple[Series, ...] = ("I", "II", "III", "IV")

Headway = Annotated[float, Field(gt=0, le=1440), TYPED_NUMBER]
TrainLength = Annotated[float, Field(gt=0, le=10_000), TYPED_NUMBER]
Tracks = Annotated[int, Field(ge=1, le=2), TYPED_NUMBER]
Aspects = Annotated[int, Field(ge=3, le=4), TYPED_NUMBER]
BlocksApart = Annotated[int, Field(ge=2, le=4), TYPED_NUMBER]


class Traffic(FileModel):
    """What the assignment asks of the line."""

    headway: Headway  # minutes
    train_length: TrainLength  # metres
    tracks: Tracks
    aspects: Aspects = 3
    blocks_apart: BlocksApart | None = None  # left out: from green to green

    @property
    def apart(self) -> int:
        """The blocks between following trains. From green to green there are as many as there are aspects."""
        return self.blocks_apart or self.aspects

    @property
    def braking_blocks(self) -> int:
        """The blocks that together must hold a braking distance: four aspects give one more block's warning."""
        return self.aspects - 2


class PlacedSignal(Blankable):
    id: Label | None = None
    at: WholeChainage
    name: Label = ""  # blank: numbered by B8
    special: bool = False  # the block beyond it is short, and specially signalled
    t_sign: bool = False  # it bears the «Т» sign, which lets a freight train pass it at red on a climb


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
    headway: float | None  # None where the blocks that part two trains would reach beyond the entry signal
    paired_with: str | None  # the name of the opposing block signal at the same place
    t_sign: bool = False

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
    """A signal's place by the construction of time marks or of two time curves, before any correction."""

    series: Series
    at: int
    minute: float  # when the centre passes the signal
    # The two are None for the first signals of all series but I, which come from splitting the time evenly.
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
    drawn: tuple[int, ...] = ()  # a hand method's places before correction, in the order passed
    series: tuple[SeriesPoint, ...] = ()  # the same places, where the method builds them in series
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
    drawn_by: Method | None = None  # whose construction ``drawn`` and ``series`` are, even if a person then took over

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
    def tolerance(self) -> float:
        """The minutes by which a hand method may exceed the headway."""
        return 0 if self.traffic.apart == TWO_BLOCKS else self.norms.headway_tolerance_min

    @property
    def sites(self) -> int:
        """Places with a block signal; a pair is one site."""
        return len({signal.at for way in self.ways for signal in way.signals})

    @property
    def pairs(self) -> int:
        return len({signal.at for signal in self.even.signals if signal.paired_with is not None})
