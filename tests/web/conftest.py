import json
import re
import subprocess
import sys
from contextlib import contextmanager
from importlib import resources

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile


def example(name="four-tracks", **changes):
    source = resources.files("coursework") / "examples" / f"{name}.station.json"
    return json.loads(source.read_bytes()) | changes


def as_bytes(document):
    return document if isinstance(document, bytes) else json.dumps(document, ensure_ascii=False).encode()


def upload(client, document, name="моя станція.json", task="complete", variant=""):
    return client.post("/", {"file": SimpleUploadedFile(name, as_bytes(document)), "task": task, "variant": variant})


def strilka(*words):
    return [sys.executable, "-m", "strilka", *map(str, words)]


@contextmanager
def serving(data):
    """The real server on a free port; gives its address."""
    with subprocess.Popen(strilka("serve", "--port", 0, "--data", data), stdout=subprocess.PIPE) as server:
        try:
            yield re.search(rb"http://127\.0\.0\.1:\d+", server.stdout.readline())[0].decode()
        finally:
            server.terminate()


@pytest.fixture
def english(client):
    client.cookies["strilka_language"] = "en"
    return client


@pytest.fixture(scope="session")
def misplaced_entry():
    """A complete four-tracks whose one mistake is that signal Н stands too near its switch, against rule O3."""
    from designer.engine import design
    from designer.station import station_from

    station = design(station_from(example())).station.as_json()
    entry = next(signal for signal in station["signals"] if signal["name"] == "Н")
    ordinate = entry["ordinate"]
    for placed in station["signals"] + station["joints"]:
        if placed["ordinate"] == ordinate and placed["at"][0] == entry["at"][0]:
            placed["ordinate"] -= 120
    return station
