"""What the parts of the benchmark share: timing, and the table of figures against targets."""

import time
from collections.abc import Callable, Iterable

LEAST_RUNS, LEAST_SECONDS = 3, 4
Row = tuple[str, float, float | None, str]  # what, the figure, its target, the unit


def seconds(work: Callable[[], object]) -> float:
    """The fastest of several runs after one to warm up: what else the machine is doing can only add to a time."""
    work()
    times: list[float] = []
    while len(times) < LEAST_RUNS or sum(times) < LEAST_SECONDS:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def report(rows: Iterable[Row]) -> bool:
    """Prints them as they come, and tells whether every target held."""
    print("| What | Measured | Target |\n|---|---|---|")
    held = True
    for what, figure, target, unit in rows:
        over = target is not None and figure > target
        held &= not over
        aim = f"{target} {unit}{' MISSED' * over}" if target else "none"
        print(f"| {what} | {figure:.{2 if figure < 1 else 3}g} {unit} | {aim} |", flush=True)
    return held
