"""The capacity step, in Chromium."""

import pytest
from playwright.sync_api import expect

from tests.answers.driving import open_table
from tests.capacity.test_capacity import SINGLE, TIMES
from tests.workspace.driving import Workspace

PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""
NAMES = "МабвгдеН"


@pytest.fixture
def opened(page, start_project, monkeypatch):
    monkeypatch.setattr(Workspace, "hurries_saving", True)
    return lambda **asked: Workspace(page, start_project(**(asked or {"start": "blank"})), "capacity")


def field(page, name):
    return page.locator(f".capacity [name='{name}']")


def enter(page, typed):
    for name, text in typed.items():
        field(page, name).fill(text)
        page.keyboard.press("Enter")


def test_a_prefilled_field_is_overridden_corrected_and_given_back(opened, page):
    space = opened(start="worked", variant=7)
    headline = page.locator(".headline strong")
    expect(headline).to_have_text("44")
    expect(page.locator(".schemes svg")).to_have_count(4)
    expect(page.locator(".graph-day [data-layer=numbers] text")).to_have_count(88)
    enter(page, {"sections.0.odd": "багато"})
    expect(page.locator(".sections .field-problem")).to_contain_text("багато")
    assert space.stored()["capacity"]["sections"] == [{"line": True, "odd": "багато"}]
    enter(page, {"sections.0.odd": "30,5"})
    expect(headline).to_have_text("36")
    field(page, "back.sections.0.odd").click()
    expect(field(page, "sections.0.odd")).to_have_value("17,5")
    assert space.stored()["capacity"] == {"format": "capacity/1", "prefilled": True}
    field(page, "zoom-in").click()
    page.keyboard.press("Control+z")
    expect(field(page, "sections.0.odd")).to_have_value("30,5")
    field(page, "switches").select_option("hand")
    expect(field(page, "intervals.crossing.0")).to_have_value("3")
    field(page, "tracks").select_option("2")
    expect(headline).to_have_text("158")
    field(page, "add-trains").click()
    enter(page, {"other_trains.0.count": "10"})
    expect(page.locator(".graph-day [data-layer=numbers] text")).to_have_count(2 * 143)
    field(page, "whole-day").click()
    assert page.locator(".graph-day").evaluate("(day) => day.scrollWidth <= day.clientWidth + 1")


def test_the_guides_example_is_pasted_in_any_layout_into_a_project_with_no_line(opened, page):
    space = opened()
    rows = [(*NAMES[index : index + 2], odd, even) for index, (odd, even) in enumerate(TIMES)]
    layouts = (
        "Перегін\tt′\tt″\r\n" + "".join(f"{one} – {other}\t{odd}\t{even}\r\n" for one, other, odd, even in rows),
        "".join(f"{one}\t{other}\t{odd}\t{even}\n" for one, other, odd, even in rows),
        "М\t\t\n" + "".join(f"{other}\t{odd}\t{even}\n" for _one, other, odd, even in rows),
        "".join(f"{one}\t{odd}\t{even}\n" for one, _other, odd, even in rows) + "Н\n",
    )
    for text in layouts:
        if text != layouts[0]:
            field(page, "afresh").click()
        field(page, "stations.0").evaluate(PASTE, text)
        stored = space.stored()["capacity"]
        assert stored["stations"] == list(NAMES)
        assert stored["sections"] == [{"odd": str(odd), "even": str(even)} for odd, even in TIMES]
    enter(page, {"intervals.arrival.0": "0", "packet": "2", "headway.0": "8"})
    expect(page.locator(".headline strong")).to_have_text("40")
    expect(page.locator(".misprint")).to_contain_text("41")
    expect(page.locator(".periods .marked")).to_contain_text("д-е")
    field(page, "remove.5").click()
    expect(page.locator(".periods .marked")).to_contain_text("в-г")


def test_a_whole_capacity_file_keeps_its_meaning_when_a_field_is_changed(opened, page):
    opened()
    changed = page.evaluate(
        """async (capacity) => {
            const main = document.querySelector("script[type=module][src*=workspace]").src;
            const { setField } = await import(new URL("../capacity/stored.js", main));
            const doc = { capacity };
            setField(doc, "headway.1", "9");
            return doc.capacity;
        }""",
        SINGLE | {"headway": 8},
    )
    assert changed == SINGLE | {"headway": [8, "9"], "packet": 1, "prefilled": True}


def test_a_student_works_by_hand_and_takes_hints(opened, page):
    space = opened(start="worked", variant=7)
    field(page, "by-hand").click()
    expect(page.locator(".headline, .working, .graph-day svg").locator("visible=true")).to_have_count(0)
    right = {"scheme-1": "47,1", "scheme-2": "43,1", "scheme-3": "45,1", "scheme-4": "45,1"}
    carried = {"period": "47,1", "packet-period": "63,1", "exact": "41,99", "capacity": "41"}
    enter(page, {f"answer.{key}": text for key, text in (right | carried).items()})
    hint = page.locator(".own-answers [name=next]")
    hint.click()
    expect(page.locator(".hint-summary.wrong")).to_be_visible()
    hint.click()
    expect(page.locator("[data-verdict=wrong] input")).to_have_attribute("name", "answer.period")
    expect(page.locator("[data-verdict=follows]")).to_have_count(3)
    hint.click()
    expect(page.locator(".hint-why")).to_contain_text("найбільший")
    hint.click()
    expect(page.locator(".hint-answer")).to_contain_text("43,1")
    hint.click()
    expect(field(page, "answer.period")).to_have_value("43,1")
    enter(page, {"answer.packet-period": "59,1", "answer.exact": "44,8", "answer.capacity": "44"})
    expect(page.locator(".hint-summary.right")).to_be_visible()
    field(page, "reveal").click()
    expect(page.locator(".headline strong")).to_have_text("44")

    space.step("tables")
    open_table(page)
    space.press("1", "Enter")
    stored = space.stored()
    assert stored["answers"]["capacity"][0]["cells"]["exact"] == "44,8"
    assert not {"tables", "capacity"} & set(stored["automatic"])
