"""The two ways in: space a line's block signals, or judge those that someone placed."""

from blocksignals.line import Line
from blocksignals.model import Method, Placement, Spacing, Traffic
from blocksignals.norms import DEFAULT_LINE_NORMS, LineNorms


def space(line: Line, traffic: Traffic, method: Method = "optimal", norms: LineNorms = DEFAULT_LINE_NORMS) -> Spacing:
    raise NotImplementedError


def check(line: Line, traffic: Traffic, placement: Placement, norms: LineNorms = DEFAULT_LINE_NORMS) -> Spacing:
    raise NotImplementedError
