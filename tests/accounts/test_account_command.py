import sqlite3
import subprocess
from contextlib import closing

import pytest

from strilka.data_folder import DATABASE_FILE
from tests.serving import Remote, serving, strilka
from tests.visitors import PASSWORD


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    assert account(folder, "Taras", "--name", "Тарас Вигаданий") == (0, "The account taras is made.")
    return folder


def account(data, *words, typed=f"{PASSWORD}\r\n"):
    """The exit status, and the first line."""
    command = strilka("account", *words, "--data", data, "--lang", "en")
    done = subprocess.run(command, input=typed.encode(), capture_output=True, timeout=60)
    return done.returncode, (done.stdout + done.stderr).decode().splitlines()[0]


def sign_in(address, username, password=PASSWORD):
    return Remote(address).call("POST", "session/", {"username": username, "password": password})


def test_an_administrator_runs_a_closed_server_from_the_command_line(data):
    with serving(data, "--no-guests", "--no-sign-up") as address:
        assert Remote(address).call("POST", "projects/", {"start": "blank"})[0] == 403
        assert Remote(address).call("POST", "accounts/", {"username": "olena", "password": PASSWORD})[0] == 403
        user = sign_in(address, "taras")[1]["user"]
        assert (user["full_name"], user["administrator"]) == ("Тарас Вигаданий", False)

        assert account(data, "head", "--admin", "--instructor")[0] == 0
        with closing(sqlite3.connect(data / DATABASE_FILE)) as database:
            assert database.execute("select username from accounts_user where is_instructor").fetchall() == [("head",)]
        assert sign_in(address, "head")[1]["user"]["administrator"] is True

        assert [sign_in(address, "taras", "forgotten")[0] for _ in range(5)][-1] == 429
        assert account(data, "taras", "--reset-password", typed="світлофор 1914")[0] == 0
        assert sign_in(address, "taras", "світлофор 1914")[0] == 200


def test_the_variables_close_the_server_too_however_no_is_spelt(data):
    with serving(data, STRILKA_GUESTS="0", STRILKA_SIGN_UP="false") as address:
        session = Remote(address).call("GET", "session/")[1]
    assert (session["guests"], session["sign_up"]) == (False, False)


@pytest.mark.parametrize(
    ("words", "typed", "message"),
    [
        (["taras"], PASSWORD, "taras: this account exists; to give it a new password, add --reset-password"),
        (["tarass", "--reset-password"], PASSWORD, "tarass: there is no such account"),
        (["olena"], "", "A password needs at least 8 characters."),
    ],
)
def test_a_refusal_is_one_line(data, words, typed, message):
    assert account(data, *words, typed=typed) == (2, message)
