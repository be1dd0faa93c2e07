import re

import pytest
from django.urls import reverse

from strilka.helping.choices import PRESETS
from tests import school
from tests.visitors import Visitor

CHOICE = {
    "plan": "answer",
    "signalling": "automatic",
    "ordinates": "why",
    "tables": "where",
    "proof": "that",
    "line": "none",
    "capacity": "answer",
}


@pytest.fixture
def address(course):
    return reverse("course-help", args=[course.pk])


@pytest.fixture
def instructor(course):
    return school.signed_in(course.instructors.get())


def checked(page):
    return dict(re.findall(r'name="(\w+)" value="(\w+)" required checked', page.text))


def test_a_choice_is_kept_and_holds_for_the_student_at_once(instructor, student, address):
    tab = student.start("blank")
    assert set(checked(instructor.get(address)).values()) == {"automatic", "answer"}
    page = instructor.post(address, CHOICE, follow=True)
    assert checked(page) == CHOICE and "The choice is saved." in page.text
    assert tab.post("plan/").json()["help"] == CHOICE


@pytest.mark.parametrize("preset", PRESETS, ids=lambda preset: preset.key)
def test_a_preset_is_saved_and_shown_as_chosen(instructor, course, address, preset):
    page = instructor.post(address, {"preset": preset.key}, follow=True)
    course.refresh_from_db()
    assert course.help == preset.policy.as_json()
    assert re.findall(r'value="(\w+)" aria-pressed="true"', page.text) == [preset.key]
    assert instructor.post(address, checked(page), follow=True).context["policy"] == preset.policy


@pytest.mark.parametrize("change", [{"plan": "automatic"}, {"tables": ""}, {"tables": "<b>"}, {"preset": "other"}])
def test_a_bad_choice_saves_nothing_and_loses_nothing(instructor, course, address, change):
    page = instructor.post(address, CHOICE | change)
    course.refresh_from_db()
    assert (page.status_code, course.help, checked(page)["line"]) == (400, {}, "none")
    assert "Nothing was saved." in page.text


@pytest.mark.parametrize("guests", [True, False])
@pytest.mark.parametrize("sign_up", [True, False])
def test_it_claims_to_withhold_only_on_a_closed_server(instructor, choose, address, settings, guests, sign_up):
    settings.GUESTS, settings.SIGN_UP = guests, sign_up
    choose(tables="none")
    page, is_open = instructor.get(address).text, guests or sign_up
    assert re.findall(r'data-state="(\w+)"', page) == ["open" if is_open else "withheld"]
    assert ("Guests are allowed" in page, "Free sign-up is allowed" in page) == (guests, sign_up)
    assert ("--no-guests --no-sign-up" in page) == is_open
    assert "at home is outside this control" in page


def test_an_archived_course_says_that_it_withholds_nothing(instructor, course, choose, address):
    course.archived = True
    choose(tables="none")
    assert re.findall(r'data-state="(\w+)"', instructor.get(address).text) == ["archived"]


def test_only_the_courses_instructor_gets_in(course, student, address):
    guest = Visitor()
    guest.start()
    others = (
        school.enrol(course, "classmate").student,
        school.new_course("other").instructors.get(),
        school.person("administrator", is_superuser=True),
    )
    for visitor in (student, *map(school.signed_in, others)):
        assert [visitor.get(address).status_code, visitor.post(address, CHOICE).status_code] == [404, 404]
    for visitor in (Visitor(), guest):
        assert all("/sign-in/" in reply.url for reply in (visitor.get(address), visitor.post(address, CHOICE)))
    course.refresh_from_db()
    assert course.help == {}
