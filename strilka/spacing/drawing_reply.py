"""All of the drawing that stays still while a signal is dragged, and the symbols to draw the signals with."""

from collections.abc import Iterable

from blocksignals.line import Way
from blocksignals.model import Spacing
from blocksignals.obstacles import barred
from railbase.files import Document
from railbase.text import Language
from reports.line_sheet.canvas import END_MARGIN
from reports.line_sheet.signals import NAME_OFFSET, SIGNAL_OFFSET, Rows
from reports.line_sheet.strip import Band, line_strip
from reports.line_sheet.symbols import block_signal, joint
from reports.sheet.model import Shape
from reports.writers.svg import Element, element_of, svg_element
from strilka.help_policy import Hint


def drawing_reply(spacing: Spacing, metres_a_mm: float, language: Language, hint: Hint) -> Document:
    """Lengths are millimetres of the drawing."""
    strip = line_strip(spacing, metres_a_mm, language)
    return {
        "scale": metres_a_mm,
        "extent": spacing.line.extent,
        "margin": END_MARGIN,
        "width": strip.signals.rows.width,
        "headings_width": strip.signals.headings.width,
        "signals": _band(strip.signals),
        "ground": _band(strip.ground),
        "joint": _elements(joint((0, 0))),
        **{way: _way(spacing, way, rows, language, hint) for way, rows in strip.rows.items()},
    }


def _band(band: Band) -> Document:
    return {"height": band.rows.height, "headings": svg_element(band.headings), "rows": svg_element(band.rows)}


def _way(spacing: Spacing, way: Way, rows: Rows, language: Language, hint: Hint) -> Document:
    side, traffic = rows.side, spacing.traffic
    return {
        "side": side,
        "track": rows.track,
        "foot": rows.track + side * SIGNAL_OFFSET,
        "name": rows.track + side * NAME_OFFSET,
        "edge": rows.edge,
        "chainages": (rows.chainages.top, rows.chainages.bottom),
        "lengths": (rows.lengths.top, rows.lengths.bottom),
        "headways": (rows.headways.top, rows.headways.bottom),
        "signal": _elements(block_signal((0, 0), side, traffic.aspects)),
        "signal_with_t": _elements(block_signal((0, 0), side, traffic.aspects, t_sign=True)),
        "barred": [
            {"low": each.low, "high": each.high, "reason": each.reason.render(language)}
            for each in barred(spacing.line, way, traffic.train_length, spacing.norms)
            if hint == Hint.ANSWER  # where not to stand is half of where to stand
        ],
    }


def _elements(shapes: Iterable[Shape]) -> list[Element]:
    return [element_of(shape) for shape in shapes]
