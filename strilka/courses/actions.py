"""Every change to a course and to who is in it. A refusal is an `InputError`."""

from itertools import count

from django.db import IntegrityError, transaction

from railbase.errors import InputError
from railbase.text import Wording
from strilka.accounts import codes, credentials
from strilka.accounts.models import AccessCode, User
from strilka.accounts.transliteration import latin_words
from strilka.courses.models import Course, Enrolment

_ = Wording("strilka.courses")

JOIN_CODE_LENGTH = 9

_LONGEST_SLUG = 50


def open_course(instructor: User, name: str, slug: str | None = None, time_zone: str = "Europe/Kyiv") -> Course:
    stem = slug or "-".join(latin_words(name))[:_LONGEST_SLUG].strip("-") or "course"
    for number in count(1):
        try:
            with transaction.atomic():
                free = f"{stem}-{number}" if number > 1 else stem
                course = Course.objects.create(slug=free, name=name, time_zone=time_zone)
                course.instructors.add(instructor)
                break
        except IntegrityError:
            if slug:
                raise InputError(_("There is already a course called {slug}.", slug=slug)) from None
    return course


def enrol(course: Course, student: User, name: str, group: str = "", id_number: str = "", email: str = "") -> Enrolment:
    """Someone who is already enrolled stays as they are."""
    if student.is_guest:  # guests are deleted, and an enrolment never is
        raise InputError(_("A guest cannot join a course."))
    details = {"name": name, "group": group, "id_number": id_number, "email": email}
    return Enrolment.objects.get_or_create(course=course, student=student, defaults=details)[0]


def lock(course: Course) -> None:
    """Until the transaction ends, no one else changes who is in the course."""
    Course.objects.select_for_update().get(pk=course.pk)


def require_open(course: Course) -> None:
    if course.archived:
        raise InputError(_("The course is archived. Bring it back in its settings to change its students."))


def change_course(course: Course, **fields: object) -> None:
    for name, value in fields.items():
        setattr(course, name, value)
    course.save(update_fields=list(fields))


def renew_join_code(course: Course) -> None:
    change_course(course, join_code=codes.random_code(JOIN_CODE_LENGTH))


def set_enrolled(enrolment: Enrolment, active: bool) -> None:
    require_open(enrolment.course)
    enrolment.active = active
    enrolment.save(update_fields=["active"])
    if not active and enrolment.student.awaits_activation and not enrolment.student.enrolments.filter(active=True):
        # The slip would give an account that no course limits.
        AccessCode.objects.filter(user=enrolment.student).delete()


def change_details(enrolment: Enrolment, **details: str) -> None:
    """An account that no one has used yet follows its entry; after that its name is its owner's."""
    student = enrolment.student
    Enrolment.objects.filter(pk=enrolment.pk).update(**details)
    if student.awaits_activation and student.full_name == enrolment.name:
        User.objects.filter(pk=student.pk).update(full_name=details["name"])


def is_plain_student(user: User) -> bool:
    """Whose password an instructor may reset."""
    return user.is_active and not (user.may_teach or user.is_staff)


def add_instructor(course: Course, username: str) -> User:
    user = User.objects.filter(username=User.normalize_username(username.replace("\0", "")), is_active=True).first()
    if not user or not user.may_teach:
        raise InputError(_("No instructor has this username. An administrator gives the instructor's role."))
    if course.enrolments.filter(student=user, active=True).exists():
        raise InputError(_("{name} is a student of this course.", name=user.get_full_name()))
    course.instructors.add(user)
    return user


@transaction.atomic
def remove_instructor(course: Course, user: User) -> None:
    lock(course)
    if not course.instructors.filter(is_active=True).exclude(pk=user.pk).exists():
        raise InputError(_("“{course}” would have no instructor. Give it another one first.", course=course.name))
    course.instructors.remove(user)


@transaction.atomic
def hand_over(course: Course, username: str) -> User:
    user = add_instructor(course, username)
    course.instructors.set([user])
    return user


@transaction.atomic
def take_instructor_role(user: User) -> None:
    """The courses go with the role."""
    if not user.is_superuser:
        for course in user.taught.all():
            remove_instructor(course, user)
    credentials.set_instructor(user, False)
