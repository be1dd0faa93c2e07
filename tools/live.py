"""The real server and a real browser, for the scripts that measure or photograph the product."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from reports.station_sheet.as_drawn import on_paper
from run import find_browser

Point = tuple[float, float]

_TO_SCREEN = """([x, y]) => {
    const at = new DOMPoint(x, y).matrixTransform(document.querySelector(".world").getScreenCTM());
    return [at.x, at.y];
}"""


@contextmanager
def served(command: list[str], folder: Path, environment: Mapping[str, str] | None = None) -> Iterator[str]:
    """Runs `strilka`, as the command starts it, on a free port with its data in the folder. Gives its address."""
    command = [*command, "serve", "--port", "0", "--data", "data"]
    with subprocess.Popen(command, cwd=folder, env=environment, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            address = re.search(r"http://[\d.:]+", server.stdout.readline() if server.stdout else "")
            if not address:
                raise SystemExit("FAILED: serve printed no address")
            yield address[0]
        finally:
            server.terminate()


def demo_passwords(folder: Path, students: int) -> list[str]:
    """Makes the demo course where `served` keeps its data. Gives the instructor's password, and the students'."""
    command = [sys.executable, "-m", "strilka", "demo", "--students", str(students), "--data", str(folder / "data")]
    return re.findall(r", пароль (\S+)", subprocess.check_output([*command, "--lang", "uk"], encoding="utf-8"))


class Visit:
    """A guest's tab. Points are the drawing's."""

    def __init__(self, page: Page, folder: Path) -> None:
        self.page, self.folder = page, folder

    def send(self, path: str, **body: object) -> Any:
        token = self.page.request.get("/api/v1/session/").json()["csrf_token"]
        reply = self.page.request.post(f"/api/v1/{path}", data=body, headers={"X-CSRFToken": token})
        if not reply.ok:
            raise SystemExit(f"FAILED: {path}: {reply.text()}")
        return reply.json()

    def open(self, step: str, **start: object) -> None:
        """A new project, started as the API starts one."""
        self.page.goto(f"/projects/{self.send('projects/', **start)['id']}/#{step}")
        self.page.wait_for_selector("body[data-offline=ready]")
        self.settle()

    def settle(self) -> None:
        """Until the plan is checked, saved and drawn."""
        self.page.wait_for_selector("#main[aria-busy=false]")
        self.page.wait_for_selector(".save-status[data-state=saved]", state="attached")
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def step(self, name: str) -> None:
        self.page.click(f".step-list [data-step={name}]")
        self.page.wait_for_selector(f"body[data-step={name}]")
        self.settle()

    def tool(self, name: str) -> None:
        self.page.click(f".tools [data-tool={name}]")

    def pixel(self, at: Point) -> Point:
        x, y = self.page.evaluate(_TO_SCREEN, on_paper(at))
        return x, y

    def click_name(self, name: str) -> None:
        """Forced, since the plan takes clicks as a whole and its labels take none."""
        self.page.locator(".plan .name text").get_by_text(name, exact=True).click(force=True)

    def hold(self, start: Point, end: Point) -> None:
        """Drags, and leaves the button down."""
        self.page.mouse.move(*self.pixel(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(end), steps=4)


@contextmanager
def visiting() -> Iterator[Visit]:
    """On a server of its own, at the smallest screen that the interface is designed for."""
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        served([sys.executable, "-m", "strilka"], Path(folder)) as address,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=find_browser())
        yield Visit(browser.new_page(base_url=address, viewport={"width": 1366, "height": 768}), Path(folder))
