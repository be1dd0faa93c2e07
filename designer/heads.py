"""The lamps of a signal, from its foot to its top."""

from designer.plan import Lamp
from designer.station import SignalKind

_ENTRY: tuple[Lamp, ...] = ("white", "yellow", "red", "green", "yellow")
_EXTRA_ENTRY: tuple[Lamp, ...] = ("white", "yellow", "red", "blank", "yellow")
_BY_COUNT: dict[int, tuple[Lamp, ...]] = {
    2: ("red", "green"),
    3: ("red", "green", "yellow"),
    4: ("white", "red", "green", "yellow"),
    5: _ENTRY,
}


def usual_count(kind: SignalKind, dwarf: bool, several_ways: bool) -> int:
    if kind == "shunt":
        return 2
    if kind == "extra-entry":
        return 3 if dwarf else 5
    return 5 if kind == "entry" or (several_ways and not dwarf) else 4


def lamps(kind: SignalKind, count: int, red_stop: bool) -> tuple[Lamp, ...]:
    if kind == "shunt":
        head: tuple[Lamp, ...] = ("red" if red_stop else "blue", "white", "blank", "blank", "blank")
        return head[:count]
    if kind == "extra-entry" and count in (3, 5):
        return _EXTRA_ENTRY if count == 5 else ("yellow", "red", "yellow")
    return _BY_COUNT[count]
