"""What the student worked out by hand, ready to print, and what the note may show beside it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from capacity.file import CapacityCase
from coursework.project import Proof
from coursework.result import Result, check_project
from interlocking.box.table import Table as Obeyed
from interlocking.simulator.installation import Installation
from linerun.comparison import compare
from linerun.verdict import Validation, validation
from railbase.text import Language, Text
from reports.tables.model import Table
from reports.tables.printed import printed_tables


@dataclass(frozen=True, slots=True)
class Answer:
    title: Text | str
    typed: str  # empty where the step has not been done
    unit: Text | None


@dataclass(frozen=True, slots=True)
class OwnCapacity:
    case: CapacityCase | None  # None where the inputs have since been spoilt
    answers: tuple[Answer, ...]
    whole: Answer | None = None  # the capacity in whole trains, once it is answered


@dataclass(frozen=True, slots=True)
class OwnWork:
    tables: Mapping[str, Table] = field(default_factory=dict)  # those with a row typed, by the derived ones' keys
    capacity: OwnCapacity | None = None
    interlocking: tuple[Installation, Obeyed] | None = None  # what a trial run obeys in place of the derived tables


@dataclass(frozen=True)
class Matter:
    """All that a note is written from."""

    result: Result
    own: OwnWork = field(default_factory=OwnWork)
    answers: bool = True  # False: nothing is printed that the student is meant to work out
    _tables: dict[Language, dict[str, Table]] = field(default_factory=dict)

    def tables(self, language: Language) -> dict[str, Table]:
        """The station's, by key."""
        if language not in self._tables:
            self._tables[language] = printed_tables(
                self.result, self.own.tables, language, derived=self.derives_tables, answers=self.answers
            )
        return self._tables[language]

    @property
    def derives_tables(self) -> bool:
        return self.answers and "tables" in self.result.project.automatic

    @property
    def computes_capacity(self) -> bool:
        """A student who works by hand has their own figures printed in place of the computed ones."""
        by_hand = self.own.capacity and "capacity" not in self.result.project.automatic
        return self.result.capacity is not None and not by_hand

    @property
    def proof(self) -> Proof | None:
        return self.result.project.current_proof

    @cached_property
    def trial(self) -> Validation | None:
        result, norms = self.result, self.result.project.norms.operation
        if not (spacing := result.spacing) or not spacing.sites:
            return None
        if self.own.interlocking:
            return Validation(tuple(compare(spacing, way.way, *self.own.interlocking, norms) for way in spacing.ways))
        return validation(spacing, result.plan, result.tables, norms) if self.answers else None


def without_answers(result: Result) -> Result:
    """With only the block signals that the student placed, no capacity, and of a proof only its verdict."""
    project, proof = result.project, result.project.current_proof
    if proof:
        bare = {"message": "", "accident": None, "steps": (), "blame": (), "harmless": 0, "strict": 0}
        proof = proof.model_copy(update=bare) if proof.own_tables else None
    allowed = {
        "automatic": tuple(step for step in project.automatic if step not in ("tables", "blocks", "capacity")),
        "blocks": project.blocks.model_copy(update={"method": None}),
        "capacity": None,
        "proof": proof,
    }
    return replace(check_project(project.model_copy(update=allowed)), plan=result.plan)
