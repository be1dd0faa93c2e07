"""How a student comes into a course: by its join code, or by the code on a slip. Neither makes an account."""

from django.db import transaction
from django.http import HttpRequest

from railbase.errors import InputError
from railbase.text import Wording
from strilka.accounts import access_codes, codes
from strilka.accounts.models import User
from strilka.courses import actions
from strilka.courses.importing import person_of
from strilka.courses.models import Course, Enrolment
from strilka.courses.roster.matching import match
from strilka.courses.roster.person import Person

_ = Wording("strilka.courses")


def course_by_code(request: HttpRequest, typed: str) -> Course:
    wrong = _("No course takes this code. Check it, or ask your instructor.")
    return codes.looked_up(
        request, typed, lambda code: Course.objects.filter(join_code=code, archived=False).first(), wrong
    )


@transaction.atomic
def join(course: Course, student: User, person: Person) -> Enrolment:
    """Someone who is on the roster takes their place in it, unless a slip for that place has been printed."""
    actions.lock(course)
    if enrolment := course.enrolments.filter(student=student).first():
        if not enrolment.active:
            raise InputError(_("You were taken off this course. Only its instructor can put you back."))
        return enrolment
    _require_not_teaching(course, student)
    entries = course.enrolments.filter(active=True).select_related("student")
    waiting = {each.pk: each for each in entries if is_unused(each.student)}
    place = match([person], {key: person_of(each) for key, each in waiting.items()})[0].known
    if not place:
        return actions.enrol(course, student, *person)
    if access_codes.live_code(waiting[place].student):
        raise InputError(_("This name is on the course's list, and has a slip. Ask for the slip, and enter its code."))
    _move(waiting[place], student)
    return waiting[place]


def is_unused(user: User) -> bool:
    """Made from a roster, and never signed in to."""
    return user.awaits_activation and actions.is_plain_student(user) and not (user.last_login or user.projects.exists())


@transaction.atomic
def take_slip(code: str, unused: User, student: User) -> None:
    """The slip's courses go to the account that the student has already, so that one person has one account."""
    access_codes.spend(code)
    for enrolment in unused.enrolments.select_related("course"):
        actions.lock(enrolment.course)
        _require_not_teaching(enrolment.course, student)
        if student.enrolments.filter(course=enrolment.course).exists():
            raise InputError(_("You are in “{course}” already, and need no slip.", course=enrolment.course.name))
        _move(enrolment, student)


def _require_not_teaching(course: Course, user: User) -> None:
    if course.instructors.filter(pk=user.pk).exists():
        raise InputError(_("You teach this course, so you cannot be its student."))


def _move(enrolment: Enrolment, student: User) -> None:
    unused, enrolment.student = enrolment.student, student
    enrolment.save(update_fields=["student"])
    if not unused.enrolments.exists():
        unused.delete()
