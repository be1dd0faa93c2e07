"""The title page, the assignment and the introduction."""

from coursework.result import Result
from designer.station import Detection, Station, Traction
from railbase.findings import has_errors
from railbase.text import Text, Wording
from reports.note.composer import Composer
from reports.note.model import Contents, Field, Form, TitlePage
from reports.tables.model import CENTRED, LISTING, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("reports")

TRACTIONS: dict[Traction, Text] = {
    "electric": _.context("traction", "electric"),
    "diesel": _.context("traction", "diesel"),
}
_DETECTIONS: dict[Detection, Text] = {
    "track-circuits": _.context("assignment", "track circuits"),
    "axle-counters": _.context("assignment", "axle counters"),
    "both": _.context("assignment", "track circuits and axle counters"),
}
_BLANK = "_" * 5
_GROUP = _.context("title page", "Group")
_STUDENT = _.context("title page", "Student")
_SUPERVISOR = _.context("title page", "Supervisor")


def topic(result: Result) -> Text | str:
    if typed := result.project.title.topic:
        return typed
    if result.line:
        return _("Signalling and routes of a station, and automatic block on the line")
    return _("Signalling and routes of a station")


def practice_notice(station: Station) -> Text | None:
    if station.practice is None:
        return None
    return _(
        "Practice layout No. {number} stands in for the track layout of the real assignment.", number=station.practice
    )


def title_page(note: Composer, result: Result) -> TitlePage:
    title, variant = result.project.title, result.project.assignment.variant

    def fields(*pairs: tuple[Text, str]) -> tuple[Field, ...]:
        return tuple(Field(note.say(label), value) for label, value in pairs)

    notices = (
        _("A draft: the check has found errors in this project.") if has_errors(result.findings) else None,
        practice_notice(result.plan.station),
        _("Made with Strilka, a teaching tool. It is not certified, and this is not a design for construction."),
    )
    return TitlePage(
        institution=fields(
            (_.context("title page", "university"), title.university),
            (_.context("title page", "faculty"), title.faculty),
            (_.context("title page", "department"), title.department),
        ),
        kind=note.say(_.context("title page", "Course project")),
        subtitle=note.say(
            _("Explanatory note. Variant {number}", number=variant) if variant else _("Explanatory note")
        ),
        topic=note.say(topic(result)),
        details=fields(
            (_.context("title page", "Course"), title.course),
            (_.context("title page", "Speciality"), title.speciality),
            (_.context("title page", "Programme"), title.programme),
        ),
        author=fields((_STUDENT, title.author), (_GROUP, title.group)),
        supervisors=fields(
            (_SUPERVISOR, title.supervisor),
            *[(_.context("title page", "Committee"), ", ".join(title.committee))] * bool(title.committee),
        ),
        notices=tuple(note.say(notice) for notice in notices if notice),
        place_and_year=Field(
            note.say(_.context("title page", "city, year")),
            f"{title.city or _BLANK * 3} {title.year or _BLANK}" if title.city or title.year else "",
        ),
    )


def assignment(note: Composer, result: Result) -> None:
    title, variant = result.project.title, result.project.assignment.variant

    def form(*pairs: tuple[Text, str]) -> Form:
        return Form(tuple(Field(note.say(label), value) for label, value in pairs))

    note.heading(1, _.context("heading", "Assignment"), numbered=False)
    note.blocks.append(
        form(
            (_STUDENT, title.author),
            (_GROUP, title.group),
            (_.context("assignment", "Variant"), note.say(variant)),
            (_.context("assignment", "Issued"), title.issued),
            (_.context("assignment", "Due"), title.due),
        )
    )
    note.form_table(_initial_data(result, Cells(note.language)))
    note.paragraph(practice_notice(result.plan.station))
    note.blocks.append(
        form(
            (_.context("assignment", "Approved by the head of department"), title.head_of_department),
            (_SUPERVISOR, title.supervisor),
            (_.context("assignment", "Assignment received (signature)"), ""),
        )
    )


def _initial_data(result: Result, make: Cells) -> Table:
    """What was assigned; the station's own figure stands only where the assignment gives none."""
    given, station = result.project.assignment, result.plan.station
    layout = given.layout or station
    own_name = layout.name or _.context("assignment", "as drawn")
    station_data = (
        (
            _("Track layout of the station"),
            _("practice layout No. {n}", n=layout.practice) if layout.practice else own_name,
        ),
        (_("Useful length of the shortest receiving track, m"), given.useful_length or station.useful_length),
        (_.context("assignment", "Train detection"), _DETECTIONS[given.detection or station.detection]),
        (_("Distance between the axes of adjacent tracks, m"), _one_decimal(given.spacing or station.spacing, make)),
        (_.context("assignment", "Traction"), TRACTIONS[given.traction or station.traction]),
    )
    line_data = (
        (_.context("assignment", "Line"), given.line or (result.line and result.line.title)),
        (_("Headway of following trains, min"), given.headway and _one_decimal(given.headway, make)),
        (_("Number of tracks on the line"), given.line_tracks),
        (_("Kind of automatic block"), _("three-aspect") if given.aspects == 3 else _("four-aspect")),
    )
    parts: list[tuple[Text, tuple[tuple[Text, object], ...]]] = [(_("1 Initial data for the station"), station_data)]
    if any(value for _label, value in line_data[:-1]):
        parts.append((_("2 Initial data for the automatic block"), line_data))
    body = []
    for number, (heading, data) in enumerate(parts, 1):
        body.append(make.row(make.cell(heading, columns=3)))
        body += [make.row(f"{number}.{index}", *datum) for index, datum in enumerate(data, 1)]
    head = make.head(
        _.context("assignment", "Item"), _.context("assignment", "Parameter"), _.context("assignment", "Value")
    )
    return Table("assignment", make.say(_("Initial data")), (CENTRED, PROSE, LISTING), head, tuple(body))


def _one_decimal(value: float, make: Cells) -> str:
    """As the variants write it, 8.0 and not 8, but with no figure lost."""
    return make.say(_.context("number", "{value:.1f}", value=value) if value == round(value, 1) else value)


def contents(note: Composer) -> None:
    note.blocks.append(Contents(note.say(_.context("heading", "Contents"))))


def introduction(note: Composer, result: Result) -> None:
    note.paragraph(
        _(
            "How safely and how often trains can run depends on the interlocking at stations and the block system "
            "between them. Their design starts from a few documents: the signalled plan of the station, its "
            "interlocking tables and the plan of the line. Every later circuit is built on these, so a mistake "
            "made in them is carried into the equipment."
        )
    )
    note.paragraph(_("This project has the following tasks:"))
    tasks = [
        _("to place and name the station's signals, and divide its tracks into sections"),
        _("to compute the ordinates of its switches, signals and section boundaries"),
        _("to list its routes and find which of them are hostile"),
    ]
    if result.spacing:
        tasks.append(
            _(
                "to space the block signals of the line {line} for a headway of {headway} min",
                line=result.spacing.line.title,
                headway=result.spacing.traffic.headway,
            )
        )
    if result.capacity:
        tasks.append(_("to compute the capacity of the line"))
    note.items(tasks)
    if result.line and result.project.assignment.variant:
        note.paragraph(_("The station and the line are independent parts of the assignment, and are designed apart."))
    note.paragraph(
        _(
            "The order of work and the figures for distances are those of the course guide [1], whose own sources "
            "include the design norms [2], the signalling instruction [3] and the operating rules [4]."
        )
    )
    note.paragraph(
        _(
            "The calculations, tables and drawings are the output of Strilka, a teaching tool. It is not certified, "
            "and its results must not be used on a working railway."
        )
    )
