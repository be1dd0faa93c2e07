"""Several servers on one database."""

import os
import secrets
import subprocess
from contextlib import ExitStack
from copy import copy

import psycopg
import pytest

from tests.projects.test_concurrent_saves import TABS, at_once, save, started
from tests.services import new_database, new_queue
from tests.serving import serving, strilka

pytestmark = pytest.mark.services


@pytest.fixture(scope="module")
def database():
    return new_database()


@pytest.fixture(scope="module")
def servers(tmp_path_factory, database):
    """Started at once on a database with no tables. They share a key, and no data folder."""
    shared = {"STRILKA_DATABASE": database, "STRILKA_BROKER": new_queue(), "STRILKA_SECRET_KEY": secrets.token_hex(32)}
    folders = [tmp_path_factory.mktemp("machine") for _server in range(2)]
    with ExitStack() as running:
        yield at_once(lambda number: running.enter_context(serving(folders[number], **shared)), 2)


def on_each(remote, servers):
    """One browser, whose requests the proxy gives now to one server and now to the other."""
    remotes = [copy(remote) for _server in servers]
    for each, address in zip(remotes, servers, strict=True):
        each.root = f"{address}/api/v1/"
    return remotes


def test_each_migration_ran_once(servers, database):
    with psycopg.connect(database) as connection:
        ran = connection.execute("select app, name from django_migrations").fetchall()
    assert len(ran) == len(set(ran)) > 0


def test_of_saves_that_reach_two_servers_at_once_one_wins(servers):
    remote, project = started(servers[0])
    remotes = on_each(remote, servers)
    for base in range(5):
        replies = at_once(lambda tab, at=base: save(remotes[tab % 2], project, at, f"{at} {tab}", name=f"{at} {tab}"))
        assert sorted(status for status, _reply in replies) == [200] + [409] * (TABS - 1)
        (winner,) = (f"{base} {tab}" for tab, (status, _reply) in enumerate(replies) if status == 200)
        assert [each.call("GET", project)[1]["name"] for each in remotes] == [winner] * 2
    repeated = at_once(lambda tab: save(remotes[tab % 2], project, 5, "same", name="Раз"))
    assert [(status, reply["revision"]) for status, reply in repeated] == [(200, 6)] * TABS


def test_servers_outlive_a_restart_of_the_database(servers, database):
    remote, project = started(servers[0])
    with psycopg.connect(database, autocommit=True) as connection:
        others = "datname = current_database() and pid <> pg_backend_pid()"
        assert connection.execute(
            f"select pg_terminate_backend(pid, 9000) from pg_stat_activity where {others}"
        ).rowcount
    assert [each.call("GET", project)[0] for each in on_each(remote, servers)] == [200, 200]


def test_a_wrong_password_is_refused_and_not_repeated(tmp_path, database):
    variables = os.environ | {"STRILKA_DATABASE": database.replace("@", "secret@")}
    command = strilka("serve", "--port", 0, "--data", tmp_path, "--lang", "en")
    done = subprocess.run(command, env=variables, capture_output=True, encoding="utf-8", timeout=60)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1), done.stderr
    assert done.stderr.startswith("STRILKA_DATABASE: the database cannot be opened")
    assert "secret" not in done.stderr
