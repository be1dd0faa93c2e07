"""Places on a course's list that someone has taken with an account of their own, and giving such a place back."""

from datetime import timedelta

from django.db import transaction

from railbase.errors import InputError
from railbase.text import Wording
from strilka.accounts import access_codes
from strilka.accounts.credentials import account_named_after
from strilka.assignments.models import Task
from strilka.courses import actions
from strilka.courses.importing import person_of
from strilka.courses.models import Enrolment

_ = Wording("strilka.courses")

_TOGETHER = timedelta(seconds=5)
_LONGEST_NAME = 200


def has_own_account(enrolment: Enrolment) -> bool:
    """An import makes the account and then at once the entry. Any other account is one that its owner brought."""
    student = enrolment.student
    return not (student.awaits_activation or timedelta() <= enrolment.joined - student.date_joined <= _TOGETHER)


@transaction.atomic
def free_place(enrolment: Enrolment) -> Enrolment:
    """The place goes to a new account, with its variants and extensions, and a code that bars another claim.

    Whoever held it is taken off the course under their own name, and what they handed in stays theirs.
    """
    course = enrolment.course
    actions.require_open(course)
    actions.lock(course)
    enrolment.refresh_from_db()
    if not (enrolment.active and has_own_account(enrolment)):
        raise InputError(_("No one holds this place with an account of their own."))
    freed = actions.enrol(course, account_named_after(enrolment.name), *person_of(enrolment))
    for task in enrolment.tasks.all():
        own = Task.objects.create(assignment=task.assignment, enrolment=freed, variant=task.variant, given=task.given)
        task.extensions.update(task=own)
    holder = enrolment.student
    name = f"{holder.full_name} ({holder.username})" if holder.full_name else holder.username
    actions.change_details(enrolment, name=name[:_LONGEST_NAME], group="", id_number="", email="")
    actions.set_enrolled(enrolment, False)
    access_codes.issue(freed.student)
    return freed
