"""The proof as a job. It runs in a process of its own, with no Django."""

from collections.abc import Callable
from dataclasses import replace

from coursework.project import project_from
from coursework.result import work_out_draft
from exercises.own_table import Place, own_table
from exercises.proving import own_proof_document
from interlocking.proof.verdict import prove, with_protection_shown
from railbase.files import Document
from railbase.text import LANGUAGES


def run_proof(payload: Document, report: Callable[[float], None]) -> Document:
    """The verdict in each language. With a ``cell``, it is on the derived table with that one mistake."""
    own = own_table(work_out_draft(project_from(payload["document"])), payload["derived_too"])
    if payload["cell"]:
        place = Place(**payload["cell"])
        routes = {cell.route for cell in own.cells_at(place)}
        table = own.only(place)
        proof = prove(own.installation, table, report=report, involving=routes)
        proof = with_protection_shown(own.installation, table, proof)
    else:
        proof = prove(own.installation, own.table, report=report)
    if "plan-errors" in (withheld := payload.get("withheld", [])):
        proof = replace(proof, plan_errors=0)
    return {language: own_proof_document(own, proof, language) for language in LANGUAGES} | {"withheld": withheld}
