"""The abstract, as ДСТУ 3008:2015 orders it: the note's extent, its key words, and what was done."""

from collections import Counter
from collections.abc import Sequence

from railbase.text import Text, Wording, alphabetical
from reports.note.composer import Composer
from reports.note.ending import capacity_sentence
from reports.note.model import Appendix, Block, Extent, Figure, Heading, NumberedTable
from reports.note.own_work import Matter

_ = Wording("reports")

_PAGES = "\x00"


def extent(note: Composer, blocks: Sequence[Block]) -> Extent:
    counts = Counter(
        type(block)
        for block in blocks
        if isinstance(block, Figure | Appendix)
        or (isinstance(block, NumberedTable) and block.caption)
        or (isinstance(block, Heading) and block.label)
    )
    figures, tables, appendices = counts[Figure], counts[NumberedTable], counts[Appendix] + counts[Heading]
    parts = (
        (figures, _.plural("{n} figure", "{n} figures", n=figures)),
        (tables, _.plural("{n} table", "{n} tables", n=tables)),
        (appendices, _.plural("{n} appendix", "{n} appendices", n=appendices)),
        (len(note.cited), _.plural("{n} source", "{n} sources", n=len(note.cited))),
    )
    text = _("Explanatory note: {pages} pp., {counts}.", pages=_PAGES, counts=[words for n, words in parts if n])
    return Extent(*note.say(text).split(_PAGES))


def abstract(note: Composer, matter: Matter) -> None:
    result, plan = matter.result, matter.result.plan
    note.paragraph(f"{note.say(_key_words(note, matter)).upper()}.")
    station = _(
        "a station with {tracks} and {switches}",
        tracks=_.plural("{n} track", "{n} tracks", n=len(plan.tracks)),
        switches=_.plural("{n} switch", "{n} switches", n=len(plan.switches)),
    )
    if line := result.line:
        note.paragraph(
            _("The objects of the design are {station}, and the line {line}.", station=station, line=line.title)
        )
        note.paragraph(
            _(
                "The aim is to signal the station, to draw up its interlocking tables, and to space the block "
                "signals of the line for the assigned headway."
            )
        )
    else:
        note.paragraph(_("The object of the design is {station}.", station=station))
        note.paragraph(_("The aim is to signal the station, and to draw up its interlocking tables."))
    note.paragraph(
        _("The ordinates are found from the standard distances between switches, signals and section boundaries."),
        _("The tables are checked by a formal search for accidents.") if matter.proof else None,
        _("The headway is calculated from the design train's run, and checked by simulation.")
        if matter.trial
        else None,
    )
    spacing, capacity = result.spacing, result.capacity if matter.computes_capacity else None
    note.paragraph(
        _.plural(
            "The plan of the station has {n} signal.", "The plan of the station has {n} signals.", n=len(plan.signals)
        ),
        _.plural("The tables hold {n} route.", "The tables hold {n} routes.", n=len(result.tables.routes))
        if matter.derives_tables and not matter.own.tables
        else None,
        _(
            "The line has {signals}, which allow a headway of {headway:.2f} min.",
            signals=_.plural("{n} block signal", "{n} block signals", n=sum(len(way.signals) for way in spacing.ways)),
            headway=spacing.headway,
        )
        if spacing and spacing.sites
        else None,
        capacity_sentence(capacity) if capacity else None,
    )


def _key_words(note: Composer, matter: Matter) -> list[str]:
    result = matter.result
    words: list[Text] = [
        _.context("key word", "single-line plan"),
        _.context("key word", "signal"),
        _.context("key word", "ordinate"),
        _.context("key word", "route"),
        _.context("key word", "interlocking table"),
    ]
    if result.plan.station.detection != "axle-counters":
        words.append(_.context("key word", "track circuit"))
    if result.plan.station.detection != "track-circuits":
        words.append(_.context("key word", "axle counter"))
    if result.line:
        words += [_.context("key word", "automatic block"), _.context("key word", "headway")]
    if result.capacity or matter.own.capacity:
        words.append(_.context("key word", "capacity"))
    return sorted(map(note.say, words), key=alphabetical)
