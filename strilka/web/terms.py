"""The words that several pages share."""

from designer.station import Detection, Traction
from railbase.text import Text, Wording

_ = Wording("strilka")

DETECTION: dict[Detection, Text] = {
    "track-circuits": _("track circuits"),
    "axle-counters": _("axle counters"),
    "both": _("track circuits and axle counters"),
}
TRACTION: dict[Traction, Text] = {"electric": _("electric traction"), "diesel": _("diesel traction")}
LINE_TRACKS: dict[int, Text] = {1: _.context("line", "single"), 2: _.context("line", "double")}
