"""Dragging a block signal in Chromium, against the real server: how soon its findings follow it."""

import json
from collections.abc import Iterator
from statistics import median, quantiles

from tools.benchmarks.figures import Row, report
from tools.invented_lines import rugged
from tools.live import Visit, visiting

FINDINGS_MS = 100
MOVES, FRAMES = 40, 180
IDLE = ".spacing[aria-busy=false]"

# Each move goes to a new place that leaves a block too short, so a finding's text changes. A message posted while a
# frame is being made arrives once it has been painted.
_MOVE = """({ x, y, moves }) => (async () => {
    const [board, times] = [document.querySelector(".board"), []];
    const findings = () => document.querySelector(".remarks .listed").textContent;
    const painted = () => new Promise((done) => {
        const channel = new MessageChannel();
        channel.port1.onmessage = done;
        channel.port2.postMessage(null);
    });
    for (let move = 1; move <= moves; move++) {
        await new Promise((done) => setTimeout(done, 60 + (move * 7) % 17));
        const [before, start] = [findings(), performance.now()];
        const changed = new Promise((done) => {
            const watch = new MutationObserver(() => findings() !== before && done(watch.disconnect() ?? true));
            watch.observe(document.querySelector(".remarks"), { childList: true, characterData: true, subtree: true });
            setTimeout(done, 10_000, false);
        });
        board.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX: x + move * 1.5, clientY: y }));
        if (!(await changed)) return null;
        await painted();
        times.push(performance.now() - start);
    }
    return times;
})()"""

_SWING = """async ({ x, y, frames }) => {
    const [board, times] = [document.querySelector(".board"), []];
    let last = await new Promise(requestAnimationFrame);
    for (let frame = 0; frame < frames; frame++) {
        const clientX = x + Math.abs((frame % 60) - 30) * 2;
        board.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY: y }));
        const now = await new Promise(requestAnimationFrame);
        times.push(now - last);
        last = now;
    }
    return times;
}"""


def drag(visit: Visit, what: str) -> Iterator[Row]:
    """An even signal in the middle of the line is held just beside its neighbour, and led away from it."""
    page = visit.page
    page.wait_for_selector(IDLE, timeout=120_000)
    visit.settle()
    page.click(".overview")
    frame = page.locator(".board").bounding_box()
    page.wait_for_timeout(200)
    boxes = (each.bounding_box() for each in page.locator("[data-object=even] [data-signal] .grip").all())
    first, second, *_rest = sorted(
        (box for box in boxes if box and frame and box["x"] > frame["x"] + 200), key=lambda box: box["x"]
    )
    start = {"x": first["x"] + 22, "y": first["y"] + 10}
    page.mouse.move(second["x"] + 10, second["y"] + 10)
    page.mouse.down()
    page.mouse.move(start["x"], start["y"], steps=4)
    page.wait_for_selector(IDLE, timeout=120_000)
    if not (times := page.evaluate(_MOVE, {**start, "moves": MOVES})):
        raise SystemExit("FAILED: a move changed no finding")
    frames = page.evaluate(_SWING, {**start, "frames": FRAMES})
    page.keyboard.press("Escape")
    page.mouse.up()
    yield f"A dragged signal's findings on the screen, {what}: median", median(times), FINDINGS_MS, "ms"
    yield "The same: 95th percentile", quantiles(times, n=20)[-1], None, "ms"
    yield "A frame while the pointer keeps moving: median", median(frames), None, "ms"


def rows(visit: Visit) -> Iterator[Row]:
    visit.open("line/spacing", start="practice", variant=1)
    yield from drag(visit, "line А-Б")
    assignment = {"headway": 7, "line_tracks": 2, "useful_length": 850}
    document = {"format": "project/1", "line": rugged(5, 130_000).as_json(), "assignment": assignment}
    request = visit.page.request
    file = {"name": "long.json", "mimeType": "application/json", "buffer": json.dumps(document).encode()}
    token = request.get("/api/v1/session/").json()["csrf_token"]
    made = request.post("/api/v1/projects/", multipart={"file": file}, headers={"X-CSRFToken": token})  # type: ignore[dict-item]
    visit.page.goto(f"/projects/{made.json()['id']}/#line/spacing")
    yield from drag(visit, "an invented 130 km line")


def run() -> bool:
    with visiting() as visit:
        return report(rows(visit))
