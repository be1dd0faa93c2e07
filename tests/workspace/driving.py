"""Works the workspace as a person does: by the mouse and the keys, at points of the drawing."""

from playwright.sync_api import expect

from reports.station_sheet.draft import UNIT

TO_SCREEN = """([x, y]) => {
    const at = new DOMPoint(x, y).matrixTransform(document.querySelector(".world").getScreenCTM());
    return [at.x, at.y];
}"""
# `expect` looks at growing intervals, of up to a second. This returns at the moment, or leaves `expect` to fail.
APPEARED = """(selector) => new Promise((done) => {
    const stop = () => done(watch.disconnect());
    const look = () => document.querySelector(selector) && stop();
    const watch = new MutationObserver(look);
    watch.observe(document, { attributes: true, childList: true, subtree: true });
    setTimeout(stop, 5000);
    look();
})"""


class Workspace:
    hurries_saving = False

    def __init__(self, page, address, step="plan"):
        self.page, self.address = page, address
        page.goto(f"{address}#{step}")
        self.settle()

    def settle(self):
        """Until the plan has been checked and drawn."""
        self.page.evaluate(APPEARED, "#main[aria-busy=false]")
        expect(self.page.locator("#main")).to_have_attribute("aria-busy", "false")
        self.frame()

    def frame(self):
        self.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")

    def step(self, name):
        self.page.click(f".step-list [data-step={name}]")
        expect(self.page.locator("body")).to_have_attribute("data-step", name)
        self.frame()

    def tool(self, name):
        self.page.click(f".tools [data-tool={name}]")

    def pixel(self, at):
        self.frame()
        return self.page.evaluate(TO_SCREEN, [at[0] * UNIT[0], at[1] * UNIT[1]])

    def click(self, at, **how):
        self.page.mouse.click(*self.pixel(at), **how)
        self.settle()

    def drag(self, start, end, release=True):
        first, last = self.pixel(start), self.pixel(end)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        self.page.mouse.move(*last, steps=4)
        if release:
            self.page.mouse.up()
            self.settle()

    def draw(self, tool, *strokes):
        self.tool(tool)
        for start, end in strokes:
            self.drag(start, end)

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()

    def type_in(self, field, text):
        self.page.fill(f".side [name={field}]", text)
        self.press("Enter")

    def signal_all(self):
        self.step("signalling")
        self.page.click("[name=all-steps]")
        self.settle()

    def stored(self):
        """The document on the server, once it has everything."""
        self.settle()
        if self.hurries_saving:
            self.page.evaluate("dispatchEvent(new Event('online'))")
        self.page.evaluate(APPEARED, ".save-status[data-state=saved]")
        expect(self.page.locator(".save-status")).to_have_attribute("data-state", "saved")
        return self.page.request.get(f"/api/v1{self.address}").json()["document"]

    def station(self):
        return self.stored()["station"]

    def findings(self, severity="error"):
        self.settle()
        listed = self.page.locator(f".findings button[data-severity={severity}]")
        return [each.get_attribute("data-rule") for each in listed.all()]

    def draw_four_tracks(self):
        self.draw("track", ((0, 0), (80, 0)), ((0, 1), (80, 1)))
        self.draw("crossover", ((8, 0), (10, 1)), ((14, 1), (16, 0)), ((64, 0), (66, 1)), ((70, 1), (72, 0)))
        self.draw("loop", ((20, 0), (60, -1)), ((20, 1), (60, 2)))


def named(station, group, name):
    (entry,) = (each for each in station[group] if each.get("name") == name)
    return entry


def lines_of(station):
    """Whatever their order and direction."""
    return sorted(sorted(map(tuple, line)) for line in station["lines"])
