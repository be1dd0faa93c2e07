"""Buildings, platforms, level crossings and the axis."""

from dataclasses import dataclass
from itertools import pairwise

from designer.plan import Plan
from designer.station import BuildingEntry, CrossingEntry, PlatformEntry
from railbase.text import Language, Text, Wording
from reports.sheet.model import HAIR, Box, Label, Line, Mm, box_of
from reports.sheet.room import Stroke
from reports.station_sheet import lettering, symbols
from reports.station_sheet.draft import Draft, clear_runs, outwards

_ = Wording("reports.station_sheet")

BUILDINGS: dict[str, tuple[Text, float, float]] = {  # name, width, height
    "station": (_.context("sheet", "Passenger building"), 17, 6),
    "signal-box": (_.context("sheet", "Signal box"), 14, 6),
    "goods": (_.context("sheet", "Goods shed"), 14, 5),
    "other": (_.context("sheet", "Building"), 10, 5),
}
_BESIDE_PLATFORM = 4.1  # for the track's name and length
_BEYOND_TRACKS = 6
_LEADER = 2.5
_RINGS = 16


@dataclass(frozen=True, slots=True)
class Structure:
    number: int  # in the list of buildings
    name: str
    entry: BuildingEntry | PlatformEntry | CrossingEntry
    assumed: bool = False  # the file does not have it

    @property
    def id(self) -> str:
        return self.entry.id or f"structure-{self.number}"


def structures_of(plan: Plan, language: Language) -> list[Structure]:
    """A signalled station is worked from a signal box: if none was drawn, one is shown on the axis."""
    station, found = plan.station, list[Structure]()

    def add(entry: BuildingEntry | PlatformEntry | CrossingEntry, usual: Text, assumed: bool = False) -> None:
        found.append(Structure(len(found) + 1, entry.name or usual.render(language), entry, assumed))

    for building in station.buildings:
        add(building, BUILDINGS[building.kind][0])
    if plan.signals and not any(building.kind == "signal-box" for building in station.buildings):
        top = min(y for link in plan.site.layout.links for _x, y in link.points)
        add(BuildingEntry(at=(station.axis, top), kind="signal-box"), BUILDINGS["signal-box"][0], True)
    for platform in station.platforms:
        add(platform, _.context("sheet", "Platform"))
    for crossing in station.crossings:
        add(crossing, _.context("sheet", "Level crossing"))
    return found


def has_narrow_island(plan: Plan) -> bool:
    """A platform stands between two tracks that are drawn only the usual spacing apart."""
    for platform in plan.station.platforms:
        x, y = platform.at
        links = (link for link in plan.site.layout.links if link.points[0][0] <= x <= link.points[-1][0])
        levels = sorted(link.point_at(x)[1] for link in links)
        if any(above < y < below <= above + 1 for above, below in pairwise(levels)):
            return True
    return False


def draw_crossings(draft: Draft, structures: list[Structure]) -> dict[Structure, Box]:
    boxes = {}
    for structure in structures:
        if isinstance(structure.entry, CrossingEntry):
            box = boxes[structure] = road_box(draft, structure.entry)
            draft.add(symbols.crossing(box.centre[0], box.top, box.bottom, structure.id))
    return boxes


def road_box(draft: Draft, entry: CrossingEntry) -> Box:
    x, (top, bottom) = draft.positions.spacing.x(entry.at[0]), _tracks_across(draft, *entry.at)
    return Box(x - 2, top - _BEYOND_TRACKS, x + 2, bottom + _BEYOND_TRACKS)


def draw_buildings(draft: Draft, structures: list[Structure]) -> dict[Structure, Box]:
    """After the signals and their names, which matter more: a platform is shortened for them, a building moved."""
    boxes = {}
    for structure in sorted(structures, key=lambda structure: not isinstance(structure.entry, PlatformEntry)):
        entry = structure.entry
        if isinstance(entry, CrossingEntry):
            continue
        label = lettering.lettered(str(structure.number), "captions", structure.id)
        if isinstance(entry, PlatformEntry):
            box = plot = _platform_box(draft, entry)
            draft.add(symbols.platform(box, structure.id))
            _number_platform(draft, label, box)
        else:
            x, y = draft.positions.spacing(entry.at)
            _usual, width, height = BUILDINGS[entry.kind]
            spare = max(lettering.width_of(lettering.caption(structure.name)) + 2 - width, 0) / 2
            plot = _free_box(draft, (x, y - 11 * structure.assumed), width + 2 * spare, height)
            box = plot._replace(left=plot.left + spare, right=plot.right - spare)
            draft.add(symbols.building(box, entry.kind, structure.id))
            spots = [(box.left + 1.7, box.centre[1]) if entry.kind == "signal-box" else box.centre]
            spots += [(box.left - 2, box.centre[1]), (box.right + 2, box.centre[1])]
            draft.write(label, spots, [box.corners[0], box.corners[2]], gap=0.15)
        draft.room.take(box, solid=True)
        draft.room.take(plot)  # as wide as its caption, so that the next building leaves room for that
        boxes[structure] = box
    return boxes


def _number_platform(draft: Draft, label: Label, box: Box) -> None:
    """Inside, clear of the outline; or, where the platform is too narrow for that, on a leader from its end."""
    x, y = box.centre
    inside = [(x + along - min(8, box.width / 4), y) for along in outwards(2, 3)]
    if placed := draft.room.put(label, (spot for spot in inside if box.left < spot[0] < box.right), gap=0.4):
        draft.shapes += placed
        return
    for end, way in ((box.left, -1), (box.right, 1)):
        tip = end + way * _LEADER
        if draft.room.is_free(Stroke((end + way * 0.5, y), (tip, y), 0.2)) and (
            placed := draft.room.put(label, [(tip + way * (lettering.width_of(label) / 2 + 0.5), y)])
        ):
            draft.shapes += placed
            draft.add([Line(((end - way * 2, y), (tip, y)), HAIR, layer="leaders", object=label.object)])
            return
    draft.write(label, [], [box.corners[0], box.corners[2]])


def name_structures(draft: Draft, boxes: dict[Structure, Box]) -> None:
    middle = draft.positions.spacing.height / 2
    for structure, box in boxes.items():
        if isinstance(structure.entry, PlatformEntry):
            continue
        road = isinstance(structure.entry, CrossingEntry)
        label = lettering.caption(f"{structure.number}. {structure.name}" if road else structure.name, structure.id)
        (x, y), size = box.centre, box_of(label).grown(0.9)
        rows = [box.top - size.height / 2, box.bottom + size.height / 2][:: 1 if y <= middle else -1]
        spots = [(x + along, row) for row in rows for along in outwards(2, 2)]
        spots[5:5] = [(box.left - size.width / 2, y), (box.right + size.width / 2, y)] * (not road)
        draft.write(label, spots, box.corners, gap=0.5)


def draw_axis(draft: Draft, top: float, bottom: float) -> None:
    """Last of all, and broken wherever it would run through a name, a signal or a building."""
    x = draft.positions.spacing.x(draft.plan.station.axis)
    label = lettering.caption(_.context("sheet", "Station axis").render(draft.language))
    half = lettering.width_of(label) / 2 + 1.2
    spots = ((x + side * half, bottom + 2 + down) for down in range(50) for side in (1, -1))
    written = draft.room.put(label, spots, gap=1)
    draft.shapes += written
    end = max((box_of(shape).bottom + 1 for shape in written), default=bottom)
    draft.add([Line(run, 0.18, symbols.AXIS_DASH, layer="axis") for run in clear_runs(draft.room, (x, top), (x, end))])


def _tracks_across(draft: Draft, x: float, y: float) -> tuple[float, float]:
    links = [link for link in draft.plan.site.layout.links if link.points[0][0] <= x <= link.points[-1][0]]
    heights = [draft.positions.spacing.y(level) for level in [link.point_at(x)[1] for link in links] or [y]]
    return min(heights), max(heights)


def platform_depth(entry: PlatformEntry, pitch: float) -> float:
    """On paper, where neighbouring tracks are ``pitch`` apart."""
    return max(min(entry.width * pitch, max(entry.width, 1) * pitch - 2 * _BESIDE_PLATFORM), 1.4)


def _platform_box(draft: Draft, entry: PlatformEntry) -> Box:
    spacing = draft.positions.spacing
    x, y = spacing(entry.at)
    half = platform_depth(entry, spacing.pitch) / 2
    left, right = (spacing.x(entry.at[0] + way * entry.length / 2) for way in (-1, 1))
    whole = Box(max(min(left, x - 3), 0.5), y - half, min(max(right, x + 3), spacing.width - 0.5), y + half)
    # Of the free runs within it, the longest; if none is worth the name, it moves off the tracks.
    best = run = whole._replace(right=whole.left)
    for n in range(int(whole.width)):
        part = whole._replace(left=whole.left + n, right=whole.left + n + 1)
        free = draft.room.is_free(part.grown(0.3))
        run = run._replace(right=part.right) if free else part._replace(left=part.right)
        best = max(best, run, key=lambda box: box.width)
    return best if best.width >= 5 else _free_box(draft, (x, y), min(whole.width, 40), whole.height)


def _free_box(draft: Draft, centre: Mm, width: float, height: float) -> Box:
    """The nearest place to the centre, looking first to either side and then away from the middle of the station."""
    spacing = draft.positions.spacing
    x = min(max(centre[0], width / 2 + 1.5), spacing.width - width / 2 - 1.5)
    box = Box(x - width / 2, centre[1] - height / 2, x + width / 2, centre[1] + height / 2)
    away = -1 if centre[1] <= spacing.height / 2 else 1
    boxes = (box.shifted(along, away * ring * 1.5) for ring in range(_RINGS) for along in outwards(2, 7))
    below_all = box.shifted(0, draft.room.bottom + 2 - box.top)
    return next((box for box in draft.room.patiently(boxes) if draft.room.is_free(box.grown(1))), below_all)
