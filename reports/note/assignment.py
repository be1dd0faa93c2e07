"""The assignment, on the course's form."""

from collections.abc import Mapping, Sequence

from coursework.project import Project
from coursework.result import Result
from designer.station import Detection, Station
from railbase.text import Text, Wording
from reports.note.composer import Composer
from reports.note.front import (
    GROUP,
    STUDENT,
    SUPERVISOR,
    TRACTIONS,
    department_name,
    practice_notice,
    signed,
    usual_topic,
)
from reports.note.model import Block, Form, Heading, Letterhead, Paragraph
from reports.note.sections import TITLES
from reports.tables.model import BLANK, CENTRED, LISTING, PROSE, Cell, Table
from reports.tables.terms import NUMBER, Cells

_ = Wording("reports")

MOST_PAGES = 35

_DETECTIONS: dict[Detection, Text] = {
    "track-circuits": _.context("assignment", "track circuits"),
    "axle-counters": _.context("assignment", "axle counters"),
    "both": _.context("assignment", "track circuits and axle counters"),
}
_DUE = _.context("assignment", "Due")


def assignment(note: Composer, result: Result, body: Sequence[Block]) -> None:
    """``body`` is the note up to its appendices, whose parts the form lists."""
    assignment_form(note, result.project, result.plan.station, result.line.title if result.line else None, body)


def assignment_form(
    note: Composer, project: Project, station: Station, line: str | None, body: Sequence[Block]
) -> None:
    """``line`` is the line's title, if the work has one."""
    title, make = project.title, Cells(note.language)
    institution = note.fields(
        (_.context("title page", "university"), title.university),
        (_.context("title page", "department"), department_name(title.department)),
    )
    approval = note.fields(
        (_.context("assignment", "APPROVED"), ""),
        (_.context("assignment", "Head of department"), signed(title.head_of_department)),
    )
    note.blocks.append(Letterhead(institution, approval))
    note.heading(1, _.context("heading", "Assignment"), numbered=False)
    note.blocks.append(Paragraph((note.say(_.context("assignment", "for the course project")),), "centre"))
    particulars = note.fields(
        (_.context("title page", "Course"), title.course),
        (_.context("assignment", "Topic"), title.topic or usual_topic(with_line=line is not None)),
        (STUDENT, title.author),
        (GROUP, title.group),
        (_.context("assignment", "Variant"), project.assignment.variant),
        (_.context("assignment", "Issued"), title.issued),
        (_DUE, title.due),
    )
    note.blocks.append(Form(particulars))
    data = _initial_data(project, station, line, make)
    note.form_table(data)
    note.paragraph(practice_notice(station))
    note.form_table(_parts(body, 1 + sum(len(row) == 1 for row in data.body), title.calendar, make))
    note.paragraph(_("The note is to have at most {most} pages before its appendices.", most=MOST_PAGES))
    signatures = (
        (SUPERVISOR, signed(title.supervisor)),
        (_.context("assignment", "Assignment received (signature)"), ""),
    )
    note.blocks.append(Form(note.fields(*signatures)))


def _parts(body: Sequence[Block], item: int, calendar: Mapping[str, str], make: Cells) -> Table:
    """A date that the calendar lacks is the supervisor's to write in."""
    due = {make.say(TITLES[key]): day for key, day in calendar.items() if key in TITLES}
    headings = [block for block in body if isinstance(block, Heading) and block.level <= 2]
    parts = [*((each.number, each.title) for each in headings), ("", _.context("heading", "Appendices"))]
    title = _.context("assignment", "Contents of the explanatory note")
    head = (
        make.row(make.cell(f"{item} {make.say(title)}", columns=3)),
        make.row(NUMBER, _.context("assignment", "Part"), _DUE),
    )
    rows = tuple(make.row(Cell(number), each, due.get(make.say(each)) or BLANK) for number, each in parts)
    return Table("assignment-parts", make.say(title), (CENTRED, PROSE, CENTRED), head, rows)


def _initial_data(project: Project, station: Station, line: str | None, make: Cells) -> Table:
    """What was assigned; the station's own figure stands only where the assignment gives none."""
    given = project.assignment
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
        (_.context("assignment", "Line"), given.line or line),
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
