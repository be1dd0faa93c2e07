"""How much of the answer a person may be shown. Every reply and export that is worked out passes through here."""

from dataclasses import dataclass
from enum import IntEnum
from typing import TYPE_CHECKING

from coursework.project import Project
from designer.steps import STATION_STEPS, Step, steps_in

if TYPE_CHECKING:
    from django.contrib.auth.base_user import AbstractBaseUser
    from django.contrib.auth.models import AnonymousUser


class Hint(IntEnum):
    """Each level includes those before it."""

    NONE = 0
    THAT = 1  # that something is wrong
    WHERE = 2
    WHY = 3
    ANSWER = 4


@dataclass(frozen=True)
class HelpPolicy:
    steps: frozenset[Step] = frozenset(STATION_STEPS)  # those that may be done automatically
    hints: Hint = Hint.ANSWER

    @property
    def gives_answers(self) -> bool:
        """Derived tables, the reasons for conflicts and ready fixes are all answers."""
        return self.hints >= Hint.ANSWER

    def permitted(self, project: Project) -> Project:
        """The project with only the automatic steps that are allowed."""
        if not self.gives_answers:
            # With no method there is no construction, and with no automatic step no method's layout.
            automatic = tuple(name for name in project.automatic if name != "blocks")
            blocks = project.blocks.model_copy(update={"method": None})
            project = project.model_copy(update={"automatic": automatic, "blocks": blocks})
        asked = steps_in(project.automatic)
        if asked <= self.steps:
            return project
        others = (name for name in project.automatic if name != "station" and name not in STATION_STEPS)
        kept = (step for step in STATION_STEPS if step in asked & self.steps)
        return project.model_copy(update={"automatic": (*kept, *others)})


def policy_for(user: "AbstractBaseUser | AnonymousUser") -> HelpPolicy:
    """It goes by the person and not the project, as an answer seen in one project would serve in another."""
    return HelpPolicy()
