"""The environment variables of a department's server. No refusal repeats a value, which may hold a password."""

import ipaddress
import os
import re
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from railbase.errors import InputError
from railbase.text import Wording
from strilka.data_folder import DATABASE_FILE

_ = Wording("strilka.deployment")

DATABASE = "STRILKA_DATABASE"
SHORTEST_KEY = 50  # as Django's deployment check asks
_FEWEST_KEY_CHARACTERS = 5
_CONNECT_SECONDS = 5
# Opening a connection costs more than a save does. A check before each request finds one that has been dropped.
_KEPT_OPEN = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


class Site(NamedTuple):
    """Where visitors find the server."""

    host: str
    origin: str


def database(folder: Path) -> dict[str, Any]:
    """As Django's settings describe one."""
    if address := _variable(DATABASE):
        return postgresql(address)
    # The server's threads write at once: a writer waits its turn, and readers do not wait at all.
    options = {"transaction_mode": "IMMEDIATE", "timeout": 20, "init_command": "PRAGMA journal_mode=WAL"}
    return {"ENGINE": "django.db.backends.sqlite3", "NAME": folder / DATABASE_FILE, "OPTIONS": options, **_KEPT_OPEN}


def database_place(folder: Path) -> str:
    """What a message calls the database."""
    return DATABASE if _variable(DATABASE) else str(folder / DATABASE_FILE)


def postgresql(address: str) -> dict[str, Any]:
    malformed = _(
        "the address must look like postgresql://USER:PASSWORD@HOST:PORT/NAME; "
        "in the password, write @ as %40, / as %2F and % as %25"
    )
    if not address.startswith(("postgresql://", "postgres://")):
        raise InputError(malformed, DATABASE)
    if not find_spec("psycopg"):
        raise InputError(_("this needs the package psycopg; install Strilka with the extra [postgresql]"), DATABASE)
    from psycopg import ProgrammingError
    from psycopg.conninfo import conninfo_to_dict

    try:
        options = {name: str(value) for name, value in conninfo_to_dict(address).items()}
    except (ProgrammingError, UnicodeError):
        raise InputError(malformed, DATABASE) from None
    name, user, password, host, port = (options.pop(key, "") for key in ("dbname", "user", "password", "host", "port"))
    # An unescaped password spills into these three, and an error of the connection would print them.
    if not name or "@" in name + host or not re.fullmatch(r"[0-9,]*", port):
        raise InputError(malformed, DATABASE)
    return {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": name,
        "USER": user,
        "PASSWORD": password,
        "HOST": host,
        "PORT": port,
        "OPTIONS": {"connect_timeout": _CONNECT_SECONDS, **options},
        **_KEPT_OPEN,
    }


def shared_key() -> str:
    """Empty where the key is the data folder's."""
    key = _variable("STRILKA_SECRET_KEY")
    if key and (len(key) < SHORTEST_KEY or len(set(key)) < _FEWEST_KEY_CHARACTERS):
        raise InputError(
            _("the key must be at least {count} random characters", count=SHORTEST_KEY), "STRILKA_SECRET_KEY"
        )
    return key


def site() -> Site | None:
    """None where the server is reached directly, over plain HTTP."""
    address = _variable("STRILKA_URL")
    if not address:
        return None
    malformed = InputError(
        _("the address must look like https://HOST or https://HOST:PORT, with no path"), "STRILKA_URL"
    )
    try:
        parts = urlsplit(address)
        port, name = parts.port, (parts.hostname or "").encode("idna").decode()
    except ValueError:
        raise malformed from None
    extra = parts.path.strip("/") or parts.query or parts.fragment or "@" in parts.netloc
    if parts.scheme != "https" or extra or port == 0 or not re.fullmatch(r"[a-z0-9][a-z0-9.-]*|[0-9a-f:]+", name):
        raise malformed
    host = f"[{name}]" if ":" in name else name
    return Site(host, f"https://{host}" if port in (None, 443) else f"https://{host}:{port}")


def proxy() -> str | None:
    """The one peer that is believed about the visitor's address and protocol; "*" is any."""
    typed = _variable("STRILKA_PROXY")
    if not typed:
        return "127.0.0.1" if site() else None
    try:
        return typed if typed == "*" else str(ipaddress.ip_address(typed))
    except ValueError:
        raise InputError(_("this must be the reverse proxy's IP address, or *"), "STRILKA_PROXY") from None


def _variable(name: str) -> str:
    return os.environ.get(name, "").strip()
