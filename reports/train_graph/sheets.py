"""The day's graph on framed sheets, and as one strip for a screen."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil

from capacity.engine import Capacity
from capacity.file import DAY_MIN
from capacity.graph.laying import lay_out
from capacity.graph.model import TrainGraph
from capacity.graph.remarks import caution, remarks, verdict
from railbase.errors import InputError
from railbase.text import Language, Wording
from reports.fonts import wrapped
from reports.sheet.frame import TitleBlock, block_box, framed
from reports.sheet.model import Label, Shape, Sheet, bounds, moved
from reports.sheet.paper import A2, A3, Paper
from reports.train_graph.band import ABOVE, BELOW, NAMES_WIDTH, Band, closest_trains, least_height, station_names
from reports.train_graph.legend import KEY_WIDTH, key

_ = Wording("reports.train_graph")

TITLE = _("Train graph for a day")

_TRAINS_APART = 5.5  # millimetres: room for an upright number, and for a digit between two trains
_BAND_HOURS = (12, 8, 6, 4, 3, 2)
_STRIP_SCALES = (0.4, 3.0)  # millimetres to a minute
_HEADING = 12
_AROUND = ABOVE + BELOW + 3  # what a band takes beyond its height
_AFTER = 6  # for the last hour's figure
_NOTE_SIZE, _NOTE_LEADING = 2.6, 3.4


@dataclass(frozen=True, slots=True)
class Strip:
    """The stations stay in view while the day scrolls beside them. The two are of one height."""

    stations: Sheet
    day: Sheet
    key: Sheet


def train_graph_sheets(capacity: Capacity, title_block: TitleBlock, language: Language) -> tuple[Sheet, ...]:
    """There are none for a case past the graph's limits, so that its note can still be made."""
    try:
        graph = lay_out(capacity)
    except InputError:
        return ()
    paper, pages = _paged(graph)
    subject = f"{graph.stations[0]} – {graph.stations[-1]}"
    sheets = []
    for index, page in enumerate(pages):
        heading = _(
            "{title}, from {first}:00 to {last}:00", title=TITLE, first=page[0].first // 60, last=page[-1].last // 60
        )
        at = paper.frame.centre[0], paper.frame.top + 8
        shapes: list[Shape] = [Label(at, heading.render(language), 4.5, "middle", "sans-bold", layer="heading")]
        for row, band in enumerate(page):
            top = paper.frame.top + _HEADING + row * (band.height + _AROUND) + ABOVE
            shapes += moved(
                [*band.shapes(language), *station_names(graph, band.height)], paper.frame.left + NAMES_WIDTH, top
            )
        shapes += _explanations(graph, paper, language)
        title = TITLE.render(language)
        sheets.append(
            framed(
                shapes,
                paper,
                title_block,
                language,
                subject=subject,
                title=title,
                index=index,
                count=len(pages),
                following=index > 0,
            )
        )
    return tuple(sheets)


def train_graph_strip(graph: TrainGraph, language: Language) -> Strip:
    scale = min(max(_scale_needed(graph), _STRIP_SCALES[0]), _STRIP_SCALES[1])
    inner = least_height(graph, 14)
    height = ABOVE + inner + BELOW + 1
    day = moved(Band(graph, 0, DAY_MIN, scale, inner).shapes(language), 2, ABOVE + 1)
    names = list(station_names(graph, inner))
    width = bounds(names).width + 4
    explained = moved(key(graph, language, columns=3), 1, 0)
    return Strip(
        Sheet(width, height, tuple(moved(names, width, ABOVE + 1))),
        Sheet(DAY_MIN * scale + 2 + _AFTER, height, tuple(day), TITLE.render(language)),
        Sheet(3 * KEY_WIDTH, bounds(explained).bottom + 1, tuple(explained)),
    )


def _paged(graph: TrainGraph) -> tuple[Paper, list[list[Band]]]:
    """As few sheets as keep the trains apart, and then the largest scale that those sheets allow."""
    lowest = min(least_height(graph, 11), _room(A2) - _AROUND)
    paper = A3 if lowest + _AROUND <= _room(A3) else A2
    width, most = paper.frame.width - NAMES_WIDTH - _AFTER, int(_room(paper) // (lowest + _AROUND))
    needed = _scale_needed(graph)
    clear = [hours for hours in _BAND_HOURS if width / (60 * hours) >= needed] or [_BAND_HOURS[-1]]
    sheets = ceil(24 / clear[0] / most)
    minutes = 60 * min(hours for hours in clear if 24 / hours <= sheets * most)
    rows = ceil(DAY_MIN / minutes / sheets)
    height = _room(paper) / rows - _AROUND
    bands = [Band(graph, first, first + minutes, width / minutes, height) for first in range(0, DAY_MIN, minutes)]
    return paper, [bands[first : first + rows] for first in range(0, len(bands), rows)]


def _scale_needed(graph: TrainGraph) -> float:
    return _TRAINS_APART / closest_trains(graph)


def _room(paper: Paper) -> float:
    return block_box(paper).top - paper.frame.top - _HEADING


def _explanations(graph: TrainGraph, paper: Paper, language: Language) -> Iterator[Shape]:
    """Beside the title block."""
    block = block_box(paper)
    yield from moved(key(graph, language), paper.frame.left + 4, block.top + 2)
    reading = _("Odd trains run down the graph. A digit is the last of the minute, to the nearest whole one.")
    text = " ".join(
        sentence.render(language) for sentence in (verdict(graph), caution(graph), *remarks(graph), reading) if sentence
    )
    left = paper.frame.left + KEY_WIDTH
    for row, line in enumerate(wrapped(text, block.left - left - 4, _NOTE_SIZE)):
        yield Label((left, block.top + 5 + row * _NOTE_LEADING), line, _NOTE_SIZE, layer="notes")
