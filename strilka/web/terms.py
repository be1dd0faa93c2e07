"""The words that several pages share."""

from designer.station import Detection
from railbase.text import Text, Wording

_ = Wording("strilka")

DETECTION: dict[Detection, Text] = {
    "track-circuits": _("track circuits"),
    "axle-counters": _("axle counters"),
    "both": _("track circuits and axle counters"),
}
LINE_TRACKS: dict[int, Text] = {1: _.context("line", "single"), 2: _.context("line", "double")}
