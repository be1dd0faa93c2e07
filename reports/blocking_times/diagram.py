"""Draws each train's head and tail, the stair of its blocking times, and where two stairs overlap."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import ceil

from blocksignals.line import WAY_TITLES
from linerun.automatic_block import STOP
from linerun.comparison import MINUTE_S, Comparison
from linerun.record import Record
from railbase.text import Language, Text, Wording, number, say
from reports.blocking_times.plot import Plot, plot_of, window
from reports.fonts import shortened, text_width
from reports.sheet.model import (
    BLACK,
    HAIR,
    MEDIUM,
    THICK,
    THIN,
    Box,
    Circle,
    Colour,
    Label,
    Line,
    Mm,
    Polygon,
    Shape,
    Sheet,
    box_of,
    centred,
    moved,
)

_ = Wording("reports.blocking_times")

NOTE_SIZE = (170.0, 135.0)
_SIZE = 2.8
_LEFT, _RIGHT, _TOP = 17, 9, 19
_KEY_ROW, _SWATCH = 5, 7
_GRID, _RED, _YELLOW, _OVERLAP = "#b9bec5", "#c01c14", "#ffc91f", "#f59a92"
_STAIRS = (("#dcebf9", "#a5c8ea"), ("#e4f1dc", "#b3d79f"))  # kept clear and occupied, for trains in turn
_DASH = (1.4, 0.9)
_THINNEST = 0.5  # an overlap of a second must still be seen
_MINUTE_STEPS = (1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1440)


def blocking_diagram(
    comparison: Comparison,
    record: Record,
    language: Language,
    around: int | None = None,
    size: tuple[float, float] = NOTE_SIZE,
) -> Sheet:
    """Of a long line it shows the blocks about one signal, by its index: the critical one unless another is given."""
    (width, height), critical = size, comparison.least.critical if comparison.least else None
    blocks = window(record, (critical or 0) if around is None else around)
    key = list(_key(comparison, record, language, width, height))
    plot = plot_of(record, blocks, Box(_LEFT, _TOP, width - _RIGHT, min(box_of(each).top for each in key) - 3))
    title = _(
        "{way}: blocking times at a headway of {minutes:.2f} min",
        way=WAY_TITLES[comparison.spacing.way],
        minutes=record.headway / MINUTE_S,
    ).render(language)
    shapes = [
        *_stairs(record, plot),
        *_minutes(plot, language),
        *_signals(comparison, plot, critical, language),
        Polygon(plot.box.corners, layer="grid"),
        *_trains(record, plot, language),
        *_restrictions(record, plot),
        Label((1, 4.5), shortened(title, width - 2, 3.4, "sans-bold"), 3.4, face="sans-bold", layer="title"),
        *key,
    ]
    return Sheet(width, height, tuple(shapes), title)


def diagram_at(comparison: Comparison, minutes: float, language: Language, trains: int = 3) -> Sheet:
    """Runs a packet at that headway, and draws it to fit a page of the note."""
    return blocking_diagram(comparison, comparison.setting.run(minutes * MINUTE_S, trains), language)


def _patch(box: Box, fill: Colour, layer: str, shows: str | None = None, edge: Colour = _GRID) -> Polygon:
    return Polygon(box.corners, HAIR, fill, layer=layer, object=shows, colour=edge)


def _stairs(record: Record, plot: Plot) -> Iterator[Shape]:
    signals = record.road.signals

    def over(block: int, start: float, end: float) -> Box:
        return Box(plot.x(signals[block]), plot.y(start), plot.x(signals[block + 1]), plot.y(end))

    for train, block, start, entered, end in record.blockings():
        if block in plot.blocks:
            kept, occupied = _STAIRS[(train - 1) % len(_STAIRS)]
            yield _patch(over(block, start, entered), kept, "blocking", f"train-{train}")
            left = record.journeys[train - 1].cleared[block + 1]
            yield _patch(over(block, entered, left), occupied, "blocking", f"train-{train}")
            if end > left:
                yield _patch(over(block, left, end), kept, "blocking", f"train-{train}")
    for train, block, start, end in record.overlaps():
        if block in plot.blocks:
            box = over(block, start, end)
            box = box._replace(bottom=max(box.bottom, box.top + _THINNEST))
            yield _patch(box, _OVERLAP, "overlap", f"train-{train}-block-{block}", _RED)


def _minutes(plot: Plot, language: Language) -> Iterator[Shape]:
    first, last = (round(time / MINUTE_S) for time in plot.times)
    least = (last - first) * 6 / plot.box.height
    step = next((each for each in _MINUTE_STEPS if each >= least), ceil(least))
    for minute in range(ceil(first / step) * step, last + 1, step):
        y = plot.y(minute * MINUTE_S)
        yield Line(((plot.box.left - 1, y), (plot.box.right, y)), HAIR, layer="grid", colour=_GRID)
        yield Label((plot.box.left - 1.8, y + 1), number(minute, language), _SIZE, "end", layer="axis")
    yield centred((4, plot.box.centre[1]), _("Time, min").render(language), _SIZE, layer="axis", upright=True)


def _signals(comparison: Comparison, plot: Plot, critical: int | None, language: Language) -> Iterator[Shape]:
    posts, places, top = comparison.spacing.posts, comparison.setting.road.signals, plot.box.top
    shown = sorted(
        range(plot.blocks.start, plot.blocks.stop + 1), key=lambda k: (k != critical, posts[k].kind == "block")
    )
    names = [Label((1, top - 7), _("Signal").render(language), _SIZE, layer="axis")]
    kilometres = [Label((1, top - 3), _("km").render(language), _SIZE, layer="axis")]
    for k in shown:
        x, post = plot.x(places[k]), posts[k]
        colour, pen = (_RED, THICK) if k == critical else (BLACK, HAIR)
        yield Line(((x, top - 1.8), (x, plot.box.bottom)), pen, layer="grid", object=post.id, colour=colour)
        name = Label((x, top - 7), "", 3.2, "middle", "sans-bold", layer="signals", object=post.id, colour=colour)
        names.append(replace(name, text=shortened(post.name, 14, name.size, name.face)))
        kilometres.append(
            replace(name, at=(x, top - 3), text=number(post.at / 1000, language, ".3f"), size=2.4, face="sans")
        )
    yield from _clear_of_one_another(names)
    yield from _clear_of_one_another(kilometres)


def _clear_of_one_another(labels: Iterable[Label]) -> Iterator[Label]:
    """The earlier ones have the room."""
    taken: list[Box] = []
    for label in labels:
        box = box_of(label).grown(0.3)
        if not any(
            box.left < b.right and b.left < box.right and box.top < b.bottom and b.top < box.bottom for b in taken
        ):
            taken.append(box)
            yield label


def _trains(record: Record, plot: Plot, language: Language) -> Iterator[Shape]:
    names = []
    for journey in record.journeys:
        shows = f"train-{journey.number}"
        head, tail = plot.trace(journey), plot.trace(journey, record.road.train_length)
        if len(tail) > 1:
            yield Line(tail, THIN, _DASH, layer="tail", object=shows)
        if len(head) > 1:
            yield Line(head, MEDIUM, layer="head", object=shows)
            name = _("No. {train}", train=journey.number).render(language)
            names.append(Label((plot.box.right + 0.8, head[-1][1] + 0.9), name, 2.4, layer="trains", object=shows))
    yield from _clear_of_one_another(names)


def _lamp(at: Mm, fill: Colour, layer: str, shows: str | None = None) -> Circle:
    return Circle(at, 1.1, THIN, fill, layer=layer, object=shows)


def _restrictions(record: Record, plot: Plot) -> Iterator[Shape]:
    for each in record.restrictions:
        if each.signal in plot.blocks and plot.times[0] <= each.time <= plot.times[1]:
            place = record.journeys[each.train - 1].place_at(each.time)
            fill = _RED if each.shown == STOP else _YELLOW
            yield _lamp((plot.x(place), plot.y(each.time)), fill, "restriction", f"train-{each.train}")


def _key(comparison: Comparison, record: Record, language: Language, width: float, height: float) -> Iterator[Shape]:
    """In rows along the foot of the sheet."""
    swatch, middle = Box(0, -1.5, _SWATCH, 1.5), (_SWATCH / 2, 0)
    across = ((0.0, 0.0), (_SWATCH, 0.0))
    entries: list[tuple[Shape, Text]] = [
        (Line(across, MEDIUM, layer="key"), _("head")),
        (Line(across, THIN, _DASH, layer="key"), _("tail")),
        (_patch(swatch, _STAIRS[0][0], "key"), _("block kept clear for the train")),
        (_patch(swatch, _STAIRS[0][1], "key"), _("block occupied")),
        (_patch(swatch, _OVERLAP, "key", edge=_RED), _("overlap of blocking times")),
        (_lamp(middle, _YELLOW, "key"), _("restrictive aspect")),
    ]
    if any(each.shown == STOP for each in record.restrictions):
        entries.append((_lamp(middle, _RED, "key"), _("exit signal closed")))
    if critical := comparison.critical:
        named = _(
            "critical signal {signal}: least headway {minutes:.2f} min",
            signal=shortened(say(critical.called, language), 30, _SIZE),
            minutes=comparison.simulated,
        )
        entries.append((Line(across, THICK, layer="key", colour=_RED), named))
    placed, x, row = [], 1.0, 0
    for symbol, text in entries:
        words = text.render(language)
        length = _SWATCH + 1.5 + text_width(words, _SIZE)
        if x + length > width - 1:
            x, row = 1, row + 1
        placed.append((symbol, words, x, row))
        x += length + 5
    for symbol, words, x, own_row in placed:
        y = height - 3 - (row - own_row) * _KEY_ROW
        yield from moved([symbol], x, y)
        yield Label((x + _SWATCH + 1.5, y + 1), words, _SIZE, layer="key")
