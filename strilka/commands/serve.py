"""``strilka serve``: the web app, in one process that needs no other server."""

import argparse
import errno
import ipaddress
import os
import socket
import sys
from contextlib import nullcontext, suppress

from railbase.errors import InputError
from railbase.text import Language, Wording
from strilka.commands import database
from strilka.deployment import environment as deployment
from strilka.jobs import environment

_ = Wording("strilka")

DEFAULT_PORT = 8000
LAST_PORT = 65535
LOOPBACK = "127.0.0.1"
# Far above the limit for a file, so that one which is merely too large still gets the form's own explanation.
MAX_REQUEST_BYTES = 256 * 1024 * 1024
# Up to eight threads wait for exports, which leaves four for everything else.
THREADS = 12
# A browser keeps up to six open while idle. At waitress's own limit of 100, one classroom would shut out the next.
MOST_CONNECTIONS = 2000


def configure(parser: argparse.ArgumentParser, language: Language) -> None:
    port = _("the port (default: {port}; 0 takes any free one)", port=DEFAULT_PORT)
    host = _("the address to listen on (default: this computer only; 0.0.0.0 opens it to the network)")
    guests = _("let no one start a project without an account")
    sign_up = _("let no visitor make an account; make them with “strilka account”")
    parser.add_argument("--port", metavar="N", default=str(DEFAULT_PORT), help=port.render(language))
    parser.add_argument("--host", metavar="ADDRESS", default=LOOPBACK, help=host.render(language))
    database.add_data_flag(parser, language)
    parser.add_argument("--no-guests", action="store_true", help=guests.render(language))
    parser.add_argument("--no-sign-up", action="store_true", help=sign_up.render(language))


def run(arguments: argparse.Namespace) -> int:
    host = arguments.host.strip("[] ") or LOOPBACK
    with _listen(host, _port(arguments.port)) as listener:
        bound, port = listener.getsockname()[:2]
        everywhere = ipaddress.ip_address(bound).is_unspecified
        name = "localhost" if everywhere else f"[{host}]" if ":" in host else host
        os.environ.setdefault("STRILKA_HOSTS", "*" if everywhere else name)
        if arguments.no_guests:
            os.environ["STRILKA_GUESTS"] = "0"
        if arguments.no_sign_up:
            os.environ["STRILKA_SIGN_UP"] = "0"
        with database.opened(arguments.data) as folder:
            from strilka.accounts.guests import forget_abandoned

            forget_abandoned()

        from waitress.server import create_server

        from strilka.jobs.worker import working
        from strilka.wsgi import application

        server = create_server(
            application,
            sockets=[listener],
            max_request_body_size=MAX_REQUEST_BYTES,
            threads=THREADS,
            connection_limit=_connection_limit(),
            asyncore_use_poll=True,  # select() fails past 1,024 open files
            clear_untrusted_proxy_headers=not deployment.proxy(),  # or else strilka.wsgi judges them
        )
        lines = [
            _("Strilka is running at {address}", address=f"http://{name}:{port}/"),
            _("Data folder: {folder}", folder=str(folder)),
            _("Press Ctrl+C to stop."),
        ]
        if not ipaddress.ip_address(bound).is_loopback:
            lines.insert(1, _("Other computers on the network can open it too."))
        if site := deployment.site():
            lines.insert(1, _("Visitors open it through the reverse proxy, at {address}", address=f"{site.origin}/"))
        own_worker = environment.broker() == environment.MEMORY
        if not own_worker:
            lines.insert(-1, _("Background jobs wait for “strilka worker”."))
        with working() if own_worker else nullcontext():
            print("\n".join(line.render(arguments.language) for line in lines), flush=True)
            server.run()
    return 0


def _connection_limit() -> int:
    """As many as this process may have open, with half its files left for everything else."""
    if sys.platform == "win32":
        return 500  # Python's select() there takes 512
    import resource

    wanted, (allowed, most) = 2 * MOST_CONNECTIONS, resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= allowed < wanted:  # no limit is a negative number
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, most) if most >= 0 else wanted, most))
        return resource.getrlimit(resource.RLIMIT_NOFILE)[0] // 2
    return MOST_CONNECTIONS


def _port(typed: str) -> int:
    if not (typed.isascii() and typed.isdigit() and len(typed) < 6 and int(typed) <= LAST_PORT):
        raise InputError(_("a port is a whole number from 0 to {last}", last=LAST_PORT), f"--port {typed}")
    return int(typed)


def _listen(host: str, port: int) -> socket.socket:
    """Bound here because waitress sets SO_REUSEADDR, with which Windows lets two servers share a port."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            cause = _("port {port} is taken, perhaps by another Strilka; choose a different one with --port", port=port)
            raise InputError(cause) from error
        cause = _("the server cannot listen there ({reason})", reason=error.strerror)
        raise InputError(cause, f"{host}:{port}") from error
    except TypeError as error:
        raise InputError(_("this is not a host name or an IP address"), f"--host {host}") from error
