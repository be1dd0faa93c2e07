"""Proves the student's own tables afresh. An accident is put down to the mistake that lets it happen."""

from collections.abc import Sequence
from math import dist, inf
from typing import NamedTuple

from coursework.project import Proof as StoredProof
from coursework.result import Result
from exercises import forms
from exercises.own_table import OwnTable, own_table
from exercises.proving import own_proof_document, stored_proof
from grading.faults import Judged, scope_of, whole_part
from grading.model import Fault, Piece, Place, in_words
from interlocking.proof.prover import Budget
from interlocking.proof.verdict import Proof, prove
from railbase.text import Language, Wording

_ = Wording("grading")

_BUDGET = Budget(seconds=60)
_PROVED = (*forms.ROUTE_TABLES, forms.FOUL)
_HARMLESS = ("N", "S9")  # a name or a mount causes no accident


class Proved(NamedTuple):
    judged: Judged
    stored: StoredProof | None


def judge_proof(result: Result, so_far: Judged, automatic: bool, language: Language) -> Proved:
    """The part is earned by having tables worth proving. A verdict left undecided is not the student's doing."""
    tables = [piece for piece in so_far.pieces if piece.key in _PROVED]
    whole = sum(piece.share for piece in tables)
    scope = sum(piece.share * _right(piece, so_far.faults) for piece in tables) / whole if whole else 0
    judged = Judged([whole_part("proof", 1, round(scope, 9))])
    if not any(piece.scope for piece in tables):
        return Proved(judged, None)
    own = own_table(result, derived_too=automatic)
    proof = prove(own.installation, own.table, _BUDGET)
    document = own_proof_document(own, proof, language)
    if proof.outcome.verdict == "unsafe":
        at = tuple(document["accident"]["at"])
        blamed = next((own.places[each.cell] for each in proof.blame if each.cell in own.places), None)
        # A table that is not begun has no faults, so the accident that it allows is a mistake of its own.
        cause = None if blamed and blamed.table not in own.started else _cause(own, proof, so_far.faults, at)
        accident = Fault(
            key="proof:unsafe",
            kind="proof:unsafe",
            title=in_words(_("The tables allow an accident")),
            severity="error",
            place=Place(part="proof", at=at, **(blamed._asdict() if blamed else {})),
            message=in_words(proof.summary),
            follows=cause and cause.key,
            piece="proof",
            forced=not (cause or blamed),
        )
        judged.faults.append(accident)
    return Proved(judged, stored_proof(document, result.project.revision))


def _right(table: Piece, faults: Sequence[Fault]) -> float:
    """A few wrong rows are charged in the table alone."""
    spoiled = {
        fault.unit or fault.key: fault.count for fault in faults if fault.piece == table.key and fault.is_mistake
    }
    spare = max(table.size, 6)
    lost = min(sum(spoiled.values()), table.size)
    return table.scope * (0 if lost == table.size > 2 else scope_of(spare - lost, spare))


def _cause(own: OwnTable, proof: Proof, faults: Sequence[Fault], at: Sequence[float]) -> Fault | None:
    """With no cell to blame, the derived tables have the same accident, and the plan is at fault."""
    errors = [fault for fault in faults if fault.severity == "error"]
    in_tables = [fault for fault in errors if fault.piece in _PROVED]
    in_plan = [fault for fault in errors if fault.place.part in ("signalling", "ordinates", "plan")]
    in_plan = sorted((f for f in in_plan if not f.kind.startswith(_HARMLESS)), key=lambda f: _distance(f, at))
    places = [own.places[remark.cell] for remark in proof.blame if remark.cell in own.places]
    tables = {place.table for place in places}
    other_rows = [(table, (column or "").removeprefix(forms.HOSTILE)) for table, _row, column in places]
    suspects = (
        *(f for f in in_tables if (f.place.table, f.place.row, f.place.column) in places),
        *(f for f in in_tables if (f.place.table, f.place.row) in (*(place[:2] for place in places), *other_rows)),
        *(f for f in in_tables if f.omission and f.place.table in tables),
        *(f for f in in_tables if f.place.table in tables),
        *((*in_tables, *in_plan) if places else (*in_plan, *in_tables)),
    )
    return suspects[0] if suspects else None


def _distance(fault: Fault, at: Sequence[float]) -> float:
    return dist(fault.place.at, at) if isinstance(fault.place.at, tuple) else inf
