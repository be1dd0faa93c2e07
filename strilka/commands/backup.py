"""``strilka backup``: everything that a server has stored, in one file."""

import argparse
from pathlib import Path

from railbase.text import Language, Wording
from strilka.commands import database

_ = Wording("strilka")


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    output = _("the backup file to write")
    parser.add_argument("-o", "--output", metavar="FILE", type=Path, required=True, help=output.render(language))
    database.add_data_flag(parser, language)


def run(arguments: argparse.Namespace) -> int:
    with database.opened(arguments.data, migrated=False):
        from strilka.deployment.backup import back_up

        manifest = back_up(arguments.output)
    done = _("The backup is written to {file}. Records: {count}", file=str(arguments.output), count=manifest.rows)
    print(done.render(arguments.language))
    return 0
