"""The crossing's states in words."""

from equipment.crossing.automation import Booms, Light
from railbase.text import Text, Wording

_ = Wording("labs.crossing")

LIGHTS: dict[Light, Text] = {
    "dark": _("dark"),
    "white": _("flashing white"),
    "red": _("two reds in turn"),
    "one-red": _("one flashing red"),
    "steady-red": _("steady reds"),
}
BOOMS: dict[Booms, Text] = {
    "up": _("up"),
    "falling": _("falling"),
    "down": _("down"),
    "rising": _("rising"),
    "stuck": _("stopped half way"),
    "none": _("none"),
}
