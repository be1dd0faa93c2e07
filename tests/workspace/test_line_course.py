"""The second half of the course project from end to end, on an invented line and with no variant."""

import re

from playwright.sync_api import expect

from coursework.result import work_out
from coursework.starting import project_for_variant
from strilka.help_policy import HelpPolicy, Hint
from tests.spacing.test_browser import ERRORS, first_pair, hold, idle
from tests.survey.driving import accept, paste

# As cells come from a Ukrainian Excel: several tables under one another, with tabs and decimal commas.
TABLES = """\
Станції
Станція\tВісь
К\t10 км ПК 0+00
Л\t22 км ПК 0+00

Станційні світлофори
Напрямок\tВихідний світлофор\tВхідний світлофор
Парний\t10 км ПК 6+00\t21 км ПК 1+00
Непарний\t21 км ПК 4+00\t10 км ПК 9+00

Профіль
Початок\tКінець\tУхил, ‰
10000\t16000\t2,5
16000\t22000\t−1,5

Перешкоди
Вид\tПочаток\tКінець
міст\t15 км ПК 9+00\t16 км ПК 1+00

Хвилинні засічки
Хвилина\tПарний напрямок\tНепарний напрямок
""" + "".join(f"{n}\t{10_000 + 800 * n}\t{22_000 - 800 * n}\n" for n in range(16))


def test_a_pasted_line_is_spaced_broken_by_a_drag_and_carried_on_to_the_train_graph(opened, page):
    space = opened("line")
    page.wait_for_selector(".survey-starts")
    paste(page, TABLES)
    accept(page)
    expect(page.locator(".survey-problems .all-clear")).to_be_visible()

    page.click("[data-tab=spacing]")
    page.fill(".spacing [name=headway]", "8,5")
    page.keyboard.press("Tab")
    page.select_option(".spacing [name=line_tracks]", "2")
    page.wait_for_selector("[data-signal]")
    idle(page)
    expect(page.locator(".line-findings [data-severity]")).to_have_count(0)

    hold(page, first_pair(page)[0], -110)
    expect(page.locator(f"{ERRORS}[data-rule=B1]").first).to_be_visible()
    page.mouse.up()
    expect(page.locator(".step-list [data-step=line]")).to_have_attribute("data-state", "started")
    page.keyboard.press("Control+KeyZ")
    expect(page.locator(".step-list [data-step=line]")).to_have_attribute("data-state", "done")

    page.click("[data-tab=packet]")
    expect(page.locator(".ways [data-agrees=true]")).to_have_count(2)

    space.step("capacity")
    trains = int(0.96 * (1440 - 120) / 8.5)
    expect(page.locator(".headline strong")).to_have_text(str(trains))
    page.locator(".train-graph").scroll_into_view_if_needed()
    expect(page.locator(".train-graph .holding")).to_contain_text(re.compile(rf"\b{trains}\b"))
    expect(page.locator(".graph-day [data-layer=numbers] text")).to_have_count(2 * trains)


def test_with_answers_withheld_no_finding_tells_of_a_methods_layout():
    project = project_for_variant(1)
    project = project.model_copy(update={"blocks": project.blocks.model_copy(update={"method": "optimal"})})
    assert work_out(HelpPolicy().permitted(project)).spacing.sites
    withheld = work_out(HelpPolicy.throughout(Hint.WHY).permitted(project)).spacing
    assert (withheld.sites, withheld.method, withheld.drawn_by) == (0, None, None)
