"""Stable ids, on which typed answers and comments hang."""

import re
from collections.abc import Iterable, Iterator

from designer.station import Entry, Station


def entries(station: Station) -> Iterator[Entry]:
    yield from (*station.tracks, *station.ends, *station.slips, *station.switches, *station.signals, *station.joints)
    yield from (*station.sections, *station.platforms, *station.buildings, *station.crossings, *station.symbols)


def purpose(identity: str) -> str:
    """What a generated signal or joint is for: ``t1-odd`` of ``s-t1-odd`` and of ``j-t1-odd.2``."""
    return re.sub(r"^[sj]-|\.[0-9]+$", "", identity)


class Ids:
    def __init__(self, taken: Iterable[str | None]) -> None:
        self._taken = {each for each in taken if each}
        self._last: dict[str, int] = {}

    def fresh(self, prefix: str) -> str:
        """Numbered past the highest in use, so that a new object does not fill a deleted one's place."""
        if prefix not in self._last:
            numbered = (re.fullmatch(prefix + "([0-9]{1,9})", each) for each in self._taken)
            self._last[prefix] = max((int(match[1]) for match in numbered if match), default=0)
        self._last[prefix] += 1
        return self.claim(f"{prefix}{self._last[prefix]}")

    def claim(self, wanted: str) -> str:
        granted, attempt = wanted, 1
        while granted in self._taken:
            attempt += 1
            granted = f"{wanted}.{attempt}"
        self._taken.add(granted)
        return granted
