"""How much of the answer a person may be shown. Every reply and export that is worked out passes through here."""

from typing import TYPE_CHECKING

from coursework.help_policy import HelpPolicy, Hint
from strilka.courses.models import Course

if TYPE_CHECKING:
    from django.contrib.auth.base_user import AbstractBaseUser
    from django.contrib.auth.models import AnonymousUser

__all__ = ["HelpPolicy", "Hint", "policy_for"]


def policy_for(user: "AbstractBaseUser | AnonymousUser") -> HelpPolicy:
    """It goes by the person and not the project, as an answer seen in one project would serve in another."""
    if user.pk is None:
        return HelpPolicy()
    courses = Course.objects.filter(archived=False, enrolments__student=user.pk, enrolments__active=True)
    return HelpPolicy.strictest(map(HelpPolicy.from_json, courses.values_list("help", flat=True)))
