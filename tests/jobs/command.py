"""The ``strilka`` command with the test kinds. Each line of its input starts a job, as a request would."""

import json
import signal
import threading

from strilka.cli import main
from strilka.jobs.kinds import KINDS
from tests.jobs.work import TEST_KINDS


def start_jobs():
    with open(0, "rb", buffering=0) as lines:
        for line in lines:
            from strilka.jobs.actions import start_job

            if line.strip() == b"Ctrl+C":  # on Windows, a test cannot send it to one process alone
                signal.raise_signal(signal.SIGINT)
            else:
                start_job(None, *json.loads(line))


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell ignores it for a background run
    KINDS.update(TEST_KINDS)
    threading.Thread(target=start_jobs, daemon=True).start()
    main()
