"""The database's migrations, which any number of processes may ask for at once."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cache

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

MigrationName = tuple[str, str]  # the app's, and its own

LOCK_FILE = "migration-lock"
_LOCK_NUMBER = int.from_bytes(b"strilka")
_LONGEST_WAIT_SECONDS = 24 * 60 * 60


@cache
def known_migrations() -> frozenset[MigrationName]:
    return frozenset(MigrationLoader(None).graph.nodes)


def applied_migrations() -> set[MigrationName]:
    return set(MigrationRecorder(connection).applied_migrations())


def is_migrated() -> bool:
    return known_migrations() <= applied_migrations()


def migrate() -> None:
    with sole_migrator():
        if not is_migrated():
            call_command("migrate", interactive=False, verbosity=0)


@contextmanager
def sole_migrator() -> Iterator[None]:
    """Waits for its turn. Either lock dies with its process, so a crash leaves nothing to clear away."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_LOCK_NUMBER])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_LOCK_NUMBER])
    else:
        # An empty database is the one file lock that the standard library has on every system.
        with connection.wrap_database_errors:
            lock = sqlite3.connect(settings.DATA_FOLDER / LOCK_FILE, timeout=_LONGEST_WAIT_SECONDS)
            with closing(lock):
                lock.execute("BEGIN IMMEDIATE")
                yield
