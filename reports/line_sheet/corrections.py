"""A direction's signals before correction, and the move that took each to where it stands."""

from collections.abc import Iterable
from typing import NamedTuple

from blocksignals.model import Move, Spacing, WaySpacing
from railbase.text import Wording
from reports.line_sheet.canvas import SMALL, Canvas, along
from reports.line_sheet.symbols import arrowhead, calculated_signal
from reports.sheet.model import THIN, Box, Line

_ = Wording("reports.line_sheet")

CORRECTIONS_ROW = 6.6

_STUB = 3.5


class Shift(NamedTuple):
    """All the moves of one signal together. ``before`` is None if it was added, and ``after`` if it was removed."""

    before: int | None
    after: int | None
    rules: tuple[str, ...]


def shifts(moves: Iterable[Move]) -> list[Shift]:
    found: list[Shift] = []
    for move in moves:
        earlier = next((each for each in found if move.before is not None and each.after == move.before), None)
        if earlier:
            found.remove(earlier)
            found.append(Shift(earlier.before, move.after, tuple(dict.fromkeys((*earlier.rules, move.rule)))))
        else:
            found.append(Shift(move.before, move.after, (move.rule,)))
    return [each for each in found if each.before != each.after]


def draw_corrections(canvas: Canvas, spacing: Spacing, way: WaySpacing, box: Box) -> None:
    """The calculated places take the half of the row away from the track, and the moves the half next to it."""
    sign = spacing.line.direction(way.way).sign
    y, near = box.centre[1] + sign * 1.4, box.centre[1] - sign * 1.5
    places = filter(canvas.shows, way.drawn)
    moved = [each for each in shifts(way.moves) if any(at is not None and canvas.shows(at) for at in each[:2])]
    for at in places:
        canvas.draw(*calculated_signal((canvas.x(at), y), sign, "drawn", way.way))
    spots = [_draw_shift(canvas, each, y, near, way, spacing.norms.longest_block_m) for each in moved]
    for point in way.series:
        if canvas.shows(point.at):
            x = canvas.x(point.at)
            beside = ((x + sign * side * gap / 2, y) for gap in range(3, 14) for side in (-1, 1))
            canvas.write(point.series, beside, "drawn", size=SMALL, object=way.way, needed=False)
    for each, middle in zip(moved, spots, strict=True):
        if middle is None:
            continue
        rules = ", ".join(each.rules)
        if each.before is None:
            whole = _("added, {rules}", rules=rules)
        elif each.after is None:
            whole = _("removed, {rules}", rules=rules)
        else:
            whole = _("{metres} m, {rules}", metres=abs(each.after - each.before), rules=rules)
        for text in (whole, rules):
            free = (place for spot in along(middle, near, 15) for place in (spot, (spot[0], y)))
            if canvas.write(text, free, "moves", size=SMALL, object=way.way, needed=text is rules, space=0.6):
                break


def _draw_shift(canvas: Canvas, shift: Shift, y: float, near: float, way: WaySpacing, longest: int) -> float | None:
    """Gives the x for its figure to stand near, unless that is on another sheet."""

    def stroke(*points: tuple[float, float]) -> None:
        canvas.draw(Line(points, THIN, layer="moves", object=way.way))

    before, after = shift.before, shift.after
    if before is None or after is None:
        x = canvas.x(next(at for at in (before, after) if at is not None))
        if before is None:
            stroke((x - 1, near), (x + 1, near))
            stroke((x, near - 1), (x, near + 1))
        else:
            stroke((x - 1.2, y - 1.2), (x + 1.2, y + 1.2))
            stroke((x - 1.2, y + 1.2), (x + 1.2, y - 1.2))
        return x
    sign = 1 if after > before else -1
    if abs(after - before) > longest:
        # Drawn whole, it would run over its neighbours' moves.
        start, end = canvas.x(before), canvas.x(after)
        if canvas.shows(after):
            stroke((end - sign * _STUB, near), (end, near))
            canvas.draw(arrowhead((end, near), sign, "moves", way.way))
        if not canvas.shows(before):
            return None
        stroke((start, y), (start, near), (start + sign * _STUB, near))
        return start + sign * _STUB
    start, end = (canvas.x(min(max(at, canvas.low), canvas.high)) for at in (before, after))
    stroke((start, y if canvas.shows(before) else near), (start, near), (end, near))
    if canvas.shows(after):
        canvas.draw(arrowhead((end, near), sign, "moves", way.way))
    return (start + end) / 2
