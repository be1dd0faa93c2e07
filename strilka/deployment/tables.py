"""Any app's tables as rows of JSON values, the same on SQLite and PostgreSQL."""

from base64 import b64decode, b64encode
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.db.models.functions import Cast

from strilka.deployment.schema import MigrationName

Table = type[models.Model]
Column: TypeAlias = "models.Field[Any, Any]"


def tables_after(migrations: Iterable[MigrationName]) -> dict[str, Table]:
    """By their names in the database, as those migrations left them, whatever today's models are."""
    apps = MigrationLoader(None).project_state(sorted(migrations)).apps
    found = apps.get_models(include_auto_created=True)
    return {table._meta.db_table: table for table in found if table._meta.managed and not table._meta.proxy}


def columns_of(table: Table) -> dict[str, Column]:
    return {str(field.column): field for field in table._meta.local_concrete_fields if not field.generated}


def rows_of(table: Table) -> Iterator[list[object]]:
    columns = list(columns_of(table).values())
    # JSON is carried as its text, which tells a JSON null from an empty column.
    wanted = [Cast(each.attname, models.TextField()) if _is_json(each) else each.attname for each in columns]
    # A row with a file or a document may hold megabytes.
    bulky = any(isinstance(each, models.BinaryField | models.TextField) for each in columns)
    for row in table._base_manager.order_by("pk").values_list(*wanted).iterator(chunk_size=1 if bulky else 100):
        yield [_written(value) for value in row]


def insert(table: Table, columns: Sequence[Column], rows: Iterable[Sequence[object]]) -> None:
    """In SQL, since saving a model would stamp it with the present time and send signals."""
    quote = connection.ops.quote_name
    names, places = ", ".join(quote(str(each.column)) for each in columns), ", ".join("%s" for _each in columns)
    values = [[_read(column, value) for column, value in zip(columns, row, strict=True)] for row in rows]
    with connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {quote(table._meta.db_table)} ({names}) VALUES ({places})", values)


def lock(names: Iterable[str], mode: str) -> None:
    """Until the transaction ends. On SQLite, the transaction itself is enough."""
    listed = ", ".join(map(connection.ops.quote_name, sorted(names)))
    if listed and connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {listed} IN {mode} MODE")


def _is_json(column: Column) -> bool:
    return isinstance(column, models.JSONField)


def _written(value: object) -> object:
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    # Times, dates, durations, decimals and UUIDs are read back whole from their text.
    return value if value is None or isinstance(value, str | int | float) else str(value)


def _read(column: Column, value: Any) -> Any:
    if value is None or _is_json(column):
        return value
    typed = b64decode(value, validate=True) if isinstance(column, models.BinaryField) else column.to_python(value)
    return column.get_db_prep_save(typed, connection)
