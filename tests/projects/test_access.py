"""Every route that names a project is found in the URLconf, so that a new one cannot be forgotten here."""

import re
from uuid import uuid4

import pytest
from django.urls import URLResolver, get_resolver

from strilka.accounts.credentials import make_administrator
from strilka.accounts.models import User
from strilka.jobs.models import Job
from strilka.projects.models import Revision, StoredPicture, StoredProject
from tests.visitors import PROJECTS, Visitor, picture, png

METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
SECRET = "Таємна станція"


def routes(patterns, prefix="/"):
    for pattern in patterns:
        route = prefix + str(pattern.pattern)
        yield from routes(pattern.url_patterns, route) if isinstance(pattern, URLResolver) else [route]


EVERY_ROUTE = list(routes(get_resolver().url_patterns))
OF_A_PROJECT = [route for route in EVERY_ROUTE if "project_id>" in route]


def address_of(route, project_id, revision_id):
    """With parts that exist, so that a refusal is about the project and not about them."""
    parts = {"project_id": project_id, "revision_id": revision_id, "name": "project.json", "key": "ordinates"}
    parts["job_id"] = next(iter(Job.objects.values_list("pk", flat=True)), uuid4())
    return re.sub(
        r"<(?:(\w+):)?(\w+)>", lambda found: str(parts.get(found[2], uuid4() if found[1] == "uuid" else 1)), route
    )


def everything_stored():
    return [list(model.objects.order_by("pk").values()) for model in (StoredProject, Revision, StoredPicture, Job)]


@pytest.fixture
def owned(db):
    owner = Visitor()
    owner.sign_up("owner")
    tab = owner.start("example", example="passing-loop")
    tab.save({"ordinates": picture(png())}, name=SECRET, scan={"picture": "ordinates"})
    tab.post("proofs/")
    return tab


def stranger_of(kind):
    stranger = Visitor()
    if kind in ("user", "administrator"):
        stranger.sign_up("stranger")
    if kind == "administrator":
        make_administrator(User.objects.get(username="stranger"))
    if kind != "nobody":
        stranger.start()
    return stranger


def test_no_route_names_a_project_in_a_way_that_the_walk_would_miss():
    assert {"/projects/<uuid:project_id>/", f"{PROJECTS}<uuid:project_id>/files/<name>"} <= set(OF_A_PROJECT)
    assert [route for route in EVERY_ROUTE if "projects/<" in route and route not in OF_A_PROJECT] == []


@pytest.mark.parametrize("kind", ["user", "administrator", "guest", "nobody"])
def test_anothers_project_is_answered_as_one_that_does_not_exist(owned, kind):
    stranger, revision_id, absent = stranger_of(kind), owned.history()[0]["id"], str(uuid4())
    body = {"base_revision": owned.revision, "save_id": "s", "name": "Чуже", "document": {"format": "project/1"}}
    before = everything_stored()

    def answer(method, route, project_id):
        reply = stranger.send(method, address_of(route, project_id, revision_id), body)
        text = re.sub(r'csrfmiddlewaretoken" value="\w+', "", reply.text)
        return reply.status_code, f"{reply.get('Location')} {text}".replace(project_id, "ID")

    for route in OF_A_PROJECT:
        answers = {method: answer(method, route, owned.id) for method in METHODS}
        assert answers == {method: answer(method, route, absent) for method in METHODS}, route
        refusal = 404 if kind != "nobody" else 403 if route.startswith("/api/") else 302
        assert {status for status, _text in answers.values()} - {405} == {refusal}, route
        assert not any(SECRET in text for _status, text in answers.values())
    assert everything_stored() == before
    assert SECRET not in stranger.get("/").text + stranger.get(PROJECTS).text


def test_the_owner_is_answered_at_the_same_addresses(owned):
    revision_id = owned.history()[0]["id"]
    for route in ("", "pictures/<key>/", "revisions/", "revisions/<revision_id>/", "files/<name>", "proofs/<job_id>/"):
        assert owned.get(address_of(route, owned.id, revision_id)).status_code == 200, route


def test_anothers_version_or_picture_is_not_reached_through_ones_own_project(owned):
    mine, theirs = stranger_of("user").start(), owned.history()[0]["id"]
    assert mine.get(f"revisions/{theirs}/").status_code == 404
    assert mine.post(f"revisions/{theirs}/restore/", base_revision=0).status_code == 404
    mine.save(scan={"picture": "ordinates"})
    assert mine.get("pictures/ordinates/").status_code == 404
    assert "pictures" not in mine.file()


def test_a_signed_out_visitor_is_sent_to_sign_in_and_back(owned):
    visitor, page = Visitor(), f"/projects/{owned.id}/"
    sign_in = visitor.get(page).url
    assert sign_in.startswith("/sign-in/")
    assert visitor.post(sign_in, {"username": "owner", "password": "семафор 1852"}).url == page


def test_no_route_changes_anything_without_the_csrf_token(owned):
    forged, before = Visitor(enforce_csrf_checks=True), everything_stored()
    forged.cookies = owned.visitor.cookies
    for sender in (forged, Visitor(enforce_csrf_checks=True)):
        for route in set(EVERY_ROUTE) - {"/api/schema/"}:
            for method in METHODS[1:]:
                reply = sender.send(method, address_of(route, owned.id, 1), {"start": "blank"})
                assert reply.status_code == 403, (method, route)
                assert "out of date" in reply.text
    assert everything_stored() == before
    token = forged.get("/api/v1/session/").json()["csrf_token"]
    assert forged.send("DELETE", owned.address, headers={"X-CSRFToken": token}).status_code == 204
