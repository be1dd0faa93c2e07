"""The title page and the introduction."""

import re
from functools import lru_cache

from coursework.result import Result
from coursework.stations import practice_layout
from designer.station import Station, Traction
from railbase.errors import InputError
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
_FACULTY = re.compile(
    r"(?i)факультет|\bф-т|інститут|\bнні\b|\bцентр\b|відділення|коледж|faculty|institute|school|college"
)
_DEPARTMENT = re.compile(r"(?i)кафедр|\bкаф\.|комісія|department|\bdept\b|\bchair\b")
_QUOTED = re.compile(r'[«“"]([^«»“”"]+)[»”"]')
GROUP = _.context("title page", "Group")
STUDENT = _.context("title page", "Student")
SUPERVISOR = _.context("title page", "Supervisor")


def topic(result: Result) -> Text | str:
    return result.project.title.topic or usual_topic(with_line=bool(result.line))


def usual_topic(*, with_line: bool) -> Text:
    if with_line:
        return _("Signalling and routes of a station, and automatic block on the line")
    return _("Signalling and routes of a station")


def practice_notice(station: Station) -> Text | None:
    if station.practice is None:
        return None
    notice = _(
        "Practice layout No. {number} stands in for the track layout of the real assignment.", number=station.practice
    )
    if not station.name or _came_with(station.practice, station.name):
        return notice
    return _("{notice} In this project the station is called “{name}”.", notice=notice, name=station.name)


@lru_cache(maxsize=64)
def _came_with(practice: int, name: str) -> bool:
    try:
        return any(practice_layout(practice, tracks).name == name for tracks in (1, 2))
    except InputError:
        return False


def signed(name: str) -> str:
    """With a place to sign before it. An empty field is a line already."""
    return name and f"{_BLANK * 2} {name}"


def faculty_name(typed: str) -> Text | str:
    if not typed or _FACULTY.search(typed):
        return typed
    return _("Faculty “{name}”", name=_unquoted(typed))


def department_name(typed: str) -> Text | str:
    if not typed or _DEPARTMENT.search(typed):
        return typed
    return _("Department “{name}”", name=_unquoted(typed))


def _unquoted(name: str) -> str:
    return quoted[1] if (quoted := _QUOTED.fullmatch(name)) else name


def title_page(note: Composer, matter: Matter) -> TitlePage:
    result = matter.result
    title, variant = result.project.title, result.project.assignment.variant
    notices = (
        _("A draft: the check has found errors in this project.") if matter.is_draft else None,
        practice_notice(result.plan.station),
        _("Made with Strilka, a teaching tool. It is not certified, and this is not a design for construction."),
    )
    return TitlePage(
        institution=note.fields(
            (_.context("title page", "university"), title.university),
            (_.context("title page", "faculty"), faculty_name(title.faculty)),
            (_.context("title page", "department"), department_name(title.department)),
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
        author=note.fields((STUDENT, signed(title.author)), (GROUP, title.group)),
        supervisors=note.fields(
            (SUPERVISOR, signed(title.supervisor)),
            *((_.context("title page", "Committee member"), signed(name)) for name in title.committee),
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
        note.paragraph(
            _("The station and the line are independent parts of the assignment, and are designed apart."),
            _("They are joined only for the trial run.") if matter.joins_station else None,
        )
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
