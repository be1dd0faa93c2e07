"""What the parts of a project are called."""

from grading.model import Part
from railbase.text import Text, Wording

_ = Wording("grading")

PART_NAMES: dict[Part, Text] = {
    "plan": _("Layout and numbering"),
    "signalling": _("Signals and joints"),
    "ordinates": _("Ordinates"),
    "tables": _("Interlocking tables"),
    "proof": _("Proof of safety"),
    "line": _("Block signals"),
    "capacity": _("Line capacity"),
}
