"""The instructor's rubric, and the mark that it proposes. ``docs/rubric.md`` explains the arithmetic."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import ceil
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, field_validator

from grading.charges import Charge, Prices, charges
from grading.model import EVERY_PART, PARTS, Assessment, Deduction, Part, PartMark, Proposal, in_words
from railbase.fields import TYPED_NUMBER
from railbase.text import Wording

_ = Wording("grading")

Points = Annotated[float, Field(ge=0, le=100), TYPED_NUMBER]
Share = Annotated[float, Field(ge=0, le=1), TYPED_NUMBER]

WEIGHTS: Mapping[Part, float] = {
    "plan": 10,
    "signalling": 20,
    "ordinates": 15,
    "tables": 25,
    "proof": 5,
    "line": 15,
    "capacity": 10,
}
_WHOLE = 100_00  # in hundredths of a point, so that the sums are exact


class Rubric(BaseModel):
    """Prices are in the same points as the weights, and are scaled with them to 100."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False)

    weights: dict[Part, Points] = dict(WEIGHTS)
    error: Points = 2
    warning: Points = 0.5
    advice: Points = 0
    cell: Points = 1  # a table's row, an ordinate or a capacity figure that is wrong or left out
    accident: Points | None = None  # for the mistake that makes the tables unsafe; by default, the whole proof
    cap: Share = 0.4  # of what is right in a piece of work, the most that its mistakes may take as well
    rules: Annotated[dict[Annotated[str, Field(max_length=60)], Points], Field(max_length=300)] = {}  # by rule or kind
    late_per_day: Points = 0  # out of 100
    late_most: Points = 20
    defence_share: Share = 0.3

    @field_validator("weights")
    @classmethod
    def _with_defaults(cls, weights: dict[Part, float]) -> dict[Part, float]:
        return {**WEIGHTS, **weights}


def propose(assessment: Assessment, rubric: Rubric, parts: Iterable[str] = PARTS, days_late: float = 0) -> Proposal:
    """Out of 100 over ``parts``, less those that the assignment does not set. A day begun counts as a day."""
    weights = _weights(assessment, rubric, parts)
    most = dict(zip(weights, _apportioned(_WHOLE, list(weights.values())), strict=True))
    scale = _WHOLE / (sum(weights.values()) or 1)
    prices = Prices(
        {"error": rubric.error * scale, "warning": rubric.warning * scale, "advice": rubric.advice * scale},
        rubric.cell * scale,
        None if rubric.accident is None else rubric.accident * scale,
        {rule: points * scale for rule, points in rubric.rules.items()},
        rubric.cap,
    )
    lost = {part: list(_rounded(own, most[part])) for part, own in charges(assessment, most, prices).items()}
    left = {part: most[part] - sum(int(charge.points) for charge in lost[part]) for part in most}
    on_time = Proposal(
        points=sum(left.values()) / 100,
        parts=tuple(PartMark(part=part, points=left[part] / 100, most=most[part] / 100) for part in most),
        deductions=tuple(
            Deduction(part=part, points=charge.points / 100, reason=charge.reason, fault=charge.fault)
            for part in most
            for charge in lost[part]
        ),
        defence_share=rubric.defence_share,
    )
    return with_lateness(on_time, rubric, days_late)


def with_lateness(proposal: Proposal, rubric: Rubric, days_late: float) -> Proposal:
    """In place of the lateness that it has. The rest is not worked out again, so a stored proposal keeps its prices."""
    left = {each.part: round(each.points * 100) for each in proposal.parts}
    for deduction in proposal.deductions:
        if deduction.late:
            left[deduction.part] += round(deduction.points * 100)
    deductions = [each for each in proposal.deductions if not each.late]
    for part, charge in _lateness(rubric, days_late, left):
        deductions.append(Deduction(part=part, points=charge.points / 100, reason=charge.reason, late=True))
        left[part] -= int(charge.points)
    return proposal.model_copy(
        update={
            "points": sum(left.values()) / 100,
            "parts": tuple(each.model_copy(update={"points": left[each.part] / 100}) for each in proposal.parts),
            "deductions": tuple(each for part in left for each in deductions if each.part == part),
        }
    )


def lateness_apart(proposal: Proposal | None) -> tuple[Proposal | None, Deduction | None]:
    """As it is shown: the parts as they would be on time, and lateness as one deduction from the whole."""
    if not proposal or not (late := [each for each in proposal.deductions if each.late]):
        return proposal, None
    whole = late[0].model_copy(update={"points": round(sum(each.points for each in late), 2)})
    return with_lateness(proposal, Rubric(), 0), whole


def _weights(assessment: Assessment, rubric: Rubric, parts: Iterable[str]) -> dict[Part, float]:
    """A stage whose parts are all unset, or all weightless, is still marked out of 100."""
    named = set(parts)
    asked = [part for part in EVERY_PART if part in named]
    marked = [part for part in asked if part in assessment.done] or asked
    return {part: rubric.weights[part] for part in marked if rubric.weights.get(part)} or dict.fromkeys(marked, 1)


def _apportioned(whole: int, shares: Sequence[float]) -> list[int]:
    """By the largest remainder."""
    exact = [whole * share / (sum(shares) or 1) for share in shares]
    rounded = [int(each) for each in exact]
    for index in sorted(range(len(exact)), key=lambda i: rounded[i] - exact[i])[: whole - sum(rounded)]:
        rounded[index] += 1
    return rounded


def _rounded(own: Sequence[Charge], most: int) -> Iterator[Charge]:
    points = [charge.points for charge in own]
    for charge, rounded in zip(own, _apportioned(min(round(sum(points)), most), points), strict=True):
        if rounded:
            yield charge._replace(points=rounded)


def _lateness(rubric: Rubric, days_late: float, left: Mapping[Part, int]) -> list[tuple[Part, Charge]]:
    """It is taken from the parts in proportion to what they have earned."""
    days = max(ceil(days_late), 0)
    penalty = min(round(min(days * rubric.late_per_day, rubric.late_most) * 100), sum(left.values()))
    reason = in_words(_.plural("Handed in {n} day late.", "Handed in {n} days late.", n=days))
    shares = _apportioned(penalty, list(left.values()))
    return [(part, Charge(points, reason)) for part, points in zip(left, shares, strict=True) if points]
