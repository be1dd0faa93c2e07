"""Works the hand tables in the browser, as a student does. Nothing here depends on the page's language."""

from playwright.sync_api import expect

# The textbook's table for `four-tracks`: direction, kind, name and signals; then the hostile routes.
# Routes 13 and 14 are its through runs. The switches are 2/4, 6/8, 10, 12, 11, 9, 5/7 and 1/3.
MATRIX = (
    ("Б", "Приймання", "На колію IIП", "Ч", (2, 3, 6, 13), "++ +    "),
    ("Б", "Приймання", "На колію 4П", "Ч", (1, 3, 6, 12, 13), "++ -    "),
    ("Б", "Приймання", "На колію 3П", "Ч", (1, 2, 4, 5, 6, 11, 13, 14), "-+-     "),
    ("Б", "Відправлення", "З колії IП", "HI", (3, 5, 6, 14), "+++     "),
    ("Б", "Відправлення", "З колії 3П", "Н3", (3, 4, 6, 14), "++-     "),
    ("Б", "Відправлення", "З колії 4П", "Н4", (1, 2, 3, 4, 5, 13, 14), "+- -    "),
    ("А", "Відправлення", "З колії IIП", "ЧІІ", (8, 9, 12, 13), "    + ++"),
    ("А", "Відправлення", "З колії 4П", "Ч4", (7, 9, 12, 13), "    - ++"),
    ("А", "Відправлення", "З колії 3П", "Ч3", (7, 8, 10, 11, 12, 13, 14), "     -+-"),
    ("А", "Приймання", "На колію IП", "Н", (9, 11, 12, 14), "     +++"),
    ("А", "Приймання", "На колію 3П", "Н", (3, 9, 10, 12, 14), "     -++"),
    ("А", "Приймання", "На колію 4П", "Н", (2, 7, 8, 9, 10, 11, 13, 14), "    - -+"),
    ("А", "Наскрізний пропуск", "По IIП на А", "Ч, ЧII", (1, 2, 3, 6, 7, 8, 9, 12), "++ ++ ++"),
    ("Б", "Наскрізний пропуск", "По IП на Б", "Н, НI", (3, 4, 5, 6, 9, 10, 11, 12), "+++  +++"),
)
NAMING_COLUMNS = 5
# Both routes lead onto track 4П, from its two ends.
LEFT_OUT = (2, 12)


def grid(page):
    return page.locator(".answers [role=grid]")


def cell(page, row, column):
    """By their places, from 1. Only the cells in view exist."""
    return grid(page).locator(f"[aria-rowindex='{row + 1}'] > [role=gridcell][aria-colindex='{column + 1}']")


def marked(page):
    return grid(page).locator("[aria-invalid=true]")


def open_table(page, key="main-routes"):
    page.locator(".dock button[name=hand]").click()
    page.locator(f".answers [role=tab][name={key}]").click()
    cell(page, 1, 1).click()


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def type_text(page, text):
    """With a key press for each letter, as on a Ukrainian layout; Playwright sends none for those of no US key."""
    keyboard = page.context.new_cdp_session(page)
    for letter in text:
        if letter in "\t\n":
            press(page, {"\t": "Tab", "\n": "Enter"}[letter])
        else:
            keyboard.send("Input.dispatchKeyEvent", {"type": "keyDown", "key": letter, "text": letter})
    keyboard.detach()


def next_hint(page, then):
    """Asks for the next step, and waits for this part of the hint."""
    page.locator(".hints [name=next]").click()
    expect(page.locator(f".hints {then}")).to_be_visible()


def fill_matrix_with_one_mistake(page):
    """By keyboard, on the open tables step of a signalled `four-tracks`. It ends with that one cell marked."""
    open_table(page)
    type_text(page, "".join(f"{way}\t{kind}\t\t{name}\t{signals}\n" for way, kind, name, signals, *_rest in MATRIX))
    press(page, "Control+Home")
    for number, (*_naming, hostile, switches) in enumerate(MATRIX, 1):
        marks = ["х" * (other in hostile and (number, other) != LEFT_OUT) for other in range(1, len(MATRIX) + 1)]
        type_text(page, "\t" * NAMING_COLUMNS + "".join(f"{text.strip()}\t" for text in (*marks, *switches)))
    next_hint(page, ".hint-summary.wrong")
    expect(marked(page)).to_have_count(0)
    next_hint(page, ".hint-place")
    expect(cell(page, LEFT_OUT[0], NAMING_COLUMNS + LEFT_OUT[1])).to_have_attribute("aria-invalid", "true")
    expect(marked(page)).to_have_count(1)
    # There is a way to step through the marks only if there are others, in view or not.
    expect(page.locator(".hints [name=forward]")).to_have_count(0)
