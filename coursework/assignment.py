"""Rule A1 for a project: the station is held against its assignment."""

from collections import Counter
from collections.abc import Iterator

from coursework.project import Assignment
from designer.plan import Plan
from designer.rules.assignment import against_assignment
from designer.station import Station
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("coursework")

RULE = "A1"

_PARAMETER_NAMES = {
    "traction": _("traction"),
    "detection": _("train detection"),
    "spacing": _("track spacing"),
    "useful_length": _("useful length"),
}
_VALUE_NAMES = {
    "electric": _("electric"),
    "diesel": _("diesel"),
    "track-circuits": _("track circuits"),
    "axle-counters": _("axle counters"),
    "both": _("track circuits with axle counters"),
}


def assignment_findings(assignment: Assignment, plan: Plan) -> Iterator[Finding]:
    parameters = assignment.for_station()
    if assignment.layout or parameters:
        # With no assigned layout the student's own stands in, which leaves the parameters to be compared.
        yield from against_assignment(plan, (assignment.layout or plan.station).model_copy(update=parameters))
    if assignment.scan_only and not (assignment.layout or assignment.confirmed_by):
        text = _("The assigned layout is only a scan, so the instructor must confirm that the drawing matches it.")
        yield Finding(RULE, "unconfirmed", "warning", text)
    yield from _replaced_parameters(assignment)
    yield from _line_tracks(assignment, plan.station)


def _replaced_parameters(assignment: Assignment) -> Iterator[Finding]:
    assigned = assignment.for_station()
    for name, own in assignment.replaced.for_station().items():
        if assigned.get(name, own) != own:
            text = _(
                "The station's file and the variant differ in {parameter}: {own} in the file, {assigned} in the "
                "variant. The variant's value is used.",
                parameter=_PARAMETER_NAMES[name],
                own=_in_words(own),
                assigned=_in_words(assigned[name]),
            )
            yield Finding(RULE, f"replaced-{name.replace('_', '-')}", "warning", text)


def _in_words(value: str | float) -> Text:
    return _VALUE_NAMES[value] if isinstance(value, str) else _("{metres} m", metres=value)


def _line_tracks(assignment: Assignment, station: Station) -> Iterator[Finding]:
    """A junction may have lines of both kinds; any one of them may be the assignment's."""
    tracks = Counter((end.at[0] < station.axis, end.towards) for end in station.ends if end.kind == "line")
    if assignment.line_tracks is None or not tracks or assignment.line_tracks in tracks.values():
        return
    if assignment.line_tracks == 1:
        text = _(
            "The assignment's line is single-track, but the station has no single-track approach. "
            "The block signals and the capacity are worked out for a single line."
        )
    else:
        text = _(
            "The assignment's line is double-track, but the station has no double-track approach. "
            "The block signals and the capacity are worked out for a double line."
        )
    yield Finding(RULE, "line-tracks", "warning", text)
