"""Rule B8: the signals' numbers."""

from collections.abc import Iterator
from dataclasses import replace

from blocksignals.chainage import chainage
from blocksignals.measure import number
from blocksignals.model import WaySpacing
from blocksignals.rules.finding import finding
from railbase.findings import Finding
from railbase.text import Wording

_ = Wording("blocksignals")


def names(way: WaySpacing) -> Iterator[Finding]:
    """One slip in counting shifts every number after it, so the later ones follow from the first."""
    first = None
    for ahead, signal in enumerate(reversed(way.signals)):
        if signal.name != (right := number(way.way, ahead)):
            text = _(
                "the signal at {at} is numbered “{name}”, but should be {right}: numbers run back from the entry "
                "signal, beginning with {first}.",
                at=chainage(signal.at),
                name=signal.name,
                right=right,
                first=number(way.way, 0),
            )
            found = replace(finding("B8", "number", "error", way, text, signal), cause=first)
            first = first or found
            yield found
