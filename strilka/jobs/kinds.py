"""The work that a job can do."""

from dataclasses import dataclass
from datetime import timedelta


@dataclass(frozen=True)
class Kind:
    # The dotted path of ``(payload: dict, report: Callable[[float], None]) -> dict``, whose module loads no Django.
    function: str
    time_limit: timedelta


KINDS: dict[str, Kind] = {
    "proof": Kind("strilka.simulator.proving.run_proof", timedelta(minutes=10)),
}
