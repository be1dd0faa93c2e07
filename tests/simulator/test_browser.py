"""The panel, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from tests.answers.driving import fill_matrix_with_one_mistake, next_hint
from tests.workspace.driving import Workspace


@pytest.fixture
def opened(page, start_project):
    return lambda step, example: Workspace(page, start_project(start="example", example=example), step)


def signal(page, name):
    return page.locator(f".mimic [data-signal='{name}']")


def track(page, section):
    return page.locator(f".mimic [data-section='{section}'] .track").first


def test_a_route_is_set_and_a_train_runs_over_it(opened, page):
    opened("simulator", "passing-loop")
    signal(page, "Н").click()
    signal(page, "Ч3").click()
    expect(signal(page, "Н")).to_have_attribute("data-aspect", "yellow yellow")
    expect(track(page, "3П")).to_have_attribute("data-state", "train")
    expect(page.locator(".mimic [data-switch='1']")).to_have_attribute("data-lies", "-")

    signal(page, "Ч").click()
    signal(page, "Н3").click()
    expect(page.locator(".log [data-kind=refused]")).to_contain_text("Установлено ворожий маршрут № 11 Н → 3П.")

    page.locator(".mimic [data-line='А'] .grip").click()
    page.click(".object [name=send]")
    page.click(".simulator-bar [name='60']")
    expect(page.locator(".log")).to_contain_text("Маршрут № 11 Н → 3П розімкнувся.")
    expect(track(page, "3П")).to_have_attribute("data-state", "occupied")
    expect(signal(page, "Н")).to_have_attribute("data-aspect", "red")
    expect(page.locator(".mimic [data-vehicle='1']")).to_be_attached()

    page.click("[name=prove]")
    expect(page.locator(".verdict")).to_have_attribute("data-verdict", "safe")
    expect(page.locator(".step-list [data-step=simulator]")).to_have_attribute("data-state", "done")


def test_a_wrong_cell_and_a_failed_proof_both_play_the_accident(opened, page):
    space = opened("tables", "four-tracks")
    fill_matrix_with_one_mistake(page)
    next_hint(page, ".hint-why")
    page.click(".hints [name=play]")
    for _way in ("the cell", "the proof"):
        expect(page.locator(".blame")).to_contain_text("№ 12 Н → 4П не позначено як ворожий")
        expect(page.locator(".mimic [data-vehicle]")).to_have_count(2)
        page.click(".simulator-bar [name='60']")
        expect(page.locator(".mimic .accident")).to_be_visible()
        expect(page.locator(".simulator-status")).to_contain_text("Лобове зіткнення на 4П")
        if _way == "the cell":
            page.click("[name=restart]")
            page.click("[name=prove]")
            page.click(".verdict [name=show]")
    space.step("note")
    expect(page.locator(".step-list [data-step=simulator]")).to_have_attribute("data-state", "started")


def test_a_drill_is_done_by_keyboard_and_its_mistakes_are_counted(opened, page):
    opened("simulator", "passing-loop")
    page.click(".tabs [name=drills]")
    page.click(".tabs [name=receive]")
    line, goal = re.search(r"станції (\w) .* колію (\w+)", page.locator(".task").inner_text()).groups()
    entry = {"А": "Н", "Б": "Ч"}[line]
    page.select_option("[name=object]", label=f"Світлофор {entry}")
    page.press(".object [name=close]", "Enter")
    route = page.locator(".object [name=route] option", has_text=f"→ {goal}").first.inner_text()
    page.select_option(".object [name=route]", label=route)
    page.click(".simulator-bar [name='60']")
    expect(page.locator(".score[data-finished]")).to_contain_text("1 помилка")


def test_a_fault_is_injected_and_mended_and_a_timer_waits_while_the_run_is_paused(opened, page):
    opened("simulator", "passing-loop")
    signal(page, "Н").click()
    signal(page, "Ч3").click()
    expect(signal(page, "Н")).to_have_attribute("data-aspect", "yellow yellow")
    page.select_option("[name=object]", label="Стрілка 1")
    page.select_option(".object [data-key='1'] [name=fault]", index=1)
    expect(page.locator(".mimic [data-switch='1']")).to_have_attribute("data-lies", "lost")
    expect(signal(page, "Н")).to_have_attribute("data-aspect", "red")
    page.click(".going-on [name=repair]")
    expect(page.locator(".mimic [data-switch='1']")).to_have_attribute("data-lies", "-")

    page.click("[name=pause]")
    page.click(".going-on [name=cancel]")
    route = page.locator(".going-on [data-key='route 11']")
    expect(route).to_contain_text(" 6 с")
    page.click(".simulator-bar [name='60']")
    page.wait_for_timeout(500)  # half a minute of the run, if it went on
    expect(route).to_contain_text(" 6 с")
    page.click("[name=pause]")
    expect(route).to_have_count(0)
