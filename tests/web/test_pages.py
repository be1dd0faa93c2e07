import io
import json
import re
from html import escape
from html.parser import HTMLParser

import pytest
from django.template import engines
from django.test import Client
from django.utils import translation
from pypdf import PdfReader

from coursework.stations import example_names
from strilka.web import pages

pytestmark = pytest.mark.django_db

PARTS = ("", "tables/", "line/", "capacity/")


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))


def test_the_first_page_offers_every_variant_and_example(client):
    links = {attributes.get("href") for _, attributes in Tags(client.get("/").text).found}
    assert {f"/results/variant-{number}/" for number in range(1, 41)} <= links
    assert {f"/results/example-{name}/" for name in example_names()} <= links


def test_ukrainian_is_the_default_whatever_the_browser_prefers_and_english_can_be_chosen(client):
    assert "не сертифікований" in client.get("/", headers={"Accept-Language": "en"}).text
    chosen = client.post("/language/", {"language": "en", "next": "/results/variant-1/tables/"}, follow=True)
    assert '<html lang="en">' in chosen.text
    assert "Main train routes" in chosen.text
    assert "not a certified one" in chosen.text


def test_the_tag_escapes_its_figures_and_localises_numbers():
    page = engines["django"].from_string('{% t "{metres} m" metres=length %}')
    with translation.override("uk"):
        assert page.render({"length": 5.3}) == "5,3 м"
        assert page.render({"length": "<b>"}) == "&lt;b&gt; м"


@pytest.mark.parametrize("part", PARTS)
def test_a_practice_layout_says_so_on_every_page(english, part):
    page = english.get(f"/results/variant-23/{part}").text
    assert re.search(r"<h1>Variant 23 · Practice layout No\. \d+</h1>", page)
    assert "only stands in for the drawing in your assignment" in page


@pytest.mark.parametrize("page", ["/", "/nowhere/", *(f"/results/variant-1/{part}" for part in PARTS)])
def test_pages_keep_to_their_own_strict_policy(client, page):
    response = client.get(page)
    policy = response["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert set(re.findall(r" (\S+?)(?:;|$)", policy)) == {"'none'", "'self'"}
    for tag, attributes in Tags(response.text).found:
        assert tag != "style"
        assert tag != "script" or "src" in attributes
        assert not any(name == "style" or name.startswith("on") for name in attributes)
        for address in filter(None, (attributes.get("src"), attributes.get("href"))):
            assert re.match(r"[#?]|/(?!/)", address)
            if address.startswith("/static/"):
                served = client.get(address)
                assert served.status_code == 200, address
                assert served.getvalue()


def test_every_table_opens_and_each_ordinate_has_its_sum(client):
    shown = client.get("/results/variant-2/tables/").context["shown"]
    for key, table in shown.tables.items():
        assert f'"table-title">{escape(table.title)}</h2>' in client.get(f"/results/variant-2/tables/{key}/").text
    ordinates = client.get("/results/variant-2/tables/ordinates/").text
    assert len(shown.result.plan.workings) > len(shown.result.plan.switches)
    assert all(working.sum in ordinates for working in shown.result.plan.workings)


def test_the_matrix_has_a_button_for_each_hostile_pair_of_the_textbooks_table(client):
    tags = Tags(client.get("/results/example-four-tracks/tables/").text).found
    pairs = {(tag["data-first"], tag["data-second"]) for _, tag in tags if "data-first" in tag}
    assert pairs == {(second, first) for first, second in pairs}
    hostile = [sum(first == str(route) and second.isdigit() for first, second in pairs) for route in range(1, 13)]
    assert hostile == [3, 4, 6, 3, 3, 5, 3, 3, 5, 3, 4, 6]


def test_the_largest_example_comes_in_pages_of_a_modest_size(client):
    first = client.get("/results/example-large/tables/")
    assert first.context["page"].count > 1
    for key in first.context["shown"].tables:
        assert len(client.get(f"/results/example-large/tables/{key}/").content) < 1_500_000, key


def test_the_capacity_page_shows_the_result_and_its_working(english):
    response = english.get("/results/variant-2/capacity/")
    capacity = response.context["capacity"]
    assert f"<strong>{capacity.capacity}</strong>" in response.text
    assert capacity.steps[-1].in_numbers("en") in response.text


def test_the_downloads_are_what_they_say(client):
    def fetched(name, media_type):
        response = client.get(f"/results/variant-1/files/{name}")
        assert response["Content-Type"] == media_type
        assert response["Content-Disposition"] == f'attachment; filename="{name}"'
        return response.content

    note = PdfReader(io.BytesIO(fetched("note.pdf", "application/pdf")))
    assert "ЗМІСТ" in "".join(page.extract_text() for page in note.pages[:5])
    assert b"<svg" in fetched("station.svg", "image/svg+xml")
    assert json.loads(fetched("design.json", "application/json"))["format"] == "design/1"
    assert json.loads(fetched("project.json", "application/json"))["assignment"]["variant"] == 1


@pytest.mark.parametrize(
    "address",
    ["variant-0/", "variant-41/", "variant-01/", "example-x/", "upload-1/", "variant-1/tables/x/", "variant-1/files/x"],
)
def test_an_unknown_address_gets_the_sites_own_page(client, address):
    response = client.get(f"/results/{address}")
    assert response.status_code == 404
    assert "Такої сторінки немає" in response.text


def test_a_fault_gets_the_sites_own_page_with_no_details(monkeypatch):
    monkeypatch.setattr(pages, "shown_for", lambda source: 1 / 0)
    response = Client(raise_request_exception=False).get("/results/variant-1/")
    assert response.status_code == 500
    assert "Щось пішло не так" in response.text
    assert "ZeroDivision" not in response.text


@pytest.mark.parametrize("address", ["/", "/forget/", "/language/", "/results/variant-1/variant/"])
def test_a_form_without_its_token_is_refused(address):
    response = Client(enforce_csrf_checks=True).post(address)
    assert response.status_code == 403
    assert "Форма застаріла" in response.text


def test_an_unlisted_host_name_is_explained(client):
    response = client.get("/", headers={"Host": "unlisted.invalid"})
    assert response.status_code == 400
    assert "STRILKA_HOSTS" in response.text


def test_the_fonts_are_served_but_not_the_code_beside_them(client):
    assert client.get("/static/fonts/LiberationSans-Regular.ttf").getvalue().startswith(b"\0\1\0\0")
    assert client.get("/static/fonts/__init__.py").status_code == 404
