import json
import os
import subprocess
import sys
from zipfile import ZipFile

import pytest

from tests.services import new_database

CONTENTS = ("contents",)


def run(data, *steps, database=""):
    """What each step of ``tests.deployment.stored`` gave."""
    variables = {"STRILKA_DATA": str(data), "STRILKA_DATABASE": database, "DJANGO_SETTINGS_MODULE": "strilka.settings"}
    command = [sys.executable, "-m", "tests.deployment.stored", *(json.dumps(step, default=str) for step in steps)]
    done = subprocess.run(command, env=os.environ | variables, stdout=subprocess.PIPE, check=True, timeout=120)
    return [json.loads(line) for line in done.stdout.splitlines()]


def back_up(file):
    return "strilka", "backup", "-o", file


def restore(file):
    return "strilka", "restore", file


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A data folder, and the contents at the moment when its backup began. The server wrote while that ran."""
    data = tmp_path_factory.mktemp("source")
    places = (data / "backup.zip", data / "strilka.sqlite3", data / "missing" / "backup.zip")
    steps = ("migrate",), ("fill",), CONTENTS, ("write_during_backups",), *map(back_up, places), ("usernames",)
    *_, contents, _, done, over_database, nowhere, users = run(data, *steps)
    assert done[0] == 0, done
    assert ["late", False] in users
    assert over_database == [2, f"{places[1]}: this exists and is not a backup, so it was left alone\n"]
    assert (nowhere[0], "the backup cannot be written" in nowhere[1]) == (2, True)
    return data, contents


def altered(backup, copy, member, change):
    with ZipFile(backup) as old, ZipFile(copy, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == member else old.read(name))
    return copy


def spoilt_copies(backup, folder):
    """Each with what its refusal says."""
    (folder / "cut").write_bytes(backup.read_bytes()[:-500])
    flipped = altered(backup, folder / "flipped", "", None)
    flipped.write_bytes(flipped.read_bytes().replace(b"teacher-signals", b"teacher-signalz"))
    users, later = "tables/accounts_user.jsonl", b'"migrations": [["accounts", "9999_later"],'
    return {
        folder / "missing": "cannot be read",
        folder / "cut": "damaged",
        flipped: "damaged",
        altered(backup, folder / "orphans", users, lambda rows: rows.replace(b"[1,", b"[77,", 1)): "damaged",
        altered(backup, folder / "later", "manifest.json", lambda it: it.replace(b'"migrations": [', later)): "later",
    }


def refuses_then_restores(source, folder, database=""):
    """On a server that was started and never used."""
    (data, contents), backup = source, source[0] / "backup.zip"
    spoilt = spoilt_copies(backup, folder)
    steps = ("migrate",), CONTENTS, *map(restore, spoilt), CONTENTS, restore(backup), restore(backup), CONTENTS
    _, before, *refusals, after, done, again, restored = run(folder, *steps, database=database)
    for (status, said), (file, expected) in zip(refusals, spoilt.items(), strict=True):
        assert (status, expected in said.removeprefix(str(file))) == (2, True), said
    assert after == before
    assert done[0] == 0, done
    assert (again[0], "the database is not empty" in again[1]) == (2, True)
    assert restored == contents
    assert (restored["submissions.SubmissionFile"][0], restored["JSON nulls"]) == (2, 1)
    assert (folder / "secret-key").read_text() == (data / "secret-key").read_text()


def test_a_round_trip_keeps_everything_and_a_refusal_harms_nothing(source, tmp_path):
    refuses_then_restores(source, tmp_path)


def test_a_backup_of_older_tables_is_migrated_forward(tmp_path):
    old = tmp_path / "old.zip"
    steps = back_up(old), ("migrate", "accounts", "0001"), ("add_early_user",), back_up(old)
    empty, *_, done = run(tmp_path / "old", *steps)
    assert (empty[0], "nothing to back up" in empty[1], done[0]) == (2, True, 0)
    with ZipFile(old) as archive:
        assert "is_instructor" not in archive.read("manifest.json").decode()
    *_, users, contents = run(tmp_path / "new", restore(old), ("usernames",), CONTENTS)
    assert (users, contents["courses.Course"][0]) == ([["early", False]], 0)


@pytest.mark.services
def test_from_sqlite_to_postgresql_and_back(source, tmp_path):
    database, moved = new_database(migrated=True), tmp_path / "moved.zip"
    refuses_then_restores(source, tmp_path, database)
    steps = ("write_during_backups",), back_up(moved), ("usernames",)
    assert ["late", False] in run(tmp_path, *steps, database=database)[-1]  # so the sequences were reset
    assert run(tmp_path / "back", restore(moved), CONTENTS)[-1] == source[1]
