"""What the student worked out by hand, ready to print, and what the note may show beside it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from capacity.file import CapacityCase
from coursework.help_policy import HelpPolicy, Hint, Part
from coursework.project import Proof
from coursework.result import Result, work_out
from coursework.screening import screened
from interlocking.box.table import Table as Obeyed
from interlocking.simulator.installation import Installation
from linerun.comparison import compare
from linerun.verdict import Validation, validation
from railbase.findings import Finding, has_errors
from railbase.text import Language, Text, Wording
from reports.tables.model import Table
from reports.tables.printed import INTERLOCKING, printed_tables

_ = Wording("reports")

NO_CAPACITY = _("The capacity of the line has not been worked out.")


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
class Standing:
    part: str  # a table's key, or "capacity"
    mistakes: int
    unfinished: bool


@dataclass(frozen=True, slots=True)
class Shortcoming:
    """An error, or several, in the work that is the student's to do by hand."""

    finding: Finding
    errors: int = 1


def _shortcoming(key: str, text: Text, errors: int = 1) -> Shortcoming:
    return Shortcoming(Finding("own-work", key, "error", text), errors)


@dataclass(frozen=True, slots=True)
class OwnWork:
    tables: Mapping[str, Table] = field(default_factory=dict)  # those with a row typed, by the derived ones' keys
    capacity: OwnCapacity | None = None
    interlocking: tuple[Installation, Obeyed] | None = None  # what a trial run obeys in place of the derived tables
    judge: Callable[[], Iterable[Standing]] = tuple  # put off, as only the note asks


@dataclass(frozen=True)
class Matter:
    """All that a note is written from."""

    result: Result
    own: OwnWork = field(default_factory=OwnWork)
    policy: HelpPolicy = field(default_factory=HelpPolicy)
    language: Language = "en"  # of the tables' titles in its findings
    _tables: dict[Language, dict[str, Table]] = field(default_factory=dict)

    def tables(self, language: Language) -> dict[str, Table]:
        """The station's, by key."""
        if language not in self._tables:
            self._tables[language] = printed_tables(
                self.result, self.own.tables, language, derived=self.derives_tables, answers=self.judges("tables")
            )
        return self._tables[language]

    @property
    def derives_tables(self) -> bool:
        return self.policy.automatic("tables") and "tables" in self.result.project.automatic

    @property
    def computes_capacity(self) -> bool:
        """A student who works by hand has their own figures printed in place of the computed ones."""
        by_hand = self.own.capacity and "capacity" not in self.result.project.automatic
        return self.result.capacity is not None and not by_hand

    @property
    def lacks_capacity(self) -> bool:
        """It is the student's to work out, and nothing has been entered."""
        result = self.result
        return bool(result.line) and not (
            result.capacity or self.own.capacity or "capacity" in result.project.automatic
        )

    def judges(self, part: Part) -> bool:
        """A count of mistakes tells as much as their places do."""
        return self.policy.shown(part) >= Hint.WHERE

    @cached_property
    def _standings(self) -> tuple[Standing, ...]:
        judged = self.own.judge() if self.judges("tables") or self.judges("capacity") else ()
        return tuple(each for each in judged if self.judges("capacity" if each.part == "capacity" else "tables"))

    @cached_property
    def _unfilled(self) -> tuple[str, ...]:
        """The keys of the tables that the note calls not filled in."""
        if self.derives_tables:
            return ()
        tables = self.tables(self.language)
        return tuple(key for key, table in tables.items() if key in INTERLOCKING and not table.columns)

    @property
    def tables_unfinished(self) -> bool:
        return bool(self._unfilled) or any(each.unfinished and each.part != "capacity" for each in self._standings)

    @property
    def capacity_unfinished(self) -> bool:
        return bool(self.own.capacity and not all(each.typed for each in self.own.capacity.answers))

    @cached_property
    def shortcomings(self) -> tuple[Shortcoming, ...]:
        return (*self._of_tables(), *self._of_capacity())

    def _of_tables(self) -> Iterator[Shortcoming]:
        if not self.own.tables:
            if not self.derives_tables and self.result.tables.routes:
                yield _shortcoming("no-tables", _("The interlocking tables are not filled in."))
            return
        for each in self._standings:
            if table := self.own.tables.get(each.part):
                if each.mistakes:
                    text = _.plural(
                        "The table “{title}” has {n} mistake.",
                        "The table “{title}” has {n} mistakes.",
                        n=each.mistakes,
                        title=table.title,
                    )
                    yield _shortcoming("wrong-table", text, each.mistakes)
                if each.unfinished:
                    text = _("The table “{title}” is filled in only partly.", title=table.title)
                    yield _shortcoming("unfinished-table", text)
        # That a table needs no rows is a hint too, so without hints an empty one may well be right.
        for key in self._unfilled if self.judges("tables") else ():
            title = self.tables(self.language)[key].title
            yield _shortcoming("empty-table", _("The table “{title}” is not filled in.", title=title))

    def _of_capacity(self) -> Iterator[Shortcoming]:
        if self.lacks_capacity:
            yield _shortcoming("no-capacity", NO_CAPACITY)
        if mistakes := sum(each.mistakes for each in self._standings if each.part == "capacity"):
            text = _.plural(
                "The author's calculation of the capacity has {n} mistake.",
                "The author's calculation of the capacity has {n} mistakes.",
                n=mistakes,
            )
            yield _shortcoming("wrong-capacity", text, mistakes)
        if self.capacity_unfinished:
            yield _shortcoming("unfinished-capacity", _("The author's calculation of the capacity is not finished."))

    @property
    def findings(self) -> tuple[Finding, ...]:
        return (*self.result.findings, *(each.finding for each in self.shortcomings))

    @property
    def is_draft(self) -> bool:
        return has_errors(self.findings)

    @property
    def proof(self) -> Proof | None:
        return self.result.project.current_proof

    @property
    def joins_station(self) -> bool:
        """Whether the trial's trains leave from the designed station."""
        return bool(self.trial and any(way.setting.origin for way in self.trial.ways))

    @cached_property
    def trial(self) -> Validation | None:
        result, norms, choice = self.result, self.result.project.norms.operation, self.result.project.block_system
        if not (spacing := result.spacing) or not spacing.sites or not self.judges("line"):
            return None
        if self.policy.automatic("tables") and not self.own.interlocking:
            return validation(spacing, result.plan, result.tables, norms, choice)
        station = self.own.interlocking or (None, None)
        return Validation(
            tuple(compare(spacing, way.way, station[0], station[1], norms, choice) for way in spacing.ways)
        )


def matter_of(result: Result, own: OwnWork | None, policy: HelpPolicy, language: Language) -> Matter:
    if not policy.gives_answers:
        result = screened(_without_answers(result, policy), policy, quoting=True)
    return Matter(result, own or OwnWork(), policy, language)


def _without_answers(result: Result, policy: HelpPolicy) -> Result:
    """With no block signals, capacity or proof but those allowed. The station is taken as it was worked out."""
    project = result.project
    allowed = policy.permitted(project)
    update = {
        "station": project.station,
        "automatic": allowed.automatic,
        "capacity": project.capacity if policy.automatic("capacity") else None,
        "proof": _told(project.current_proof, policy),
    }
    project = allowed.model_copy(update=update)
    of_line = tuple(step for step in project.automatic if step in ("blocks", "capacity"))
    again = work_out(project.model_copy(update={"automatic": of_line}))
    return replace(again, project=project, plan=result.plan, tables=result.tables)


def _told(proof: Proof | None, policy: HelpPolicy) -> Proof | None:
    hint = policy.shown("proof")
    if not proof or hint == Hint.NONE or not (proof.own_tables or policy.automatic("tables")):
        return None
    if hint < Hint.ANSWER:
        proof = proof.model_copy(update={"blame": (), "harmless": 0, "strict": 0})
    return proof if hint >= Hint.WHERE else proof.model_copy(update={"message": "", "accident": None, "steps": ()})
