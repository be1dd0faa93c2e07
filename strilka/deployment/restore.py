"""Reads ``backup/1`` into the tables of the release that wrote it, and then migrates them to this one."""

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from railbase.errors import InputError
from railbase.text import Wording
from strilka.data_folder import keep_key
from strilka.deployment import tables
from strilka.deployment.backup import MANIFEST, Contents, Manifest, member_of
from strilka.deployment.environment import database_place
from strilka.deployment.schema import MigrationName, applied_migrations, known_migrations, sole_migrator

_ = Wording("strilka.deployment")

_BATCH_BYTES = 2**20
# A server that was started and never used has rows in these.
_NOBODYS_WORK = ("django_migrations", "django_content_type", "django_session", "auth_permission", "axes_")
# What a ZIP's reader, the manifest's and a column's raise on bytes that are not theirs.
_DAMAGE = (BadZipFile, zlib.error, EOFError, RuntimeError, LookupError, TypeError, ValueError, ValidationError)


def restore(path: Path) -> Manifest:
    """All or nothing: a refusal leaves the database as it was."""
    with sole_migrator():
        with _reading(path), ZipFile(path) as archive:
            manifest = _manifest_of(archive)
            # SQLite changes its schema only with the checks off, and cannot turn them off inside a transaction.
            with connection.constraint_checks_disabled(), transaction.atomic():
                _clear_unused_tables()
                _make_tables(set(manifest.migrations))
                _fill_tables(archive, manifest)
        if manifest.secret_key:
            keep_key(settings.DATA_FOLDER, manifest.secret_key)
        call_command("migrate", interactive=False, verbosity=0)
    return manifest


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(_("the backup cannot be read ({reason})", reason=error.strerror), file=str(path)) from error
    except (*_DAMAGE, IntegrityError) as error:
        raise InputError(_("this is not a backup of Strilka, or it is damaged"), file=str(path)) from error


def _manifest_of(archive: ZipFile) -> Manifest:
    written = json.loads(archive.read(MANIFEST))
    later = InputError(_("a later release of Strilka wrote this; use that release"), file=archive.filename)
    if written["format"] != "backup/1" and str(written["format"]).startswith("backup/"):
        raise later
    manifest = Manifest.model_validate(written)
    if not set(manifest.migrations) <= known_migrations():
        raise later
    if not manifest.migrations:
        raise ValueError("no migrations")
    return manifest


def _clear_unused_tables() -> None:
    present, quote = connection.introspection.table_names(), connection.ops.quote_name
    applied, place = applied_migrations(), database_place(settings.DATA_FOLDER)
    in_use = InputError(_("the database is not empty; restore into a new database or data folder"), file=place)
    with connection.cursor() as cursor:

        def holds_work(name: str) -> bool:
            cursor.execute(f"SELECT 1 FROM {quote(name)} LIMIT 1")
            return cursor.fetchone() is not None and not name.startswith(_NOBODYS_WORK)

        # Once before the lock, which would hold up a server in use, and once under it.
        if any(map(holds_work, present)) or not applied <= known_migrations():
            raise in_use
        tables.lock(present, "ACCESS EXCLUSIVE")
        if any(map(holds_work, present)):
            raise in_use
        ours = {*tables.tables_after(applied), MigrationRecorder.Migration._meta.db_table}
        if not ours.issuperset(present):
            raise in_use
        for name in present:
            cursor.execute(connection.SchemaEditorClass.sql_delete_table % {"table": quote(name)})


def _make_tables(migrations: set[MigrationName]) -> None:
    executor = MigrationExecutor(connection)
    latest = executor.loader.graph.leaf_nodes()
    plan = [(step, back) for step, back in executor.migration_plan(latest) if (step.app_label, step.name) in migrations]
    executor.migrate(latest, plan)


def _fill_tables(archive: ZipFile, manifest: Manifest) -> None:
    made = tables.tables_after(manifest.migrations)
    if made.keys() != manifest.tables.keys():
        raise ValueError("the tables are not those of the migrations")
    with connection.cursor() as cursor:
        for name in made:  # of rows that a migration has added, which the backup holds too
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
        for name, table in made.items():
            try:
                _fill(table, archive, manifest.tables[name])
            except DataError as error:  # SQLite keeps a null character or an overlong name, and PostgreSQL does not
                reason = str(error).partition("\n")[0]
                cause = _("a value does not fit this database ({reason})", reason=reason)
                raise InputError(cause, name, archive.filename) from error
        connection.check_constraints()
        for statement in connection.ops.sequence_reset_sql(no_style(), list(made.values())):
            cursor.execute(statement)


def _fill(table: tables.Table, archive: ZipFile, contents: Contents) -> None:
    known = tables.columns_of(table)
    if sorted(known) != sorted(contents.columns):
        raise ValueError("the columns are not those of the migrations")
    columns, rows = [known[name] for name in contents.columns], 0
    with archive.open(member_of(table._meta.db_table)) as member:  # checks the sum on reaching the end
        while lines := member.readlines(_BATCH_BYTES):
            tables.insert(table, columns, map(json.loads, lines))
            rows += len(lines)
    if rows != contents.rows:
        raise ValueError("rows are missing")
