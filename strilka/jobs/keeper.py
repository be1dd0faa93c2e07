"""Runs a command, hands it the first line of standard input, and kills it when standard input closes.

The input closes however the server ends, on every system. The job could not watch for that itself: a solver holds the
interpreter's lock, so no other thread of its process runs. Started without site-packages, to be quick.
"""

import os
import subprocess
import sys
import threading
from contextlib import suppress


def main() -> None:
    request = sys.stdin.buffer.readline()
    if not request.endswith(b"\n"):
        return
    child = subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE, stdout=sys.stdout, stderr=sys.stderr)

    def kill_at_end_of_input() -> None:
        sys.stdin.buffer.read()
        child.kill()

    threading.Thread(target=kill_at_end_of_input, daemon=True).start()
    with suppress(OSError):
        child.communicate(request)
    child.wait()
    os._exit(0)  # an ordinary exit aborts while a thread is reading standard input


if __name__ == "__main__":
    main()
