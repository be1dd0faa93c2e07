from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F

from strilka.accounts.models import User
from tests.visitors import PASSWORD, Visitor

NEW_PASSWORD = "світлофор 1914"


@pytest.fixture
def olena(db):
    visitor = Visitor()
    assert visitor.sign_up(full_name="Олена Вигадана").status_code == 201
    return visitor


def change_password(visitor, password=PASSWORD, new_password=NEW_PASSWORD):
    return visitor.send("POST", "/api/v1/accounts/password/", {"password": password, "new_password": new_password})


@pytest.mark.parametrize("way", ["guest", "api", "page"])
@pytest.mark.parametrize("origin", ["127.0.0.1", "192.0.2.7"])
def test_the_first_visitor_is_no_administrator_whatever_they_ask_for(db, way, origin):
    first, wishes = Visitor(REMOTE_ADDR=origin), {"administrator": True, "is_superuser": True, "is_staff": True}
    match way:
        case "guest":
            first.start(**wishes)
        case "api":
            first.sign_up("admin", **wishes)
        case "page":
            first.post(
                "/sign-up/", {"username": "admin", "password": PASSWORD, "repeated_password": PASSWORD, **wishes}
            )
    assert list(User.objects.values_list("is_superuser", "is_staff")) == [(False, False)]


def test_a_username_is_the_same_however_a_phone_types_it(visitor):
    visitor.sign_up("Андрій")
    assert Visitor().sign_in(" АНДРІИ\u0306 ").json()["user"]["username"] == "андрій"
    assert Visitor().sign_up("андрій").json()["detail"] == "This username is taken."


@pytest.mark.parametrize(
    ("typed", "field", "reason"),
    [
        ({"username": "two words"}, "username", "one word"),
        ({"username": "guest:1"}, "username", "one word"),
        ({"username": "x" * 151}, "username", "up to 150"),
        ({"full_name": "x" * 151}, "full_name", "up to 150"),
        ({"password": "коротко"}, "password", "at least 8"),
        ({"password": "18521914007"}, "password", "all digits"),
        ({"password": "qwertyuiop"}, "password", "commonest"),
        ({"username": "shevchenko", "password": "Shevchenko1"}, "password", "too like"),
    ],
)
def test_a_refused_sign_up_names_the_field_in_the_api_and_on_the_page(visitor, typed, field, reason):
    typed = {"username": "olena", "password": PASSWORD} | typed
    reply = visitor.sign_up(**typed)
    assert (reply.status_code, reply.json()["field"]) == (400, field)
    assert reason in reply.json()["detail"]
    page = visitor.post("/sign-up/", typed | {"repeated_password": typed["password"]})
    assert f'id="{field}-note" class="refused" role="alert">{reply.json()["detail"]}' in page.text
    assert typed["password"] not in page.text
    assert not User.objects.exists()


def test_the_page_wants_a_new_password_twice(visitor):
    page = visitor.post("/sign-up/", {"username": "olena", "password": PASSWORD, "repeated_password": NEW_PASSWORD})
    assert "The two passwords differ." in page.text
    assert not User.objects.exists()


def test_a_wrong_password_and_an_unknown_name_get_the_same_answer(olena):
    wrong, unknown = Visitor().sign_in(password="wrong"), Visitor().sign_in("nobody")
    assert (wrong.status_code, wrong.json()) == (400, unknown.json())


@pytest.mark.parametrize("typed", [{}, {"username": "a\0" * 300, "password": "\0"}])
def test_nonsense_on_the_sign_in_page_is_only_a_wrong_password(visitor, typed):
    assert "The username or the password is wrong" in visitor.post("/sign-in/", typed).text


def test_five_wrong_passwords_lock_that_name_at_that_address_for_five_minutes(olena):
    Visitor().sign_up("taras")
    statuses = [Visitor().sign_in(name, "wrong").status_code for name in ("olena", "Olena", "OLENA", "olenA", "oLena")]
    assert statuses == [400, 400, 400, 400, 429]
    locked = Visitor("uk")
    assert locked.sign_in().json()["detail"].endswith("Спробуйте знову за 5 хв.")
    page = locked.post("/sign-in/", {"username": "olena", "password": PASSWORD})
    assert (page.status_code, "Забагато спроб" in page.text, "<form" in page.text) == (429, True, True)
    assert locked.who() is None

    assert Visitor().sign_in("taras").status_code == 200
    assert Visitor(REMOTE_ADDR="192.0.2.7").sign_in().status_code == 200
    assert olena.who()["username"] == "olena"

    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=4))
    assert locked.sign_in().status_code == 429
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=1, seconds=1))
    assert locked.sign_in().status_code == 200


def test_a_whole_classrooms_typos_lock_no_one_out(olena):
    for student in range(30):
        Visitor().sign_in(f"student{student}", "wrong")
    for _lesson in range(3):
        assert [Visitor().sign_in(password=typed).status_code for typed in ("a", "b", PASSWORD)] == [400, 400, 200]


def test_a_new_password_keeps_this_session_and_ends_the_others(olena):
    elsewhere = Visitor()
    elsewhere.sign_in()
    assert change_password(olena, "wrong").json()["field"] == "password"
    assert change_password(olena, new_password="short").json()["field"] == "new_password"
    assert change_password(olena).status_code == 204
    assert (olena.who()["username"], elsewhere.who()) == ("olena", None)
    assert [elsewhere.sign_in(password=typed).status_code for typed in (PASSWORD, NEW_PASSWORD)] == [400, 200]


def test_guessing_at_an_unattended_computer_is_throttled_and_no_password_is_recorded(olena):
    typed = {"password": "wrong-guess", "new_password": "my-next-one", "repeated_password": "my-next-one"}
    assert [olena.post("/password/", typed).status_code for _ in range(5)][-2:] == [400, 429]
    recorded = str(list(AccessAttempt.objects.values()))
    assert "new_password" in recorded
    assert not any(password in recorded for password in typed.values())


def test_signing_out_takes_a_post_and_keeps_the_projects(olena):
    tab = olena.start()
    olena.get("/sign-out/")
    assert tab.get().status_code == 200
    assert olena.post("/sign-out/").url == "/signed-out/"
    assert tab.get().json()["code"] == "not_authenticated"
    olena.sign_in()
    assert tab.get().status_code == 200


@pytest.mark.parametrize("shared", [True, False])
def test_on_a_shared_computer_the_session_ends_with_the_browser(olena, shared):
    visitor = Visitor()
    visitor.sign_in(shared_computer=shared)
    visitor.get("/")
    assert visitor.cookies["strilka_session"]["max-age"] == ("" if shared else 30 * 24 * 3600)


@pytest.mark.parametrize(
    "wanted", ["https://elsewhere.invalid/", "//elsewhere.invalid/", "/\\elsewhere.invalid", "home"]
)
def test_signing_in_leads_only_to_this_site(olena, wanted):
    reply = Visitor().post("/sign-in/", {"username": "olena", "password": PASSWORD}, query_params={"next": wanted})
    assert reply.url == "/"


def test_sign_up_can_be_turned_off(olena, settings):
    settings.SIGN_UP, visitor = False, Visitor()
    assert visitor.sign_up("taras").status_code == 403
    typed = {"username": "taras", "password": PASSWORD, "repeated_password": PASSWORD}
    assert visitor.post("/sign-up/", typed).status_code == 403
    assert User.objects.count() == 1
    visitor.start()
    assert not any('href="/sign-up/' in visitor.get(page).text for page in ("/", "/sign-in/", "/sign-out/"))
    assert visitor.sign_in().status_code == 200
