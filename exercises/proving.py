"""Proves a project's own tables, and says which of the student's cells each remark is about."""

from importlib.metadata import version

from coursework.project import Proof as StoredProof
from exercises.own_table import OwnTable, Place
from interlocking.proof.proof_file import proof_document
from interlocking.proof.verdict import Proof
from railbase.files import Document
from railbase.text import Language


def own_proof_document(own: OwnTable, proof: Proof, language: Language) -> Document:
    document: Document = proof_document(proof, language) | {"own_tables": list(own.started)}
    for name, remarks in (("blame", proof.blame), ("harmless", proof.harmless), ("strict", proof.strict)):
        for entry, remark in zip(document[name], remarks, strict=True):
            entry["place"] = own.places.get(remark.cell, Place("", None, None))._asdict()
    return document


def stored_proof(document: Document, revision: int) -> StoredProof:
    """As a project file keeps it, and the note reads it."""
    kept = {name: document[name] for name in ("verdict", "message", "accident", "steps", "blame", "own_tables")}
    counts = {name: len(document[name]) for name in ("harmless", "strict")}
    return StoredProof(revision=revision, engine=version("strilka"), **kept, **counts)
