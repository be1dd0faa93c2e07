"""What is simulated or proved for a request: the station, and the tables that the person may be shown."""

import hashlib
import json
from dataclasses import replace
from functools import lru_cache
from importlib.metadata import version

from rest_framework import exceptions

from exercises import forms
from exercises.names import NAMES
from exercises.own_table import OwnTable, Place, own_table, started_tables
from interlocking.box.table import Table
from railbase.files import Document
from railbase.text import Wording
from strilka.help_policy import Hint
from strilka.workspace.working import Work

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
        self._derived_too = work.policy.gives_answers
        kept = self._result.project.model_dump(mode="json", include={"norms", "station", "answers"}, exclude_none=True)
        # The station is taken as it stands, so the job derives just what this request did.
        self.payload: Document = {
            "document": {"format": "project/1", "automatic": [], **kept},
            "derived_too": self._derived_too,
            "cell": None,
        }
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


def trial_of(work: Work, asked: Document) -> Trial:
    """Watching one's own tables fail tells that something is wrong, so even that is a hint."""
    if asked.get("tables") == "derived" or asked.get("cell"):
        work.require_answers()
    if work.policy.hints < Hint.THAT:
        raise exceptions.PermissionDenied(_("Your course does not open the simulator.").render(work.language))
    return Trial(work, asked.get("tables", "own"))
