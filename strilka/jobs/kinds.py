"""The work that a job can do."""

from dataclasses import dataclass
from datetime import timedelta


@dataclass(frozen=True)
class Kind:
    # The dotted path of ``(payload: dict, report: Callable[[float], None]) -> dict``, whose module loads no Django.
    function: str
    time_limit: timedelta
    # Dotted paths of functions that the runner calls, with the database at hand, so that files stay out of the row.
    prepare: str = ""  # ``(payload) -> dict`` gives what the function gets
    keep: str = ""  # ``(payload, result) -> dict`` stores the result, once, and gives what the row records


KINDS: dict[str, Kind] = {
    "proof": Kind("strilka.simulator.proving.run_proof", timedelta(minutes=10)),
}
