"""What the note says of the line's crossings."""

from collections.abc import Iterator, Sequence

from blocksignals.chainage import chainage
from blocksignals.line import WAY_TITLES
from equipment.crossing.site import EQUIPMENT_NAMES
from equipment.crossing.working import timing_working
from linerun.crossings.layout import Crossing
from linerun.crossings.remarks import section_working
from railbase.text import Wording
from reports.note.composer import Composer
from reports.tables.model import CENTRED, LISTING, Cell, Row, Table
from reports.tables.terms import Cells

_ = Wording("reports.crossings")

_WAYS = {"even": _("even"), "odd": _("odd")}


def crossings_part(note: Composer, crossings: Sequence[Crossing]) -> None:
    """The first is worked out in full, and the rest are in the table."""
    if not (laid := [each for each in crossings if each.sections]):
        return
    first, make = laid[0], Cells(note.language)
    note.paragraph(
        _(
            "A level crossing must be warned of a train early enough for the slowest vehicle to clear it. The timing "
            "figures are those of general practice. {crossing} is calculated as follows.",
            crossing=first.listed.called,
        )
    )
    note.paragraph(*timing_working(first.design))
    for way, section in first.sections.items():
        note.paragraph(_("{way}.", way=WAY_TITLES[way]), *section_working(first, section))
    head = make.head(
        _("Direction"),
        _("Speed, km/h"),
        (_("Approach, m"), (_("calculated"), _("actual"))),
        _("It begins at"),
        _("Delay, s"),
    )
    body = tuple(row for each in laid for row in _rows(each, make))
    table = Table("crossings", make.say(_("Level crossings")), (*(CENTRED,) * 4, LISTING, CENTRED), head, body)
    note.table(table, _("Table {number} gives the approach sections.", number=note.next_table))


def _rows(crossing: Crossing, make: Cells) -> Iterator[Row]:
    listed, design = crossing.listed, crossing.design
    heading = _(
        "{crossing}: category {category}, {equipment}, T = {time:.1f} s",
        crossing=(listed.called, chainage(listed.at or 0)) if listed.name else listed.called,
        category=design.rating.category,
        equipment=EQUIPMENT_NAMES[design.equipment],
        time=design.warning,
    )
    yield (Cell(make.say(heading), columns=6),)
    for way, section in crossing.sections.items():
        each = section.approach
        figures = (each.speed, round(each.needed), round(each.length), chainage(section.start), each.delay)
        yield make.row(_WAYS[way], *figures)
