"""The plan with its table of ordinates, drawn layer by layer."""

from collections.abc import Sequence
from dataclasses import replace

from designer.plan import Plan
from railbase.findings import Finding, Severity
from railbase.text import Language
from reports.sheet.model import Circle, Colour, Mm, Shape, bounds, moved
from reports.sheet.room import Room
from reports.station_sheet import lettering, names, structures
from reports.station_sheet.draft import Draft
from reports.station_sheet.ordinate_table import ENTRY_PITCH, HEADING_WIDTH, ordinate_table
from reports.station_sheet.positions import Positions
from reports.station_sheet.signals import draw_signals
from reports.station_sheet.spacing import Spacing
from reports.station_sheet.stretches import Skeleton
from reports.station_sheet.symbols import Pose
from reports.station_sheet.trackwork import draw_normal_positions, draw_trackwork

MARK_LAYER = "finding-marks"

_MARK_RADIUS = 3
_MARK_COLOURS: dict[Severity, tuple[Colour, Colour]] = {
    "error": ("#c1121f", "#ffb8b8"),
    "warning": ("#9a5b00", "#ffdf94"),
    "advice": ("#1d5fa8", "#bfdcfa"),
}


def least_width(plan: Plan) -> float:
    """What the table of ordinates needs, however simple the track."""
    return max(120, HEADING_WIDTH + 4 + ENTRY_PITCH * max(len(plan.signals), len(plan.switches)))


def plan_view(
    plan: Plan, skeleton: Skeleton, spacing: Spacing, language: Language, findings: Sequence[Finding] = ()
) -> list[Shape]:
    """Shapes from x = 0 to the spacing's width, and from y = 0 down."""
    draft = Draft(plan, Positions(skeleton, spacing), language, Room(0, spacing.width))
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
    _mark(draft, findings)
    drawn = bounds(draft.shapes)
    structures.draw_axis(draft, drawn.top - 2, drawn.bottom - 2)
    table = ordinate_table(draft)
    return [*table, *moved(draft.shapes, 0, bounds(table).bottom + 3 - drawn.top)]


def _mark(draft: Draft, findings: Sequence[Finding]) -> None:
    """A tinted disc under the place of each finding, with its number in the list. One disc serves one place."""
    places: dict[Mm, list[tuple[int, Finding]]] = {}
    for number, finding in enumerate(findings, 1):
        if isinstance(finding.at, tuple):
            places.setdefault(draft.positions(finding.at), []).append((number, finding))
    discs: list[Shape] = []
    for centre, found in places.items():
        severity = next(kind for kind in _MARK_COLOURS if any(finding.severity == kind for _, finding in found))
        (ink, tint), shown = _MARK_COLOURS[severity], f"finding-{found[0][0]}"
        discs.append(Circle(centre, _MARK_RADIUS, 0, tint, layer=MARK_LAYER, object=shown))
        text = "№ " + ", ".join(str(number) for number, _ in found)  # a bare digit would read as a switch's
        label = replace(lettering.lettered(text, "finding-numbers", shown, "sans-bold", 3), colour=ink)
        dx, dy = _MARK_RADIUS + 0.4 + lettering.width_of(label) / 2, _MARK_RADIUS + 1.6
        around = ((0, -1), (0, 1), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8), (1, -0.5), (-1, -0.5))
        draft.write(label, (Pose(centre).point(x * dx, y * dy) for x, y in around), [centre])
    draft.shapes[:0] = discs
