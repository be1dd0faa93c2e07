"""The work of invented students, for the demo and for tests. All of it is done by hand, with typical mistakes."""

from grading.invented.student import corrected, invented_work

__all__ = ["corrected", "invented_work"]
