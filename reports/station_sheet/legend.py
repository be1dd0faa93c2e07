"""The legend: the symbols that this plan uses, and no others."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from designer.plan import Plan
from designer.station import (
    BuildingEntry,
    CrossingEntry,
    Flashing,
    Indicator,
    JointKind,
    Mount,
    PlatformEntry,
    SwitchEquipment,
)
from railbase.text import Language, Text, Wording
from reports.fonts import wrapped
from reports.sheet.model import MEDIUM, TEXT_SIZE, Box, Line, Polygon, Shape, bounds, centred, moved
from reports.sheet.signal_symbol import Lamp, lamp_symbol
from reports.sheet.table import caption, caption_height, cell_text
from reports.station_sheet import equipment, stencils, symbols
from reports.station_sheet.structures import structures_of
from reports.station_sheet.symbols import Pose, Trim

_ = Wording("reports.station_sheet")

_SYMBOL_WIDTH = 12
_ROW = 4.7
_HERE = Pose((0, 0))

_LAMPS: dict[Lamp, Text] = {
    "red": _.context("legend", "Red lamp"),
    "yellow": _.context("legend", "Yellow lamp"),
    "green": _.context("legend", "Green lamp"),
    "white": _.context("legend", "Lunar white lamp"),
    "blue": _.context("legend", "Blue lamp"),
    "blank": _.context("legend", "Blanked lamp"),
}
_MOUNTS: dict[Mount, Text] = {
    "mast": _.context("legend", "Mast signal"),
    "dwarf": _.context("legend", "Dwarf signal"),
    "bracket": _.context("legend", "Signal on a bracket"),
    "gantry": _.context("legend", "Signal on a gantry"),
}
_JOINTS: dict[JointKind, Text] = {
    "joint": _.context("legend", "Insulated joint"),
    "counter": _.context("legend", "Axle counting point"),
    "both": _.context("legend", "Joint and counting point"),
}
_FOUL = {  # by whether it is a counting point alone
    False: _.context("legend", "Foul joint (ordinate in brackets)"),
    True: _.context("legend", "Foul counting point (ordinate in brackets)"),
}
_SWITCHES: dict[SwitchEquipment, Text] = {
    "machine": _.context("legend", "Powered switch"),
    "dual-control": _.context("legend", "Switch with dual control"),
    "hand": _.context("legend", "Hand switch"),
    "key-lock": _.context("legend", "Switch with a key lock"),
    "two-key-locks": _.context("legend", "Switch with two key locks"),
    "electric-lock": _.context("legend", "Switch with an electric lock"),
}
_INDICATORS: dict[Indicator, Text] = {
    "green": _.context("legend", "Route indicator, green"),
    "white": _.context("legend", "Route indicator, white"),
}
_FLASHING: dict[Flashing, Text] = {
    "usual": _.context("legend", "Flashing lamp"),
    "rapid": _.context("legend", "Rapidly flashing lamp"),
}

Item = tuple[Sequence[Shape], Text]


def legend(plan: Plan, language: Language, width: float, columns: int) -> list[Shape]:
    """With its top left corner at the origin; empty if nothing is drawn."""
    items = [*_track_items(plan), *_signal_items(plan), *_structure_items(plan, language), *_symbol_items(plan)]
    if not items:
        return []
    shapes = caption(_.context("sheet", "Legend").render(language), width)
    top, rows, step = caption_height(shapes), math.ceil(len(items) / columns), width / columns
    bottom = top
    for column in range(columns):
        x, y = column * step, top + 0.7
        for symbol, text in items[column * rows : (column + 1) * rows]:
            lines = wrapped(text.render(language), step - _SYMBOL_WIDTH - 2.5, TEXT_SIZE)
            ink = bounds(symbol)
            height = max(_ROW + (len(lines) - 1) * TEXT_SIZE * 1.15, ink.height + 0.6)
            cell, middle = Box(x + _SYMBOL_WIDTH, y, x + step, y + height), ink.centre
            placed = moved(symbol, x + _SYMBOL_WIDTH / 2 + 0.6 - middle[0], cell.centre[1] - middle[1])
            shapes += [replace(shape, layer="legend") for shape in (*placed, *cell_text(lines, cell, "start"))]
            y = cell.bottom
        bottom = max(bottom, y)
    return [*shapes, Polygon(Box(0, top, width, bottom + 0.7).corners, MEDIUM, layer="legend")]


def _track(width: float = symbols.SIDE_TRACK, right: float = 4.5) -> Line:
    return Line(((-4.5, 0), (right, 0)), width, layer="legend")


def _track_items(plan: Plan) -> Iterator[Item]:
    if plan.site.main_links:
        yield [_track(symbols.MAIN_TRACK)], _.context("legend", "Main track")
    if any(link not in plan.site.main_links for link in plan.site.layout.links):
        yield [_track()], _.context("legend", "Other track")
    if plan.tracks or any(end.entry.kind == "line" for end in plan.ends):
        yield [_track(), *symbols.arrow(_HERE.shifted(1.5))], _.context("legend", "Direction of trains")
    stops = {equipment.has_buffer_stop(end) for end in plan.ends if end.entry.kind != "line"}
    for fitted, text in ((True, _.context("legend", "Buffer stop")), (False, _.context("legend", "End with no stop"))):
        if fitted in stops:
            yield [_track(right=3), *symbols.buffer_stop(_HERE.shifted(3), fitted=fitted)], text
    if plan.switches:
        toe = Pose((-2, 0))
        branch = Pose.towards(toe.at, (2.5, -2.7))
        leg = Line((toe.at, (2.5, -2.7)), symbols.SIDE_TRACK, layer="legend")
        used = set(map(equipment.switch_equipment, plan.switches))
        for worked_by, text in _SWITCHES.items():
            if worked_by in used:
                yield [_track(), leg, *symbols.switch(toe, branch, None, worked_by)], text
        if any(switch.entry.movable_frog for switch in plan.switches):
            frog = symbols.switch(toe, branch, movable_frog=True)
            yield [_track(), leg, *frog], _.context("legend", "Switch with a movable frog")
        yield symbols.plus((0, 0)), _.context("legend", "Normal position")
    if any(switch.turnout.slip for switch in plan.switches):
        left, right = Pose((0, 0), (-1, 0)), _HERE
        down, up = Pose.towards((0, 0), (-5, 1.9)), Pose.towards((0, 0), (5, -1.9))
        slip = [*symbols.switch(left, down), *symbols.switch(right, up), *symbols.slip_side(left, up)]
        legs = [
            Line((one.point(5), other.point(5)), MEDIUM, layer="legend") for one, other in ((left, right), (down, up))
        ]
        yield [*legs, *slip, *symbols.slip_side(right, down)], _.context("legend", "Double slip")
    for kind, text in _JOINTS.items():
        if any(joint.kind == kind for joint in plan.joints):
            yield [_track(), *symbols.joint(_HERE, kind, False)], text
    if any(joint.entry.one_rail and joint.kind != "counter" for joint in plan.joints):
        yield [_track(), *symbols.joint(_HERE, "joint", False, one_rail=True)], _.context("legend", "Joint in one rail")
    if foul := next((joint for joint in plan.joints if joint.foul), None):
        yield [_track(), *symbols.joint(_HERE, foul.kind, True)], _FOUL[foul.kind == "counter"]
    if any(section.kind in ("switch", "switchless") for section in plan.sections):
        sample = centred((0, 0), "1СП", 2.7, "serif-italic", layer="legend")
        yield [sample], _.context("legend", "Name of a section")


def _signal_items(plan: Plan) -> Iterator[Item]:
    for mount, text in _MOUNTS.items():
        if any(signal.mount == mount for signal in plan.signals):
            yield symbols.signal(_HERE, 1, 1, mount, ("green", "red"), False), text
    if any(signal.stripe for signal in plan.signals):
        yield symbols.signal(_HERE, 1, 1, "mast", ("green", "red"), True), _.context("legend", "With a green stripe")
    trims = [equipment.trim_of(signal) for signal in plan.signals]
    if any(trim.mast == "metal" for trim in trims):
        metal = symbols.signal(_HERE, 1, 1, "mast", ("green", "red"), False, trim=Trim("metal"))
        yield metal, _.context("legend", "On a metal mast")
    for lenses, text in _INDICATORS.items():
        if any(trim.indicator == lenses for trim in trims):
            yield symbols.signal(_HERE, 1, 1, "mast", ("green", "red"), False, trim=Trim(indicator=lenses)), text
    lit = {lamp for signal in plan.signals for lamp in signal.lamps}
    yield from ((lamp_symbol((0, 0), lamp), text) for lamp, text in _LAMPS.items() if lamp in lit)
    for flashing, text in _FLASHING.items():
        if any(trim.flashing == flashing and trim.flashing_lamps for trim in trims):
            yield [*lamp_symbol((0, 0), "yellow"), *symbols.rays((0, 0), flashing)], text
    if any(end.entry.limit_board for end in plan.ends):
        yield symbols.limit_board(_HERE, 1), _.context("legend", "Station-limit board")


def _symbol_items(plan: Plan) -> Iterator[Item]:
    used = equipment.symbol_kinds(plan)
    for kind, text in stencils.NAMES.items():
        if kind in used:
            yield [*([_track()] if kind in stencils.ON_TRACK else []), *stencils.sample(kind)], text
        if any(entry.kind == kind and entry.dwarf for entry in plan.station.symbols) and kind in stencils.HEADS:
            yield stencils.stencil(kind, dwarf=True), _.context("legend", "{signal}, dwarf", signal=text)


def _structure_items(plan: Plan, language: Language) -> Iterator[Item]:
    entries = [structure.entry for structure in structures_of(plan, language)]
    kinds = {entry.kind for entry in entries if isinstance(entry, BuildingEntry)}
    if "signal-box" in kinds:
        yield symbols.building(Box(0, 0, 7, 3.4), "signal-box"), _.context("sheet", "Signal box")
    if kinds - {"signal-box"}:
        yield symbols.building(Box(0, 0, 7, 3), "other"), _.context("sheet", "Building")
    if any(isinstance(entry, PlatformEntry) for entry in entries):
        yield symbols.platform(Box(0, 0, 9, 2.2)), _.context("sheet", "Platform")
    if any(isinstance(entry, CrossingEntry) for entry in entries):
        yield [_track(), *symbols.crossing(0, -1.9, 1.9)], _.context("sheet", "Level crossing")
