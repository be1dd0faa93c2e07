"""Small kinds of job. Like real ones, they load no Django."""

import ctypes
import os
import socket
import sys
import time
from datetime import timedelta
from pathlib import Path

from strilka.jobs.kinds import Kind


def echo(payload, report):
    print("chatter")
    os.write(1, b'{"result": {"from": "a library in C"}}\n')
    return payload


def loaded(payload, report):
    return {"pid": os.getpid(), "heavy": sorted({"django", "celery"} & set(sys.modules))}


def raises(payload, report):
    raise ValueError("стрілка 5")


def dies(payload, report):
    os._exit(9)


def returns(payload, report):
    return {"list": [], "nan": {"figure": float("nan")}, "set": {"figures": {1}}}[payload["what"]]


def waits(payload, report):
    """Half done until the file appears."""
    for step in range(100_001):
        report(step / 200_000)
    report(0.75)
    while not Path(payload["gate"]).exists():
        time.sleep(0.01)
    return {"passed": True}


def stalls(payload, report):
    """Holds the interpreter's lock as a solver does, and a connection that closes only when its process dies."""
    with socket.socket() as line:
        if "port" in payload:
            line.connect(("127.0.0.1", payload["port"]))
        if sys.platform == "win32":
            ctypes.PyDLL("kernel32").Sleep(300_000)
        else:
            ctypes.PyDLL(None).sleep(300)


TEST_KINDS = {
    function.__name__: Kind(f"{__name__}.{function.__name__}", timedelta(minutes=2))
    for function in (echo, loaded, raises, dies, returns, waits, stalls)
} | {
    "overruns": Kind(f"{__name__}.stalls", timedelta(seconds=0.1)),
    "missing": Kind(f"{__name__}.missing", timedelta(minutes=2)),
}
