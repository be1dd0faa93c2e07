import json

import pytest
from django.test import Client

from strilka.project_file import TITLE_FIELDS
from strilka.web.title_page import MAX_LENGTH
from tests.note.reading import page_texts
from tests.web.conftest import upload

pytestmark = pytest.mark.django_db

FILES = "/results/example-passing-loop/files/"


def test_what_is_typed_is_printed_as_text_and_kept_nowhere(client, django_assert_num_queries):
    typed = {name: f"<b>{name}&amp;{{0}}" for name in TITLE_FIELDS}
    with django_assert_num_queries(0):
        first_page = page_texts(client.post(f"{FILES}note.pdf", typed).content)[0]
    assert all(text in first_page for text in typed.values())
    assert set(json.loads(client.get(f"{FILES}project.json").content)["title"].values()) == {""}


def test_the_form_starts_from_the_projects_title_and_changes_only_its_own_fields(client):
    title = {"author": '"><i>Автор', "group": "А-1", "city": "Львів"}
    address = upload(client, {"format": "project/1", "title": title}).url
    assert 'value="&quot;&gt;&lt;i&gt;Автор"' in client.get(address).text
    sent = {"group": "", "faculty": " Перший\r\nдругий ", "city": "Київ"}
    saved = json.loads(client.post(f"{address}files/project.json", sent).content)
    assert saved["title"] == title | {"group": "", "faculty": "Перший другий"}


def test_the_longest_texts_allowed_still_give_a_note(client):
    response = client.post(f"{FILES}note.pdf", dict.fromkeys(TITLE_FIELDS, "Щ" * MAX_LENGTH))
    assert response.content.startswith(b"%PDF")


@pytest.mark.parametrize(
    ("typed", "message"),
    [("я" * (MAX_LENGTH + 1), "the text is too long; the limit is 200"), ("a\0b", "expected text without control")],
)
def test_unfit_text_is_refused_by_its_fields_name(english, typed, message):
    response = english.post(f"{FILES}note.pdf", {"department": typed})
    assert response.status_code == 400
    assert f"Department: {message}" in response.text


def test_the_form_needs_its_token():
    assert Client(enforce_csrf_checks=True).post(f"{FILES}note.pdf").status_code == 403
