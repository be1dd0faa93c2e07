"""The variants of an assigned lab, and the project that each one starts from."""

import json

from coursework import project
from coursework.project import Project
from coursework.writing import Lab
from labs.attempt import attempt
from labs.catalogue import lab_kind
from railbase.text import Text
from strilka.assignments.models import Assignment


class LabVariants:
    def __init__(self, assignment: Assignment) -> None:
        self.kind = lab_kind(assignment.lab)
        self.rows = dict(enumerate(self.kind.variants, 1))
        self._settings = assignment.lab_settings
        self._given: dict[int, str] = {}

    def called(self, number: int) -> Text | str:
        return self.rows[number].title

    def is_traced(self, number: int) -> bool:
        return False

    def given(self, number: int) -> str:
        """Every setting is written out, as a later release may have other defaults."""
        if number not in self._given:
            name = self.kind.kind
            tried = attempt(self.kind, Lab(id=name, kind=name, variant=number, inputs=self._settings))
            tried.require_settings()
            work = tried.work.model_copy(update={"inputs": tried.case.settings.model_dump(mode="json")})
            start = Project(assignment=project.Assignment(lab=name), labs=(work,))
            self._given[number] = json.dumps(start.as_json(), ensure_ascii=False)
        return self._given[number]
