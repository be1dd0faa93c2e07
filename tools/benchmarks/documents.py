"""``strilka project`` from start to exit, and what a download does to the server's other pages."""

import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from statistics import median
from urllib.request import Request, urlopen

from tools.benchmarks.engines import command, example
from tools.benchmarks.figures import Row, report, seconds
from tools.live import visiting

VARIANTS = (1, 12, 18, 19)
AT_ONCE = ("note.pdf", "note.docx", "tables.xlsx", "line.dxf")


def commands(folder: str) -> Iterator[Row]:
    def slowest(*flags: str) -> float:
        return max(seconds(partial(command, "project", "--variant", n, *flags, "-o", folder)) for n in VARIANTS)

    which = f"the slowest of variants {', '.join(map(str, VARIANTS))}"
    yield f"`strilka project --files note.pdf`, {which}", slowest("--files", "note.pdf"), 2, "s"
    yield f"`strilka project`, all formats, {which}", slowest(), 5, "s"
    large = partial(command, "project", example("large"), "-o", folder)
    yield "`strilka project` on `large`, all formats and the proof", seconds(large), 20, "s"


def downloads() -> Iterator[Row]:
    with visiting() as visit, ThreadPoolExecutor(len(AT_ONCE)) as pool:
        project = f"/api/v1/projects/{visit.send('projects/', start='worked', variant=VARIANTS[0])['id']}/"
        address = visit.page.request.get(f"{project}files/").url.removesuffix("files/")
        cookies = "; ".join(f"{each['name']}={each['value']}" for each in visit.page.context.cookies())

        def fetch(path: str = "") -> float:
            start = time.perf_counter()
            with urlopen(Request(address + path, headers={"Cookie": cookies})) as reply:
                reply.read()
            return time.perf_counter() - start

        yield "Opening a project on an idle server: median", 1000 * median(fetch() for _ in range(50)), None, "ms"
        asked, waits = [pool.submit(fetch, f"files/{name}") for name in AT_ONCE], []
        while not all(each.done() for each in asked):
            waits.append(fetch())
            time.sleep(0.02)
        yield f"The same while {len(AT_ONCE)} files are written: median", 1000 * median(waits), None, "ms"
        yield f"The last of those {len(AT_ONCE)} downloads", max(each.result() for each in asked), None, "s"


def run() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        return report(commands(folder)) & report(downloads())
