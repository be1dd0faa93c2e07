"""A drive: what a control costs at the far end of a long line, where the whole run is replayed."""

from collections.abc import Iterator

from blocksignals.engine import space
from blocksignals.model import Traffic
from blocksignals.traction.setup import Setup
from blocksignals.traction.trains import design_train
from equipment.block.choice import DEFAULT_CHOICE
from equipment.cab.figures import CabFigures
from linerun.cab.film import film
from linerun.cab.journey import Drive, Order
from linerun.cab.run import Command, Run
from tools.benchmarks.figures import Row, report, seconds
from tools.invented_lines import hilly

_TRAFFIC = Traffic(headway=8, train_length=1050, tracks=2)


def rows() -> Iterator[Row]:
    train = design_train(Setup(), _TRAFFIC.train_length, diesel=False)
    drive = Drive(space(hilly(1, 130_000), _TRAFFIC, "optimal"), DEFAULT_CHOICE, train, CabFigures(), Order())
    commands, run = [Command(0, "lever", 4)], Run(drive)
    end = next(run.now for _step in run.replay(commands, 30_000) if run.cab.aspect != "green")
    yield "Replay a drive to the end of a 130 km line", seconds(lambda: film(drive, commands, end, end + 8)), 0.1, "s"


def run() -> bool:
    return report(rows())
