"""What is simulated or proved for a request: the station, and the tables that the person may be shown."""

import hashlib
import json
from dataclasses import replace
from functools import lru_cache
from importlib.metadata import version

from rest_framework import exceptions

from coursework.help_policy import OF_STATION
from exercises import forms
from exercises.names import NAMES
from exercises.own_table import OwnTable, Place, own_table, started_tables
from interlocking.box.table import Table
from railbase.files import Document
from railbase.text import Wording
from strilka.help_policy import HelpPolicy, Hint
from strilka.workspace.working import Work, refuse_unless

_ = Wording("strilka.simulator")

_OBEYED = (*forms.ROUTE_TABLES, forms.FOUL, NAMES)
_RELEASE = version("strilka")


class Trial:
    """Equal where the answer would be: a new title or a dragged label leaves a verdict standing."""

    def __init__(self, work: Work, tables: str = "own") -> None:
        project = work.result.project
        answers = {} if tables == "derived" else {key: rows for key, rows in project.answers.items() if key in _OBEYED}
        self._result = replace(work.result, project=project.model_copy(update={"answers": answers}))
        if not started_tables(self._result):
            self._result = replace(self._result, project=project.model_copy(update={"answers": {}}))
        self._derived_too = work.policy.automatic("tables")
        kept = self._result.project.model_dump(mode="json", include={"norms", "station", "answers"}, exclude_none=True)
        # The station is taken as it stands, so the job derives just what this request did.
        self.payload: Document = {
            "document": {"format": "project/1", "automatic": [], **kept},
            "derived_too": self._derived_too,
            "cell": None,
        }
        if withheld := withheld_in_proof(work.policy):
            self.payload["withheld"] = withheld
        self.key = hashlib.sha256(json.dumps([_RELEASE, self.payload], sort_keys=True).encode()).hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Trial) and other.key == self.key

    def __hash__(self) -> int:
        return hash(self.key)

    def own(self) -> OwnTable:
        return _own_table(self)

    def read(self) -> OwnTable:
        return own_table(self._result, self._derived_too)

    def table(self, cell: Document | None) -> Table:
        return self.own().only(Place(**cell)) if cell else self.own().table


@lru_cache(maxsize=8)
def _own_table(trial: Trial) -> OwnTable:
    """A run asks about one station every few seconds."""
    return trial.read()


def withheld_in_proof(policy: HelpPolicy) -> list[str]:
    """What a proof must be made without, since it could not be taken out of the verdict's words afterwards."""
    allowed = {
        "derived-tables": policy.automatic("tables"),
        "plan-errors": all(policy.shown(part) >= Hint.WHERE for part in OF_STATION),
    }
    return [name for name, given in allowed.items() if not given]


def plays_one_mistake(policy: HelpPolicy) -> bool:
    """It is played on the derived tables, with all the other cells right."""
    return policy.automatic("tables") and policy.shown("proof") == Hint.ANSWER


def trial_of(work: Work, asked: Document, least: Hint = Hint.WHERE) -> Trial:
    """Watching one's own tables fail tells where they are wrong, and a verdict alone tells that they are."""
    if work.policy.shown("proof") < least:
        raise exceptions.PermissionDenied(_("Your course does not open the simulator.").render(work.language))
    if asked.get("tables") == "derived":
        work.require_automatic("tables")
    refuse_unless(not asked.get("cell") or plays_one_mistake(work.policy), work.language)
    return Trial(work, asked.get("tables", "own"))
