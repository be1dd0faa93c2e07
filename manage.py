#!/usr/bin/env python3
"""Django's own commands. Run it with the Python of .venv, which `python3 run.py` makes."""

import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "strilka.settings")
    try:
        from django.core.management import execute_from_command_line
    except ImportError:
        sys.exit("Django is not installed for this Python. Run `python3 run.py` once, then use the Python in .venv.")
    execute_from_command_line(sys.argv)


if __name__ == "__main__":
    main()
