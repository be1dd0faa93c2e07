"""How much help a student may have with each part of the project. ``docs/help-policy.md`` describes the levels."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, get_args

from coursework.project import Project
from designer.steps import EVERY_STEP, STATION_STEPS, Steps, steps_in
from designer.withdrawing import withdrawn

Part = Literal["plan", "signalling", "ordinates", "tables", "proof", "line", "capacity"]
PARTS: tuple[Part, ...] = get_args(Part)
AUTOMATIC = "automatic"

# Strilka neither draws the plan nor has a proof to fill in, so there the answer is the most that can be given.
NEVER_AUTOMATIC: tuple[Part, ...] = ("plan", "proof")
OF_STATION: tuple[Part, ...] = ("plan", "signalling", "ordinates")
CHECKED: tuple[Part, ...] = (*OF_STATION, "line")  # against the rules, which gives findings
_LISTED_AS: dict[Part, str] = {"tables": "tables", "line": "blocks", "capacity": "capacity"}


class Hint(IntEnum):
    """Each level includes those before it."""

    NONE = 0
    THAT = 1  # that something is wrong
    WHERE = 2
    WHY = 3
    ANSWER = 4


_HINTS = {hint.name.lower(): hint for hint in Hint}


def part_of_step(step: str) -> Part:
    """Of one of the station's steps."""
    return "ordinates" if step == "ordinates" else "signalling"


@dataclass(frozen=True)
class HelpPolicy:
    limits: tuple[tuple[Part, Hint], ...] = ()  # the parts that must be done by hand, and how far their hints go

    @classmethod
    def limiting(cls, limits: Mapping[Part, Hint]) -> "HelpPolicy":
        idle = {(part, Hint.ANSWER) for part in NEVER_AUTOMATIC}
        return cls(tuple(limit for part in PARTS if part in limits and (limit := (part, limits[part])) not in idle))

    @classmethod
    def throughout(cls, hints: Hint) -> "HelpPolicy":
        """With nothing automatic."""
        return cls.limiting(dict.fromkeys(PARTS, hints))

    @classmethod
    def from_json(cls, stored: Mapping[str, object] | bool) -> "HelpPolicy":
        """True allows everything, and False nothing. A level that this release does not know gives no help."""
        if isinstance(stored, bool):
            return cls() if stored else cls.throughout(Hint.NONE)
        chosen = {part: stored.get(part, AUTOMATIC) for part in PARTS}
        return cls.limiting(
            {part: _HINTS.get(str(level), Hint.NONE) for part, level in chosen.items() if level != AUTOMATIC}
        )

    @classmethod
    def of(cls, answers: "HelpPolicy | bool") -> "HelpPolicy":
        return cls.from_json(answers) if isinstance(answers, bool) else answers

    @classmethod
    def strictest(cls, policies: Iterable["HelpPolicy"]) -> "HelpPolicy":
        limits: dict[Part, Hint] = {}
        for policy in policies:
            limits |= {part: min(hint, limits.get(part, hint)) for part, hint in policy.limits}
        return cls.limiting(limits)

    def as_json(self) -> dict[str, str]:
        return {part: hint.name.lower() for part, hint in self.limits}

    def described(self) -> dict[str, str]:
        """The level that holds for every part."""
        whole = {part for part in PARTS if part not in NEVER_AUTOMATIC and self.automatic(part)}
        return {part: AUTOMATIC if part in whole else self.shown(part).name.lower() for part in PARTS}

    @property
    def gives_answers(self) -> bool:
        """Nothing at all is withheld."""
        return not self.limits

    def automatic(self, part: Part) -> bool:
        """Whether Strilka may do the whole of it, which is more than to answer for one mistake."""
        return all(part != limited for limited, _hint in self.limits)

    def shown(self, part: str) -> Hint:
        """A part that has no level of its own gets the lowest of them all."""
        # A run to an accident is a hint on the tables, so it goes no further than theirs.
        bounding = ("proof", "tables") if part == "proof" else (part,) if part in PARTS else PARTS
        return min((hint for limited, hint in self.limits if limited in bounding), default=Hint.ANSWER)

    @property
    def tells_every_finding(self) -> bool:
        return all(self.shown(part) >= Hint.WHERE for part in CHECKED)

    @property
    def runs_from_station(self) -> bool:
        """A trial run that leaves from the station shows its departure routes and the exit signals' aspects."""
        return self.shown("tables") == Hint.ANSWER

    @property
    def steps(self) -> Steps:
        """Those of the station that may be done automatically."""
        return frozenset(step for step in STATION_STEPS if self.automatic(part_of_step(step)))

    def permitted(self, project: Project) -> Project:
        """The project with only the automatic steps that are allowed, and nothing that the others generated."""
        if self.gives_answers:
            return project
        barred = {name for part, name in _LISTED_AS.items() if not self.automatic(part)}
        automatic = tuple(name for name in project.automatic if name not in barred)
        if not (asked := steps_in(automatic)) <= self.steps:
            others = (name for name in automatic if name != "station" and name not in STATION_STEPS)
            automatic = (*(step for step in STATION_STEPS if step in asked & self.steps), *others)
        update: dict[str, object] = {"automatic": automatic}
        if not self.automatic("line"):
            # With no method there is no construction, and with no automatic step no method's layout.
            update["blocks"] = project.blocks.model_copy(update={"method": None})
        return self.without_generated(project).model_copy(update=update)

    def without_generated(self, project: Project) -> Project:
        """Less what a withheld step left in the document, before the course began or on another computer."""
        if project.station and (station := withdrawn(project.station, EVERY_STEP - self.steps)) != project.station:
            project = project.model_copy(update={"station": station})
        return project if self.shown("proof") == Hint.ANSWER else project.proved(None)
