"""Times what `docs/performance.md` reports, and prints its tables. Exits 1 if a target is missed.

    python tools/benchmark.py [PART…]

A part is a module of `tools/benchmarks/`; with none named, all run. Use an otherwise idle machine.
"""

import os
import platform
import sys
from importlib import import_module

# The engines come first: the system reports only the peak memory of the largest child so far, and a browser is larger.
PARTS = (
    "engines",
    "simulator",
    "traction",
    "spacing",
    "packet",
    "cab",
    "documents",
    "workspace",
    "dragging",
    "writing",
    "load",
)


def main(asked: list[str]) -> int:
    if set(asked) - set(PARTS):
        sys.exit(f"{__doc__}\nThe parts: {', '.join(PARTS)}")
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    held = True
    for part in PARTS:
        if part in asked or not asked:
            print(f"\n## {part}\n")
            held &= import_module(f"tools.benchmarks.{part}").run()
    return int(not held)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
