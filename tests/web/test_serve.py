import socket
import subprocess
import urllib.request
from pathlib import Path

import platformdirs
import pytest

from strilka import data_folder
from tests.serving import serving, strilka


def refusal(*flags):
    done = subprocess.run(strilka("serve", "--lang", "en", *flags), capture_output=True, encoding="utf-8", timeout=60)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1), done.stderr
    return done.stderr


def test_it_makes_its_data_folder_serves_and_keeps_its_key(tmp_path):
    folder = tmp_path / "мої дані" / "strilka"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    keys = []
    for _start in range(2):
        with serving(folder) as address, direct.open(f"{address}/api/schema/") as response:
            assert response.read().startswith(b"openapi: 3")
        keys.append((folder / "secret-key").read_text())
    assert keys[0] == keys[1]
    assert len(keys[0]) >= 50
    assert (folder / "strilka.sqlite3").is_file()


def test_a_taken_port_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as holder:
        port = holder.getsockname()[1]
        assert f"port {port} is taken" in refusal("--port", port, "--data", tmp_path)


@pytest.mark.parametrize("port", ["65536", "-1", "http", "80.5"])
def test_a_port_that_is_no_port_is_refused(port, tmp_path):
    assert "a whole number from 0 to 65535" in refusal(f"--port={port}", "--data", tmp_path)


def test_a_file_in_place_of_the_data_folder_is_named(tmp_path):
    (tmp_path / "taken").touch()
    assert f"{tmp_path / 'taken'}: this is a file" in refusal("--port", 0, "--data", tmp_path / "taken")


def test_a_damaged_database_is_named(tmp_path):
    (tmp_path / "strilka.sqlite3").write_text("not a database, " * 100)
    assert "strilka.sqlite3: the database cannot be opened" in refusal("--port", 0, "--data", tmp_path)


def test_an_unwritable_folder_is_explained(tmp_path, monkeypatch):
    def denied(_path):
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "touch", denied)
    with pytest.raises(data_folder.InputError, match=r"cannot be written to \(Permission denied\)"):
        data_folder.data_folder(tmp_path)


def test_the_flag_comes_before_the_variable_and_that_before_the_users_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_data_path", lambda *_, **__: tmp_path / "user")
    monkeypatch.setenv("STRILKA_DATA", str(tmp_path / "variable"))
    assert data_folder.data_folder(tmp_path / "flag").name == "flag"
    assert data_folder.data_folder().name == "variable"
    monkeypatch.delenv("STRILKA_DATA")
    assert data_folder.data_folder().name == "user"


def test_an_empty_key_file_is_replaced(tmp_path):
    (tmp_path / "secret-key").write_text("\n")
    assert len(data_folder.secret_key(tmp_path)) >= 50
