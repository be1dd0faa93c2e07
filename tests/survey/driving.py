"""Works the tab in which a line is entered."""

from playwright.sync_api import expect

_PASTE = """(text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    const event = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
    document.activeElement.dispatchEvent(event);
}"""


def settle(page):
    expect(page.locator(".survey")).to_have_attribute("aria-busy", "false")


def paste(page, text):
    settle(page)
    page.evaluate(_PASTE, text)


def keys(page, text):
    """Types it, with the Tab key for each tab."""
    for at, part in enumerate(text.split("\t")):
        if at:
            page.keyboard.press("Tab")
        page.keyboard.type(part)


def accept(page):
    """The preview of an import."""
    page.wait_for_selector(".survey-preview[aria-busy=false]")
    page.click(".survey-preview [name=apply]")
    settle(page)


def cell(page, table, row, column):
    """``row`` counts from 0, and is "" for the row in which a new one is typed."""
    return page.locator(f".survey-grids [data-table={table}] [data-row='{row}'][data-column={column}]")
