"""The ways to start a project. Each gives it a name, in the language of the person who starts it."""

from pathlib import PurePath

from coursework.project import Project, project_from
from coursework.starting import project_for_station, project_for_variant, reassigned
from coursework.stations import example_station, practice_layout
from designer.station import station_from
from railbase.errors import InputError
from railbase.files import parse_document
from railbase.text import Language, Text, Wording
from railbase.validation import format_of
from strilka.formats import PROJECT, STATIONS

_ = Wording("strilka")

LONGEST_NAME = 200

BY_HAND = ("blocks", "capacity")  # the station and its tables are left to the student


def blank(language: Language, variant: int | None = None) -> Project:
    project = Project(name=_("New project").render(language), automatic=BY_HAND)
    return reassigned(project, variant) if variant else project


def labs(language: Language) -> Project:
    return Project(name=_("Laboratory works").render(language), automatic=BY_HAND)


def trace(language: Language, variant: int) -> Project:
    given = project_for_variant(variant)
    return Project(
        name=_("Variant {number}", number=variant).render(language),
        assignment=given.assignment.model_copy(update={"layout": None, "scan_only": True}),
        automatic=BY_HAND,
        line=given.line,
    )


def practice(language: Language, number: int, line_tracks: int) -> Project:
    project = project_for_station(practice_layout(number, line_tracks))
    return _named(project, _("Practice layout {number}", number=number), language, automatic=BY_HAND)


def practice_for_variant(language: Language, variant: int) -> Project:
    name = _("Variant {number} on a practice layout", number=variant)
    return _named(project_for_variant(variant), name, language, automatic=BY_HAND)


def worked(language: Language, variant: int) -> Project:
    name = _("Variant {number}, worked on a practice layout", number=variant)
    return _named(project_for_variant(variant), name, language)


def example(name: str) -> Project:
    station = example_station(name)
    return project_for_station(station).model_copy(update={"name": station.name or name})


def from_file(content: bytes, file_name: str, variant: int | None = None) -> Project:
    """A project keeps its own automatic steps. A station is taken as it stands, for its owner to go on with."""
    try:
        document = parse_document(content)
        if format_of(document, PROJECT, *STATIONS) == PROJECT:
            project = project_from(document)
        else:
            project = Project(automatic=BY_HAND, station=station_from(document))
    except InputError as error:
        raise InputError(error.cause, error.place, file_name) from error
    if variant and variant != project.assignment.variant:
        project = reassigned(project, variant)
    name = project.name or (project.station and project.station.name) or _stem(file_name)
    return project.model_copy(update={"name": name})


def copy_of(project: Project, language: Language) -> Project:
    room = LONGEST_NAME - len(_copy_name("").render(language))
    return _named(project, _copy_name(project.name[:room]), language)


def _copy_name(name: str) -> Text:
    return _("{name} (copy)", name=name)


def _named(project: Project, name: Text, language: Language, **changes: object) -> Project:
    return project.model_copy(update={"name": name.render(language).strip(), **changes})


def _stem(file_name: str) -> str:
    stem = PurePath(file_name).stem
    for kind in (".project", ".station", ".design"):
        stem = stem.removesuffix(kind)
    return "".join(filter(str.isprintable, stem))[:LONGEST_NAME].strip()
