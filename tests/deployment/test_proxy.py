"""A real server with STRILKA_URL set, asked as a reverse proxy asks it."""

import json
import socket
from contextlib import ExitStack, closing
from http.client import HTTPConnection

import pytest

from tests.serving import serving
from tests.visitors import PASSWORD

SITE = "strilka.example.edu"
TOKEN = "t" * 32


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("proxied"), STRILKA_URL=f"https://{SITE}") as address:
        yield address.removeprefix("http://")


def ask(server, path, body=None, **headers):
    with closing(HTTPConnection(server, timeout=60)) as connection:
        connection.request("POST" if body else "GET", path, body and json.dumps(body), headers)
        reply = connection.getresponse()
        reply.read()
        return reply


def post(server, path, password, forwarded_for, origin=f"https://{SITE}"):
    headers = {"X-Forwarded-Proto": "https", "X-Forwarded-For": forwarded_for, "Host": SITE, "Origin": origin}
    headers |= {"Cookie": f"strilka_csrf={TOKEN}", "X-CSRFToken": TOKEN, "Content-Type": "application/json"}
    return ask(server, f"/api/v1/{path}", {"username": "olena", "password": password}, **headers)


def test_plain_http_is_sent_to_the_site_but_a_monitor_is_answered(server):
    reply = ask(server, "/?a=1")
    assert (reply.status, reply.headers["Location"]) == (301, f"https://{SITE}/?a=1")
    assert ask(server, "/health/").status == 200


def test_cookies_are_secure_and_the_throttle_tells_visitors_apart(server):
    assert post(server, "accounts/", PASSWORD, "192.0.2.1", origin="https://other.example").status == 403
    made = post(server, "accounts/", PASSWORD, "192.0.2.1")
    assert made.status == 201
    assert [cookie.endswith("Secure") for cookie in made.headers.get_all("Set-Cookie")] == [True, True]
    assert made.headers["Strict-Transport-Security"].startswith("max-age=31536000")
    # The proxy adds the last address; any before it came from the visitor.
    for attempt in range(5):
        post(server, "session/", "wrong", f"198.51.100.{attempt}, 192.0.2.2")
    assert post(server, "session/", PASSWORD, "192.0.2.2").status == 429
    assert post(server, "session/", PASSWORD, "192.0.2.1").status == 200


def test_the_idle_connections_of_a_classroom_shut_no_one_out(server):
    host, port = server.split(":")
    with ExitStack() as idle:
        for _browser in range(120):
            idle.enter_context(socket.create_connection((host, port)))
        assert ask(server, "/health/").status == 200
