"""Writes ``backup/1``: a ZIP of a manifest and, for each table, a line of JSON a row."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from os import fsync
from pathlib import Path
from typing import IO, Literal
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.db import connection, transaction
from django.utils import timezone
from pydantic import BaseModel

from railbase.errors import InputError
from railbase.text import Wording
from strilka.deployment import tables
from strilka.deployment.environment import database_place, shared_key
from strilka.deployment.schema import MigrationName, applied_migrations, known_migrations

_ = Wording("strilka.deployment")

MANIFEST = "manifest.json"


class Contents(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    format: Literal["backup/1"]
    made: datetime
    migrations: list[MigrationName]
    tables: dict[str, Contents]
    secret_key: str  # signs the sessions, and so the guests' projects; empty if it is not the data folder's

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def member_of(table: str) -> str:
    return f"tables/{table}.jsonl"


def back_up(path: Path) -> Manifest:
    """Of the database as it is, unmigrated. An earlier file of that name stays until the new one is whole."""
    if path.exists() and not _may_be_replaced(path):
        raise InputError(_("this exists and is not a backup, so it was left alone"), file=str(path))
    try:
        # Readable by its owner alone.
        with tempfile.NamedTemporaryFile(dir=path.parent, prefix=".strilka-backup-", delete=False) as draft:
            try:
                with _snapshot():
                    manifest = _write(draft)
                draft.flush()
                fsync(draft.fileno())
                draft.close()
                Path(draft.name).replace(path)
            finally:
                draft.close()
                Path(draft.name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(_("the backup cannot be written ({reason})", reason=error.strerror), file=str(path)) from error
    return manifest


def _may_be_replaced(path: Path) -> bool:
    """A slip of the hand must not put a backup in the place of the database."""
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return file.read(2) in (b"", b"PK")
    except OSError:
        return False


@contextmanager
def _snapshot() -> Iterator[None]:
    """Every table as of one moment, while the server goes on writing."""
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        usual, connection.transaction_mode = connection.transaction_mode, "DEFERRED"  # type: ignore[attr-defined]
        try:
            with transaction.atomic():
                yield
        finally:
            connection.transaction_mode = usual  # type: ignore[attr-defined]
        return
    names = set(connection.introspection.table_names()) & set(connection.introspection.django_table_names())
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        tables.lock(names, "ACCESS SHARE")  # against a migration, which a snapshot does not hide
        yield


def _write(file: IO[bytes]) -> Manifest:
    applied, place = applied_migrations(), database_place(settings.DATA_FOLDER)
    if not applied:
        raise InputError(_("there is nothing to back up; give the server's own --data and variables"), file=place)
    if not applied <= known_migrations():
        raise InputError(_("a later release of Strilka wrote this; use that release"), file=place)
    key = "" if shared_key() else settings.SECRET_KEY
    manifest = Manifest(format="backup/1", made=timezone.now(), migrations=sorted(applied), tables={}, secret_key=key)
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        for name, table in sorted(tables.tables_after(applied).items()):
            contents = manifest.tables[name] = Contents(columns=list(tables.columns_of(table)), rows=0)
            with archive.open(member_of(name), "w", force_zip64=True) as member:
                for row in tables.rows_of(table):
                    member.write(json.dumps(row, separators=(",", ":")).encode() + b"\n")
                    contents.rows += 1
        archive.writestr(MANIFEST, manifest.model_dump_json(indent=1))
    return manifest
