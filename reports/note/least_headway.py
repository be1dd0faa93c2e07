"""The least headway of a line: the guide's estimate with its working, and the exact figure."""

from blocksignals.engine import least_headways
from blocksignals.line import WAYS, Way
from blocksignals.model import Spacing
from blocksignals.running import KMH_PER_METRE_A_MINUTE, Slowest, run_of, slowest_stretch
from railbase.text import Text, Wording
from reports.note.composer import Composer, fraction
from reports.note.counts import in_words
from reports.note.line_tables import way_title
from reports.note.model import Symbol

_ = Wording("reports")

_LEAST = Symbol("I", "min")


def train_symbol(note: Composer) -> Symbol:
    return Symbol("l", note.say(_.context("subscript", "tr")))


def in_minutes(note: Composer, time: float) -> tuple[str, str, Text]:
    return note.say(time, ".2f"), " ", _.context("line table", "min")


def least_headway(note: Composer, spacing: Spacing) -> None:
    shortest, length = spacing.norms.shortest_block_m, spacing.traffic.train_length
    found = [
        (way, slowest_stretch(run_of(spacing.line.direction(way)), spacing.traffic.apart * shortest, length))
        for way in WAYS
    ]
    if not any(slowest for _way, slowest in found):
        return
    block, train = Symbol("l", note.say(_.context("subscript", "bl"))), train_symbol(note)
    note.paragraph(
        _(
            "The shortest headway is estimated for {blocks} blocks of the least length on the slowest stretch, by "
            "formula ({number}):",
            number=note.next_formula,
            blocks=in_words(spacing.traffic.apart, "genitive"),
        )
    )
    note.formula(
        *(
            _LEAST,
            " = ",
            KMH_PER_METRE_A_MINUTE,
            " · ",
            fraction([spacing.traffic.apart, " · ", block, " + ", train], _speed(note)),
        ),
        where=[
            (block, _("the length of a block, m")),
            (train, _("the length of the train, m")),
            (
                _speed(note),
                _("the mean speed from when the train's head enters the stretch until its tail leaves, km/h"),
            ),
        ],
    )
    for way, slowest in found:
        if slowest:
            _estimate(note, spacing, way, slowest)
    even, odd = least_headways(spacing)
    note.paragraph(
        _(
            "This is the estimate of the course guide {guide}. It takes no account of where signals may stand, nor "
            "of the next train's start from the station's axis. With these, the least possible headway is "
            "{even:.2f} min for even trains and {odd:.2f} min for odd ones.",
            guide=note.cite("guide"),
            even=even,
            odd=odd,
        )
    )


def _speed(note: Composer) -> Symbol:
    return Symbol("v", note.say(_.context("subscript", "mean")))


def _estimate(note: Composer, spacing: Spacing, way: Way, slowest: Slowest) -> None:
    shortest, length = spacing.norms.shortest_block_m, spacing.traffic.train_length
    run = spacing.traffic.apart * shortest + length
    enters, leaves = (note.say(minute, ".3f") for minute in slowest.minutes)
    note.paragraph(
        _(
            "{way}: the slowest stretch is from {start} to {end} m. To clear it the train's centre runs {run} m, "
            "from {first} m (minute {enters}) to {last} m (minute {leaves}), so",
            way=way_title(spacing.line, way),
            start=slowest.start,
            end=slowest.end,
            run=run,
            first=slowest.centres[0],
            enters=enters,
            last=slowest.centres[1],
            leaves=leaves,
        )
    )
    speed, factor = round(slowest.speed, 2), (" = ", KMH_PER_METRE_A_MINUTE, " · ")
    note.worked(_speed(note), *factor, fraction(run, [leaves, " − ", enters]), " = ", speed, " ", _("km/h"))
    ratio = fraction([spacing.traffic.apart, " · ", shortest, " + ", length], speed)
    note.worked(_LEAST, *factor, ratio, " = ", *in_minutes(note, slowest.headway))
