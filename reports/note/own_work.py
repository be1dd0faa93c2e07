"""What the student worked out by hand, ready to print."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reports.tables.model import Table


@dataclass(frozen=True, slots=True)
class OwnWork:
    tables: Mapping[str, Table] = field(default_factory=dict)  # those with a row typed, by the derived ones' keys
    capacity: Table | None = None
