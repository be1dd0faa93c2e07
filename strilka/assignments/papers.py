"""What the course sets in every student's note, and the norms that their work is held to."""

from collections.abc import Mapping

from railbase.errors import InputError
from railbase.files import Document
from railbase.text import Text, Wording
from strilka.assignments.dealing import require_open
from strilka.assignments.figures import Problems
from strilka.assignments.models import Assignment
from strilka.assignments.typed import one_line

_ = Wording("strilka.assignments")

MOST_MEMBERS = 8

TITLE_FIELDS: dict[str, Text] = {
    "university": _("University"),
    "faculty": _("Faculty"),
    "department": _("Department"),
    "head_of_department": _("Head of department"),
    "supervisor": _("Supervisor"),
    "course": _("Academic course"),
    "topic": _("Topic"),
    "speciality": _("Speciality"),
    "programme": _("Study programme"),
    "city": _("City"),
    "year": _("Year"),
    "issued": _("Date of issue"),
}


def read_title(typed: Mapping[str, str]) -> tuple[Document, Problems]:
    """A blank field is left out, and so left to the student."""
    title: Document = {}
    problems: Problems = {}
    for name, label in TITLE_FIELDS.items():
        try:
            title[name] = one_line(typed.get(name, ""), label)
        except InputError as error:
            problems[name] = error.cause
    try:
        members = (one_line(line, _("Committee")) for line in typed.get("committee", "").splitlines())
        title["committee"] = [member for member in members if member]
    except InputError as error:
        problems["committee"] = error.cause
    if len(title.get("committee", ())) > MOST_MEMBERS:
        problems["committee"] = _("The title page has room for {limit} members.", limit=MOST_MEMBERS)
    return {name: value for name, value in title.items() if value}, problems


def set_title_page(assignment: Assignment, title: Document, style: Document) -> None:
    require_open(assignment.course)
    assignment.title, assignment.style = title, style
    assignment.save(update_fields=("title", "style"))


def set_norms(assignment: Assignment, norms: Document, *, own_speeds: bool) -> None:
    """Work that is handed in keeps the norms that it was frozen with."""
    require_open(assignment.course)
    assignment.norms, assignment.own_speeds = norms, own_speeds
    assignment.save(update_fields=("norms", "own_speeds"))
