"""A pytest plugin that runs tests on a department's servers: a private PostgreSQL and a private Redis.

    pytest                      leaves out the tests marked ``services``, and lists them at the end
    pytest --services PATH…     starts both servers, and runs those paths on them
    pytest --services           the same for ``ON_SERVICES`` and every marked test; ``.ci/run`` does this

With ``--services``, Django's test database is on PostgreSQL, and ``serving(data)`` uses both servers and starts a
worker. A command that must see the same database takes ``env=os.environ | variables_for(data)``, which adds nothing
in a plain run. A test that needs the servers themselves is marked, and takes the fixture ``department``:

    @pytest.mark.services
    def test_a_killed_worker(department, tmp_path):
        # department is {"STRILKA_DATABASE": …, "STRILKA_BROKER": …}: a migrated database and a queue, both empty
        with serving(tmp_path, **department) as address:  # given a broker, it starts no worker
            worker = subprocess.Popen(strilka("worker", "--data", tmp_path), env=os.environ | department)
            with psycopg.connect(department["STRILKA_DATABASE"], autocommit=True) as database:
                database.execute("select state from jobs_job").fetchall()
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from uuid import uuid4

import psycopg
import pytest
import redis

ON_SERVICES = ("tests/jobs/*", "tests/batch/*", "tests/*/test_access.py", "tests/*/test_concurrent_saves.py")
# The servers' addresses, with no database, for xdist's workers and tests/settings.py.
POSTGRESQL, REDIS = "STRILKA_TEST_POSTGRESQL", "STRILKA_TEST_REDIS"
PATIENCE = 60  # seconds

_LEFT_OUT = pytest.StashKey[list]()


def new_database(migrated=False):
    """Its address."""
    return f"{os.environ[POSTGRESQL]}/{_create(_migrated_template() if migrated else 'template0')}"


def new_queue():
    """Its address. Redis's database 0 counts those given out."""
    with redis.Redis.from_url(os.environ[REDIS]) as client:
        return f"{os.environ[REDIS]}/{client.incr('given out')}"


def variables_for(data):
    """The same database and queue whenever the data folder is the same; nothing without ``--services``."""
    return _variables_for(str(data)) if POSTGRESQL in os.environ else {}


@pytest.fixture
def department(request, tmp_path):
    assert request.node.get_closest_marker("services"), "mark this test with pytest.mark.services"
    return dict(variables_for(tmp_path))


@cache
def _variables_for(_data):
    return {"STRILKA_DATABASE": new_database(migrated=True), "STRILKA_BROKER": new_queue()}


def _create(template):
    name = f"strilka_{uuid4().hex}"
    with psycopg.connect(f"{os.environ[POSTGRESQL]}/postgres", autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
    return name


@cache
def _migrated_template():
    name = _create("template0")
    variables = {"STRILKA_DATABASE": f"{os.environ[POSTGRESQL]}/{name}"}
    command = [sys.executable, "-m", "django", "migrate", "-v0", "--skip-checks", "--settings", "strilka.settings"]
    subprocess.run(command, env=os.environ | variables, check=True)
    return name


@contextmanager
def postgresql_server():
    """Gives its address, with no database."""
    programs, port, password = _program("initdb").resolve().parent, free_port(), uuid4().hex
    owner = {"user": "nobody"} if os.name != "nt" and os.geteuid() == 0 else {}  # it refuses to run as root
    with tempfile.TemporaryDirectory(prefix="strilka-postgresql-") as folder:
        Path(folder, "password").write_text(password)
        if owner:
            shutil.chown(folder, **owner)
            shutil.chown(Path(folder, "password"), **owner)
        cluster = ["-D", "data", "-U", "strilka", "-A", "scram-sha-256", "--pwfile", "password", "-E", "UTF8"]
        making = [programs / "initdb", *cluster, "--no-locale", "--no-sync"]
        subprocess.run(making, cwd=folder, stdout=subprocess.DEVNULL, check=True, **owner)
        settings = ("fsync=off", "full_page_writes=off", "max_connections=200", "unix_socket_directories=")
        command = [programs / "postgres", "-D", "data", "-h", "127.0.0.1", "-p", str(port)]
        address = f"postgresql://strilka:{password}@127.0.0.1:{port}"
        with _running([*command, *(f"--{setting}" for setting in settings)], folder, **owner) as wait_until:
            wait_until(lambda: psycopg.connect(f"{address}/postgres").close())
            yield address


@contextmanager
def redis_server():
    """Gives its address, with no database."""
    port = free_port()
    command = [_program("redis-server"), "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--databases", "999"]
    address = f"redis://127.0.0.1:{port}"
    with tempfile.TemporaryDirectory(prefix="strilka-redis-") as folder, _running(command, folder) as wait_until:
        with redis.Redis.from_url(address) as client:
            wait_until(client.ping)
        yield address


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def _program(name):
    """Debian keeps PostgreSQL's programs off the path."""
    found = shutil.which(name) or max(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), default=None)
    if not found:
        raise pytest.UsageError(f"--services needs {name}; on Debian, install postgresql and redis-server")
    return Path(found)


@contextmanager
def _running(command, folder, **owner):
    log = Path(folder, "log")

    def wait_until(answers):
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                return answers()
            except (psycopg.OperationalError, redis.ConnectionError):
                assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.05)

    with (
        log.open("w") as output,
        subprocess.Popen(command, cwd=folder, stdout=output, stderr=output, **owner) as server,
    ):
        try:
            yield wait_until
        finally:
            server.send_signal(signal.SIGINT)  # at SIGTERM, PostgreSQL would wait for its clients


def pytest_addoption(parser):
    parser.addoption("--services", action="store_true", help="run on private PostgreSQL and Redis servers")


@pytest.hookimpl(wrapper=True)
def pytest_load_initial_conftests(early_config):
    """Before pytest-django reads the settings."""
    if early_config.known_args_namespace.services and POSTGRESQL not in os.environ:
        for variable, server in ((POSTGRESQL, postgresql_server()), (REDIS, redis_server())):
            os.environ[variable] = server.__enter__()
            early_config.add_cleanup(lambda server=server: server.__exit__(None, None, None))
    return (yield)


def pytest_configure(config):
    config.addinivalue_line("markers", "services: needs PostgreSQL and Redis, and runs only with --services")
    config.stash[_LEFT_OUT] = []


def _chooses_tests(config):
    return config.option.services and not config.option.file_or_dir


def pytest_ignore_collect(collection_path, config):
    if _chooses_tests(config) and collection_path.match("test_*.py"):
        wanted = any(map(collection_path.match, ON_SERVICES)) or b"mark.services" in collection_path.read_bytes()
        return None if wanted else True
    return None


def pytest_collection_modifyitems(config, items):
    def runs(item):
        if item.get_closest_marker("services"):
            return config.option.services
        return not _chooses_tests(config) or any(map(item.path.match, ON_SERVICES))

    left_out = [item for item in items if not runs(item)]
    items[:] = filter(runs, items)
    config.hook.pytest_deselected(items=left_out)
    if not config.option.services:
        config.stash[_LEFT_OUT] += [item.nodeid for item in left_out]
        if hasattr(config, "workeroutput"):
            config.workeroutput["left out"] = config.stash[_LEFT_OUT]


@pytest.hookimpl(optionalhook=True)
def pytest_testnodedown(node):
    """With xdist, only the workers collect."""
    node.config.stash[_LEFT_OUT] += getattr(node, "workeroutput", {}).get("left out", [])


def pytest_terminal_summary(terminalreporter, config):
    if left_out := sorted(set(config.stash[_LEFT_OUT])):
        terminalreporter.section("not run: these need PostgreSQL and Redis", yellow=True)
        terminalreporter.line("\n".join(left_out))
        terminalreporter.line("`.ci/run` runs them, and so does `python3 run.py test --services`.")
