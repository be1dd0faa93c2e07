"""Starts Django on a data folder, for the commands that need the server's database."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from railbase.errors import InputError
from railbase.text import Language, Wording
from strilka import data_folder
from strilka.deployment.environment import database_place

_ = Wording("strilka")


def add_data_flag(parser: argparse.ArgumentParser, language: Language) -> None:
    data = _("the folder for the database and the secret key")
    parser.add_argument("--data", metavar="DIR", type=Path, help=data.render(language))


@contextmanager
def opened(chosen: Path | None, *, migrated: bool = True) -> Iterator[Path]:
    """Gives the data folder, with its database migrated. Models can be imported only inside."""
    import django
    from django.db import DatabaseError, connections

    folder = data_folder.data_folder(chosen)
    os.environ[data_folder.VARIABLE] = str(folder)
    os.environ["DJANGO_SETTINGS_MODULE"] = "strilka.settings"
    django.setup()
    from strilka.deployment.schema import migrate

    try:
        if migrated:
            migrate()
        yield folder
    except DatabaseError as error:
        cause = _("the database cannot be opened ({reason})", reason=str(error).strip().partition("\n")[0])
        raise InputError(cause, file=database_place(folder)) from error
    finally:
        connections.close_all()
