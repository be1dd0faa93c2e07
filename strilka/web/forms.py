"""Turns what a visitor sends into a project."""

from typing import Any

from django import forms

from coursework.project import STEPS, Blocks, Project, project_from
from coursework.starting import project_for_station, project_for_variant
from coursework.variants import variants
from designer.station import station_from
from railbase.errors import InputError
from railbase.files import Document, parse_document
from railbase.text import Wording
from strilka.formats import PROJECT, STATIONS, accepted_format

_ = Wording("strilka")

COMPLETE, CHECK = "complete", "check"


class VariantForm(forms.Form):
    variant = forms.IntegerField(required=False, min_value=1, max_value=len(variants()))

    def checked(self) -> dict[str, Any]:
        """The fields' values. The page has one place for a problem, whether the form's or the file's."""
        if self.is_valid():
            return self.cleaned_data
        if "variant" in self.errors:
            raise InputError(_("Choose a variant from 1 to {last}.", last=len(variants())))
        raise InputError(_("Choose a file, and what to do with it."))


class UploadForm(VariantForm):
    file = forms.FileField(allow_empty_file=True)
    task = forms.ChoiceField(choices=[(task, task) for task in (COMPLETE, CHECK)])

    def project(self) -> tuple[Project, bool]:
        """The project, and whether it is to be judged as it stands."""
        fields = self.checked()
        document = parse_document(fields["file"].read())
        project = _project_in(document, fields["variant"])
        if fields["task"] == COMPLETE:
            return project.model_copy(update={"automatic": tuple(dict.fromkeys((*project.automatic, *STEPS)))}), False
        if _is_project(document):
            return project, True
        # A station's file says nothing of the line, so a variant's line is still worked out beside it.
        return project.model_copy(update={"automatic": tuple(step for step in STEPS if step != "station")}), False


def _is_project(document: Document) -> bool:
    return accepted_format(document, *STATIONS, PROJECT) == PROJECT


def _project_in(document: Document, variant: int | None) -> Project:
    project = project_from(document) if _is_project(document) else project_for_station(station_from(document))
    return with_variant(project, variant)


def with_variant(project: Project, variant: int | None) -> Project:
    """The variant's assignment and line take the place of the project's own; the station and the texts stay."""
    if variant is None or variant == project.assignment.variant:
        return project
    assigned = project_for_variant(variant, project.station)
    parts = {name: getattr(assigned, name) for name in ("assignment", "station", "line")}
    return project.model_copy(update={**parts, "blocks": Blocks(), "capacity": None})
