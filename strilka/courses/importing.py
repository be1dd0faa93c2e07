"""What a roster would do to a course, and doing it.

An import makes accounts; it never finds one by its username or address, for the instructor could then reset its
password. The only accounts that it takes up are of the instructor's own students in other courses.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from django.db import transaction

from railbase.errors import InputError
from railbase.text import Text, Wording
from strilka.accounts.credentials import account_named_after
from strilka.accounts.models import User
from strilka.courses import actions
from strilka.courses.models import Course, Enrolment
from strilka.courses.roster.matching import Match, match, merged
from strilka.courses.roster.person import Person

_ = Wording("strilka.courses")

ANOTHER = "another"  # the answer to a doubt; the others are an enrolment's id, or nothing

Outcome = Literal["new", "present", "changed", "off", "doubt"]


class Step(NamedTuple):
    outcome: Outcome
    person: Person  # as the course will have them
    enrolment: Enrolment | None = None
    account: User | None = None  # of a new student who is in another of the instructor's courses
    doubt: Text | None = None
    candidates: tuple[Enrolment, ...] = ()


def person_of(enrolment: Enrolment) -> Person:
    return Person(enrolment.name, enrolment.group, enrolment.id_number, enrolment.email)


def plan(course: Course, instructor: User, people: Sequence[Person], answers: Mapping[int, str]) -> list[Step]:
    """``answers`` settle the doubts, by the person's place in the list."""
    enrolled = {each.pk: each for each in course.enrolments.select_related("student").order_by("pk")}
    steps, chosen = [], set()
    for at, found in enumerate(match(people, {key: person_of(each) for key, each in enrolled.items()})):
        if found.doubt and answers.get(at) == ANOTHER:
            found = Match()
        elif key := next((key for key in found.candidates if str(key) == answers.get(at) and key not in chosen), None):
            found = Match(key)
            chosen.add(key)
        if found.known:
            steps.append(_known(enrolled[found.known], people[at]))
        else:
            candidates = tuple(enrolled[key] for key in found.candidates)
            steps.append(Step("doubt" if found.doubt else "new", people[at], None, None, found.doubt, candidates))
    return _with_accounts(steps, course, instructor)


@transaction.atomic
def carry_out(course: Course, instructor: User, people: Sequence[Person], answers: Mapping[int, str]) -> list[Step]:
    """Planned again under the lock, so a second click finds everyone there already."""
    actions.require_open(course)
    actions.lock(course)
    steps = plan(course, instructor, people, answers)
    for step in steps:
        if step.outcome == "new":
            actions.enrol(course, step.account or account_named_after(step.person.name), *step.person)
        elif step.outcome == "changed" and step.enrolment:
            actions.change_details(step.enrolment, **step.person._asdict())
    return steps


@transaction.atomic
def add_student(course: Course, instructor: User, person: Person, *, namesake: bool) -> Enrolment:
    actions.require_open(course)
    actions.lock(course)
    step = plan(course, instructor, [person], {})[0]
    if step.outcome != "new" and not namesake:
        name = (step.enrolment or step.candidates[0]).name
        raise InputError(_("The course already has {name}. If this is someone else, tick “A namesake”.", name=name))
    return actions.enrol(course, step.account or account_named_after(person.name), *person)


def _known(enrolment: Enrolment, listed: Person) -> Step:
    before = person_of(enrolment)
    if not enrolment.active:
        return Step("off", before, enrolment)
    after = merged(before, listed)
    return Step("present" if after == before else "changed", after, enrolment)


def _with_accounts(steps: list[Step], course: Course, instructor: User) -> list[Step]:
    """A second account would be outside this course's limits on help."""
    elsewhere = Enrolment.objects.filter(course__instructors=instructor, active=True)
    elsewhere = elsewhere.exclude(student__enrolments__course=course).select_related("student").order_by("joined")
    latest = {each.student_id: each for each in elsewhere if actions.is_plain_student(each.student)}
    new = [at for at, step in enumerate(steps) if step.outcome == "new"]
    matches = match([steps[at].person for at in new], {key: person_of(each) for key, each in latest.items()})
    for at, found in zip(new, matches, strict=True):
        # A bare name is too little to go by among the students of many years.
        if found.known and _share_a_detail(steps[at].person, person_of(latest[found.known])):
            steps[at] = steps[at]._replace(account=latest[found.known].student)
    return steps


def _share_a_detail(one: Person, other: Person) -> bool:
    return any(ours and theirs for ours, theirs in zip(one[1:], other[1:], strict=True))
