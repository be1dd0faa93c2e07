"""``python -m tests.deployment.stored STEP…`` works on the database that the environment names, in one process.

It prints a line of JSON for each step.
"""

import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from datetime import UTC, datetime
from hashlib import sha256
from io import StringIO
from threading import Thread

import django
from django.apps import apps
from django.conf import settings
from django.core.management import call_command

from strilka import cli

MOMENT = datetime(2026, 3, 29, 1, 2, 3, 456789, UTC)


def migrate(*target):
    call_command("migrate", *target, verbosity=0)


def fill():
    from axes.models import AccessAttempt
    from django.db.models import JSONField, Value

    from strilka.jobs.models import Job
    from strilka.submissions.models import Submission
    from tests import school

    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    course = school.new_course(help={"ключ": [1.5, None, "’\\"]})
    assignment = school.new_assignment(course, due=MOMENT)
    task = school.started_task(assignment, school.enrol(course, name="Вигадана 🚦 \u2028\r\n%s"))
    stage = assignment.stages.get()
    submission = Submission.objects.create(
        task=task, variant=task.variant, stage=stage, number=1, revision=0, proposed=0.1 + 0.2
    )
    submission.files.create(kind="note", content=bytes(range(256)) * 5000)
    submission.files.create(kind="project", content=b"")
    Job.objects.create(kind="echo", payload=Value(None, JSONField()), result=None)
    AccessAttempt.objects.create(username="olena", failures_since_start=1)
    AccessAttempt.objects.update(attempt_time=MOMENT)


def add_user(username):
    from strilka.accounts.models import User

    return User.objects.create(username=username).pk


def add_early_user():
    """In the tables of the first migration of accounts."""
    from strilka.deployment.schema import applied_migrations
    from strilka.deployment.tables import tables_after

    tables_after(applied_migrations())["accounts_user"].objects.create(username="early")


def usernames():
    return sorted(apps.get_model("accounts.User").objects.values_list("username", "is_instructor"))


def contents():
    """A digest of each table as today's models read it, which the backup's own code takes no part in."""

    def digest(model):
        rows = sorted(json.dumps(row, sort_keys=True, default=repr) for row in model._base_manager.values())
        return len(rows), sha256("".join(rows).encode()).hexdigest()

    found = {model._meta.label: digest(model) for model in apps.get_models(include_auto_created=True)}
    return found | {"JSON nulls": apps.get_model("jobs.Job").objects.filter(payload=None, result__isnull=True).count()}


def write_during_backups():
    """Once a backup has read the users, another connection adds one more, with a project."""
    from strilka.deployment import tables
    from strilka.projects.models import StoredProject

    def write():
        StoredProject.objects.create(owner_id=add_user("late"))

    def rows_of(table, read=tables.rows_of):
        yield from read(table)
        if table._meta.db_table == "accounts_user":
            writer = Thread(target=write)
            writer.start()
            writer.join()

    tables.rows_of = rows_of


def strilka(*words):
    with redirect_stdout(StringIO()) as said, redirect_stderr(said):
        return cli.run([*words, "--lang", "en"]), said.getvalue()


if __name__ == "__main__":
    django.setup()
    for name, *arguments in map(json.loads, sys.argv[1:]):
        print(json.dumps(globals()[name](*arguments)))
