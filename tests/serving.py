"""The real server, in a process of its own."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager


def strilka(*words):
    return [sys.executable, "-m", "strilka", *map(str, words)]


@contextmanager
def serving(data, *flags, **variables):
    """On a free port; gives its address."""
    command = strilka("serve", "--port", 0, "--data", data, *flags)
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=os.environ | variables) as server:
        try:
            yield re.search(rb"http://127\.0\.0\.1:\d+", server.stdout.readline())[0].decode()
        finally:
            server.terminate()
