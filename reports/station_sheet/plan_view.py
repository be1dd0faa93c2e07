"""The plan with its table of ordinates, drawn layer by layer."""

from designer.plan import Plan
from railbase.text import Language
from reports.sheet.model import Shape, bounds, moved
from reports.sheet.room import Room
from reports.station_sheet import names, structures
from reports.station_sheet.draft import Draft, Offsets
from reports.station_sheet.ordinate_table import ENTRY_PITCH, HEADING_WIDTH, ordinate_table
from reports.station_sheet.positions import Positions
from reports.station_sheet.signals import draw_signals
from reports.station_sheet.spacing import Spacing
from reports.station_sheet.stretches import Skeleton
from reports.station_sheet.trackwork import draw_normal_positions, draw_trackwork


def least_width(plan: Plan) -> float:
    """What the table of ordinates needs, however simple the track."""
    return max(120, HEADING_WIDTH + 4 + ENTRY_PITCH * max(len(plan.signals), len(plan.switches)))


def plan_view(plan: Plan, skeleton: Skeleton, spacing: Spacing, language: Language, dragged: Offsets) -> list[Shape]:
    """Shapes from x = 0 to the spacing's width, and from y = 0 down."""
    draft = Draft(plan, Positions(skeleton, spacing), language, Room(0, spacing.width))
    draft.drag(dragged)
    built = structures.structures_of(plan, language)
    draw_trackwork(draft)
    boxes = structures.draw_crossings(draft, built)
    draw_signals(draft)
    names.name_tracks(draft)
    names.name_signals(draft)
    draw_normal_positions(draft)
    names.number_switches(draft)
    names.mark_foul_joints(draft)
    names.name_ends(draft)
    boxes |= structures.draw_buildings(draft, built)
    names.name_sections(draft)
    structures.name_structures(draft, boxes)
    names.describe_dead_ends(draft)
    drawn = bounds(draft.shapes)
    structures.draw_axis(draft, drawn.top - 2, drawn.bottom - 2)
    table = ordinate_table(draft)
    return [*table, *moved(draft.shapes, 0, bounds(table).bottom + 3 - drawn.top)]
