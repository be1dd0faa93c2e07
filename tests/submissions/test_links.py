"""A deduction's link, followed in Chromium."""

import json

import pytest
from playwright.sync_api import expect

from grading.assessing import assess
from grading.invented import station_slips, table_slips
from grading.invented.student import Student, work_of
from strilka.submissions.feedback import link_to
from tests.grading.works import given
from tests.workspace.driving import Workspace


@pytest.fixture
def followed(page):
    def follow(slip):
        work = work_of(given(3), Student(slips=((slip, 5),)))
        fault = next(each for each in assess(work).faults if each.is_mistake and each.severity != "advice")
        file = {"name": "project.json", "mimeType": "application/json", "buffer": json.dumps(work.as_json()).encode()}
        token = page.request.get("/api/v1/session/").json()["csrf_token"]
        reply = page.request.post("/api/v1/projects/", multipart={"file": file}, headers={"X-CSRFToken": token})
        return Workspace(page, f"/projects/{reply.json()['id']}/", link_to(fault)), fault.place

    return follow


def test_an_object_is_chosen_and_brought_to_the_middle(followed, page):
    space, place = followed(station_slips.dwarf_on_the_main)
    (signal,) = (each for each in space.station()["signals"] if each["id"] in place.objects)
    expect(page.locator(".inspector input[type=text]").first).to_have_value(signal["name"])
    box = page.locator(".stage").bounding_box()
    assert space.pixel(place.at)[0] == pytest.approx(box["x"] + box["width"] / 2, abs=5)


@pytest.mark.parametrize("slip", [table_slips.wrong_aspect, station_slips.short_approach])
def test_a_cell_is_made_active(followed, page, slip):
    _space, place = followed(slip)
    active = page.locator(".answers [role=gridcell].active")
    expect(active).to_have_attribute("data-row", place.row or place.objects[0])
    expect(active).to_have_attribute("data-column", place.column or "ordinate")
    expect(active).to_be_in_viewport()
