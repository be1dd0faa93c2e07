"""The lab's own part of its report: the calculation, and what trains at two speeds do to the road."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from equipment.crossing import working
from equipment.crossing.automation import WAYS, Outputs, Way
from equipment.crossing.passages import Passage, Worked, worked
from labs.crossing.bench import APPROACHES, Bench
from labs.crossing.trains import HALF_ROAD_M
from labs.model import Case, Drawing, ReportPart
from railbase.text import Language, Text, Wording
from reports.line_sheet.canvas import GRID, round_step
from reports.sheet.model import HAIR, THICK, THIN, Box, Label, Line, Polygon, Shape, Sheet
from reports.tables.model import CENTRED, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("labs.crossing")

_LEFT, _RIGHT, _ROW, _SIZE = 40.0, 166.0, 7.0, 3.0
_BEFORE_S = 5


def report(case: Case[Bench], language: Language) -> Iterator[ReportPart]:
    bench, design = case.settings, case.settings.design
    yield from working.timing_working(design)
    yield working.needed_line(design, bench.approach("even"))
    for way in WAYS:
        laid = bench.approach(way)
        rounding, delay = working.rounding_line(laid), working.delay_line(design, laid)
        yield _("{approach}. {rounding} {delay}", approach=APPROACHES[way], rounding=rounding, delay=delay)
    yield _passages(bench, Cells(language))
    yield Drawing(_diagram(bench, Cells(language)), _("An even train passes at the highest speed"))


def _pass(bench: Bench, way: Way, kmh: float) -> tuple[Passage, Worked]:
    length, speed = bench.approach(way).length, kmh / 3.6
    passage = Passage(way, 0, length / speed, (length + 2 * HALF_ROAD_M + bench.train_m) / speed)
    return passage, worked(bench.design, bench.delays, [passage], -_BEFORE_S)


def _passages(bench: Bench, make: Cells) -> Table:
    rows = []
    for way in WAYS:
        for kmh in (bench.speed_kmh, bench.speed_kmh / 2):
            passage, run = _pass(bench, way, kmh)
            start, end = run.closure(passage) or (0, 0)
            rows.append(make.row(APPROACHES[way], kmh, round(run.warning(passage) or 0, 1), round(end - start, 1)))
    head = make.head(_("The train comes by"), _("Speed, km/h"), _("Warning given, s"), _("Road closed, s"))
    return Table("passages", make.say(_("Trains at two speeds")), (PROSE, *(CENTRED,) * 3), head, tuple(rows))


def _diagram(bench: Bench, make: Cells) -> Sheet:
    passage, run = _pass(bench, "even", bench.speed_kmh)
    end = run.history[-1][0] + _BEFORE_S

    def x(time: float) -> float:
        return _LEFT + (time + _BEFORE_S) / (end + _BEFORE_S) * (_RIGHT - _LEFT)

    def spans(holds: Callable[[Outputs], object]) -> list[tuple[float, float]]:
        return [(start, stop) for (start, outputs), (stop, _next) in pairwise(run.history) if holds(outputs)]

    rows: list[tuple[Text, list[tuple[float, float]]]] = [
        (_("Approach occupied"), [(passage.entered, passage.cleared)]),
        (_("Red lights"), spans(lambda outputs: outputs.closed)),
        (_("Bell"), spans(lambda outputs: outputs.bell)),
        (_("Booms moving"), spans(lambda outputs: outputs.booms in ("falling", "rising"))),
        (_("Booms down"), spans(lambda outputs: outputs.booms == "down")),
        (_("Train on the road"), [(passage.arrived, passage.cleared)]),
    ]
    rows = [row for row in rows if row[1]]
    bottom, shapes = len(rows) * _ROW + 1, list[Shape]()
    for time in range(0, int(end) + 1, round_step(end, 12)):
        shapes.append(Line(((x(time), 0), (x(time), bottom + 1)), HAIR, layer="grid", colour=GRID))
        shapes.append(Label((x(time), bottom + 4.5), str(time), _SIZE, "middle", layer="axis"))
    for index, (title, own) in enumerate(rows):
        base = (index + 1) * _ROW - 1
        shapes.append(Label((0, base - 1), make.say(title), _SIZE, layer="names"))
        shapes.append(Line(((_LEFT, base), (_RIGHT, base)), THIN, layer="states"))
        bars = (Box(x(start), base - 4, x(stop) + 0.05, base) for start, stop in own)
        shapes += [Polygon(bar.corners, 0, "#777777", layer="states") for bar in bars]
    shapes.append(Line(((_LEFT, bottom), (_RIGHT, bottom)), THICK, layer="axis"))
    shapes.append(Label((0, bottom + 4.5), make.say(_("Time, s")), _SIZE, layer="axis"))
    return Sheet(170, bottom + 6, tuple(shapes))
