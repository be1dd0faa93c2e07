"""The letters of the capacity formulas, and what each stands for."""

from capacity.file import TrainKind
from capacity.norms import TRAIN_NAMES
from capacity.working import Symbol
from railbase.text import Text, Wording

_ = Wording("capacity")

_CROSSING, _ARRIVAL = _.context("subscript", "cr"), _.context("subscript", "arr")
_PACKET = _.context("subscript", "pack")
_TRAINS: dict[TrainKind, Text] = {
    "passenger": _.context("subscript", "pass"),
    "fast-freight": _.context("subscript", "fast"),
    "pick-up": _.context("subscript", "pick"),
}

CAPACITY = Symbol("N")
PACKET_CAPACITY = Symbol("N", _PACKET)
FREIGHT = Symbol("N", _.context("subscript", "fr"))
TOTAL = Symbol("N", _.context("subscript", "all"))
RELIABILITY = Symbol("α", _.context("subscript", "rel"), _("the reliability factor of the equipment"))
WINDOW = Symbol("t", _.context("subscript", "win"), _("the daily maintenance window, min"))
PERIOD = Symbol("T", _.context("subscript", "per"), _("the period of the graph, min"))
PACKET_PERIOD = Symbol("T", _PACKET)
PACKET = Symbol("k", "", _("the number of trains in a packet"))
HEADWAY = Symbol("I", "", _("the headway, min"))
HEADWAYS = (
    Symbol("I′", "", _("the headway of odd trains, min")),
    Symbol("I″", "", _("the headway of even trains, min")),
)
RUNNING = (
    Symbol("t′", "", _("the running time of an odd train, min")),
    Symbol("t″", "", _("the running time of an even train, min")),
)
LONGEST_RUNNING = Symbol("t", _.context("subscript", "run"), _("the longest running time over a section, min"))
CROSSING = (
    Symbol("τ′", _CROSSING, _("the crossing interval at the first station, min")),
    Symbol("τ″", _CROSSING, _("the crossing interval at the second station, min")),
)
ARRIVAL = (
    Symbol("τ′", _ARRIVAL, _("the interval between opposing arrivals at the first station, min")),
    Symbol("τ″", _ARRIVAL, _("the interval between opposing arrivals at the second station, min")),
)
FOLLOWING = Symbol("τ", _.context("subscript", "fol"), _("the following interval, min"))
START = Symbol("τ", _.context("subscript", "start"), _("the time added for starting, min"))
STOP = Symbol("τ", _.context("subscript", "stop"), _("the time added for stopping, min"))


def removal(kind: TrainKind) -> Symbol:
    return Symbol("ε", _TRAINS[kind], _("the removal factor ({trains})", trains=TRAIN_NAMES[kind]))


def count(kind: TrainKind) -> Symbol:
    return Symbol("N", _TRAINS[kind], _("the number a day ({trains})", trains=TRAIN_NAMES[kind]))
