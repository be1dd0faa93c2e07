"""The only way from a request to a submission."""

from uuid import UUID

from django.db.models import Q
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from strilka.courses.access import own_enrolments, taught_courses
from strilka.submissions.models import Submission


def taught_submission(request: HttpRequest, submission_id: UUID) -> Submission:
    return get_object_or_404(Submission, task__assignment__course__in=taught_courses(request), pk=submission_id)


def own_submission(request: HttpRequest, submission_id: UUID) -> Submission:
    return get_object_or_404(Submission, task__enrolment__in=own_enrolments(request), pk=submission_id)


def readable_submission(request: HttpRequest, submission_id: UUID) -> tuple[Submission, bool]:
    """For its student or an instructor of its course; with whether this is an instructor."""
    courses = taught_courses(request)
    allowed = Q(task__assignment__course__in=courses) | Q(task__enrolment__in=own_enrolments(request))
    submission = get_object_or_404(Submission, allowed, pk=submission_id)
    return submission, courses.filter(pk=submission.task.assignment.course_id).exists()
