"""The note's step in Chromium, against the real server: typing in a long text, and how soon the preview follows."""

import time
from collections.abc import Iterator

from playwright.sync_api import Page

from tools.benchmarks.figures import Row, report
from tools.live import Visit, visiting

FRAME_MS = 16.7
KEYS = 60
LONG_TEXT = "\n\n".join(["Довгий абзац тексту, який студент написав сам. " * 8] * 30)
_PATIENCE_MS = 180_000


def key_ms(page: Page) -> float:
    """The processor time of the page's thread, which the machine's other work does not add to."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def spent() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return float(next(each["value"] for each in metrics if each["name"] == "TaskDuration"))

    before = spent()
    page.keyboard.type("a" * KEYS, delay=50)
    each = (spent() - before) * 1000 / KEYS
    session.detach()
    return each


def write(visit: Visit, what: str) -> Iterator[Row]:
    page = visit.page
    page.wait_for_selector(".of-note img", timeout=_PATIENCE_MS)
    page.click("[name=add-text]")
    page.fill("[data-passage] textarea", LONG_TEXT)
    yield f"A key in a text of {len(LONG_TEXT)} letters, {what}: mean", key_ms(page), FRAME_MS, "ms"
    shown, start = page.get_attribute(".of-note img", "src") or "", time.perf_counter()
    page.click("[name=refresh]")
    page.wait_for_selector(f".of-note img:not([src^='{shown.rpartition('/')[0]}'])", timeout=_PATIENCE_MS)
    yield f"From Refresh to the new page, {what}", time.perf_counter() - start, None, "s"


def rows() -> Iterator[Row]:
    with visiting() as visit:
        visit.open("note/text", start="worked", variant=12)
        yield from write(visit, "variant 12")
        visit.open("note/text", start="example", example="large")
        yield from write(visit, "`large`")


def run() -> bool:
    return report(rows())
