"""The tab in which a line is entered, in Chromium."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from blocksignals.entering.exporting import as_csv
from blocksignals.line import line_from
from tests.survey.driving import accept, cell, keys, paste, settle
from tests.survey.lines import a_b, small_line
from tests.workspace.driving import Workspace


@pytest.fixture
def workspace(page, start_project, monkeypatch):
    monkeypatch.setattr(Workspace, "hurries_saving", True)
    opened = Workspace(page, start_project(start="blank"), "line/survey")
    page.wait_for_selector(".survey-starts")
    return opened


def open_file(page, name, content):
    page.set_input_files("[name=line-file]", {"name": name, "mimeType": "text/plain", "buffer": content})


def test_a_line_is_typed_from_nothing(workspace, page):
    page.click("[name=blank]")
    expect(page.locator("[data-table=stations] .sheet")).to_be_focused()
    keys(page, "K\t10 km PK 0+00\tL\t18 000\t")
    keys(page, "10600\t17100\n17400\t10900\n")
    page.click("button[data-group=profile]")
    expect(cell(page, "profile", "", "from")).to_have_text("10 км ПК 0+00")
    cell(page, "profile", "", "gradient").click()
    keys(page, "2,5\t3000\n-1\t5000\n")
    expect(cell(page, "profile", 1, "to")).to_have_text("18 км ПК 0+00")
    page.click("button[data-group=marks]")
    cell(page, "even_marks", "", "minute").click()
    paste(page, "10000\n14000\n18000")
    cell(page, "odd_marks", "", "at").click()
    paste(page, "0\t18 км ПК 0+00\n1\t14000\n2\t10000\n")
    expect(page.locator(".survey-problems .all-clear")).to_be_visible()
    line = line_from(workspace.stored()["line"])
    assert [(each.start, each.end, each.gradient) for each in line.profile] == [(10000, 13000, 2.5), (13000, 18000, -1)]
    assert (line.even.minute_marks, line.odd.minute_marks) == ((10000, 14000, 18000), (18000, 14000, 10000))


def test_problems_are_marked_in_the_table_and_the_drawing_and_lead_to_their_cells(workspace, page):
    page.click("[name=course-А-Б]")
    expect(page.locator(".survey-caveat")).to_contain_text("А-Б відновлено")
    page.click("button[data-group=profile]")
    cell(page, "profile", 3, "to").click()
    keys(page, "14100\t<b>?\n")
    page.click("button[data-group=curves]")
    listed = page.locator(".survey-problems button")
    expect(listed).to_contain_text(["рядок 4, «Ухил, ‰»: «<b>?» не є числом", "рядок 5, «Початок»: розрив 280 м"])
    expect(page.locator(".survey-canvas .fault.error")).to_be_visible()
    listed.nth(1).click()
    expect(cell(page, "profile", 4, "from")).to_have_class("noted wrong active")
    assert workspace.stored()["line"]["profile"][3] == {"from": 12380, "to": 14100, "gradient": "<b>?"}
    page.keyboard.press("Insert")
    expect(cell(page, "profile", 4, "from")).to_have_text("14 км ПК 1+00")
    page.keyboard.press("Control+Delete")
    for _step in range(4):
        page.keyboard.press("Control+z")
    expect(listed).to_have_count(0)
    assert workspace.stored()["line"] == a_b()


def test_a_whole_line_is_pasted_previewed_and_undone_in_one_step(workspace, page):
    paste(page, as_csv(small_line(), "uk").decode("utf-8-sig"))
    expect(page.locator(".survey-preview [data-table=profile]")).to_contain_text("Профіль: 3 рядки")
    accept(page)
    assert workspace.stored()["line"] == small_line()
    paste(page, "Довжина, м\tУхил, ‰\n500\t3,5")
    page.click(".survey-preview [name=append]")
    accept(page)
    assert workspace.stored()["line"]["profile"][3:] == [{"from": 18000, "to": 18500, "gradient": 3.5}]
    page.click(".survey [name=undo]")
    page.click("[data-menu=download] summary")
    with page.expect_download() as download:
        page.click("[name=download-json]")
    assert json.loads(Path(download.value.path()).read_bytes()) == small_line()
    page.click(".survey [name=undo]")
    expect(page.locator(".survey-starts")).to_be_visible()


def test_what_cannot_be_taken_is_refused_in_words_and_changes_nothing(workspace, page):
    page.click("[name=course-А-Б]")
    alert = page.locator(".survey [role=alert]")
    page.click("button[data-group=marks]")
    open_file(page, "old.xls", b"\xd0\xcf\x11\xe0")
    expect(alert).to_contain_text("old.xls: це файл старого формату")
    cell(page, "even_marks", 0, "at").click()
    paste(page, "10000\t18000\n11000\t17000")
    expect(alert).to_contain_text("не вміщуються")
    assert workspace.stored()["line"] == a_b()


def test_five_thousand_rows_are_reached_in_the_table_and_in_the_drawing(workspace, page):
    profile = [{"from": at, "to": at + 26, "gradient": 1} for at in range(0, 130_000, 26)]
    line = {"format": "line/1", "stations": [{"name": "К", "axis": 0}, {"name": "Л", "axis": 130_000}]}
    open_file(page, "long.json", json.dumps(line | {"profile": profile}).encode())
    accept(page)
    page.click("button[data-group=profile]")
    for _step in range(6):
        page.click("[name=zoom-in]")
    cell(page, "profile", 0, "to").click()
    page.keyboard.press("Control+ArrowDown")
    page.keyboard.press("ArrowUp")
    expect(cell(page, "profile", 4999, "to")).to_have_text("130 км ПК 0+00")
    settle(page)
    workspace.frame()
    low, high = map(int, page.get_attribute(".survey-canvas svg", "data-range").split())
    assert 115_000 < low < 130_000 < high
    assert page.locator(".survey-bench *").count() < 700
    box = page.locator(".survey-canvas .focus").bounding_box()
    page.mouse.click(box["x"] - 100, box["y"] + 20)
    assert 4900 < int(page.get_attribute("[data-table=profile] .active", "data-row")) < 4999


def test_other_stations_drop_the_name_and_sparse_minutes_are_filled_in(workspace, page):
    page.click("[name=course-А-Б]")
    page.wait_for_selector(".survey-caveat")
    settle(page)
    open_file(page, "stations.csv", "Станція;Вісь\nК;10000\nЛ;18000".encode())
    accept(page)
    page.click("button[data-group=marks]")
    cell(page, "even_marks", 0, "minute").click()
    paste(page, "2\t12000\n4\t15000")
    expect(page.locator(".survey-preview")).to_contain_text("інтерпольовано")
    accept(page)
    line = workspace.stored()["line"]
    assert ("name" in line, line["even"]["minute_marks"]) == (False, [10000, 11000, 12000, 13500, 15000])
