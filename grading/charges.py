"""What each fault costs.

A unit of work that is wrong is lost just as one that is left out, so nothing is gained by rubbing out a doubtful answer
or by typing nonsense. It costs its share of the piece, or the rubric's price where that is more.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grading.model import Assessment, Fault, Part, Piece, Words, in_words
from grading.terms import PART_NAMES
from railbase.findings import Severity
from railbase.text import LANGUAGES, Wording

_ = Wording("grading")

SHORT_TABLE = "tables:short"


class Prices(NamedTuple):
    severities: Mapping[Severity, float]
    cell: float
    accident: float | None  # None is all that the proof has earned
    rules: Mapping[str, float]
    cap: float


class Charge(NamedTuple):
    points: float
    reason: Words
    fault: str | None = None


class _Cost(NamedTuple):
    fault: Fault
    share: float  # of the piece, for the units that it spoils
    beyond: float  # what the rubric's price adds to that


def charges(assessment: Assessment, most: Mapping[Part, int], prices: Prices) -> dict[Part, list[Charge]]:
    due = [fault for fault in _chargeable(assessment.faults, most) if fault.place.part != "proof" or fault.follows]
    spared = _spared(assessment, due, most, prices)
    found: dict[Part, list[Charge]] = {}
    for part, worth in most.items():
        own = [fault for fault in due if fault.place.part == part]
        pieces = [piece for piece in assessment.pieces if piece.part == part]
        found[part] = [] if pieces else list(_of_piece(_whole(assessment, part), worth, own, prices, spared))
        for piece in pieces:
            found[part] += _of_piece(
                piece, worth * piece.share, [f for f in own if f.piece == piece.key], prices, spared
            )
    accident = next((fault for fault in assessment.faults if fault.place.part == "proof" and not fault.forced), None)
    if accident and "proof" in most:
        left = most["proof"] - sum(charge.points for charge in found["proof"])
        price = left if prices.accident is None else min(prices.accident, left)
        cause = next((fault for fault in due if (fault.follows or fault.key) == accident.follows), accident)
        if price > 0 and 0 not in (_own_price(cause, prices), _own_price(accident, prices)):
            _charge_accident(found, accident, cause, price)
    return found


def _charge_accident(found: dict[Part, list[Charge]], accident: Fault, cause: Fault, price: float) -> None:
    """The mistake that allows it is charged in the proof instead of in its own part, which keeps only any excess."""
    own = found[cause.place.part] if cause is not accident else []
    usual = next((charge for charge in own if charge.fault == cause.key), None)
    if usual and usual.points > price:
        own[own.index(usual)] = usual._replace(points=usual.points - price)
        found["proof"].append(Charge(price, accident.message, accident.key))
        return
    if usual:
        own.remove(usual)
    reason = {
        language: _("{mistake} This mistake allows an accident.", mistake=words).render(language)
        for language, words in cause.message.items()
    }
    found["proof"].append(Charge(price, accident.message if cause is accident else reason, cause.key))


def _whole(assessment: Assessment, part: Part) -> Piece:
    return Piece(
        key="", part=part, title=in_words(PART_NAMES[part]), share=1, size=0, scope=assessment.done.get(part, 0)
    )


def _chargeable(faults: Sequence[Fault], marked: Mapping[Part, int]) -> list[Fault]:
    """Where a mistake lies in a part that is not marked, its first consequence here stands for it.

    So does the work that it spares in each piece, which would otherwise be had for nothing.
    """
    by_key = {fault.key: fault for fault in faults}
    due: dict[tuple[str, str], Fault] = {}
    for fault in sorted(faults, key=lambda fault: fault.follows is not None):
        root = by_key.get(fault.follows or "", fault)
        if fault.place.part in marked and not (fault.forced or root.forced):
            spared = fault.omission and root.place.part not in marked
            due.setdefault((root.key, fault.piece if spared else ""), fault)
    return list(due.values())


def _spared(assessment: Assessment, due: Sequence[Fault], most: Mapping[Part, int], prices: Prices) -> dict[str, float]:
    """What it would cost to leave out the rows that a missing signal or track does away with. It costs no less."""
    charged, pieces = {fault.key for fault in due}, {piece.key: piece for piece in assessment.pieces}
    spared: dict[str, float] = {}
    for fault in assessment.faults:
        if fault.kind == SHORT_TABLE and fault.follows in charged and fault.place.part in most:
            piece, own = pieces[fault.piece], [each for each in due if each.piece == fault.piece]
            as_it_is, with_them = (
                sum(charge.points for charge in _of_piece(piece, most[piece.part] * piece.share, faults, prices, {}))
                for faults in (own, [*own, fault])
            )
            spared[fault.follows] = spared.get(fault.follows, 0) + with_them - as_it_is
    return spared


def _of_piece(
    piece: Piece, worth: float, faults: Sequence[Fault], prices: Prices, spared: Mapping[str, float]
) -> Iterator[Charge]:
    there = worth * piece.scope
    if piece.scope < 1:
        yield Charge(worth - there, _not_there(piece))
    units: dict[str, _Cost] = {}
    for fault in faults:
        cost, unit = _cost(fault, there / piece.size if piece.size else 0, prices), fault.unit or fault.key
        if _own_price(fault, prices) is None and (more := spared.get(fault.key, 0) - cost.share) > 0:
            cost = _Cost(fault, cost.share + more, max(cost.beyond - more, 0))
        if unit not in units or cost.share + cost.beyond > units[unit].share + units[unit].beyond:
            units[unit] = cost
    shares, beyond = sum(cost.share for cost in units.values()), sum(cost.beyond for cost in units.values())
    lost = min(shares, there)
    added = min(beyond, (there - lost) * prices.cap)
    for fault, share, more in units.values():
        points = (share and share * lost / shares) + (more and more * added / beyond)
        yield Charge(points, fault.message, fault.key)


def _own_price(fault: Fault, prices: Prices) -> float | None:
    return prices.rules.get(fault.kind, prices.rules.get(fault.kind.partition(":")[0]))


def _cost(fault: Fault, unit: float, prices: Prices) -> _Cost:
    if (own := _own_price(fault, prices)) is not None:
        return _Cost(fault, own * fault.count, 0)
    if fault.place.part == "lab":  # its share and no more, so that the proposal is the mark on the student's report
        return _Cost(fault, unit, 0)
    if fault.severity != "error":
        return _Cost(fault, 0, prices.severities[fault.severity])
    price, share = prices.cell if fault.place.table else prices.severities["error"], unit * fault.extent
    return _Cost(fault, share * fault.count, max(price - share, 0) * fault.count)


def _not_there(piece: Piece) -> Words:
    def said(title: str) -> Words:
        if piece.scope:
            return in_words(_("{work}: much of the assigned work is not there.", work=title))
        return in_words(_("{work}: not done.", work=title))

    return {language: said(piece.title[language])[language] for language in LANGUAGES}
