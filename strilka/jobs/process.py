"""A job's process, as its runner sees it. ``child`` is the other end, and ``keeper`` stands between them."""

import json
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, Self

KEEPER = Path(__file__).with_name("keeper.py")

# Ctrl+C is for the server alone: reaching the job too, it would look like a crash.
if sys.platform == "win32":
    _OWN_GROUP = subprocess.CREATE_NEW_PROCESS_GROUP
else:
    _OWN_GROUP = 0


class JobProcess:
    """Starts on entering a ``with`` block, and is killed on leaving it."""

    def __init__(self, function: str, payload: object, *, yielding: bool = False) -> None:
        self.progress = 0.0
        self.result: dict[str, object] | None = None
        self.error = ""
        self._request = json.dumps({"function": function, "payload": payload, "yielding": yielding}).encode() + b"\n"
        self._ended = threading.Event()

    def __enter__(self) -> Self:
        # Not multiprocessing: a fork copies the server's held locks, and a spawn imports its main module again.
        child = [sys.executable, "-P", "-m", "strilka.jobs.child"]
        self._keeper = subprocess.Popen(
            [sys.executable, "-I", "-S", KEEPER, *child],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            start_new_session=True,
            creationflags=_OWN_GROUP,
        )
        assert self._keeper.stdin
        # A thread, since Windows cannot wait on a pipe with a timeout.
        threading.Thread(target=self._listen, args=(self._keeper.stdout,), daemon=True).start()
        with suppress(OSError):  # it has died already, which the listener will find
            self._keeper.stdin.write(self._request)
            self._keeper.stdin.flush()
        return self

    def __exit__(self, *_raised: object) -> None:
        assert self._keeper.stdin
        with suppress(OSError):
            self._keeper.stdin.close()
        status = self._keeper.wait()
        if sys.platform != "win32" and status < 0:
            # The keeper was itself killed, and may have left the job running.
            with suppress(OSError):
                os.killpg(self._keeper.pid, signal.SIGKILL)

    def wait(self, seconds: float) -> bool:
        """Whether it has ended. With neither a result nor an error, it crashed."""
        return self._ended.wait(seconds)

    def _listen(self, output: IO[bytes]) -> None:
        with output:
            for line in output:
                match _message(line):
                    case {"progress": float(progress)}:
                        self.progress = progress
                    case {"result": dict(result)}:
                        self.result = result
                        break
                    case {"error": str(error)}:
                        self.error = error
                        break
        self._ended.set()


def _message(line: bytes) -> object:
    try:
        return json.loads(line)
    except ValueError:  # cut short by a kill
        return None
