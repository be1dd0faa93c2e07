"""What the tests of assignments do again and again."""

import html
import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from strilka.accounts.models import User
from strilka.assignments.terms import given_project
from strilka.courses.models import Enrolment
from strilka.submissions.models import Submission


def post(visitor, route, *keys, **fields):
    visitor.handler.enforce_csrf_checks = False
    return Client.post(visitor, reverse(route, args=keys), fields)


def get(visitor, route, *keys):
    return Client.get(visitor, reverse(route, args=keys))


def words(response):
    return html.unescape(response.content.decode())


def upload(name, content):
    return SimpleUploadedFile(name, content if isinstance(content, bytes) else json.dumps(content).encode())


def given(task):
    task.refresh_from_db()
    return given_project(task.given)


def crowd(course, count, first=0, groups=1):
    users = User.objects.bulk_create(User(username=f"invented-{n}") for n in range(first, first + count))
    Enrolment.objects.bulk_create(
        Enrolment(course=course, student=user, name=f"Вигаданий {n:03}", group=f"Г-{n % groups}")
        for n, user in enumerate(users, first)
    )


def submitted(task, stage, **fields):
    return Submission.objects.create(
        task=task, variant=task.variant, stage=stage, number=1, revision=0, language="en", **fields
    )
