"""``strilka restore``: fills an empty database from a backup."""

import argparse
from pathlib import Path

from railbase.text import Language, Wording
from strilka.commands import database

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    parser.add_argument("backup", metavar="FILE", type=Path, help=_("a file from “strilka backup”").render(language))
    database.add_data_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    with database.opened(arguments.data, migrated=False):
        from strilka.deployment.restore import restore

        manifest = restore(arguments.backup)
    made = f"{manifest.made:%Y-%m-%d %H:%M} UTC"
    done = _("The backup of {made} is restored. Records: {count}", made=made, count=manifest.rows)
    print(done.render(arguments.language))
    return 0
