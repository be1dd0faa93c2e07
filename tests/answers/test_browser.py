"""The hand tables in Chromium."""

import re
from html import escape

import pytest
from playwright.sync_api import expect

from tests.answers.driving import (
    cell,
    fill_matrix_with_one_mistake,
    grid,
    marked,
    next_hint,
    open_table,
    press,
    type_text,
)
from tests.exercises.filling import copied, printed, worked_out
from tests.workspace.driving import Workspace

_CLIPBOARD = """([type, formats]) => {
  const clipboardData = new DataTransfer();
  for (const [format, text] of Object.entries(formats)) clipboardData.setData(`text/${format}`, text);
  document.activeElement.dispatchEvent(new ClipboardEvent(type, {clipboardData, bubbles: true, cancelable: true}));
  return clipboardData.getData("text/plain");
}"""
UNUSED_WIDTH = "sheet => sheet.clientWidth - sheet.firstElementChild.offsetWidth"


@pytest.fixture
def opened(page, start_project):
    def open_step(step="tables", example="four-tracks"):
        Workspace(page, start_project(start="example", example=example), step)

    return open_step


def paste(page, **formats):
    page.evaluate(_CLIPBOARD, ["paste", formats])


def row(page, index):
    return grid(page).locator(f"[aria-rowindex='{index + 1}'] > [role=gridcell]")


def on_plan(page, group, name):
    return page.locator(f".plan [data-group={group}] .name").filter(has_text=re.compile(f"^{name}$"))


def click_on_plan(page, group, name):
    box = on_plan(page, group, name).bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def as_word_html(table):
    def line(cells):
        return "".join(
            f"<td style='width:1cm' colspan={c.columns} rowspan=\"{c.rows}\"><p class=MsoNormal>\n"
            f"<span lang=UK style='font-size:9pt'>{escape(c.text) or '&nbsp;'}<o:p></o:p></span></p></td>"
            for c in cells
        )

    rows = "".join(f"<tr>{line(cells)}</tr>" for cells in (*table.head, *table.body))
    head = "<html><head><style>p {margin: 0}</style></head><body><!--StartFragment-->"
    return f"{head}<p>{table.title}</p><table>{rows}</table>"


def test_the_matrix_with_one_mistake_is_marked_explained_and_put_right(page, opened):
    opened()
    fill_matrix_with_one_mistake(page)
    expect(page.locator(".plan .route")).to_have_count(2)
    expect(page.locator(".hint-why")).to_have_count(0)
    next_hint(page, ".hint-why")
    expect(page.locator(".hint-why")).to_have_text("Вони ворожі. Обидва приймають поїзд на колію 4П.")
    expect(page.locator(".hint-answer")).to_have_count(0)
    next_hint(page, ".hint-answer")
    next_hint(page, ".hint-summary.right")
    expect(page.locator(".answers [name=main-routes]")).to_have_class("right")
    expect(marked(page)).to_have_count(0)


def test_the_grid_works_as_a_spreadsheet(page, opened):
    opened()
    open_table(page, "variant-routes")
    type_text(page, "\tперший\tЧ\t-2/4\t\tдругий\n")
    expect(row(page, 1)).to_have_text(["1", "перший", "Ч", "-2/4"])
    expect(row(page, 2)).to_have_text(["2", "другий", "", ""])

    cell(page, 1, 2).click()
    type_text(page, "інший")
    press(page, "Escape", "F2", "ArrowLeft", "Backspace", "Enter")
    expect(cell(page, 1, 2)).to_have_text("першй")

    press(page, "ArrowUp", "ArrowRight", "Shift+ArrowDown", "Shift+ArrowRight", "Control+KeyD")
    assert page.evaluate(_CLIPBOARD, ["copy", {}]) == "Ч\t-2/4\nЧ\t-2/4"
    press(page, "Delete")
    expect(row(page, 2)).to_have_text(["2", "другий", "", ""])
    # The key of Z, which types я on a Ukrainian layout.
    undo = {"type": "keyDown", "key": "я", "code": "KeyZ", "modifiers": 2}
    page.context.new_cdp_session(page).send("Input.dispatchKeyEvent", undo)
    expect(row(page, 2)).to_have_text(["2", "другий", "Ч", "-2/4"])

    cell(page, 2, 1).click()
    press(page, "Alt+ArrowUp", "Insert")
    expect(grid(page).locator("[data-column=number]")).to_have_text(["3", "2", "1", ""])
    press(page, "Shift+ArrowDown", "Control+Delete")
    expect(grid(page).locator("[data-column=number]")).to_have_text(["1", ""])

    press(page, "Escape", "Tab")
    expect(page.locator(".hints [name=next]")).to_be_focused()


def test_marks_are_stepped_by_space_mirrored_and_removed_with_their_row(page, opened):
    opened()
    open_table(page)
    type_text(page, "Б\tп\nБ\tв\n")
    expect(grid(page).locator("[data-column=kind]")).to_have_text(["Приймання", "Відправлення", ""])
    cell(page, 1, 7).dblclick()
    press(page, "ArrowRight", "Space", "Space")
    page.locator(".answers [name=mirror]").click()
    for place, text in {(1, 6): "●", (1, 7): "×", (2, 6): "×", (1, 8): "−"}.items():
        expect(cell(page, *place)).to_have_text(text)
    cell(page, 2, 1).click()
    press(page, "Control+Delete")
    expect(cell(page, 1, 7)).to_have_text("−")


def test_tables_are_pasted_from_word_and_from_plain_text(page, opened):
    opened(example="scissors-and-ladders")
    tables = printed(worked_out("scissors-and-ladders"))
    for key in ("main-routes", "foul-sections"):
        open_table(page, key)
        paste(page, html=as_word_html(tables[key]), plain="not used")
        expect(page.locator(f".answers [name={key}]")).to_have_class("right")
    open_table(page, "shunting-odd")
    quoted = [
        ['"' + text.replace(", ", ",\n") + '"' for text in cells] for cells in copied(tables["shunting-odd"], False)
    ]
    paste(page, plain="".join("\t".join(cells) + "\r\n" for cells in quoted))
    expect(page.locator(".toast")).to_contain_text("Пропущено: Ворожі сигнали")
    expect(page.locator(".answers [name=shunting-odd]")).to_have_class("right")

    open_table(page, "variant-routes")
    press(page, "ArrowRight")
    paste(page, plain='"<b>""так""</b>"\tЧ\n=1+1\tН\n')
    expect(row(page, 1).nth(1)).to_have_text('<b>"так"</b>')
    expect(row(page, 2).nth(2)).to_have_text("Н")


def test_the_real_clipboard_carries_cells_from_one_place_to_another(page, opened):
    opened()
    open_table(page, "variant-routes")
    type_text(page, "7\tназва\tЧ\t+1/3\n")
    press(page, "ArrowUp", "Shift+Space", "Control+KeyC", "ArrowDown", "Control+KeyV")
    expect(row(page, 2)).to_have_text(["7", "назва", "Ч", "+1/3"])


def test_routes_are_clicked_out_on_the_plan(page, opened):
    opened()
    open_table(page, "variant-routes")
    page.locator(".answers [name=click-out]").click()
    for group, name in (("signals", "Ч"), ("switches", "2"), ("switches", "6"), ("tracks", "4П")):
        click_on_plan(page, group, name)
    expect(row(page, 1)).to_have_text(["1", "Приймання зі ст. Б на 4П", "Ч", "−2/4, −6/8"])
    for group, name in (("signals", "Ч"), ("switches", "12"), ("tracks", "3П")):
        click_on_plan(page, group, name)
    expect(page.locator(".click-prompt")).to_contain_text("не проїхати")
    press(page, "Escape")
    expect(page.locator(".answers [name=click-out]")).to_have_attribute("aria-pressed", "false")
    next_hint(page, ".hint-summary.unfinished")


def test_typed_names_follow_a_renaming(page, opened):
    opened()
    open_table(page, "shunting-even")
    type_text(page, "HI\t\tза m2\t-2/4\n")
    page.locator("a[href='#signalling']").first.click()
    click_on_plan(page, "signals", "М2")
    press(page, "F2")
    type_text(page, "М40\n")
    expect(on_plan(page, "signals", "М40")).to_be_visible()
    page.locator("a[href='#tables']").first.click()
    expect(row(page, 1)).to_have_text(["HI", "1", "за М40", "-2/4"])
    next_hint(page, ".hint-summary.unfinished")


def test_typing_goes_on_and_is_kept_with_no_connection(page, opened):
    opened()
    open_table(page)
    page.context.set_offline(True)
    type_text(page, "Б\tп\t\tНа 4П\tЧ\n")
    expect(page.locator(".hints .notice")).to_contain_text("Немає з’єднання")
    paste(page, plain="А\tПриймання\nА\tВідправлення")
    expect(cell(page, 3, 2)).to_have_text("Відправлення")
    page.context.set_offline(False)
    expect(page.locator(".hints .notice")).to_have_count(0)
    page.reload()
    expect(cell(page, 1, 4)).to_have_text("На 4П")


def test_ordinates_are_filled_in_by_hand_and_judged_by_the_rules(page, opened):
    opened("ordinates")
    expect(grid(page).locator("[data-column=sum]").first).not_to_be_empty()
    assert grid(page).evaluate(UNUSED_WIDTH) in range(4)
    page.locator(".answers [name=by-hand]").click()
    expect(cell(page, 1, 3)).to_be_empty()
    type_text(page, "400 + 25\nбагато\n")
    expect(page.locator(".toast")).to_contain_text("«багато» — не ордината")
    cell(page, 2, 3).click()
    type_text(page, "(500)\n")
    expect(grid(page).locator("[data-column=ordinate].typed:not(:empty)")).to_have_text(["425", "(500)"])
    next_hint(page, ".hint-summary.wrong")
    next_hint(page, ".hint-place")
    expect(grid(page).locator("[role=gridcell].wrong")).to_have_text(["425", "(500)"])
    cell(page, 2, 3).click()
    press(page, "Delete")
    page.locator(".answers [name=by-hand]").click()
    expect(page.locator(".hint-summary.right")).to_be_visible()
    expect(grid(page).locator("[data-column=ordinate].typed")).to_have_text(["425"])
    assert grid(page).evaluate(UNUSED_WIDTH) in range(4)


def test_an_empty_table_says_how_to_begin_and_a_whole_rows_answer_names_its_lists(page, opened):
    opened()
    open_table(page)
    expect(page.locator(".sheet-empty")).to_contain_text("прокладіть маршрут на плані")
    type_text(page, "Б\tПриймання\t\tНа колію IIП\tЧ\nБ\tПриймання\t\tНа колію 4П\tЧ\n")
    expect(page.locator(".sheet-empty")).to_be_hidden()
    assert grid(page).locator(".sheet-group").first.evaluate("title => title.scrollWidth <= title.clientWidth")
    for part in (".hint-summary", ".hint-place", ".hint-why", ".hint-answer"):
        next_hint(page, part)
    expect(page.locator(".hint-answer")).to_have_text("Відповідь: ворожі маршрути 2; положення стрілок +2/4, +6/8, +12")


def test_the_largest_matrix_has_only_the_cells_in_view(page, opened):
    opened(example="large")
    open_table(page)
    table = copied(printed(worked_out("large"))["main-routes"])
    paste(page, plain="\n".join("\t".join(cells) for cells in table))
    expect(page.locator(".answers [name=main-routes]")).to_have_class("right")
    press(page, "Control+End", "ArrowUp", "Space")
    assert grid(page).locator("[role=gridcell]").count() < 1000
    press(page, "Control+Home")
    next_hint(page, ".hint-summary.wrong")
    next_hint(page, ".hint-place")
    expect(marked(page)).to_be_in_viewport()
