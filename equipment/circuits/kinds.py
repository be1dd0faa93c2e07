"""The standard types of track circuit, and the traction and the place that each is for."""

from typing import Literal, NamedTuple

from railbase.text import Text, Wording

_ = Wording("equipment.circuits")

Current = Literal["dc", "ac"]
Traction = Literal["diesel", "dc", "ac"]
Place = Literal["main", "side", "block", "tone-block"]  # "main" is a station section that must carry codes

TRACTION_NAMES: dict[Traction, Text] = {
    "diesel": _("diesel traction"),
    "dc": _("DC electric traction"),
    "ac": _("AC electric traction"),
}


class Kind(NamedTuple):
    key: str
    title: Text
    hertz: int
    places: tuple[Place, ...]
    receiver: Literal["neutral", "phase", "pulse"]
    bonded: bool  # the rails are joined to the neighbours' through impedance bonds, or have no joints
    stated_m: int | None = None  # the teaching text's limit

    def bears(self, traction: Traction) -> bool:
        """The signal current must differ from the traction current, and bonds would short a direct one."""
        return traction == "diesel" or (self.hertz != 0 and (self.hertz, traction) != (50, "ac"))


KINDS = {
    kind.key: kind
    for kind in (
        Kind("phase-25", _("phase-sensitive, 25 Hz"), 25, ("main", "side"), "phase", True),
        Kind("phase-50", _("phase-sensitive, 50 Hz"), 50, ("main", "side"), "phase", True),
        Kind("single-25", _("single-rail, 25 Hz"), 25, ("side",), "phase", False, 650),
        Kind("single-50", _("single-rail, 50 Hz"), 50, ("side",), "phase", False, 650),
        Kind("dc", _("direct current"), 0, ("main", "side"), "neutral", False),
        Kind("coded-25", _("coded, 25 Hz"), 25, ("block",), "pulse", True, 2600),
        Kind("coded-50", _("coded, 50 Hz"), 50, ("block",), "pulse", True, 2600),
        Kind("tone", _("tone, 420/480 Hz"), 480, ("tone-block",), "neutral", True, 1000),
    )
}


def usual_kind(place: Place, traction: Traction) -> Kind:
    if place == "block":
        return KINDS["coded-25" if traction == "ac" else "coded-50"]
    return KINDS["tone" if place == "tone-block" else "phase-25"]


def kinds_offered(place: Place) -> tuple[Kind, ...]:
    """The wrong ones for the traction or the track too: choosing is the student's work."""
    return tuple(kind for kind in KINDS.values() if ("side" if place == "main" else place) in kind.places)
