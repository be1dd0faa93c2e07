"""The demo's course and accounts. A second run finds its own again, and takes over nobody else's."""

from dataclasses import dataclass
from itertools import count

from axes.utils import reset
from django.contrib.auth.hashers import make_password
from django.db import transaction

from railbase.errors import InputError
from railbase.text import Language, Wording
from strilka.accounts import codes
from strilka.accounts.models import User
from strilka.courses.actions import enrol, lock, open_course, require_open
from strilka.courses.models import Course
from strilka.group.demo import cast
from strilka.group.models import InventedPerson

_ = Wording("strilka.group")

SLUG = "demo"


@dataclass(frozen=True)
class SignIn:
    usernames: list[str]
    password: str


@transaction.atomic
def demo_course(students: int, language: Language) -> Course:
    """With at least so many students, none of whom has a password yet."""
    if not (course := Course.objects.filter(slug=SLUG).first()):
        instructor = _account("demo-teacher", _("Invented Instructor").render(language), is_instructor=True)
        course = open_course(instructor, _("Demo course: all its people are invented").render(language), SLUG)
        course.invented_people.create(account=instructor, number=0)
    lock(course)
    if not (there := set(course.invented_people.values_list("number", flat=True))):
        cause = _(
            "“{name}” is a real course with this short name, so nothing was changed. "
            "Make the demo in a separate database: give --data another folder, and leave STRILKA_DATABASE unset",
            name=course.name,
        )
        raise InputError(cause, SLUG)
    require_open(course)
    for number in sorted(set(range(1, students + 1)) - there):
        student = _account(f"demo-{number:03}", cast.full_name(number, language))
        email = f"{student.username}@example.invalid"
        enrol(course, student, student.full_name, cast.academic_group(number), f"DEMO-{number:04}", email)
        course.invented_people.create(account=student, number=number)
    return course


def new_passwords(course: Course) -> tuple[SignIn, SignIn]:
    """The instructor's and the students'. An account that has since been put to real use keeps its own."""
    others = Course.objects.exclude(pk=course.pk)
    people = (
        InventedPerson.objects.filter(course=course, account__is_superuser=False, account__is_active=True)
        .exclude(account__taught__in=others)
        .exclude(account__enrolments__course__in=others)
    )
    accounts = [(each.number, each.account) for each in people.select_related("account").order_by("number")]
    # A real student who has joined the course has put their work in its instructor's hands.
    joined = course.enrolments.exclude(student__in=course.invented_people.values("account")).exists()
    instructor = [account for number, account in accounts if not number and not joined]
    return _shared(instructor), _shared([account for number, account in accounts if number and not account.may_teach])


def _shared(accounts: list[User]) -> SignIn:
    """One hash serves them all: each takes a third of a second."""
    password = codes.in_groups(codes.random_code(16), 4).lower()
    hashed = make_password(password)
    with transaction.atomic():
        User.objects.filter(pk__in=[each.pk for each in accounts]).update(password=hashed)
        for each in accounts:
            reset(username=each.username)
    return SignIn([each.username for each in accounts], password)


def _account(wanted: str, full_name: str, is_instructor: bool = False) -> User:
    names = (f"{wanted}-{number}" if number > 1 else wanted for number in count(1))
    username = next(name for name in names if not User.objects.filter(username=name).exists())
    return User.objects.create_user(username, full_name=full_name, is_instructor=is_instructor)
