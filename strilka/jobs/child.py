"""A job's own process: reads the request, calls its function, and answers in lines of JSON."""

import gc
import json
import os
import sys
from importlib import import_module

PROGRESS_STEP = 0.001  # a tight loop may report millions of times
NICENESS = 5


def main() -> None:
    # Whatever the function prints, from Python or from C, goes to the log and not among the answers.
    answers = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)
    gc.set_threshold(200_000)  # as for a command: engines make many small objects and few cycles
    reported = 0.0

    def answer(**message: object) -> None:
        print(json.dumps(message, allow_nan=False), file=answers, flush=True)

    def report(progress: float) -> None:
        nonlocal reported
        progress = min(max(float(progress), 0.0), 1.0)
        if abs(progress - reported) >= PROGRESS_STEP:
            reported = progress
            answer(progress=progress)

    try:
        request = json.loads(sys.stdin.buffer.read())
        if request["yielding"] and sys.platform != "win32":
            os.nice(NICENESS)
        module, _, name = request["function"].rpartition(".")
        result = getattr(import_module(module), name)(request["payload"], report)
        if not isinstance(result, dict):
            raise TypeError(f"a job's result must be a dict, not {type(result).__name__}")
        answer(result=result)
    except Exception:
        import traceback

        answer(error=traceback.format_exc())


if __name__ == "__main__":
    main()
