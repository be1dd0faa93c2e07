from concurrent.futures import ThreadPoolExecutor

import pytest

from railbase.errors import InputError
from strilka.data_folder import secret_key
from strilka.deployment import environment


def test_an_address_is_taken_apart(monkeypatch, tmp_path):
    monkeypatch.setenv("STRILKA_DATABASE", " postgres://olena:p%40ss%2F@db.example:5433/strilka?sslmode=require\n")
    found = environment.database(tmp_path)
    parts = [found[part] for part in ("USER", "PASSWORD", "HOST", "PORT", "NAME")]
    assert parts == ["olena", "p@ss/", "db.example", "5433", "strilka"]
    assert found["OPTIONS"]["sslmode"] == "require"
    assert environment.postgresql("postgresql:///strilka?host=/run/postgresql")["HOST"] == "/run/postgresql"


@pytest.mark.parametrize(
    "address",
    [
        "mysql://olena:secret@db/strilka",
        "host=db password=secret",
        "postgresql://olena:secret@db",
        "postgresql://olena:top@secret@db/strilka",
        "postgresql://olena:secret/1@db/strilka",
        "postgresql://olena:1/secret@db/strilka",
        "postgresql://olena:secret%@db/strilka",
        "postgresql://olena:secret%FF@db/strilka",
        "postgresql://olena:secret/strilka",
        "postgresql://olena@db/strilka?pasword=secret",
    ],
)
def test_a_wrong_address_is_refused_without_its_password(address):
    with pytest.raises(InputError, match="STRILKA_DATABASE: the address must look like") as refusal:
        environment.postgresql(address)
    assert "secret" not in str(refusal.value)
    assert refusal.value.__cause__ is None


def test_postgresql_without_its_package_is_explained(monkeypatch):
    monkeypatch.setattr(environment, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"extra \[postgresql\]"):
        environment.postgresql("postgresql:///strilka")


@pytest.mark.parametrize(
    ("typed", "origin"),
    [
        ("https://Strilka.Example.edu/", "https://strilka.example.edu"),
        ("https://strilka.example.edu:443", "https://strilka.example.edu"),
        ("https://[::1]:8443", "https://[::1]:8443"),
        ("https://приклад.укр", "https://xn--80aikifvh.xn--j1amh"),
    ],
)
def test_the_site_is_named_as_a_browser_names_it(monkeypatch, typed, origin):
    monkeypatch.setenv("STRILKA_URL", typed)
    assert (environment.site().origin, environment.proxy()) == (origin, "127.0.0.1")


@pytest.mark.parametrize(
    ("name", "typed", "read"),
    [
        ("URL", "http://strilka.example.edu", environment.site),
        ("URL", "strilka.example.edu", environment.site),
        ("URL", "https://example.edu/strilka/", environment.site),
        ("URL", "https://example.edu:port", environment.site),
        ("PROXY", "nginx", environment.proxy),
        ("SECRET_KEY", "too short", environment.shared_key),
        ("SECRET_KEY", "ab" * 40, environment.shared_key),
    ],
)
def test_a_wrong_variable_is_named(monkeypatch, name, typed, read):
    monkeypatch.setenv(f"STRILKA_{name}", typed)
    with pytest.raises(InputError, match=f"STRILKA_{name}: "):
        read()


def test_no_proxy_is_believed_unless_one_is_set():
    assert environment.proxy() is None


def test_servers_that_start_at_once_agree_on_a_key(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(secret_key, [tmp_path] * 8))) == 1
    assert [path.name for path in tmp_path.iterdir()] == ["secret-key"]
