from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.utils import timezone

from strilka.accounts.models import User
from strilka.projects.models import StoredProject
from tests.visitors import PASSWORD, PROJECTS, Visitor, picture, png


def test_looking_around_stores_nothing(visitor):
    for address in ("/", "/sign-in/", PROJECTS, "/api/v1/session/", "/api/v1/catalogue/"):
        assert visitor.get(address).status_code == 200
    assert (User.objects.count(), Session.objects.count()) == (0, 0)


def test_a_guest_is_made_once_and_cannot_be_signed_in_as(visitor):
    for _ in range(2):
        visitor.start()
    guest = User.objects.get()
    assert (visitor.who()["guest"], guest.has_usable_password()) == (True, False)
    assert guest.username not in visitor.get("/").text
    assert visitor.get("/password/").url.startswith("/sign-in/")


@pytest.mark.parametrize("way", ["sign_up", "sign_in"])
def test_a_guests_work_carries_over_whole(visitor, way):
    earlier = []
    if way == "sign_in":
        at_home = Visitor()
        at_home.sign_up()
        earlier = [at_home.start().name]
    tab, bystander = visitor.start(), Visitor().start()
    tab.save({"a": picture(png())}, name="Гостьова", scan={"picture": "a"})
    old_cookie = Visitor()
    old_cookie.cookies["strilka_session"] = visitor.cookies["strilka_session"].value

    assert getattr(visitor, way)().json()["user"]["guest"] is False
    assert visitor.project_names() == ["Гостьова", *earlier]
    assert (len(tab.history()), tab.get("pictures/a/").content) == (2, png())
    tab.save(name="Та сама вкладка")
    assert old_cookie.get(tab.address).status_code == 403
    assert bystander.get().status_code == 200
    assert User.objects.filter(is_guest=True).count() == 1


def test_a_failed_sign_in_or_sign_up_leaves_the_guest_at_work(visitor):
    tab = visitor.start()
    assert visitor.sign_in().status_code == visitor.sign_up(password="short").status_code == 400
    assert tab.get().status_code == 200


def test_an_accounts_projects_do_not_pass_to_whoever_signs_in_next(visitor):
    visitor.sign_up("taras")
    visitor.start()
    visitor.sign_up()
    assert visitor.project_names() == []
    assert StoredProject.objects.get().owner.username == "taras"


def test_a_guest_is_warned_that_signing_out_deletes_the_work(visitor):
    visitor.start()
    assert "signing out deletes your projects (1)" in visitor.get("/sign-out/").text
    visitor.post("/sign-out/")
    assert (User.objects.count(), StoredProject.objects.count()) == (0, 0)


def test_only_abandoned_guests_are_cleared_away(db, monkeypatch):
    today = timezone.now()

    def on_day(day):
        monkeypatch.setattr(timezone, "now", lambda: today + timedelta(days=day))

    student = Visitor()
    student.sign_up()
    kept, _abandoned, returning = student.start(), Visitor().start(), Visitor().start()
    on_day(29)
    assert returning.get().status_code == 200
    on_day(40)
    newcomer = Visitor().start()
    assert {str(project.pk) for project in StoredProject.objects.all()} == {kept.id, returning.id, newcomer.id}
    assert returning.get().status_code == 200


def test_with_guests_off_a_project_needs_an_account_and_earlier_work_still_carries_over(visitor, settings):
    tab = visitor.start()
    settings.GUESTS = False
    for refused in (visitor, Visitor()):
        assert refused.send("POST", PROJECTS, {"start": "blank"}).json()["code"] == "not_authenticated"
        assert refused.upload({"format": "project/1"}).status_code == 403
        assert "Sign in to start a project" in refused.get("/").text
    assert tab.get().status_code == 403
    visitor.post("/sign-up/", {"username": "olena", "password": PASSWORD, "repeated_password": PASSWORD})
    assert tab.get().status_code == 200
    assert User.objects.count() == 1
