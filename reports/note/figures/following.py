"""Two trains at the least distance that the block signals allow."""

from collections.abc import Iterator

from blocksignals.model import Traffic
from railbase.text import Language, Wording, say
from reports.fonts import text_width
from reports.sheet.model import BLACK, HAIR, MEDIUM, THICK, Label, Line, Polygon, Shape, Sheet
from reports.sheet.signal_symbol import Lamp, signal_symbol

_ = Wording("reports")

_HEIGHT = 41
_TRACK, _SIGNALS, _BLOCKS, _CENTRES = 18, 22, 31, 39.5  # levels
_TRAIN = 0.55  # of a block
_TEXT, _INDEX = 3.8, 2.7


def following_trains(traffic: Traffic, width: float, language: Language) -> Sheet:
    block = (width - 8) / (traffic.apart + 2 * _TRAIN)
    train = block * _TRAIN
    posts = [4 + train + index * block for index in range(traffic.apart + 1)]
    shapes: list[Shape] = [Line(((0.3, _TRACK), (width - 0.3, _TRACK)), THICK, layer="tracks")]
    for index, x in enumerate(posts):
        shapes.append(Line(((x, _TRACK - 1), (x, _TRACK + 1)), THICK, layer="joints"))
        shapes += signal_symbol((x, _SIGNALS), 1, _lights(traffic.apart - index, traffic.aspects))
        shapes.append(Line(((x, _SIGNALS + 2), (x, _BLOCKS + 1)), HAIR, layer="dimensions"))
        if index:
            shapes += _dimension(x - block, x, _BLOCKS, "l", say(_.context("subscript", "bl"), language))
    for number, tail in ((2, posts[0] - train), (1, posts[-1])):
        shapes += _train(tail, train, say(_("Train {number}", number=number), language))
        shapes += _dimension(tail, tail + train, 7, "l", say(_.context("subscript", "tr"), language))
        shapes += [Line(((x, 6), (x, _TRACK - 7)), HAIR, layer="dimensions") for x in (tail, tail + train)]
        shapes.append(Line(((tail + train / 2, _TRACK), (tail + train / 2, _CENTRES + 1)), HAIR, layer="dimensions"))
    shapes += _dimension(posts[0] - train / 2, posts[-1] + train / 2, _CENTRES, "L", "")
    return Sheet(width, _HEIGHT, tuple(shapes))


def _lights(clear: int, aspects: int) -> tuple[Lamp, ...]:
    if clear < 2:
        return ("yellow",) if clear else ("red",)
    return ("yellow", "green") if clear == 2 and aspects == 4 else ("green",)


def _train(tail: float, length: float, name: str) -> Iterator[Shape]:
    head, top, bottom = tail + length, _TRACK - 6.5, _TRACK - 1.5
    outline = (tail, top), (head - 2, top), (head, bottom - 2), (head, bottom), (tail, bottom)
    yield Polygon(outline, MEDIUM, layer="trains")
    yield Label((tail + length / 2 - 0.5, bottom - 1.5), name, 2.8, "middle", layer="trains")


def _dimension(left: float, right: float, y: float, letter: str, index: str) -> Iterator[Shape]:
    yield Line(((left, y), (right, y)), HAIR, layer="dimensions")
    for x, inwards in ((left, 2.2), (right, -2.2)):
        yield Polygon(((x, y), (x + inwards, y - 0.45), (x + inwards, y + 0.45)), 0, BLACK, layer="dimensions")
    x = (left + right - text_width(letter, _TEXT, "serif-italic") - text_width(index, _INDEX, "serif")) / 2
    yield Label((x, y - 1.9), letter, _TEXT, face="serif-italic", layer="dimensions")
    if index:
        after = x + text_width(letter, _TEXT, "serif-italic") + 0.2
        yield Label((after, y - 1.1), index, _INDEX, face="serif", layer="dimensions")
