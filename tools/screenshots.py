"""Retakes the pictures of the pages in `docs/images/`.

    python tools/screenshots.py [NAME…]

With no name, all of them. A picture is a function here, which brings a fresh page to the state to be shown.
"""

import sys
from collections import Counter
from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from PIL import Image

from tools.live import Point, Visit, demo_passwords, visiting

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
FLAT_COLOURS = 96
PICTURES: dict[str, Callable[[Visit], None]] = {}


def picture(scene: Callable[[Visit], None]) -> Callable[[Visit], None]:
    PICTURES[scene.__name__.replace("_", "-")] = scene
    return scene


@picture
def home(visit: Visit) -> None:
    visit.page.goto("/")


@picture
def drawing(visit: Visit) -> None:
    visit.open("plan", start="blank")
    strokes: dict[str, list[tuple[Point, Point]]] = {
        "track": [((0, 0), (80, 0)), ((0, 1), (80, 1))],
        "scissors": [((6, 0), (10, 1)), ((70, 0), (74, 1))],
        "ladder": [((14, 1), (66, 3))],
    }
    for tool, drags in strokes.items():
        visit.tool(tool)
        for start, end in drags:
            visit.hold(start, end)
            visit.page.mouse.up()
            visit.settle()
    visit.tool("loop")
    visit.hold((14, 0), (66, -1))


@picture
def plan_page(visit: Visit) -> None:
    visit.open("signalling", start="example", example="four-tracks")
    visit.page.click("[name=colours]")
    visit.page.mouse.move(0, 0)


@picture
def finding(visit: Visit) -> None:
    visit.open("signalling", start="example", example="four-tracks")
    visit.click_name("Н3")
    visit.page.keyboard.press("Delete")
    visit.page.click(".findings button[data-rule=S3]")
    visit.page.wait_for_selector(".rule figure")
    visit.page.wait_for_selector(".toast", state="hidden")


@picture
def ordinates(visit: Visit) -> None:
    visit.open("ordinates", start="example", example="four-tracks")
    visit.page.wait_for_selector("[role=gridcell][data-column=sum]:not(:empty)")


@picture
def hand_table(visit: Visit) -> None:
    """The derived matrix is pasted in, and one conflict is rubbed out."""
    page = visit.page
    visit.open("tables", start="example", example="four-tracks")
    table = page.wait_for_selector(".derived table:has(td.hostile)")
    markup = table and table.evaluate("(table) => table.outerHTML")
    page.click(".dock button[name=hand]")
    page.click(".answers [aria-rowindex='2'] > [role=gridcell]")
    paste = """(markup) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/html", markup);
        document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }"""
    page.evaluate(paste, markup)
    page.wait_for_selector(".answers [name=main-routes].right")
    page.click(".answers [aria-rowindex='3'] > [aria-colindex='18']")
    page.keyboard.press("Delete")
    for told in (".hint-summary.wrong", ".hint-place", ".hint-why"):
        visit.settle()
        page.click(".hints [name=next]")
        page.wait_for_selector(told)
    page.wait_for_selector(".toast", state="hidden")


@picture
def simulator(visit: Visit) -> None:
    page = visit.page
    visit.open("simulator", start="example", example="scissors-and-ladders")
    page.click(".mimic [data-line='А'][data-arriving=true] .grip")
    page.click(".object [name=send]")
    for name in ("Н", "Ч3", "М2", "М16"):
        page.click(f".mimic [data-signal='{name}'] .grip", force=True)
    page.click("[name=prove]")
    page.wait_for_selector(".verdict")
    page.click(".simulator-bar [name='20']")
    page.wait_for_selector(".mimic [data-section='1-7СП'] [data-state=occupied]", state="attached")
    page.click("[name=pause]")


@picture
def accident(visit: Visit) -> None:
    hand_table(visit)
    visit.page.click(".hints [name=play]")
    visit.page.wait_for_selector(".mimic [data-vehicle]")
    visit.page.click(".simulator-bar [name='20']")
    visit.page.wait_for_selector(".mimic .accident")


@picture
def line(visit: Visit) -> None:
    visit.open("line/spacing", start="worked", variant=2)
    visit.page.wait_for_selector(".spacing[aria-busy=false] [data-signal]")


@picture
def line_data(visit: Visit) -> None:
    visit.open("line/survey", start="worked", variant=1)
    visit.page.click("button[data-group=profile]")
    visit.page.wait_for_selector(".survey[aria-busy=false]")


@picture
def train_graph(visit: Visit) -> None:
    visit.open("capacity", start="worked", variant=1)
    visit.page.locator(".train-graph").scroll_into_view_if_needed()
    visit.page.wait_for_selector(".graph-day svg")
    visit.page.locator(".train-graph").evaluate("(card) => card.scrollIntoView()")


@picture
def note(visit: Visit) -> None:
    visit.open("note", start="worked", variant=12)
    visit.page.click("[data-tab=text]")
    visit.page.wait_for_selector(".note-preview[data-state=fresh] .of-note img")
    visit.page.wait_for_load_state("networkidle")


@picture
def lab(visit: Visit) -> None:
    visit.open("labs/coded-block", start="blank")
    visit.page.select_option(".lab [name=variant]", "1")
    visit.page.locator("select[data-cell]").first.select_option(index=1)
    visit.page.click(".lab [name=run]")
    visit.page.wait_for_selector(".lab-stand[data-showing=rig] [data-aspect]")
    visit.page.locator(".lab-stand").evaluate("(stand) => stand.scrollIntoView()")
    visit.settle()


def as_instructor(visit: Visit, *links: str) -> None:
    """Of the demo course, following links from its page."""
    visit.send("session/", username="demo-teacher", password=demo_passwords(visit.folder, 12)[0])
    visit.page.goto("/courses/")
    for link in ("main li a, main td a, main th a", *links):
        visit.page.locator(link).first.click()
        visit.page.wait_for_load_state()


@picture
def roster(visit: Visit) -> None:
    as_instructor(visit, "a[href$='/students/']", "a[href$='/import/']")
    rows = (
        "Список групи АТ-21",
        "№;ПІБ;Залікова книжка",
        "1;ВИГАДАНА ОЛЕНА ПЕТРІВНА;021045",
        "2;Умовний Лук'ян;021046",
    )
    visit.page.fill("#pasted", "\n".join(rows))
    visit.page.click("main button.primary")
    visit.page.wait_for_selector("#import")


@picture
def group(visit: Visit) -> None:
    as_instructor(visit, "a[href$='/group/']")


@picture
def review(visit: Visit) -> None:
    as_instructor(visit, "a[href$='/group/']", "a.primary[href$='/review/']")
    visit.page.wait_for_selector("body[data-ready]")
    visit.page.keyboard.press("KeyJ")


@picture
def export(visit: Visit) -> None:
    as_instructor(visit, "a[href$='/group/']", "a[href$='/exports/']")
    visit.page.click("main form button.primary")
    visit.page.wait_for_selector("a[href$='notes.zip']", timeout=300_000)


def in_palette(shot: Image.Image) -> Image.Image:
    """For half the bytes. The commonest colours have places of their own, or the pale ones would merge."""
    pixels = shot.tobytes()
    counted = Counter(zip(pixels[0::3], pixels[1::3], pixels[2::3], strict=True))
    flat = [part for colour, _count in counted.most_common(FLAT_COLOURS) for part in colour]
    spread = shot.quantize(256 - FLAT_COLOURS, Image.Quantize.MAXCOVERAGE).getpalette() or []
    palette = Image.new("P", (1, 1))
    palette.putpalette([*flat, *spread[: 3 * (256 - FLAT_COLOURS)]])
    return shot.quantize(palette=palette, dither=Image.Dither.NONE)


def main(asked: list[str]) -> None:
    if set(asked) - set(PICTURES):
        sys.exit(f"{__doc__}\nThe names: {', '.join(PICTURES)}")
    with visiting() as visit:
        for name in asked or PICTURES:
            visit.page.context.clear_cookies()
            PICTURES[name](visit)
            shot = Image.open(BytesIO(visit.page.screenshot(animations="disabled"))).convert("RGB")
            path = IMAGES / f"{name}.png"
            in_palette(shot).save(path, optimize=True)
            print(f"{path.name}: {path.stat().st_size // 1024} KB")
            visit.page.mouse.up()


if __name__ == "__main__":
    main(sys.argv[1:])
