"""The course's figures for capacity: windows, usual ranges, and the table of station intervals."""

from dataclasses import dataclass

from capacity.file import BlockSystem, CapacityCase, Switches, TrainKind
from railbase.text import Text, Wording

_ = Wording("capacity")

Range = tuple[float, float]

WINDOW_MIN = {1: 60, 2: 120}
PLAUSIBLE_WINDOW_MIN: Range = (30, 360)  # wide: it is there to catch hours typed for minutes, and a stray digit
RELIABILITY: dict[BlockSystem, Range] = {
    "semi-automatic": (0.91, 0.95),
    "automatic": (0.90, 0.96),
    "dispatcher": (0.91, 0.95),
}
REMOVAL_SINGLE: Range = (1.0, 1.3)
REMOVAL_DOUBLE_WITHOUT_AUTOMATIC: Range = (1.3, 1.5)
REMOVAL_DOUBLE_AUTOMATIC: Range = (1.3, 2.5)

BLOCK_NAMES: dict[BlockSystem, Text] = {
    "semi-automatic": _("semi-automatic block"),
    "automatic": _("automatic block"),
    "dispatcher": _("dispatcher control"),
}
TRAIN_NAMES: dict[TrainKind, Text] = {
    "passenger": _("passenger trains"),
    "fast-freight": _("fast freight trains"),
    "pick-up": _("pick-up trains"),
}


@dataclass(frozen=True, slots=True)
class StationIntervals:
    """A row of the table, in minutes. Where it gives a range, a calculation takes the upper end."""

    name: Text
    block: BlockSystem
    switches: Switches | None  # None: either
    crossing: Range
    arrival: Range
    following: Range | None


STATION_INTERVALS = (
    StationIntervals(_("Semi-automatic block, hand switches"), "semi-automatic", "hand", (4, 4), (5, 5), (4, 4.5)),
    StationIntervals(_("Semi-automatic block, interlocking"), "semi-automatic", "interlocking", (2, 2), (4, 4), (3, 4)),
    StationIntervals(_("Automatic block, hand switches"), "automatic", "hand", (3, 3), (5, 5), None),
    StationIntervals(_("Automatic block, interlocking"), "automatic", "interlocking", (1, 1), (4, 4), None),
    StationIntervals(_("Dispatcher control"), "dispatcher", None, (0, 1), (3, 3), None),
)


def table_row(case: CapacityCase) -> StationIntervals:
    return next(row for row in STATION_INTERVALS if row.block == case.block and row.switches in (None, case.switches))


def removal_range(case: CapacityCase) -> Range:
    if case.tracks == 1:
        return REMOVAL_SINGLE
    return REMOVAL_DOUBLE_AUTOMATIC if case.by_headway else REMOVAL_DOUBLE_WITHOUT_AUTOMATIC


def window(case: CapacityCase) -> float:
    return WINDOW_MIN[case.tracks] if case.window is None else case.window


def crossing(case: CapacityCase) -> tuple[float, float]:
    """At a section's first and second station."""
    return case.intervals.crossing or (table_row(case).crossing[1],) * 2


def arrival(case: CapacityCase) -> tuple[float, float]:
    return case.intervals.arrival or (table_row(case).arrival[1],) * 2


def following(case: CapacityCase) -> float:
    """With semi-automatic block only."""
    return max(case.intervals.following or table_row(case).following or ())
