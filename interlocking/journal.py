"""What a run tells the duty officer."""

from typing import Literal, NamedTuple

from interlocking.clock import Clock
from railbase.text import Text

EntryKind = Literal["command", "sealed", "critical", "refused", "event", "alarm", "accident"]


class RefusedError(Exception):
    """A command that is not carried out. Nothing has changed."""

    def __init__(self, why: Text, logged: Text | None = None) -> None:
        """``logged`` also says what was asked for, where the reason alone would not."""
        super().__init__(why)
        self.why, self.logged = why, logged or why


class Entry(NamedTuple):
    at: float
    kind: EntryKind
    text: Text


class Journal:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self.entries: list[Entry] = []

    def write(self, kind: EntryKind, text: Text) -> None:
        self.entries.append(Entry(self._clock.now, kind, text))
