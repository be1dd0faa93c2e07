"""``strilka``, or ``celery`` if that is the first word, whose exports stall where a test wants to kill them.

While the file named by STALL exists, it says where: at a note's number, or at "assembly", with the files half written.
"""

import os
import sys
import time
from dataclasses import replace
from pathlib import Path

from strilka.jobs.kinds import KINDS


def stall_at(place):
    asked = Path(os.environ["STALL"])
    if asked.exists() and asked.read_text() == place:
        asked.unlink()
        time.sleep(300)


def piece(payload, report):
    from strilka.batch.piece import make_piece

    stall_at(str(payload["number"]))
    return make_piece(payload, report)


def assembly(payload, report):
    from strilka.batch.assembly import assemble

    return assemble(payload, lambda progress: progress and stall_at("assembly"))


if __name__ == "__main__":
    for kind, function in (("export-note", "piece"), ("export-files", "assembly")):
        KINDS[kind] = replace(KINDS[kind], function=f"tests.batch.command.{function}")
    if sys.argv[1] == "celery":
        from celery.__main__ import main

        del sys.argv[1]
    else:
        from strilka.cli import main
    main()
