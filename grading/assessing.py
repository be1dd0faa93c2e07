"""Finds what is wrong with a project, and how much of it is there.

The steps that the project lists as automatic count as done, so take out those that the course forbids first. Nothing
else that it says of itself is believed: its plan is checked and its tables are marked and proved afresh.
"""

from collections import Counter
from collections.abc import Iterator
from hashlib import blake2s
from importlib.metadata import version

from coursework.line_work import RULE
from coursework.project import Project
from coursework.result import Result, work_out_draft
from exercises.capacity_marking import typed_answers
from grading.capacity import judge_capacity
from grading.faults import Judged, fault_of, rooted, whole_part
from grading.lab import assess_lab
from grading.line import judge_line
from grading.model import PARTS, Assessment, Fault, Part, Words
from grading.proving import judge_proof
from grading.questions import questions
from grading.station import judge_station
from grading.tables import judge_tables
from grading.yardstick import yardstick
from railbase.errors import InputError
from railbase.findings import Finding
from railbase.text import DEFAULT_LANGUAGE, Language, Wording

_ = Wording("grading")

_ALWAYS_SHOWN = ("A1", "D1", "T", RULE)  # these say why a part cannot be judged
_FEW_OMISSIONS = 3  # more are unfinished work, which says nothing about who did it


def assess(project: Project) -> Assessment:
    return assessed(project)[0]


def assessed(project: Project, language: Language = DEFAULT_LANGUAGE) -> tuple[Assessment, Project]:
    """With the project as it came but for its proof, which is the fresh one in this language, or none."""
    if project.assignment.lab:
        return assess_lab(project), project
    result, judged = _worked_out(project)
    assigned, automatic_tables = yardstick(project), "tables" in project.automatic
    judged.add(judge_station(result, assigned))
    judged.add(judge_tables(result, assigned, judged.faults, automatic_tables))
    proof = judge_proof(result, judged, automatic_tables, language)
    judged.add(proof.judged)
    given = project.assignment
    line = judge_line(result) if project.line is not None or given.line or given.headway else None
    if line and _is_untouched(project, judged):
        line = Judged([whole_part("line", 1, 0)])
    if line:
        judged.add(line)
    if line or project.capacity is not None:
        judged.add(judge_capacity(result, line.pieces[0].scope if line else 1, "capacity" in project.automatic))
    faults = _listed(judged)
    assessment = Assessment(
        engine=version("strilka"),
        faults=faults,
        done=dict(_done(judged, faults)),
        verdict=proof.stored.verdict if proof.stored else None,
        questions=questions(result),
        traits=_traits(judged, faults),
        pieces=tuple(judged.pieces),
    )
    return assessment, project.proved(proof.stored)


def _worked_out(project: Project) -> tuple[Result, Judged]:
    """A station past a limit is set aside, and the rest is judged."""
    # Typed figures are marked against the assumed inputs where the student has given none.
    project = project.model_copy(update={"automatic": (*project.automatic, "capacity")})
    try:
        return work_out_draft(project), Judged()
    except InputError as error:
        text = _("The station cannot be worked out: {cause}.", cause=error.cause)
        fault = fault_of("project:unusable-station", Finding(RULE, "unusable-station", "error", text), "plan")
        return work_out_draft(project.model_copy(update={"station": None})), Judged(faults=[fault])


def _is_untouched(project: Project, station: Judged) -> bool:
    """A given line is spaced from the moment that a project is started, which is none of the student's doing."""
    blocks = project.blocks
    placed = blocks.chosen_method or blocks.even.signals or blocks.odd.signals
    entered = not project.assignment.line or project.capacity or typed_answers(project.answers)
    return not (placed or entered or any(piece.scope for piece in station.pieces))


def _listed(judged: Judged) -> tuple[Fault, ...]:
    """A piece that has not been begun has no faults: it is simply not done."""
    begun = {piece.key for piece in judged.pieces if piece.scope}
    kept = {f.key for f in judged.faults if f.piece in begun or f.kind.startswith(_ALWAYS_SHOWN)}
    faults = rooted(judged.faults)
    kept |= {fault.follows for fault in faults if fault.key in kept and fault.follows}
    listed = (fault for fault in faults if fault.key in kept)
    return tuple(sorted(listed, key=lambda fault: PARTS.index(fault.place.part)))


def _done(judged: Judged, faults: tuple[Fault, ...]) -> Iterator[tuple[Part, float]]:
    absent = Counter[str]()
    for fault in faults:
        if fault.omission and fault.is_mistake and fault.severity == "error" and fault.kind != "tables:blank":
            absent[fault.piece] += fault.count
    for piece, _unit in {(f.piece, f.unit) for f in faults if f.kind == "tables:blank"}:
        absent[piece] += 1
    for part in PARTS:
        if pieces := [piece for piece in judged.pieces if piece.part == part]:
            yield part, round(sum(p.share * min(p.scope, max(1 - absent[p.key] / p.size, 0)) for p in pieces), 4)


def _traits(judged: Judged, faults: tuple[Fault, ...]) -> dict[str, Words]:
    mistakes = [fault for fault in faults if fault.is_mistake and fault.severity != "advice"]
    omissions = Counter(fault.place.part for fault in mistakes if fault.omission)
    telling = (f for f in mistakes if not f.omission or (f.count == 1 and omissions[f.place.part] <= _FEW_OMISSIONS))
    traits = {judged.prints[f.key]: f.message for f in telling if f.key in judged.prints} | judged.placements
    return {blake2s(key.encode(errors="replace"), digest_size=8).hexdigest(): words for key, words in traits.items()}
