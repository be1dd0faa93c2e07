"""The real server in a real browser. These fail, and are never skipped, where there is no browser."""

from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

from railbase.files import MAX_FILE_BYTES
from run import find_browser
from tests.web.conftest import as_bytes, serving

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("data")) as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=QUIET)


@pytest.fixture
def page(browser, address):
    """Fails the test on a script's error, a breach of the security policy, or a request to another host."""
    with browser.new_context(base_url=address, viewport={"width": 1366, "height": 768}) as context:
        page, faults = context.new_page(), []
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.on("request", lambda request: request.url.startswith(address) or faults.append(request.url))
        yield page
    assert faults == []


def choose_file(page, content):
    page.locator("#file").set_input_files({"name": "станція.json", "mimeType": "application/json", "buffer": content})


def view(page):
    return [float(number) for number in page.locator(".live svg.sheet").get_attribute("viewBox").split()]


def test_from_a_variant_number_to_the_pdf(page):
    page.goto("/")
    page.get_by_role("link", name="Варіант 2", exact=True).click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Варіант 2 · Навчальна схема № 2")
    expect(page.locator(".live svg.sheet")).to_contain_text("IIП")

    page.get_by_role("link", name="Таблиці").click()
    page.locator("button[data-first='1'][data-second='2']").click()
    expect(page.get_by_role("status")).to_contain_text("ворожі")
    expect(page.get_by_role("status").get_by_role("listitem").first).to_be_visible()

    page.get_by_role("link", name="Перегін", exact=True).click()
    expect(page.locator(".live svg.sheet")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("link", name="PDF").click()
    assert download.value.suggested_filename == "note.pdf"
    assert len(PdfReader(Path(download.value.path())).pages) > 10


def test_an_uploads_finding_leads_to_its_place_and_back(page, misplaced_entry):
    page.goto("/")
    choose_file(page, as_bytes(misplaced_entry))
    page.get_by_label("Перевірити як є").check()
    page.get_by_role("button", name="Відкрити файл").click()
    finding = page.locator("button.finding", has_text="правило O3").first
    page.get_by_role("button", name="Показати все").click()
    whole = view(page)
    number = page.locator(f"[data-object={finding.get_attribute('data-mark')}] text")
    expect(number).to_be_hidden()
    expect(finding.locator(".explanation")).to_be_hidden()
    finding.click()
    expect(number).to_be_visible()
    expect(finding.locator(".explanation")).to_contain_text("300")
    expect(finding.locator(".explanation")).to_be_visible()
    mark = page.locator(f"[data-object={finding.get_attribute('data-mark')}] circle")
    spot, stage = mark.bounding_box(), page.locator(".stage").bounding_box()
    assert view(page)[2] < whole[2]
    assert spot["x"] + spot["width"] / 2 == pytest.approx(stage["x"] + stage["width"] / 2, abs=3)

    page.keyboard.press("Escape")
    expect(finding).to_have_attribute("aria-pressed", "false")
    page.mouse.click(spot["x"] + spot["width"] / 2, spot["y"] + spot["height"] / 2)
    expect(finding).to_have_attribute("aria-pressed", "true")


def test_the_plan_zooms_pans_and_shows_an_ordinates_sum(page):
    page.goto("/results/example-four-tracks/")
    page.get_by_role("button", name="Показати все").click()
    whole = view(page)
    page.get_by_role("button", name="Збільшити").click()
    zoomed = view(page)
    assert zoomed[2] == pytest.approx(whole[2] / 1.5)
    page.mouse.move(500, 400)
    page.mouse.down()
    page.mouse.move(400, 400, steps=3)
    page.mouse.up()
    assert view(page)[0] > zoomed[0]
    page.keyboard.press("0")
    assert view(page) == pytest.approx(whole)

    name = page.locator("svg.sheet [data-object] text").get_by_text("Н", exact=True).last.bounding_box()
    page.mouse.click(name["x"] + name["width"] / 2, name["y"] + name["height"] / 2)
    shown = page.locator(".sum:visible")
    expect(shown).to_contain_text(" = ")
    base = shown.get_by_role("button").get_attribute("data-base")
    shown.get_by_role("button").click()
    expect(shown).to_have_attribute("data-object", base)


def test_the_matrix_is_worked_by_keyboard_and_any_pair_can_be_typed(page):
    page.goto("/results/example-four-tracks/tables/")
    page.locator(".table-frame").focus()
    for key in ("Tab", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    expect(page.get_by_role("status")).to_contain_text("№ 3")
    page.keyboard.press("Tab")
    expect(page.locator("#first")).to_be_focused()
    page.locator("#second").fill("7")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("сумісні")


def test_bad_files_are_explained_in_the_language_chosen(page):
    page.goto("/")
    page.get_by_role("button", name="English").click()
    page.wait_for_load_state()
    choose_file(page, b" " * (MAX_FILE_BYTES + 1))
    expect(page.get_by_role("alert")).to_have_text("станція.json: the file is larger than the limit of 5 MB")
    choose_file(page, b"[]")
    page.get_by_role("button", name="Open the file").click()
    expect(page.get_by_role("alert")).to_contain_text("one JSON object")


@pytest.mark.parametrize("size", [(360, 740), (1366, 768)])
def test_no_page_is_wider_than_the_screen(page, size):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    for path in ("/", *(f"/results/variant-1/{part}" for part in ("", "tables/", "line/", "capacity/"))):
        page.goto(path)
        assert page.evaluate("() => document.documentElement.scrollWidth") <= size[0], path


def test_a_long_plan_opens_legibly_with_its_findings_folded(page):
    page.goto("/results/variant-20/")
    expect(page.locator("#findings")).to_be_hidden()
    expect(page.locator(".part-shown")).to_be_visible()
    assert 2.5 * page.locator(".stage").bounding_box()["width"] / view(page)[2] >= 8
    page.get_by_role("button", name="Показати все").click()
    expect(page.locator(".part-shown")).to_be_hidden()
    page.locator(".findings-toggle").click()
    expect(page.locator("#findings")).to_be_visible()


def test_the_switch_columns_are_one_click_away(page):
    page.goto("/results/variant-20/tables/")
    last = page.locator("thead th").last
    expect(last).not_to_be_in_viewport()
    page.get_by_role("button", name="Положення стрілок").click()
    expect(last).to_be_in_viewport()
    expect(page.get_by_role("button", name="Ворожі маршрути")).to_have_attribute("data-lies", "left")


def test_the_typed_title_goes_with_the_main_download_unless_it_is_too_long(page):
    page.goto("/results/example-passing-loop/")
    page.locator(".title-page summary").click()
    author = page.get_by_label("Студент")
    author.fill("я" * 201)
    page.get_by_role("link", name="PDF").click()
    expect(author).to_be_focused()
    assert "200" in author.evaluate("input => input.validationMessage")
    author.fill("Автор Вигаданий")
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF").click()
    assert "Автор Вигаданий" in PdfReader(Path(download.value.path())).pages[0].extract_text()
