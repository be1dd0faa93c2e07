"""A mark on the 100-point, the four-grade and the ECTS scale."""

from decimal import ROUND_HALF_UP, Decimal

from railbase.text import Text, Wording

_ = Wording("grading")

PASS_MARK = 60

_NATIONAL = ((90, _("excellent")), (75, _("good")), (PASS_MARK, _("satisfactory")))
_ECTS = ((90, "A"), (82, "B"), (75, "C"), (69, "D"), (PASS_MARK, "E"), (35, "FX"))


def final_mark(points: float, defence: float | None, defence_share: float) -> int:
    """Both are out of 100. Until there is a defence mark, the work's own stands alone. A half is rounded up."""
    mark, share = Decimal(str(points)), Decimal(str(defence_share))
    if defence is not None:
        mark += (Decimal(str(defence)) - mark) * share
    return min(max(int(mark.to_integral_value(ROUND_HALF_UP)), 0), 100)


def national(mark: float) -> Text:
    return next((name for least, name in _NATIONAL if mark >= least), _("unsatisfactory"))


def ects(mark: float) -> str:
    return next((letter for least, letter in _ECTS if mark >= least), "F")
