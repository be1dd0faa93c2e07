"""Lines and stations that packets are run over."""

import random
from functools import cache

from blocksignals import engine
from coursework.starting import project_for_variant
from designer.engine import design
from interlocking.norms import OperationNorms
from interlocking.simulator.installation import Installation
from interlocking.tables import derive
from linerun.comparison import compare
from tests.blocksignals.lines import placement, steady, traffic
from tools.invented_lines import hilly

EVERY_2000 = (3000, 5000, 7000, 9000)


@cache
def _designed(number):
    plan = design(project_for_variant(number).station)
    return plan, derive(plan)


def station(number=2, **norms):
    """A variant's. That of variant 1 is on a single line, and that of 2 on a double one."""
    return Installation(*_designed(number), OperationNorms(**norms))


def level(places=EVERY_2000, train_length=800, speed=1000, **more):
    """The axis is at 0, the exit signal at 1000 and the entry signal at 11000. Trains run 1000 m a minute."""
    odd = [12_000 - place for place in places]
    return engine.check(steady(speed=speed), traffic(train_length=train_length, **more), placement(places, odd))


def compared(spacing=None, way="even", **norms):
    return compare(spacing or level(), way, station(**norms))


def scattered(seed):
    """Signals with no regard for the rules: blocks of 700 to 4000 m, on a hilly line that runs either way."""
    chance = random.Random(seed)
    line = hilly(seed, chance.randrange(9000, 30_000))

    def places(direction):
        found, at = [], chance.randrange(1200, 4000)
        while at < abs(direction.entry - direction.exit) - 700:
            found.append(direction.exit + direction.sign * at)
            at += chance.randrange(700, 4000)
        return chance.sample(found, len(found))

    aspects = chance.choice((3, 4))
    asked = traffic(
        train_length=chance.choice((200, 850, 1050, 1250)), aspects=aspects, blocks_apart=chance.randint(2, aspects)
    )
    return engine.check(line, asked, placement(places(line.even), places(line.odd)))
