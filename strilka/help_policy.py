"""How much of the answer a person may be shown. Every reply and export that is worked out passes through here."""

from typing import TYPE_CHECKING

from coursework.help_policy import HelpPolicy, Hint
from railbase.files import Document
from strilka.courses.models import Course
from strilka.projects.documents import read_draft

if TYPE_CHECKING:
    from django.contrib.auth.base_user import AbstractBaseUser
    from django.contrib.auth.models import AnonymousUser

__all__ = ["HelpPolicy", "Hint", "policy_for", "without_withheld"]


def policy_for(user: "AbstractBaseUser | AnonymousUser") -> HelpPolicy:
    """It goes by the person and not the project, as an answer seen in one project would serve in another."""
    if user.pk is None:
        return HelpPolicy()
    courses = Course.objects.filter(archived=False, enrolments__student=user.pk, enrolments__active=True)
    return HelpPolicy.strictest(map(HelpPolicy.from_json, courses.values_list("help", flat=True)))


def without_withheld(document: Document, policy: HelpPolicy) -> Document:
    """A stored document as it was saved, but for what a withheld step had generated in it."""
    if policy.gives_answers:
        return document
    project = read_draft(document)
    allowed = policy.without_generated(project)
    if allowed.station and allowed.station is not project.station:
        document = document | {"station": allowed.station.as_json()}
    return document | {"proof": None} if project.proof and not allowed.proof else document
