"""``strilka design STATION``."""

import argparse

from strilka.commands import station

configure = station.configure


def run(arguments: argparse.Namespace) -> int:
    return station.run(arguments, completing=True)
