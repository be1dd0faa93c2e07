"""The tab of the block signals, worked by the mouse and the keys. Variant 1's line runs to the right."""

import pytest
from playwright.sync_api import expect

from tests.workspace.driving import Workspace

ERRORS = ".line-findings [data-severity=error]"


@pytest.fixture
def space(page, start_project):
    space = Workspace(page, start_project(start="blank", variant=1), "line/spacing")
    space.hurries_saving = True
    idle(page)
    return space


def idle(page):
    page.wait_for_selector(".spacing[aria-busy=false]")


def signal(page, id):
    return page.locator(f"[data-signal='{id}']")


def place(page, id):
    idle(page)
    return int(signal(page, id).get_attribute("aria-valuenow"))


def first_pair(page):
    """The even signal and the odd one that stand together nearest to station А."""
    return page.evaluate("""() => {
        const all = (way) => [...document.querySelectorAll(`[data-object=${way}] [data-signal]`)];
        const at = (each) => each.getAttribute("aria-valuenow");
        const beside = (even) => all("odd").find((odd) => at(odd) === at(even));
        const even = all("even").find(beside);
        return [even, beside(even)].map((each) => each.dataset.signal);
    }""")


def hold(page, id, pixels):
    box = signal(page, id).locator(".grip").bounding_box()
    x, y = box["x"] + 12, box["y"] + 10
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + pixels, y, steps=3)


def test_a_drag_shows_its_breach_before_it_is_let_go_and_is_one_step_to_undo(space, page):
    even, odd = first_pair(page)
    before, document = place(page, even), space.stored()
    expect(page.locator(ERRORS)).to_have_count(0)
    hold(page, even, -70)
    expect(page.locator(f"{ERRORS}[data-rule=B1]").first).to_be_visible()
    expect(page.locator("[data-block=even-exit]")).to_have_class("error")
    expect(page.locator("[data-row=even-exit] [data-mark=error]")).to_have_count(1)
    page.keyboard.press("Escape")
    page.mouse.up()
    assert place(page, even) == before
    expect(page.locator(ERRORS)).to_have_count(0)
    assert space.stored() == document

    hold(page, even, -70)
    page.mouse.up()
    moved = place(page, even)
    assert moved == place(page, odd) < before - 700
    stored = space.stored()
    assert {"id": even, "at": moved} in stored["blocks"]["even"]["signals"]
    assert "blocks" not in stored["automatic"]
    page.locator(f"{ERRORS}[data-rule=B1]").first.click()
    expect(page.locator(".explanation")).to_contain_text("2600")
    expect(page.locator(".placed .pointed")).to_be_visible()
    page.keyboard.press("Control+KeyZ")
    assert place(page, even) == before
    assert space.stored() == document


def test_the_keys_part_a_pair_and_it_snaps_together_again(space, page):
    even, odd = first_pair(page)
    before = place(page, even)
    signal(page, even).focus()
    for key in ("Shift+ArrowRight", "ArrowRight", "Escape", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    assert place(page, even) == place(page, odd) == before - 10
    for key in ("Alt+ArrowRight", "Alt+ArrowRight", "Enter"):
        page.keyboard.press(key)
    assert (place(page, even), place(page, odd)) == (before + 10, before - 10)
    for key in ("Shift+ArrowLeft", "Enter"):
        page.keyboard.press(key)
    assert place(page, even) == before - 10

    page.uncheck("[name=together]")
    hold(page, even, 40)
    page.mouse.up()
    assert place(page, even) > place(page, odd) + 400
    hold(page, even, -35)
    page.mouse.up()
    assert place(page, even) == place(page, odd)
    page.keyboard.press("Delete")
    expect(signal(page, even)).to_have_count(0)


def test_signals_are_typed_from_nothing_and_a_method_takes_over_again(space, page):
    count = page.locator("[data-row]").count()
    page.click("[name=by-hand]")
    expect(page.locator("[data-row]")).to_have_count(4)
    table = page.locator(".signal-table[data-way=even]")
    new = table.locator("[name=new]")
    new.fill("11 км ПК 77+00")
    new.press("Enter")
    expect(table.locator("[role=alert]")).to_contain_text("11 км ПК 77+00")
    expect(new).to_have_value("11 км ПК 77+00")
    new.fill("11 700")
    new.press("Enter")
    expect(table.locator("[name=at]")).to_have_value("11 км ПК 7+00")
    expect(new).to_have_value("")
    for field, text in (("at", "пк 118+05"), ("name", "<i>")):
        table.locator(f"[name={field}]").fill(text)
        table.locator(f"[name={field}]").press("Enter")
    expect(table.locator("[name=at]")).to_have_value("11 км ПК 8+05")
    table.locator("[name=t_sign]").check()
    table.locator("[data-row=even-exit] [name=special]").check()
    expect(page.locator("[data-block=even-exit].warning")).to_contain_text("875*")
    expect(page.locator("[data-rule=B8]")).to_contain_text("<i>")
    even = space.stored()["blocks"]["even"]
    assert even == {
        "special_exit": True,
        "signals": [{**even["signals"][0], "at": 11_805, "name": "<i>", "t_sign": True}],
    }
    page.click("[name=add-odd]")
    expect(page.locator(".signal-table[data-way=odd] [name=at]")).to_have_count(1)
    page.click("[name=by-method]")
    expect(page.locator("[data-row]")).to_have_count(count)


def test_a_late_reply_is_dropped_and_only_one_request_is_under_way(space, page):
    even, _odd = first_pair(page)
    before, held = place(page, even), []
    page.route("**/spacing/", lambda route: held.append(route))
    hold(page, even, -70)
    page.keyboard.press("Escape")
    page.mouse.up()
    space.frame()
    (late,) = held
    with page.expect_response("**/spacing/"):
        late.continue_()
    space.frame()
    assert page.locator(".whose").get_attribute("data-own") == "false"
    assert place(page, even) == before


def test_the_working_lights_the_drawing_and_a_compared_method_is_taken(space, page):
    page.click("[name=working]")
    page.click("[data-stage=first-signals][data-way=odd]")
    expect(page.locator(".board .lit[data-layer=split][data-object=odd]").first).to_be_attached()
    expect(page.locator(".board .lit[data-object=even]")).to_have_count(0)
    expect(page.locator(".stage-told p").first).to_contain_text("8 хв")
    page.locator(".comparison").scroll_into_view_if_needed()
    expect(page.locator(".comparison [data-method]")).to_have_count(10)
    page.click("[data-aspects='4'] [data-method=two-curves] [name=take]")
    expect(page.locator("[data-aspects='4'] [data-method=two-curves]")).to_have_class("selected")
    expect(page.locator(".board [data-layer=times]").first).to_be_attached()
    expect(page.locator(".ground .headings")).to_contain_text("Серія IV")
    page.click("[data-paper=sheets] summary")
    expect(page.locator(".sheets svg")).to_have_count(2)


def test_zooming_keeps_the_headings_in_view(space, page):
    rows, headings = page.locator(".ground .rows"), page.locator(".signals .headings")
    width, left = rows.bounding_box()["width"], headings.bounding_box()["x"]
    page.click("[name=zoom-in]")
    space.frame()
    idle(page)
    assert rows.bounding_box()["width"] > width
    assert rows.bounding_box()["x"] < left + headings.bounding_box()["width"]
    assert headings.bounding_box()["x"] == left


def test_with_answers_withheld_only_placing_by_hand_is_offered(space, page):
    page.click("[name=by-hand]")
    idle(page)

    def withhold(route):
        route.fulfill(json=route.fetch().json() | {"gives_answers": False})

    page.route("**/spacing/", withhold)
    board = page.locator(".placed").bounding_box()
    page.mouse.dblclick(board["x"] + 300, board["y"] + 150)
    expect(page.locator(".signal-table[data-way=even] [name=at]")).to_have_count(1)
    expect(page.locator(ERRORS).first).to_be_visible()
    for answer in ("[name=method]", "[name=by-method]", "[name=working]", ".comparison", "[data-paper=sheets]"):
        expect(page.locator(answer)).to_be_hidden()


def test_a_project_with_no_line_says_where_to_get_one(page, start_project):
    Workspace(page, start_project(start="blank"), "line/spacing")
    expect(page.locator(".spacing a[href='#line/survey']")).to_be_visible()
    expect(page.locator(".board")).to_be_hidden()


def test_a_course_line_opens_whole_with_its_chainages_in_one_form(space, page):
    assert page.locator(".board").evaluate("(board) => board.scrollWidth <= board.clientWidth")
    hold(page, first_pair(page)[0], -20)
    figures = page.locator(".placed [data-layer=chainages] text").all_text_contents()
    assert len({"км" in text for text in figures}) == 1


def test_choosing_a_method_after_an_edit_places_the_signals_again(space, page):
    even = first_pair(page)[0]
    before = place(page, even)
    hold(page, even, -20)
    page.mouse.up()
    expect(page.locator("[name=method]")).to_have_value("own")
    page.select_option("[name=method]", "time-marks")
    expect(page.locator(".whose")).to_have_attribute("data-own", "false")
    assert place(page, even) == before


def test_signals_off_the_line_are_dropped_by_a_button_or_with_the_line(space, page):
    page.fill("[data-way=even] [name=new]", "90000")
    page.keyboard.press("Enter")
    page.click("[name=drop-strays]")
    expect(page.locator("[name=drop-strays]")).to_have_count(0)
    own = space.stored()
    assert 0 < max(signal["at"] for signal in own["blocks"]["even"]["signals"]) < 90000
    page.click("[data-tab=survey]")
    page.click("[data-menu=start] summary")
    page.click("[name=blank]")
    expect(page.get_by_text("що опинилися поза перегоном")).to_be_visible()
    stored = space.stored()
    assert (stored["blocks"]["even"]["signals"], "blocks" in stored["automatic"]) == ([], True)
    page.click(".survey [name=undo]")
    assert space.stored() == own
