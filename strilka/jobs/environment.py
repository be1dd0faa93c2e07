"""The environment variables that say how jobs are run."""

import os
from importlib.util import find_spec
from urllib.parse import urlsplit

from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("strilka")

MEMORY = "memory://"
MOST_AT_ONCE = 256
SILENCE = 30  # seconds; longer than a runner's pause between touches and its wait for the database together
LONGEST_SILENCE = 3600


def broker() -> str:
    """A refusal does not repeat the address, which may hold a password."""
    address = os.environ.get("STRILKA_BROKER", "").strip() or MEMORY
    if address == MEMORY:
        return address
    if not _is_redis(address):
        raise InputError(_("the broker's address must look like redis://HOST:PORT/0"), "STRILKA_BROKER")
    if not find_spec("redis"):
        raise InputError(_("this needs the package redis; install Strilka with the extra [redis]"), "STRILKA_BROKER")
    return address


def _is_redis(address: str) -> bool:
    try:
        parts = urlsplit(address)
        database = parts.path.removeprefix("/") or "0"
        return parts.scheme in ("redis", "rediss") and bool(parts.hostname) and parts.port != 0 and database.isdecimal()
    except ValueError:  # from a port that is no number
        return False


def jobs_at_once() -> int:
    typed = os.environ.get("STRILKA_JOBS", "").strip()
    if not typed:
        # Two even on one core, so that a slow job does not hold up the quick ones.
        return max(2, os.cpu_count() or 1)
    if not _is_within(typed, MOST_AT_ONCE):
        cause = _("the number of jobs at once is a whole number from 1 to {most}", most=MOST_AT_ONCE)
        raise InputError(cause, f"STRILKA_JOBS={typed}")
    return int(typed)


def silence() -> int:
    """The seconds after which a job that shows no life is taken for lost."""
    typed = os.environ.get("STRILKA_JOB_SILENCE", "").strip() or str(SILENCE)
    if not _is_within(typed, LONGEST_SILENCE):
        cause = _("this is a whole number of seconds from 1 to {most}", most=LONGEST_SILENCE)
        raise InputError(cause, f"STRILKA_JOB_SILENCE={typed}")
    return int(typed)


def _is_within(typed: str, most: int) -> bool:
    return typed.isascii() and typed.isdigit() and len(typed) <= len(str(most)) and 1 <= int(typed) <= most
