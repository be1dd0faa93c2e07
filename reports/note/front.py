"""The title page and the introduction."""

from coursework.result import Result
from designer.station import Station, Traction
from railbase.findings import has_errors
from railbase.text import Text, Wording
from reports.note.composer import Composer
from reports.note.model import Field, TitlePage
from reports.note.own_work import Matter

_ = Wording("reports")

TRACTIONS: dict[Traction, Text] = {
    "electric": _.context("traction", "electric"),
    "diesel": _.context("traction", "diesel"),
}
_BLANK = "_" * 5
GROUP = _.context("title page", "Group")
STUDENT = _.context("title page", "Student")
SUPERVISOR = _.context("title page", "Supervisor")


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

    notices = (
        _("A draft: the check has found errors in this project.") if has_errors(result.findings) else None,
        practice_notice(result.plan.station),
        _("Made with Strilka, a teaching tool. It is not certified, and this is not a design for construction."),
    )
    return TitlePage(
        institution=note.fields(
            (_.context("title page", "university"), title.university),
            (_.context("title page", "faculty"), title.faculty),
            (_.context("title page", "department"), title.department),
        ),
        kind=note.say(_.context("title page", "Course project")),
        subtitle=note.say(
            _("Explanatory note. Variant {number}", number=variant) if variant else _("Explanatory note")
        ),
        topic=note.say(topic(result)),
        details=note.fields(
            (_.context("title page", "Course"), title.course),
            (_.context("title page", "Speciality"), title.speciality),
            (_.context("title page", "Programme"), title.programme),
        ),
        author=note.fields((STUDENT, title.author), (GROUP, title.group)),
        supervisors=note.fields(
            (SUPERVISOR, title.supervisor),
            *[(_.context("title page", "Committee"), ", ".join(title.committee))] * bool(title.committee),
        ),
        notices=tuple(note.say(notice) for notice in notices if notice),
        place_and_year=Field(
            note.say(_.context("title page", "city, year")),
            f"{title.city or _BLANK * 3} {title.year or _BLANK}" if title.city or title.year else "",
        ),
    )


def introduction(note: Composer, matter: Matter) -> None:
    result = matter.result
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
    if result.capacity or matter.own.capacity:
        tasks.append(_("to compute the capacity of the line"))
    note.items(tasks)
    if result.line and result.project.assignment.variant:
        note.paragraph(_("The station and the line are independent parts of the assignment, and are designed apart."))
    note.paragraph(
        _(
            "The order of work and the figures for distances are those of the course guide {guide}, whose own "
            "sources include the design norms {norms}, the signalling instruction {signalling} and the operating "
            "rules {rules}.",
            guide=note.cite("guide"),
            norms=note.cite("norms"),
            signalling=note.cite("signalling"),
            rules=note.cite("operating-rules"),
        )
    )
    note.paragraph(
        _(
            "The project was made in Strilka, a teaching tool. It is not certified, and its results must not be used "
            "on a working railway."
        )
    )
