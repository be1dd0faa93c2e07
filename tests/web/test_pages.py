import io
import re
from html.parser import HTMLParser

import pytest
from django.core.management import call_command
from django.template import engines
from django.test import Client
from django.utils import translation

from strilka.web import home
from tests.visitors import Tab, Visitor, example

pytestmark = pytest.mark.django_db

PAGES = ("/", "/nowhere/", "/sign-in/", "/sign-up/", "/sign-out/", "/password/", "/password/changed/")
MARKUP = '"><img src=x>'


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


def test_ukrainian_is_the_default_whatever_the_browser_prefers_and_english_can_be_chosen(client):
    assert "не сертифікований" in client.get("/", headers={"Accept-Language": "en"}).text
    chosen = client.post("/language/", {"language": "en", "next": "/sign-in/"}, follow=True)
    assert '<html lang="en">' in chosen.text
    assert "<h1>Signing in</h1>" in chosen.text
    assert "not a certified one" in chosen.text


def test_the_tag_escapes_its_figures_and_localises_numbers():
    page = engines["django"].from_string('{% t "variant {number}" number=number %}')
    with translation.override("uk"):
        assert page.render({"number": 5.3}) == "варіант 5,3"
        assert page.render({"number": "<b>"}) == "варіант &lt;b&gt;"


@pytest.mark.parametrize("signed_in", [False, True])
@pytest.mark.parametrize("page", PAGES)
def test_pages_keep_to_their_own_strict_policy_and_are_not_cached(visitor, page, signed_in):
    if signed_in:
        visitor.sign_up()
        visitor.start("worked", variant=1)
    response = visitor.get(page, follow=True)
    policy = dict(directive.split(" ", 1) for directive in response["Content-Security-Policy"].split("; "))
    assert (policy["default-src"], policy["worker-src"], policy.pop("img-src")) == ("'none'", "'self'", "'self' blob:")
    assert set(policy.values()) == {"'none'", "'self'"}
    assert response["Cache-Control"] == "private, no-store"
    for tag, attributes in Tags(response.text).found:
        assert tag != "style"
        assert tag != "script" or "src" in attributes
        assert not any(name == "style" or name.startswith("on") for name in attributes)
        for address in filter(None, (attributes.get("src"), attributes.get("href"))):
            assert re.match(r"[#?]|/(?!/)", address)
            if address.startswith("/static/"):
                served = visitor.get(address)
                assert (served.status_code, bool(served.getvalue())) == (200, True), address


def test_a_users_text_stays_text_in_pages_and_out_of_headers(visitor):
    visitor.sign_up(full_name=MARKUP)
    tab = Tab(visitor, visitor.upload(example(name=f"{MARKUP}\r\nSet-Cookie: x")))
    replies = [
        *(visitor.get(page, query_params={"next": f"/{MARKUP}"}) for page in PAGES),
        visitor.post("/sign-up/", {"username": MARKUP, "full_name": MARKUP}),
    ]
    for reply in replies:
        assert "&quot;&gt;&lt;img src=x&gt;" in reply.text
        assert ("img", {"src": "x"}) not in Tags(reply.text).found
    named = tab.get("files/project.json")["Content-Disposition"]
    assert re.fullmatch(r"""attachment; filename="project.json"; filename\*=utf-8''[\w%.-]+""", named)


def test_an_unknown_address_gets_the_sites_own_page(client):
    response = client.get("/projects/1/")
    assert response.status_code == 404
    assert "Такої сторінки немає" in response.text


def test_a_fault_gets_the_sites_own_page_with_no_details(monkeypatch):
    monkeypatch.setattr(home, "catalogue", lambda: 1 / 0)
    response = Client(raise_request_exception=False).get("/")
    assert response.status_code == 500
    assert "Щось пішло не так" in response.text
    assert "ZeroDivision" not in response.text


def test_a_fault_in_the_api_is_answered_in_json(monkeypatch):
    monkeypatch.setattr("strilka.projects.catalogue.catalogue", lambda: 1 / 0)
    response = Visitor("uk", raise_request_exception=False).get("/api/v1/catalogue/")
    assert (response.status_code, response.json()["detail"]) == (500, "Щось пішло не так")


def test_an_unlisted_host_name_is_explained(client):
    response = client.get("/", headers={"Host": "unlisted.invalid"})
    assert response.status_code == 400
    assert "STRILKA_HOSTS" in response.text


def test_the_fonts_are_served_but_not_the_code_beside_them(client):
    assert client.get("/static/fonts/LiberationSans-Regular.ttf").getvalue().startswith(b"\0\1\0\0")
    assert client.get("/static/fonts/__init__.py").status_code == 404


def test_the_schema_is_valid_and_describes_every_route_without_a_warning(client):
    call_command("spectacular", validate=True, fail_on_warn=True, stdout=io.StringIO())
    schema = client.get("/api/schema/?format=json").json()
    assert set(schema["paths"]["/api/v1/projects/{project_id}/"]) == {"get", "put", "patch", "delete"}
    assert schema["components"]["securitySchemes"]["cookieAuth"]["name"] == "strilka_session"
