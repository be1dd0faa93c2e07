"""From the roster to the downloaded ZIP, in Chromium, on a server with no guests and no sign-up."""

import subprocess
from io import BytesIO
from urllib.parse import urlsplit
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.serving import serving, strilka
from tests.visitors import PASSWORD
from tests.workspace.driving import Workspace

ROSTER = (
    "Список групи АТ-21\r\n№;Прізвище;Ім'я;По батькові\r\n1;Вигадана;Олена;Петрівна\r\n2;Умовний;Лук'ян;Ігорович\r\n"
)
STUDENT = "Вигадана Олена Петрівна"
JOBS_MS = 120_000


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    data = tmp_path_factory.mktemp("department")
    making = strilka("account", "teacher", "--instructor", "--data", data)
    subprocess.run(making, input=PASSWORD.encode(), check=True, capture_output=True)
    with serving(data, "--no-guests", "--no-sign-up") as address:
        yield address


class Person:
    """One browser serves both people, by changing its cookies."""

    def __init__(self, page):
        self.page, self.cookies = page, []

    def __enter__(self):
        self.page.context.clear_cookies()
        self.page.context.add_cookies(self.cookies)

    def __exit__(self, *raised):
        self.cookies = self.page.context.cookies()


def follow(page, *names):
    for name in names:
        page.get_by_role("link", name=name, exact=True).first.click()


def test_from_the_roster_to_the_downloaded_zip(page):
    instructor, student = Person(page), Person(page)
    with instructor:
        page.goto("/courses/")
        page.fill("#username", "teacher")
        page.fill("#password", PASSWORD)
        page.keyboard.press("Enter")
        page.fill("#name", "Автоматика")
        page.keyboard.press("Enter")
        page.click("a[href$='/students/import/']")
        page.set_input_files("#file", {"name": "АТ-21.csv", "mimeType": "text/csv", "buffer": ROSTER.encode("cp1251")})
        page.click("main button.primary")
        expect(page.locator("main")).to_contain_text("Умовний Лук’ян Ігорович")
        page.click("#import")
        follow(page, STUDENT)
        page.click("[value=code]")
        code = page.inner_text("#access-code")

        follow(page, "Автоматика", "Дозволена допомога")
        page.click("[name=preset][value=project]")
        expect(page.locator("[name=preset][value=project]")).to_have_attribute("aria-pressed", "true")
        follow(page, "Завдання")
        page.fill("#day", "2099-05-20")
        page.click("main button.primary")
        follow(page, "Група")
        expect(page.locator("tbody tr")).to_have_count(2)
        group = page.url

    with student:
        page.goto("/code/")
        page.fill("#code", code)
        page.keyboard.press("Enter")
        page.fill("#new_password", PASSWORD)
        page.fill("#repeated_password", PASSWORD)
        page.keyboard.press("Enter")
        page.click("main a[href^='/tasks/']")
        page.click("form[action$='/start/'] button.primary")
        page.wait_for_url("**/projects/**")
        space = Workspace(page, urlsplit(page.url).path, "signalling")
        space.tool("joint")
        space.click(space.station()["tracks"][0]["at"])
        page.click("[data-key=hand-in]")
        page.locator("[name=stage]").last.check()
        page.click("main form button.primary")
        page.wait_for_url("**/submissions/**")
        receipt = page.url
        expect(page.locator(".scales")).to_have_count(0)

    with instructor:
        page.goto(group)
        follow(page, STUDENT)
        expect(page.locator(".entry").first).to_be_visible(timeout=JOBS_MS)
        page.wait_for_selector("body[data-ready]")
        assert float(page.get_attribute("#override", "placeholder").replace(",", ".")) < 20
        page.fill("#comment", "Розставте світлофори")
        page.fill("#override", "80")
        page.fill("#reason", "Решту здано на папері")
        page.fill("#defence", "90")
        page.click("[value='release unreviewed']")
        expect(page.locator("[value=withdraw]")).to_be_visible()

    with student:
        page.goto(receipt)
        expect(page.locator(".scales dd")).to_have_text(["83", "добре", "B"])
        expect(page.locator("main")).to_contain_text("Розставте світлофори")

    with instructor:
        page.goto(group)
        follow(page, "Експорт")
        page.check("[name=review]")
        page.click("main form button.primary")
        with page.expect_download(timeout=JOBS_MS) as download:
            page.click("a[href$='notes.zip']", timeout=JOBS_MS)
    with ZipFile(download.value.path()) as archive:
        (name,) = archive.namelist()
        pages = PdfReader(BytesIO(archive.read(name))).pages
    assert STUDENT in name
    assert "Вигадана" in pages[0].extract_text()
    assert "Решту здано на папері" in "".join(each.extract_text() for each in pages[-3:])
