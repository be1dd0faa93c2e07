"""Shared fixtures. Tests in the browser fail, and are never skipped, where there is no browser."""

import pytest

from run import find_browser
from tests.serving import serving
from tests.visitors import Visitor

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def pytest_configure(config):
    config.addinivalue_line("markers", "offline_copy: the page keeps a copy of itself for working offline")


def pytest_collection_modifyitems(items):
    """Modules with browser tests go first, or a parallel run would end with one process working alone."""
    slow = {item.path for item in items if "browser" in item.fixturenames}
    items.sort(key=lambda item: item.path not in slow)


@pytest.fixture(scope="session", autouse=True)
def usual_priority():
    """A job called in this process would lower it for every later test."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("os.nice", lambda _by: 0, raising=False)
        yield


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    """One server for the whole run. Each test has a browser context of its own, and so is a new visitor."""
    with serving(tmp_path_factory.mktemp("data")) as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    """Django refuses ORM calls while Playwright's event loop runs, so keep database tests in other modules."""
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_browser(), args=QUIET)


@pytest.fixture
def page(browser, address, request):
    """Fails the test on an error in any tab, a breach of the security policy, a 500, or a request to another host."""
    faults = []

    def on_console(message):
        # The browser also logs each refused or dropped request, which tests bring about on purpose.
        if message.type == "error" and not message.text.startswith("Failed to load resource"):
            faults.append(message.text)

    def on_request(sent):
        if not sent.url.removeprefix("blob:").startswith(address):
            faults.append(sent.url)

    with browser.new_context(base_url=address, viewport={"width": 1366, "height": 768}) as context:
        if not request.node.get_closest_marker("offline_copy"):
            # As over plain HTTP. Making the copy fetches every script again, and would race a test that goes offline.
            context.add_init_script("delete window.caches")
        context.on("weberror", lambda error: faults.append(error.error.stack or error.error.message))
        context.on("console", on_console)
        context.on("request", on_request)
        context.on("response", lambda response: response.status == 500 and faults.append(f"500 {response.url}"))
        yield context.new_page()
    assert faults == []


@pytest.fixture
def start_project(page):
    """``start_project(start="example", example="four-tracks")`` gives the address of the visitor's new project."""

    def start(**asked):
        token = page.request.get("/api/v1/session/").json()["csrf_token"]
        reply = page.request.post("/api/v1/projects/", data=asked, headers={"X-CSRFToken": token})
        assert reply.status == 201, reply.text()
        return f"/projects/{reply.json()['id']}/"

    return start


@pytest.fixture
def visitor(db):
    """Not signed in; becomes a guest on starting a project."""
    return Visitor()
