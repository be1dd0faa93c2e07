import json
import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from railbase.files import MAX_FILE_BYTES
from strilka import urls
from strilka.web import uploads
from strilka.web.models import Upload
from tests.web.conftest import as_bytes, example, upload

pytestmark = pytest.mark.django_db


def file_of(client, address, name):
    return json.loads(client.get(f"{address}files/{name}").content)


def rules(client, address):
    return {
        found["rule"] for found in file_of(client, address, "design.json")["findings"] if found["severity"] == "error"
    }


def test_completing_signals_a_bare_station_and_checking_does_not(client):
    completed, checked = (upload(client, example(), task=task).url for task in ("complete", "check"))
    assert rules(client, completed) == set()
    assert "S1" in rules(client, checked)
    assert not file_of(client, checked, "design.json")["station"].get("signals")


def test_a_mistake_is_listed_with_its_rule_and_marked_on_the_plan(english, misplaced_entry):
    page = english.get(upload(english, misplaced_entry, task="check").url).text
    assert "rule O3" in page
    assert 'data-mark="finding-1"' in page
    assert 'data-object="finding-1"' in page


@pytest.mark.parametrize("name", ["design.json", "project.json"])
@pytest.mark.parametrize("task", ["complete", "check"])
def test_what_is_downloaded_can_be_uploaded_again(client, name, task):
    original = "/results/variant-2/"
    again = upload(client, file_of(client, original, name), task=task).url
    assert file_of(client, again, "design.json")["routes"] == file_of(client, original, "design.json")["routes"]
    assert "Навчальна схема № 2" in client.get(again).text


@pytest.mark.parametrize("task", ["complete", "check"])
def test_a_variant_brings_its_parameters_and_its_line(english, task):
    address = upload(english, example(), variant=3, task=task).url
    assert file_of(english, address, "design.json")["station"]["useful_length"] == 1250
    assert "Headway achieved" in english.get(f"{address}line/").text
    assert "ractice layout" not in english.get(address).text


def test_another_variant_for_a_project_keeps_its_title_page(client):
    project = file_of(client, "/results/variant-2/", "project.json") | {"title": {"author": "Автор Вигаданий"}}
    changed = file_of(client, upload(client, project, variant=4).url, "project.json")
    assert (changed["assignment"]["variant"], changed["title"]["author"]) == (4, "Автор Вигаданий")


def test_a_variant_can_be_added_to_an_example(english):
    assert "Choose one" in english.get("/results/example-four-tracks/capacity/").text
    address = english.post("/results/example-four-tracks/variant/", {"variant": 2}).url
    assert "Capacity of the line" in english.get(f"{address}capacity/").text


def test_a_project_with_nothing_in_it_still_opens(english):
    address = upload(english, {"format": "project/1"}).url
    assert "no station yet" in english.get(address).text
    for part in ("tables/", "line/", "capacity/", "files/note.pdf", "files/station.svg"):
        assert english.get(address + part).status_code == 200, part


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_files_saved_by_windows_open(client, encoding):
    address = upload(client, as_bytes(example()).decode().encode(encoding)).url
    assert "<h1>Проміжна</h1>" in client.get(address).text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "the file is empty"),
        (b'{"format": "station/1",}', "line 1, column 2"),
        ({"format": "line/1"}, "format: expected station/1, design/1, project/1"),
        (example(spacing="wide"), "spacing: expected a number"),
        (as_bytes(example()).ljust(MAX_FILE_BYTES + 1), "the file is larger than the limit of 5 MB"),
        (as_bytes(example()).ljust(2 * MAX_FILE_BYTES), "the file is larger than the limit of 5 MB"),
    ],
    ids=["empty", "comma", "a line", "a word", "a byte too large", "far too large"],
)
def test_a_bad_file_is_explained_beside_the_form(english, content, message):
    response = upload(english, content, name="bad.json", task="check", variant=7)
    assert response.status_code == 400
    assert f'role="alert">bad.json: {message}' in response.text
    assert 'value="check" checked' in response.text
    assert "<option selected>7<" in response.text
    assert not Upload.objects.exists()


def test_a_file_of_exactly_the_limit_is_read(client):
    assert upload(client, as_bytes(example()).ljust(MAX_FILE_BYTES)).status_code == 302


def test_a_station_past_an_engine_limit_is_refused_and_not_kept(english):
    crossovers = [[[4 * n + 1, n % 2], [4 * n + 2, 1 - n % 2]] for n in range(260)]
    lines = [[[0, 0], [1100, 0]], [[0, 1], [1100, 1]], *crossovers]
    response = upload(english, example(lines=lines))
    assert response.status_code == 400
    assert "500" in response.context["problem"]
    assert not Upload.objects.exists()


def test_an_incomplete_form_is_explained(english):
    assert "Choose a file" in english.post("/", {"task": "check"}).context["problem"]
    assert "from 1 to 40" in upload(english, example(), variant=41).context["problem"]


def test_two_uploads_stay_open_side_by_side(client):
    first, second = (upload(client, example() | {"name": name}).url for name in ("Перша", "Друга"))
    assert "<h1>Перша</h1>" in client.get(first).text
    assert "<h1>Друга</h1>" in client.get(second).text
    assert first in client.get("/").text


@pytest.mark.parametrize("has_uploads", [False, True])
def test_no_route_shows_an_upload_to_another_visitor(client, has_uploads):
    address = upload(client, example(), variant=2).url
    other = Client()
    if has_uploads:
        upload(other, example("passing-loop"))
    routes = [str(route.pattern) for route in urls.result_pages]
    pages = [address + route.replace("<slug:key>", "tracks").replace("<name>", "design.json") for route in routes]
    for page in [*pages, f"/api/v1{address}hostility/?first=1&second=2"]:
        method = "post" if page.endswith("/variant/") else "get"
        assert getattr(client, method)(page).status_code in (200, 302), page
        assert getattr(other, method)(page).status_code == 404, page
    assert address not in other.get("/").text
    other.post("/forget/")
    assert client.get(address).status_code == 200


def test_an_upload_expires_and_is_then_erased(client):
    address = upload(client, example()).url
    Upload.objects.update(expires=timezone.now() - timedelta(seconds=1))
    assert client.get(address).status_code == 404
    upload(Client(), example())
    assert Upload.objects.count() == 1


def test_a_visitor_can_delete_their_uploads(client):
    upload(client, example())
    client.post("/forget/")
    assert not Upload.objects.exists()


def test_the_oldest_upload_makes_way_but_not_for_a_refused_one(client, monkeypatch):
    monkeypatch.setattr(uploads, "MAX_PER_VISITOR", 2)
    addresses = [upload(client, example("passing-loop")).url for _ in range(3)]
    monkeypatch.setattr(uploads, "MAX_STORED_BYTES", 10)
    assert upload(client, example()).status_code == 400
    assert [client.get(address).status_code for address in addresses] == [404, 200, 200]


def test_a_users_text_stays_text_on_every_page(client):
    markup = "<img src=x>"
    station = example() | {"name": markup}
    station["ends"] = [
        end | {"towards": end["towards"] + markup} if "towards" in end else end for end in station["ends"]
    ]
    address = upload(client, station, name=f"{markup}.json", variant=2).url
    tables = [f"{address}tables/{key}/" for key in client.get(f"{address}tables/").context["shown"].tables]
    for page in ["/", address, f"{address}line/", f"{address}capacity/", f"{address}files/station.svg", *tables]:
        text = client.get(page).text
        assert markup not in text, page
        assert "&lt;img src=x&gt;" in text, page


def test_an_edit_that_completing_undoes_is_announced_on_the_plan(english, misplaced_entry):
    assert "“auto” list" in english.get(upload(english, misplaced_entry).url).text
    assert "run-notice" not in english.get(upload(english, misplaced_entry, task="check").url).text
    assert "bare drawing" in english.get(upload(english, example(), task="check").url).text


def test_uploads_of_one_name_are_told_apart(english):
    for task, variant in (("check", ""), ("check", ""), ("complete", ""), ("complete", 2)):
        upload(english, example(), task=task, variant=variant)
    assert sorted(re.findall("моя станція.json</a> — (.*?)<", english.get("/").text)) == [
        "checked as it stands",
        "checked as it stands, an earlier upload",
        "completed",
        "completed, variant 2",
    ]


def test_a_line_file_is_sent_to_its_command(english):
    assert "give it to “strilka blocks”" in upload(english, {"format": "line/1"}).text
