"""The first page and the account pages in a real browser."""

import json
import re
from pathlib import Path
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from railbase.files import MAX_FILE_BYTES
from tests.visitors import PASSWORD, as_bytes, example

WORKSPACE = re.compile(r"/projects/([\w-]+)/(#\w+)?$")


@pytest.fixture(autouse=True)
def bare_workspace(page):
    """The workspace has tests of its own; these need only its address."""
    page.route(WORKSPACE, lambda route: route.continue_() if "/api/" in route.request.url else route.fulfill(body="…"))


def opened(page):
    """The document of the project that the page went on to, and the step."""
    page.wait_for_url(WORKSPACE)
    project_id, step = WORKSPACE.search(page.url).groups()
    return page.request.get(f"/api/v1/projects/{project_id}/").json()["document"], step


def button(page, name):
    return page.get_by_role("button", name=name)


def choose_file(page, content):
    with page.expect_file_chooser() as chooser:
        button(page, "З файлу").click()
    chooser.value.set_files({"name": "станція.json", "mimeType": "application/json", "buffer": content})


def sign_up(page, full_name=""):
    page.get_by_label("Прізвище").fill(full_name)
    page.get_by_label("Логін").fill(uuid4().hex)
    page.get_by_label("Пароль", exact=True).fill(PASSWORD)
    page.get_by_label("Пароль ще раз").fill(PASSWORD)
    button(page, "Зареєструватися").click()
    page.wait_for_url(lambda url: "/sign-up/" not in url)


def test_tracing_starts_from_a_variant_by_keyboard_and_back_lists_it(page):
    page.goto("/")
    assert page.evaluate("document.documentElement.scrollHeight") <= 768
    form = page.get_by_role("form", name="Обвести схему")
    form.get_by_label("Варіант").focus()
    page.keyboard.type("3")
    expect(form).to_contain_text("Корисна довжина 1250 м")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    document, step = opened(page)
    assert (document["assignment"]["variant"], step) == (3, "#plan")
    page.go_back()
    expect(page.get_by_role("link", name="Варіант 3")).to_be_visible()


def test_a_practice_layout_is_chosen_by_its_picture(page):
    page.goto("/")
    button(page, "Навчальна схема").click()
    expect(page.get_by_role("dialog")).to_contain_text("не схеми з методичних вказівок")
    page.get_by_label("Одноколійний").check()
    button(page, "Навчальна схема № 12").click()
    document, step = opened(page)
    single = page.request.get("/api/v1/catalogue/practice-layouts/12/?line_tracks=1").json()
    assert (document["station"], step) == (single, "#signalling")


def test_an_example_and_a_worked_variant_open(page):
    page.goto("/")
    button(page, "Готовий приклад").click()
    button(page, "Проміжна").click()
    assert opened(page)[0]["name"] == "Проміжна"
    page.goto("/")
    button(page, "Готовий приклад").click()
    page.get_by_role("dialog").get_by_label("Варіант").last.select_option("5")
    button(page, "Відкрити зразок").click()
    assert opened(page)[0]["name"] == "Варіант 5: зразок на навчальній схемі"


def test_a_double_click_starts_one_project(page):
    page.goto("/")
    button(page, "Чистий аркуш").evaluate("button => { button.click(); button.click(); }")
    opened(page)
    assert len(page.request.get("/api/v1/projects/").json()) == 1


def test_a_bad_file_or_a_dead_connection_is_explained_and_a_dropped_file_then_opens(page):
    page.goto("/")
    choose_file(page, as_bytes(example(spacing="широке")))
    expect(page.get_by_role("alert")).to_contain_text("станція.json: spacing: ")
    page.set_input_files("#file", {"name": "схема.png", "mimeType": "image/png", "buffer": b"PNG"})
    expect(page.get_by_role("alert")).to_contain_text("Щоб обвести це зображення")
    page.context.set_offline(True)
    choose_file(page, b" " * (MAX_FILE_BYTES + 1))
    expect(page.get_by_role("alert")).to_have_text("станція.json: розмір файлу перевищує межу 5 МБ")
    button(page, "Чистий аркуш").click()
    expect(page.get_by_role("alert")).to_contain_text("Сервер не відповідає")
    page.context.set_offline(False)
    carry = "text => { const held = new DataTransfer(); held.items.add(new File([text], 'a.json')); return held; }"
    page.dispatch_event("h1", "drop", {"dataTransfer": page.evaluate_handle(carry, json.dumps(example()))})
    assert opened(page)[0]["name"] == "Проміжна"


def test_a_project_is_renamed_copied_downloaded_and_deleted(page, start_project):
    start_project(start="example", example="four-tracks")
    page.goto("/")
    names, name = page.locator(".project-name"), "<img src=x> Курсова"

    def from_menu(item):
        page.locator(".project summary").first.click()
        page.locator(".project").first.get_by_text(item).click()

    from_menu("Перейменувати")
    page.keyboard.insert_text(name)
    page.keyboard.press("Enter")
    expect(names).to_have_text([name])
    from_menu("Створити копію")
    expect(names).to_have_text([f"{name} (копія)", name])
    page.wait_for_load_state()
    with page.expect_download() as download:
        from_menu("Завантажити")
    assert json.loads(Path(download.value.path()).read_bytes())["name"] == f"{name} (копія)"

    page.keyboard.press("Escape")
    from_menu("Видалити")
    expect(page.get_by_role("dialog")).to_contain_text(f"{name} (копія)")
    page.keyboard.press("Enter")  # the focus starts on Cancel
    expect(page.get_by_role("dialog")).to_be_hidden()
    assert len(page.request.get("/api/v1/projects/").json()) == 2
    from_menu("Видалити")
    page.get_by_role("dialog").get_by_role("button", name="Видалити").click()
    expect(names).to_have_text([name])


def test_the_menu_is_compact_and_its_ways_out_come_back_to_the_same_step(page, start_project):
    start_project(start="blank")
    page.goto("/#signalling")
    menu = page.locator(".account-menu summary")

    def fits():
        box = menu.bounding_box()
        return box["width"] <= 170 and box["height"] <= 36

    assert fits()
    menu.click()
    page.get_by_role("link", name="Зареєструватися", exact=True).click()
    sign_up(page, "Вигадана-Предовга Олена Костянтинівна")
    expect(page).to_have_url("/#signalling")
    expect(page.locator(".project-name")).to_have_text(["Новий проєкт"])
    assert fits()
    menu.click()
    button(page, "English").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("My projects")
    expect(page).to_have_url("/#signalling")


@pytest.mark.offline_copy
@pytest.mark.parametrize("unsaved", [False, True])
def test_signing_out_clears_the_browser_of_all_but_unsaved_work(page, unsaved):
    page.goto("/sign-up/")
    sign_up(page)
    kept = {"strilka:setting": "1"} | ({"strilka:draft:b": '{"unsaved": true}'} if unsaved else {})
    page.evaluate("entries => Object.assign(localStorage, entries)", kept | {"strilka:draft:a": '{"unsaved": false}'})
    page.evaluate("caches.open('strilka-pages').then(() => true)")
    page.locator(".account-menu summary").click()
    button(page, "Вийти").click()
    expect(page.get_by_text("не дійшли до сервера" if unsaved else "не залишилося копій")).to_be_visible()
    assert page.evaluate("({...localStorage})") == kept
    assert page.evaluate("caches.keys()") == []
