"""The cab aspect that a code gives, and what each aspect demands of the driver at each speed."""

from typing import Literal, NamedTuple

from equipment.block.codes import Code
from equipment.cab.figures import CabFigures
from railbase.text import Text, Wording

_ = Wording("equipment.cab")

CabAspect = Literal["green", "yellow", "yellow-red", "red", "white"]
ASPECT_NAMES: dict[CabAspect, Text] = {
    "green": _("green"),
    "yellow": _("yellow"),
    "yellow-red": _("yellow-red"),
    "red": _("red"),
    "white": _("white"),
}

WHISTLE_S = 7
CREEPING_KMH = 10
RED_KMH = 20

_OF_CODE: dict[Code, CabAspect] = {"З": "green", "Ж": "yellow", "КЖ": "yellow-red"}


def aspect_after(code: Code | None, before: CabAspect = "white") -> CabAspect:
    """A code that is lost after КЖ is taken to mean that the signal at stop has been passed."""
    if code:
        return _OF_CODE[code]
    return "red" if before in ("yellow-red", "red") else "white"


class Supervision(NamedTuple):
    """Of one aspect. Speeds are km/h, and one that equals a limit passes."""

    checked_above: float | None  # None: at no speed; below zero: at a stand too
    period_s: float
    limit: float | None

    def overspeed(self, speed: float) -> bool:
        return self.limit is not None and speed > self.limit

    def periodic(self, speed: float) -> bool:
        return self.checked_above is not None and speed > self.checked_above and not self.overspeed(speed)


def supervision(aspect: CabAspect, figures: CabFigures) -> Supervision:
    match aspect:
        case "green":
            return Supervision(None, figures.period_s, None)
        case "yellow":
            return Supervision(figures.yellow_kmh, figures.period_s, None)
        case "yellow-red":
            return Supervision(CREEPING_KMH, figures.period_s, figures.yellow_red_kmh)
        case "red":
            return Supervision(CREEPING_KMH, figures.period_s, RED_KMH)
        case "white":
            return Supervision(-1, figures.white_period_s, None)
