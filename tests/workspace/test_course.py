"""A student's way through the workspace, from a blank page to the PDF."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from coursework.stations import example_station
from designer import engine
from designer.station import station_from
from interlocking.design_file import design_document
from interlocking.tables import derive
from tests.answers.driving import fill_matrix_with_one_mistake
from tests.note.reading import page_texts
from tests.workspace.driving import named


def routes_of(plan):
    routes = design_document(plan, derive(plan), "uk")["routes"]
    return [{name: value for name, value in route.items() if name != "key"} for route in routes]


@pytest.mark.offline_copy
def test_from_a_blank_page_to_the_note(opened, page):
    space = opened()
    space.draw_four_tracks()
    assert space.findings() == []
    space.signal_all()
    assert space.findings() == []
    designed = space.station()
    assert routes_of(engine.check(station_from(designed))) == routes_of(engine.design(example_station("four-tracks")))

    entry = named(designed, "signals", "Н")
    space.click((entry["at"][0] + 1, entry["at"][1] + 0.3))
    page.select_option(".side [name=mount]", "dwarf")
    assert space.findings() == ["S9"]
    finding = page.locator(".findings button[data-severity=error]")
    space.press("Escape", "Escape", "KeyF")
    finding.click()
    expect(page.locator(".rule figure svg.sheet")).to_have_count(2)
    stage = page.locator(".stage").bounding_box()
    assert abs(space.pixel(entry["at"])[0] - stage["width"] / 2) < 5
    space.press("Control+KeyZ")
    assert space.findings() == []
    assert space.station() == designed

    space.step("tables")
    fill_matrix_with_one_mistake(page)
    answers = space.stored()["answers"]

    expect(page.locator("body")).to_have_attribute("data-offline", "ready")
    page.context.set_offline(True)
    space.step("plan")
    space.draw("platform", ((32, -1.5), (48, -1.5)))
    expect(page.locator(".save-status")).to_have_attribute("data-state", "offline")
    page.reload()
    expect(page.locator(".plan [data-group=platforms]")).to_have_count(1)
    expect(page.locator(".plan [data-group=signals]")).to_have_count(len(designed["signals"]))
    page.context.set_offline(False)
    stored = space.stored()
    assert [platform["length"] for platform in stored["station"]["platforms"]] == [16]
    assert stored["answers"] == answers

    space.step("note")
    page.fill("[name=author]", "Вигадана <b>Студентка</b>")
    with page.expect_download() as download:
        page.click("[name='note.pdf']")
    assert "Вигадана <b>Студентка</b>" in page_texts(Path(download.value.path()).read_bytes())[0]


def test_a_variant_is_chosen_and_its_line_and_capacity_follow(opened, page):
    space = opened("assignment")
    page.select_option("[name=variant]", "7")
    page.click("[name=practice]")
    expect(page.locator(".side .notice")).to_contain_text("навчальна схема № 7")
    assert space.findings() == []
    space.step("line")
    page.click("[data-tab=spacing]")
    expect(page.locator(".board [data-signal]").first).to_be_visible()
    page.click("[data-paper=sheets] summary")
    expect(page.locator(".sheets svg").first).to_be_visible()
    page.click("[data-paper=tables] summary")
    expect(page.locator(".derived tbody tr").first).to_be_visible()
    space.step("capacity")
    expect(page.locator(".headline strong")).to_have_text("44")
    space.step("assignment")
    page.click("[name=own]")
    expect(page.locator(".welcome")).to_be_visible()
    assert space.stored()["assignment"]["variant"] == 7


def test_pointing_at_the_derived_matrix_lights_the_routes_and_gives_the_reason(signalled, page):
    signalled.step("tables")
    page.locator(".derived td", has_text="На колію").first.hover()
    expect(page.locator(".plan .route")).to_have_count(1)
    page.locator(".derived td.hostile").first.hover()
    expect(page.locator(".plan .route")).to_have_count(2)
    expect(page.locator(".route-legend .route-key")).to_have_count(2)
    expect(page.locator(".route-caption")).to_contain_text("Ворожі.")
    page.locator(".derived table").focus()
    signalled.press(*["ArrowRight"] * 5)
    expect(page.locator(".route-caption")).to_contain_text("Сумісні.")
    signalled.step("plan")
    expect(page.locator(".plan .route")).to_have_count(0)


def test_the_workspace_speaks_english_when_asked(signalled, page):
    page.click(".account-menu summary")
    page.click("[name=language][value=en]")
    expect(page.locator("[aria-current=step]")).to_contain_text("Signalling")
