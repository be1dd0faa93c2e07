"""The work that a job can do."""

from dataclasses import dataclass
from datetime import timedelta
from enum import IntEnum


class Rank(IntEnum):
    """A free worker takes the lowest first."""

    WATCHED = 0  # someone is looking at its progress
    ASSESSMENT = 1
    NOTE = 2
    EXPORT = 3  # from here on, work comes by the hundred and yields the processor to pages
    POSTPONED = 4


@dataclass(frozen=True)
class Kind:
    # The dotted path of ``(payload: dict, report: Callable[[float], None]) -> dict``, whose module loads no Django.
    function: str
    time_limit: timedelta
    # Dotted paths of functions that the runner calls, with the database at hand, so that files stay out of the row.
    prepare: str = ""  # ``(payload) -> dict`` gives what the function gets
    keep: str = ""  # ``(payload, result) -> dict`` stores the result, once, and gives what the row records
    rank: Rank = Rank.WATCHED


KINDS: dict[str, Kind] = {
    "assess": Kind(
        "strilka.submissions.working.assess_work",
        timedelta(minutes=15),
        prepare="strilka.submissions.processing.prepare_assessment",
        keep="strilka.submissions.processing.keep_assessment",
        rank=Rank.ASSESSMENT,
    ),
    "note": Kind(
        "strilka.submissions.working.write_note",
        timedelta(minutes=5),
        prepare="strilka.submissions.processing.prepare_note",
        keep="strilka.submissions.processing.keep_note",
        rank=Rank.NOTE,
    ),
    "export-note": Kind(
        "strilka.batch.piece.make_piece",
        timedelta(minutes=5),
        prepare="strilka.batch.preparing.prepare_piece",
        rank=Rank.EXPORT,
    ),
    "export-files": Kind(
        "strilka.batch.assembly.assemble",
        timedelta(minutes=30),
        prepare="strilka.batch.preparing.prepare_assembly",
        rank=Rank.EXPORT,
    ),
    "proof": Kind("strilka.simulator.proving.run_proof", timedelta(minutes=10)),
}

# Dotted paths of what carries longer work on from one job to the next.
AFTER_JOB = ("strilka.batch.advancing.after_job",)  # called with the id of each job that has run
CHORES = ("strilka.batch.advancing.tend_exports",)  # called every few seconds, in case a kill came in between
