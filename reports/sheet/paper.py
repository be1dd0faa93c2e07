"""Paper sizes, and the frame's place on them."""

from dataclasses import dataclass

from reports.sheet.model import Box

BINDING_MARGIN = 20
MARGIN = 5


@dataclass(frozen=True, slots=True)
class Paper:
    name: str  # "A3"; empty for a size cut to fit
    width: float
    height: float

    @property
    def frame(self) -> Box:
        return Box(BINDING_MARGIN, MARGIN, self.width - MARGIN, self.height - MARGIN)


A4 = Paper("A4", 210, 297)  # the one size that stands upright
A3 = Paper("A3", 420, 297)
A2 = Paper("A2", 594, 420)
A1 = Paper("A1", 841, 594)
PAPERS = (A4, A3, A2, A1)
