"""What the group's stored assessments have in common, and the questions in them. No engine runs."""

from random import Random
from typing import NamedTuple

from grading import group
from grading.model import Assessment
from grading.terms import PART_NAMES
from railbase.text import Language, Text
from strilka.assignments.models import Assignment
from strilka.group.choice import Choice
from strilka.submissions.models import Submission
from strilka.submissions.reading import assessment_of, latest_submissions

Assessed = dict[Submission, Assessment]


class Mistake(NamedTuple):
    title: str
    part: Text
    example: str
    percent: int
    submissions: tuple[Submission, ...]


class Likeness(NamedTuple):
    submissions: tuple[Submission, ...]
    shared: list[str]
    same_variant: bool


def assessed_work(assignment: Assignment, choice: Choice) -> tuple[Assessed, int]:
    """Each student's latest, in every academic group; and how many more of the chosen group's are not checked yet."""
    read = {each: assessment_of(each) for each in latest_submissions(assignment, choice.stage)}
    unchecked = sum(not found and choice.takes(each.task.enrolment) for each, found in read.items())
    return {each: found for each, found in read.items() if found}, unchecked


def of_chosen(work: Assessed, choice: Choice) -> Assessed:
    return {each: assessment for each, assessment in work.items() if choice.takes(each.task.enrolment)}


def mistakes(work: Assessed, language: Language) -> list[Mistake]:
    """Only in the parts that the stage marks: the rest was not yet asked for."""
    asked = {
        each: found.model_copy(update={"faults": tuple(f for f in found.faults if f.place.part in each.stage.parts)})
        for each, found in work.items()
    }
    return [
        Mistake(
            common.title[language],
            PART_NAMES[common.part],
            common.example.message[language],
            round(100 * len(common.students) / len(work)),
            common.students,
        )
        for common in group.commonest(asked)
    ]


def likenesses(work: Assessed, choice: Choice, language: Language) -> list[Likeness]:
    """The whole course is compared, since work travels between academic groups too."""
    return [
        Likeness(
            alike.students,
            list(dict.fromkeys(words[language] for words in alike.shared)),
            len({each.variant for each in alike.students}) == 1,
        )
        for alike in group.alike(work)
        if any(choice.takes(each.task.enrolment) for each in alike.students)
    ]


def asked(submission: Submission, found: Assessment, most: int | None, language: Language) -> list[tuple[str, str]]:
    """Drawn by lot, or everyone would be asked about the same few things; but the same lot each time."""
    count = len(found.questions)
    drawn = Random(submission.task_id.int).sample(range(count), count)[:most]
    return [(found.questions[n].question[language], found.questions[n].answer[language]) for n in sorted(drawn)]
