"""A capacity as the JSON that ``strilka capacity`` prints."""

from capacity.engine import Capacity
from railbase.files import Document
from railbase.text import Language


def capacity_document(result: Capacity, language: Language) -> Document:
    """Fields that the case has no use for are left out."""
    fields = {
        "limiting": None if result.limiting is None else result.case.section_name(result.limiting),
        "periods": [_short(period) for period in result.periods] or None,
        "scheme": result.scheme,
        "period": _short(result.period),
        "exact": result.exact,
        "capacity": result.capacity,
        "freight": result.freight,
        "total": result.total,
        "findings": [finding.as_json(language) for finding in result.findings],
    }
    return {name: value for name, value in fields.items() if value is not None}


def _short(minutes: float) -> float:
    return int(minutes) if minutes.is_integer() else minutes
