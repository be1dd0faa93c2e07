import os

import pytest
from django.db import OperationalError
from django.db.migrations.recorder import MigrationRecorder

from strilka.deployment import health
from tests.services import REDIS, free_port

WELL = {"status": "ok", "database": "ok", "migrations": "ok", "broker": "ok"}


def test_it_answers_under_any_name_and_touches_no_session(visitor):
    visitor.sign_up()
    for address in ("/health/", "/health"):
        reply = visitor.get(address, headers={"Host": "10.0.0.7"})
        assert (reply.status_code, reply.json(), reply.cookies) == (200, WELL, {})
        assert not hasattr(reply.wsgi_request, "session")
        assert "no-store" in reply["Cache-Control"]


def test_a_missing_migration_is_told(visitor):
    MigrationRecorder.Migration.objects.filter(app="projects").delete()
    reply = visitor.get("/health/")
    assert (reply.status_code, reply.json()) == (503, WELL | {"status": "failing", "migrations": "pending"})


def test_a_lost_database_is_told_without_the_reason(client, monkeypatch):
    def lost():
        raise OperationalError("no answer from db.internal")

    monkeypatch.setattr(health, "is_migrated", lost)
    reply = client.get("/health/")
    assert reply.status_code == 503
    assert reply.json() == WELL | {"status": "failing", "database": "unreachable", "migrations": "unknown"}


def test_a_lost_broker_is_told(visitor, settings):
    settings.WORKER_IN_SERVER, settings.BROKER = False, f"redis://:secret@127.0.0.1:{free_port()}/0"
    reply = visitor.get("/health/")
    assert (reply.status_code, reply.json()) == (503, WELL | {"status": "failing", "broker": "unreachable"})


@pytest.mark.services
def test_a_broker_that_refuses_the_password_is_told(visitor, settings):
    settings.WORKER_IN_SERVER, settings.BROKER = False, os.environ[REDIS]
    assert visitor.get("/health/").json() == WELL
    settings.BROKER = os.environ[REDIS].replace("//", "//nobody:secret@")
    assert visitor.get("/health/").json()["broker"] == "unreachable"
