"""The plan with its table of ordinates, drawn layer by layer."""

from designer.plan import Plan
from railbase.text import Language
from reports.sheet.model import Shape, bounds, moved
from reports.sheet.room import Room
from reports.station_sheet import furniture, names, structures
from reports.station_sheet.draft import Draft, Offsets
from reports.station_sheet.ordinate_table import ordinate_rows, ordinate_table, table_width
from reports.station_sheet.positions import Positions
from reports.station_sheet.signals import draw_signals
from reports.station_sheet.spacing import Spacing
from reports.station_sheet.stretches import Skeleton
from reports.station_sheet.trackwork import draw_normal_positions, draw_trackwork

UNDER_TABLE = 3


def least_width(plan: Plan) -> float:
    """What the table of ordinates needs, however simple the track."""
    return max(120, table_width(max(len(plan.signals), len(plan.switches))))


def plan_view(draft: Draft) -> list[Shape]:
    """Shapes from x = 0 to the spacing's width, and from y = 0 down."""
    table = ordinate_table(ordinate_rows(draft), draft.positions.spacing.width, draft.language)
    return [*table, *moved(draft.shapes, 0, bounds(table).bottom + UNDER_TABLE - draft.top)]


def drawn_plan(plan: Plan, skeleton: Skeleton, spacing: Spacing, language: Language, dragged: Offsets) -> Draft:
    draft = Draft(plan, Positions(skeleton, spacing), language, Room(0, spacing.width))
    draft.drag(dragged)
    built = structures.structures_of(plan, language)
    draw_trackwork(draft)
    boxes = structures.draw_crossings(draft, built)
    furniture.draw_on_track(draft)
    draw_signals(draft)
    names.name_tracks(draft)
    names.name_signals(draft)
    draw_normal_positions(draft)
    names.number_switches(draft)
    names.mark_foul_joints(draft)
    furniture.draw_beside_track(draft)
    furniture.guard_crossings(draft, boxes)
    furniture.draw_implied(draft)
    names.name_ends(draft)
    furniture.name_symbols(draft)
    boxes |= structures.draw_buildings(draft, built)
    names.name_sections(draft)
    structures.name_structures(draft, boxes)
    names.describe_dead_ends(draft)
    furniture.draw_long(draft)
    drawn = bounds(draft.shapes)
    draft.top = drawn.top
    structures.draw_axis(draft, drawn.top - 2, drawn.bottom - 2)
    return draft
