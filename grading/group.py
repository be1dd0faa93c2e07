"""What a group's assessments have in common. Each student is known by a key of the caller's."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from itertools import combinations
from math import log
from typing import Generic, TypeVar

from grading.model import Assessment, Fault, Part, Words

Key = TypeVar("Key", bound=Hashable)

_SMALLEST_GROUP = 20  # in a smaller one, two of three sharing a slip does not show that it is common
_MOST_HOLDERS = 8  # more who share a trait were taught it, or found it natural
_LEAST_SHARED = 3
_LEAST_WEIGHT = 2.0
_LEAST_OVERLAP = 0.4  # of the traits of whichever has fewer, as careless students share slips by chance


@dataclass(frozen=True)
class Common(Generic[Key]):
    part: Part
    title: Words
    kinds: tuple[str, ...]
    students: tuple[Key, ...]
    example: Fault  # the first student's


@dataclass(frozen=True)
class Alike(Generic[Key]):
    """A prompt to look, and no verdict."""

    students: tuple[Key, ...]
    shared: tuple[Words, ...]  # by at least two of them, the rarest first
    weight: float  # of the closest pair: a trait that only two students have counts 1, and a commoner one less


def commonest(assessments: Mapping[Key, Assessment], most: int | None = None) -> list[Common[Key]]:
    """By the number of students who made each, however often. Consequences and mere advice are left out."""
    made: dict[tuple[Part, str], list[tuple[Key, Fault]]] = {}
    for student, assessment in assessments.items():
        for fault in assessment.faults:
            if fault.is_mistake and fault.severity != "advice":
                made.setdefault((fault.place.part, fault.title["en"]), []).append((student, fault))
    found = [
        Common(
            part,
            own[0][1].title,
            tuple(sorted({fault.kind for _student, fault in own})),
            tuple(dict.fromkeys(student for student, _fault in own)),
            own[0][1],
        )
        for (part, _title), own in made.items()
    ]
    return sorted(found, key=lambda common: (-len(common.students), common.kinds))[:most]


def alike(assessments: Mapping[Key, Assessment]) -> list[Alike[Key]]:
    """Students joined by pairs that share several rare traits, the closest first."""
    students, traits = list(assessments), [assessment.traits for assessment in assessments.values()]
    holders: dict[str, list[int]] = {}
    for index, own in enumerate(traits):
        for trait in own:
            holders.setdefault(trait, []).append(index)
    size = max(len(students), _SMALLEST_GROUP)
    rarity = {
        trait: log(size / len(own)) / log(size / 2) for trait, own in holders.items() if len(own) <= _MOST_HOLDERS
    }
    shared: dict[tuple[int, int], list[str]] = {}
    for trait in rarity:
        for pair in combinations(holders[trait], 2):
            shared.setdefault(pair, []).append(trait)
    rare = [len(own.keys() & rarity.keys()) for own in traits]
    weights = {
        pair: weight
        for pair, own in shared.items()
        if len(own) >= max(_LEAST_SHARED, _LEAST_OVERLAP * min(rare[index] for index in pair))
        and (weight := sum(rarity[trait] for trait in own)) >= _LEAST_WEIGHT
    }
    found = []
    for cluster in _clusters(weights):
        pairs = [pair for pair in weights if pair[0] in cluster]
        common = dict.fromkeys(trait for pair in pairs for trait in shared[pair])
        rarest = sorted(common, key=lambda trait: -rarity[trait])
        words = tuple(next(traits[i][trait] for i in holders[trait] if i in cluster) for trait in rarest)
        weight = round(max(weights[pair] for pair in pairs), 1)
        found.append(Alike(tuple(students[index] for index in sorted(cluster)), words, weight))
    return sorted(found, key=lambda each: -each.weight)


def _clusters(pairs: Mapping[tuple[int, int], float]) -> list[set[int]]:
    clusters: list[set[int]] = []
    for pair in pairs:
        joined = set(pair).union(*(cluster for cluster in clusters if not cluster.isdisjoint(pair)))
        clusters = [*(cluster for cluster in clusters if cluster.isdisjoint(pair)), joined]
    return clusters
