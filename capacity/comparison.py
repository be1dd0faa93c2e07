"""What the same line would pass with other equipment."""

from collections.abc import Iterator
from dataclasses import dataclass

from capacity import norms
from capacity.assumed import PACKET
from capacity.engine import Capacity, compute
from capacity.file import BlockSystem, CapacityCase, Intervals, Switches
from railbase.text import Text, Wording

_ = Wording("capacity")


@dataclass(frozen=True, slots=True)
class Option:
    name: Text
    capacity: Capacity  # of a parallel graph
    own: bool  # it is the case's own equipment


def compare(case: CapacityCase) -> list[Option]:
    """Each takes the table's intervals, and the case's reliability factor brought within its own range.

    Those that need running times or a headway are left out where the case has none.
    """
    own = case.tracks, norms.table_row(case), case.packet if case.tracks == 1 else 1
    options = []
    for name, tracks, block, switches, packet in _equipment(case):
        low, high = norms.RELIABILITY[block]
        changes = {
            "tracks": tracks,
            "block": block,
            "switches": switches,
            "packet": packet,
            "reliability": min(max(case.reliability, low), high),
            "window": case.window if tracks == case.tracks else None,
            "intervals": Intervals(),
            "other_trains": (),
        }
        other = case.model_copy(update=changes)
        if (other.by_headway or case.sections) and (case.headway or not (other.by_headway or packet > 1)):
            same = own == (tracks, norms.table_row(other), packet) or (case.by_headway and other.by_headway)
            options.append(Option(name, compute(other), same))
    return options


def _equipment(case: CapacityCase) -> Iterator[tuple[Text, int, BlockSystem, Switches, int]]:
    for row in norms.STATION_INTERVALS:
        yield row.name, 1, row.block, row.switches or "interlocking", 1
    automatic: BlockSystem = "automatic" if case.block == "semi-automatic" else case.block
    system, packet = norms.BLOCK_NAMES[automatic], max(case.packet, PACKET)
    yield _("Packets of {count}, {system}", count=packet, system=system), 1, automatic, case.switches, packet
    blocks: tuple[BlockSystem, ...] = ("semi-automatic", automatic)
    for block in blocks:
        yield _("Double line, {system}", system=norms.BLOCK_NAMES[block]), 2, block, case.switches, 1
