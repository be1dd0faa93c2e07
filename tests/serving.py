"""The real server, in a process of its own."""

import json
import os
import re
import subprocess
import sys
import urllib.request
from contextlib import ExitStack, contextmanager
from urllib.error import HTTPError

from tests.services import variables_for


def strilka(*words):
    return [sys.executable, "-m", "strilka", *map(str, words)]


@contextmanager
def serving(data, *flags, **variables):
    """On a free port; gives its address. With ``pytest --services``, on PostgreSQL and Redis, with a worker."""
    services = variables_for(data)
    environment = os.environ | services | variables
    with ExitStack() as processes:

        def start(*words):
            command = strilka(*words, "--data", data)
            process = processes.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, env=environment))
            processes.callback(process.terminate)
            return process

        server = start("serve", "--port", 0, *flags)
        if services and "STRILKA_BROKER" not in variables:
            start("worker")
        yield re.search(rb"http://127\.0\.0\.1:\d+", server.stdout.readline())[0].decode()


class Remote:
    """A program that uses the API over HTTP, as ``docs/api.md`` tells it to."""

    def __init__(self, address):
        self.root = f"{address}/api/v1/"
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())

    def call(self, method, path, body=None):
        """The status, and the reply."""
        token = "" if method == "GET" else self.call("GET", "session/")[1]["csrf_token"]
        headers = {"Content-Type": "application/json", "X-CSRFToken": token}
        request = urllib.request.Request(self.root + path, body and json.dumps(body).encode(), headers, method=method)
        try:
            response = self.opener.open(request, timeout=60)
        except HTTPError as refusal:
            response = refusal
        with response:
            return response.status, json.loads(response.read() or "null")
