"""New projects: for a variant of the course, or around a station that someone brought."""

from blocksignals.course import course_line
from blocksignals.line import Line
from blocksignals.model import Traffic
from coursework.project import STEPS, Assignment, Blocks, Parameters, Project
from coursework.stations import practice_layout
from coursework.variants import variant
from designer.station import Station, station_from

_SIGNALLING = ("switches", "signals", "joints", "sections")
_ABOUT_LAYOUT = ("layout", "scan_only", "confirmed_by")


def project_for_variant(number: int, station: Station | None = None) -> Project:
    """A supplied station is the real layout, and takes the variant's parameters; otherwise a practice one serves."""
    given = variant(number)
    line = course_line(given.line)
    assignment = Assignment(
        variant=given.number,
        traction="electric",
        detection=given.detection,
        spacing=given.spacing,
        useful_length=given.useful_length,
        line=given.line,
        headway=given.headway,
        line_tracks=given.line_tracks,
    )
    parameters = assignment.for_station()
    if station is None:
        station = practice_layout(given.practice, given.line_tracks)
    elif replaced := {name: own for name, value in parameters.items() if (own := getattr(station, name)) != value}:
        assignment = assignment.model_copy(update={"replaced": Parameters(**replaced)})
    station = station.model_copy(update=parameters)
    return Project(
        assignment=assignment.model_copy(update={"layout": _drawing_of(station)}),
        automatic=STEPS,
        station=station,
        line=line.as_json(),
    )


def reassigned(project: Project, number: int) -> Project:
    """With another variant's figures and line. What was drawn stays, and so does the layout that it is held against."""
    given, before = project_for_variant(number), project.assignment
    kept = {name: getattr(before, name) for name in _ABOUT_LAYOUT}
    update: dict[str, object] = {"assignment": given.assignment.model_copy(update=kept), "line": given.line}
    if project.station:
        update["station"] = project.station.model_copy(update=given.assignment.for_station())
    if given.line != project.line:
        update |= {"blocks": Blocks(), "capacity": None}
    return project.model_copy(update=update)


def project_for_station(station: Station, line: Line | None = None, traffic: Traffic | None = None) -> Project:
    """With no variant there is nothing to hold the station against, and no line unless one is given."""
    project = Project(automatic=STEPS, station=station)
    if line:
        project = project.model_copy(update={"line": line.as_json()})
    if traffic:
        assignment = Assignment(headway=traffic.headway, line_tracks=traffic.tracks)
        blocks = Blocks(train_length=traffic.train_length)
        project = project.model_copy(update={"assignment": assignment, "blocks": blocks})
    return project


def _drawing_of(station: Station) -> Station:
    return station_from({name: value for name, value in station.as_json().items() if name not in _SIGNALLING})
