"""The stretches that a line's obstacles bar to signals, by rule B7."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, floor

from blocksignals.line import Obstacle, Survey, Way
from blocksignals.norms import LineNorms
from railbase.text import Text, Wording

_ = Wording("blocksignals")


@dataclass(frozen=True, slots=True)
class Barred:
    first: int  # the first and last barred metre, as places that grow along the train's way
    last: int
    sign: int
    obstacle: Obstacle
    within: bool  # the obstacle itself, and not the margin beside it
    reason: Text

    @property
    def low(self) -> int:
        """The nearest free chainage below it."""
        return min(self.first * self.sign, self.last * self.sign) - 1

    @property
    def high(self) -> int:
        return max(self.first * self.sign, self.last * self.sign) + 1


def barred(line: Survey, way: Way, train_length: float, norms: LineNorms) -> tuple[Barred, ...]:
    """In the order passed, cut to where block signals can stand. They may overlap."""
    ends = line.direction(way)
    sign, found = ends.sign, []
    for obstacle in line.obstacles:
        near, far = sorted((obstacle.low * sign, obstacle.high * sign))
        for first, last, within, reason in _around(obstacle, near, far, train_length, norms):
            start, end = max(first, ends.exit * sign + 1), min(last, ends.entry * sign - 1)
            if start <= end:
                found.append(Barred(start, end, sign, obstacle, within, reason))
    return tuple(sorted(found, key=lambda each: (each.first, each.last, each.obstacle.kind)))


def _around(
    obstacle: Obstacle, near: float, far: float, train_length: float, norms: LineNorms
) -> Iterator[tuple[int, int, bool, Text]]:
    def before(metres: float, reason: Text) -> tuple[int, int, bool, Text]:
        return floor(near - metres) + 1, floor(near), False, reason

    def beyond(metres: float, reason: Text) -> tuple[int, int, bool, Text]:
        return ceil(far), ceil(far + metres) - 1, False, reason

    what = obstacle.called
    match obstacle.kind:
        case "bridge" | "tunnel" | "crossing":
            inside = _("it stands within an obstacle ({what})", what=what)
            yield beyond(
                train_length,
                _(
                    "it is less than a train's length ({length} m) beyond an obstacle ({what}), which a train held "
                    "at the signal would not have cleared",
                    length=train_length,
                    what=what,
                ),
            )
        case "cutting":
            inside = _("it is hidden by the slopes ({what}); a signal should stand in the open", what=what)
        case "platform":
            inside = _("a train held at it would stop short of the platform's end ({what})", what=what)
            yield before(norms.platform_margin_m, inside)
        case "neutral-section":
            inside = _(
                "it is within {metres} m of where the overhead line is dead ({what}), so a train held at it could "
                "be stranded",
                metres=norms.neutral_margin_m,
                what=what,
            )
            yield before(norms.neutral_margin_m, inside)
            yield beyond(norms.neutral_margin_m, inside)
    # A signal may stand at the very end of an obstacle, unless a margin begins there.
    yield floor(near) + 1, ceil(far) - 1, True, inside
