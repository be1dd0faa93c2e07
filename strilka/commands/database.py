"""Starts Django on a data folder, for the commands that need the server's database."""

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from railbase.errors import InputError
from railbase.text import Language, Wording
from strilka import data_folder

_ = Wording("strilka")


def add_data_flag(parser: argparse.ArgumentParser, language: Language) -> None:
    data = _("the folder for the database and the secret key")
    parser.add_argument("--data", metavar="DIR", type=Path, help=data.render(language))


@contextmanager
def opened(chosen: Path | None) -> Iterator[Path]:
    """Gives the data folder, with its database migrated. Models can be imported only inside."""
    import django
    from django.core.management import call_command
    from django.db import DatabaseError, connections

    folder = data_folder.data_folder(chosen)
    os.environ[data_folder.VARIABLE] = str(folder)
    os.environ["DJANGO_SETTINGS_MODULE"] = "strilka.settings"
    django.setup()
    try:
        call_command("migrate", interactive=False, verbosity=0)
        yield folder
    except DatabaseError as error:
        cause = _("the database cannot be opened ({reason})", reason=str(error))
        raise InputError(cause, file=str(folder / data_folder.DATABASE_FILE)) from error
    finally:
        connections.close_all()
