"""What each release stored must open, whole, in this one. The fixtures' people are invented."""

import json
import lzma
import sqlite3
from contextlib import closing
from pathlib import Path
from uuid import UUID

import pytest

from tests.serving import Remote, serving
from tests.visitors import PASSWORD

DATABASES = sorted((Path(__file__).parent / "fixtures").glob("*.sqlite3.xz"))
# What a running server changes by itself.
PASSING = ("django_", "auth_permission", "axes_", "jobs_", "batch_", "sqlite_")


def rows(file, like=None):
    """By table, its columns and rows; with ``like``, only the tables and columns that that has."""
    with closing(sqlite3.connect(file)) as database:
        tables = like or [name for (name,) in database.execute("select name from sqlite_master where type = 'table'")]
        found = {}
        for table in (name for name in tables if not name.startswith(PASSING)):
            columns = ", ".join(f'"{name}"' for name in like[table][0]) if like else "*"
            cursor = database.execute(f"select {columns} from {table}")
            found[table] = [each[0] for each in cursor.description], set(cursor)
        return found


def records(stored, table):
    columns, values = stored[table]
    return [dict(zip(columns, each, strict=True)) for each in values]


def test_the_first_release_with_courses_is_among_them():
    assert DATABASES[0].name == "strilka-0.2.sqlite3.xz"


@pytest.mark.parametrize("fixture", DATABASES, ids=lambda path: path.name)
def test_a_released_database_opens_with_its_work_marks_and_files(fixture, tmp_path):
    file = tmp_path / "strilka.sqlite3"
    file.write_bytes(lzma.decompress(fixture.read_bytes()))
    stored = rows(file)
    with serving(tmp_path) as address:
        assert rows(file, like=stored) == stored

        def signed_in(username):
            person = Remote(address)
            assert person.call("POST", "session/", {"username": username, "password": PASSWORD})[0] == 200
            return person

        def fetch(path):
            with instructor.opener.open(address + path, timeout=60) as reply:
                assert reply.url == address + path
                return reply.read()

        instructor, student = signed_in("demo-teacher"), signed_in("demo-001")
        contents = {each["id"]: json.loads(each["content"]) for each in records(stored, "projects_storedproject")}
        projects = student.call("GET", "projects/")[1]
        assert len(projects) == 2
        for project in projects:
            document = student.call("GET", f"projects/{project['id']}/")[1]["document"]
            kept = contents[project["id"].replace("-", "")]
            assert {name: document[name] for name in kept} == kept

        submissions = records(stored, "submissions_submission")
        assert {"released", "handed-in"} <= {each["state"] for each in submissions}
        for each in submissions:
            assert f">{each['mark']}<".encode() in fetch(f"/submissions/{UUID(each['id'])}/review/")
        names = {"note": "note.pdf", "project": "project.json"}
        for each in records(stored, "submissions_submissionfile"):
            if name := names.get(each["kind"]):
                assert fetch(f"/submissions/{UUID(each['submission_id'])}/files/{name}") == each["content"]
