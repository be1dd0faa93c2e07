"""The workspace in Chromium, against the real server: how soon findings follow an edit, and how smooth a drag is."""

from collections.abc import Iterator
from statistics import median, quantiles

from tools.benchmarks.figures import Row, report
from tools.live import Point, Visit, visiting

EDIT_MS = 150
FRAME_MS = 34  # two refreshes at 60 Hz, which is 30 frames a second
EDITS, FRAMES = 21, 180

# The browser tells when an element with `elementtiming` reached the screen, so one is added along with the findings.
_WATCH_EDIT = """() => {
    window.edit = new Promise((done) => addEventListener("pointerup", ({ timeStamp }) => {
        const side = document.querySelector(".side");
        const listed = () => side.querySelectorAll(".findings button[data-rule]").length;
        const before = listed();
        const watch = new MutationObserver(() => {
            if (listed() === before) return;
            watch.disconnect();
            const marker = Object.assign(document.createElement("span"), { textContent: "." });
            marker.setAttribute("elementtiming", "findings");
            Object.assign(marker.style, { position: "fixed", top: 0, zIndex: 99 });
            document.body.append(marker);
            const painted = new PerformanceObserver((entries) => {
                painted.disconnect();
                marker.remove();
                done(entries.getEntries()[0].renderTime - timeStamp);
            });
            painted.observe({ type: "element" });
        });
        watch.observe(side, { childList: true, subtree: true });
        setTimeout(() => done(null), 10_000);
    }, { capture: true, once: true }));
}"""

# Moves sent from outside would wait for the page, and leave it idle frames. These come one in every frame.
_SWING = """async ({ start, end, frames, part }) => {
    const plan = document.querySelector(".plan");
    const seen = new MutationObserver((changes) => (moved ||= changes.some(({ target }) => target.matches(part))));
    seen.observe(plan, { attributes: true, subtree: true });
    const times = [];
    let [moved, last] = [false, await new Promise(requestAnimationFrame)];
    for (let frame = 0; frame < frames; frame++) {
        const share = Math.abs((frame % 20) - 10) / 10;
        const [clientX, clientY] = start.map((from, axis) => from + (end[axis] - from) * share);
        plan.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
        const now = await new Promise(requestAnimationFrame);
        if (moved) times.push(now - last);
        [moved, last] = [false, now];
    }
    seen.disconnect();
    return times;
}"""


def edit_times(visit: Visit) -> list[float]:
    """Each edit draws a stray track, which is an error. Its length is new, so the server has no reply in its cache."""
    page, times = visit.page, []
    visit.step("plan")
    visit.tool("track")
    for edit in range(EDITS + 1):
        visit.hold((40, 5), (50 + edit, 5))
        page.evaluate(_WATCH_EDIT)
        page.mouse.up()
        if (time := page.evaluate("window.edit")) is None:
            raise SystemExit("FAILED: the edit changed no finding")
        times.append(time)
        page.keyboard.press("Control+KeyZ")
        visit.settle()
    return times[1:]


def frame_times(visit: Visit, tool: str, part: str, start: Point, end: Point) -> list[float]:
    """Of the frames in which that part of the plan moved, while the pointer swings between the points."""
    page = visit.page
    visit.tool(tool)
    path = {"start": visit.pixel(start), "end": visit.pixel(end), "frames": FRAMES, "part": part}
    visit.hold(start, end)
    times: list[float] = page.evaluate(_SWING, path)
    if len(times) < FRAMES / 2:
        raise SystemExit(f"FAILED: the drag from {start} moved nothing")
    page.keyboard.press("Escape")
    page.mouse.up()
    page.keyboard.press("Escape")
    page.keyboard.press("KeyF")
    visit.settle()
    return times


def edits(visit: Visit) -> Iterator[Row]:
    visit.open("plan", start="example", example="scissors-and-ladders")
    for what in ("", ", with a variant's line"):
        if what:
            visit.step("assignment")
            visit.page.select_option("[name=variant]", "2")
        times = edit_times(visit)
        yield f"An edit to its findings on the screen{what}: median", median(times), EDIT_MS, "ms"
        yield "The same: fastest", min(times), None, "ms"
        yield "The same: slowest", max(times), None, "ms"


def drags(visit: Visit) -> Iterator[Row]:
    visit.open("signalling", start="example", example="large")
    address = visit.page.url.split("/", 3)[3].split("#")[0]
    signals = visit.page.request.get(f"/api/v1/{address}").json()["document"]["station"]["signals"]
    x, y = next(each["at"] for each in signals if each["at"][1] == -10 and each["facing"] == "right")
    cases: dict[str, tuple[str, str, Point, Point]] = {
        "a signal": ("select", "[data-group=signals]", (x + 0.6, y + 0.3), (x - 30, y + 0.3)),
        "a line": ("select", ".track", (70, -10), (70, -20)),
        "the view": ("hand", ".world", (60, 0), (140, 10)),
    }
    for what, case in cases.items():
        times = frame_times(visit, *case)
        yield f"A frame while dragging {what} on `large`: median", median(times), FRAME_MS, "ms"
        yield "The same: 95th percentile", quantiles(times, n=20)[-1], None, "ms"


def run() -> bool:
    with visiting() as visit:
        browser = visit.page.context.browser
        print(f"Chromium {browser and browser.version}, headless\n")
        return report(row for rows in (edits, drags) for row in rows(visit))
