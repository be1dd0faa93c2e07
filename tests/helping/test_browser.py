import os
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.services import variables_for
from tests.serving import serving
from tests.visitors import PASSWORD


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return tmp_path_factory.mktemp("closed")


@pytest.fixture(scope="module")
def address(data):
    with serving(data, "--no-guests", "--no-sign-up") as address:
        yield address


def seeded(data):
    command = [sys.executable, "manage.py", "shell", "-v0", "-c", "from tests.helping.seeding import seed; seed()"]
    environment = os.environ | variables_for(data) | {"STRILKA_DATA": str(data)}
    environment["DJANGO_SETTINGS_MODULE"] = "strilka.settings"
    return subprocess.check_output(command, env=environment, cwd=Path(__file__).parents[2], text=True).split()


def sign_in(page, username, language="en"):
    page.context.add_cookies([{"name": "strilka_language", "value": language, "domain": "127.0.0.1", "path": "/"}])
    token = page.request.get("/api/v1/session/").json()["csrf_token"]
    account = {"username": username, "password": PASSWORD}
    assert page.request.post("/api/v1/session/", data=account, headers={"X-CSRFToken": token}).ok


def test_the_workspace_asks_for_nothing_that_the_instructor_has_withheld(page, browser, address, data):
    course, project = seeded(data)
    refused = []
    page.on("response", lambda reply: reply.status >= 400 and refused.append(reply.url))
    with browser.new_context(base_url=address) as context:
        desk = context.new_page()
        sign_in(desk, "teacher-signals")
        desk.goto(f"/courses/{course}/help/")
        desk.click("[value=test]")
        expect(desk.locator("[data-state=withheld]")).to_be_visible()

        sign_in(page, "olena")
        for step, words in {
            "signalling": "withholds the findings of this step",
            "ordinates": "withholds automatic ordinates",
            "tables": "withholds the derived tables",
            "simulator": "withholds the simulator and the proof",
            "line/spacing": "withholds the methods' layouts",
            "line/packet": "withholds the trial run",
            "capacity": "withholds the calculation",
        }.items():
            page.goto(f"/projects/{project}/#{step}")
            expect(page.locator(".withheld:visible", has_text=words)).to_have_count(1)
            expect(page.locator(".all-clear:visible, .finding[data-severity=error]:visible")).to_have_count(0)

        for part in ("signalling", "tables"):
            desk.check(f"[name={part}][value=where]")
        desk.click("[name=save]")
        expect(desk.locator("[value=test]")).to_have_attribute("aria-pressed", "false")

    page.goto(f"/projects/{project}/#signalling")
    page.reload()
    page.click(".finding[data-severity=error]")
    expect(page.locator(".findings.open .finding")).to_contain_text("Something is wrong or missing: signal Ч9.")
    page.click(".step-list [data-step=simulator]")
    page.click("[name=drills]")
    expect(page.locator(".withheld:visible")).to_contain_text("withholds the drills")
    assert refused == []
