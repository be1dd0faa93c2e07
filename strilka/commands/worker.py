"""``strilka worker``: runs the server's background jobs, when they come through Redis."""

import argparse
import signal
from contextlib import suppress

from railbase.errors import InputError
from railbase.text import Language, Wording
from strilka.commands import database
from strilka.jobs import environment

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    database.add_data_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    if environment.broker() == environment.MEMORY:
        raise InputError(_("a worker needs STRILKA_BROKER=redis://…; without it, “strilka serve” runs the jobs itself"))
    # A service manager's stop is as orderly as Ctrl+C.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with database.opened(arguments.data) as folder:
        from strilka.jobs.worker import working

        lines = [
            _("The worker is running. Jobs at once: {count}", count=environment.jobs_at_once()),
            _("Data folder: {folder}", folder=str(folder)),
            _("Press Ctrl+C to stop."),
        ]
        with suppress(KeyboardInterrupt), working() as consumer:
            print("\n".join(line.render(arguments.language) for line in lines), flush=True)
            while consumer.is_alive():
                consumer.join(1)  # on Windows, Ctrl+C does not interrupt an endless wait
            return 1
    return 0
