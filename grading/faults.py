"""Makes faults of findings, and finds the fewest mistakes that account for them."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from grading.model import Fault, Part, Piece, Place, Words, in_words
from grading.terms import PART_NAMES, RULE_TITLES
from railbase.findings import Finding
from railbase.text import Text

_ENOUGH = 2 / 3  # of the assigned work; above it, what is absent is a mistake charged in its own place
_ENOUGH_OF_ANOTHER = 0.85  # where the layout is not the assigned one
_MOST_COMPARED = 150


@dataclass
class Judged:
    """What the judging of one or more parts comes to."""

    pieces: list[Piece] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    # By a fault's key: what was done, in words that another student's project would share.
    prints: dict[str, str] = field(default_factory=dict)
    placements: dict[str, Words] = field(default_factory=dict)

    def add(self, other: "Judged") -> None:
        self.pieces += other.pieces
        self.faults += other.faults
        self.prints |= other.prints
        self.placements |= other.placements


def scope_of(there: float, assigned: float, *, strictly: bool = False) -> float:
    return min(there / (assigned * (_ENOUGH_OF_ANOTHER if strictly else _ENOUGH)), 1) if assigned else 1


def whole_part(part: Part, size: int, scope: float) -> Piece:
    return Piece(key=part, part=part, title=in_words(PART_NAMES[part]), share=1, size=max(size, 1), scope=scope)


def keyed(findings: Iterable[Finding]) -> dict[str, Finding]:
    """A key leaves out names and figures, which change while the mistake stays."""
    found: dict[str, Finding] = {}
    seen = Counter[str]()
    for finding in findings:
        many = finding.key == "unnamed" or (finding.rule, finding.key) == ("O1", "missing")
        where = "" if many else ",".join(finding.objects) or str(finding.at or "")
        words = (each.message for each in finding.text.figures.values() if isinstance(each, Text) and not each.figures)
        key = ":".join(filter(None, (finding.rule, finding.key, where, *words)))
        seen[key] += 1
        found[key if seen[key] == 1 else f"{key}#{seen[key]}"] = finding
    return found


def fault_of(key: str, finding: Finding, part: Part) -> Fault:
    return Fault(
        key=key,
        kind=f"{finding.rule}:{finding.key}",
        title=in_words(RULE_TITLES.get(finding.rule, PART_NAMES[part])),
        severity=finding.severity,
        place=Place(part=part, at=finding.at, objects=finding.objects),
        message=in_words(finding.text),
        piece=part,
    )


def changed(fault: Fault, **fields: object) -> Fault:
    return fault.model_copy(update=fields)


def unforced(findings: Sequence[Finding], forced: Iterable[Finding]) -> list[Finding]:
    """Less as many of each kind as the automatic design has too, those in its places first."""
    due = list(forced)
    left, places = Counter((f.rule, f.key, f.severity) for f in due), {(f.rule, f.key, f.at) for f in due}
    excused = set()
    for finding in sorted(findings, key=lambda f: (f.rule, f.key, f.at) not in places):
        if left[kind := (finding.rule, finding.key, finding.severity)] > 0:
            left[kind] -= 1
            excused.add(id(finding))
    return [finding for finding in findings if id(finding) not in excused]


def culprits(suspects: Mapping[str, Sequence[str]], known: Collection[str] = ()) -> dict[str, str]:
    """For each fault, one of its suspects, so that as few are blamed as can be. Those ``known`` are wrong anyway."""
    blamed = {key: next(filter(known.__contains__, own), "") for key, own in suspects.items()}
    faults_of: dict[str, set[str]] = {}
    for key, own in suspects.items():
        for suspect in () if blamed[key] else own:
            faults_of.setdefault(suspect, set()).add(key)
    while left := [key for key, own in suspects.items() if own and not blamed[key]]:
        sure = (_sure(suspects[key], faults_of) for key in left[:_MOST_COMPARED])
        culprit = next(filter(None, sure), None) or max(faults_of, key=lambda each: len(faults_of[each]))
        for key in list(faults_of[culprit]):
            blamed[key] = culprit
            for suspect in suspects[key]:
                faults_of[suspect].discard(key)
    return {key: culprit for key, culprit in blamed.items() if culprit}


def _sure(suspects: Sequence[str], faults_of: Mapping[str, set[str]]) -> str | None:
    """One that accounts for all that any of the others would."""
    likeliest = max(suspects, key=lambda each: len(faults_of[each]))
    return likeliest if all(faults_of[each] <= faults_of[likeliest] for each in suspects) else None


def gathered(faults: dict[str, Fault], suspects: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """Makes the faults of each culprit follow its first, whose key is returned by the culprit."""
    first: dict[str, str] = {}
    for key, culprit in culprits(suspects).items():
        root = first.setdefault(culprit, key)
        faults[key] = changed(faults[key], unit=culprit, follows=None if root == key else root)
    return first


def rooted(faults: Sequence[Fault]) -> list[Fault]:
    """Each consequence names the mistake at the head of its chain. That of a fault which is not listed is left out."""
    follows = {fault.key: fault.follows for fault in faults}

    def root(key: str) -> str:
        passed = [key]
        while (cause := follows.get(passed[-1])) and cause not in passed:
            passed.append(cause)
        return min(passed[passed.index(cause) :]) if cause else passed[-1]

    roots = ((fault, root(fault.key)) for fault in faults)
    return [changed(fault, follows=None if head == fault.key else head) for fault, head in roots if head in follows]
