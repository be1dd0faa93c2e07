import csv
import io

import pytest
from django.urls import reverse
from openpyxl import load_workbook

from strilka.submissions import marking
from tests import school
from tests.group.made import early_stage, student, submitted

FORMULA = '=HYPERLINK("x"), Вигадана'


@pytest.fixture
def marked(assignment):
    def add(name, mark, state="released", **details):
        details = {"email": f"{mark}@example.invalid", "id_number": f"00{mark}", "group": "АТ-31"} | details
        return submitted(student(assignment, name, **details), mark, state)

    return add


@pytest.fixture
def get(assignment, teacher):
    return lambda name, **asked: teacher.get(reverse(name, args=[assignment.course_id]), asked)


def rows(reply):
    return list(csv.reader(io.StringIO(reply.content.decode("utf-8-sig"), newline="")))


def test_only_the_released_mark_of_the_last_stage_goes_to_moodle(assignment, marked, get):
    task = marked("Алла", 40, "returned", email="alla@example.invalid").task
    submitted(task, 90, "released")
    marked("Богдан", 0)
    marked("Віра", 77, "handed-in")
    marked("Ганна", 55, "returned")
    marked("Дарина", 66, active=False)
    submitted(student(assignment, "Євген", email="e@example.invalid"), 99, "released", early_stage(assignment))
    second = school.new_assignment(assignment.course)
    submitted(second.tasks.create(enrolment=task.enrolment, variant=1), 61, "released")
    assert rows(get("gradebook-csv")) == [
        ["Full name", "Group", "Email address", "ID number", "Курсовий проєкт", "Курсовий проєкт (2)"],
        ["Алла", "АТ-31", "alla@example.invalid", "0040", "90", "61"],
        ["Богдан", "АТ-31", "0@example.invalid", "000", "0", ""],
    ]
    assert [row[4:] for row in rows(get("gradebook-csv", assignment=second.pk))] == [["Курсовий проєкт"], ["61"]]
    page = get("gradebook").text
    for words in ("excellent", "<td>F</td>", "not released: 77", "(good, C)", "returned for", "not handed in"):
        assert words in page


def test_no_row_for_moodle_has_a_blank_or_shared_identifier(marked, get):
    marked("Алла", 91)
    marked("Богдан", 92, email="")
    marked("Віра", 93, email="Same@example.invalid")
    marked("Ганна", 94, email="same@example.invalid", id_number="", group="АТ-32")
    marked("Дарина", 95, email="", id_number="=1+1")
    assert [row[2:] for row in rows(get("gradebook-csv"))] == [
        ["ID number", "Курсовий проєкт"],
        *([f"00{mark}", str(mark)] for mark in (91, 92, 93)),
    ]
    assert [row[0] for row in rows(get("gradebook-csv", by="email", group="АТ-31"))[1:]] == ["Алла"]
    page = get("gradebook")
    assert [each.name for each in page.context["nameless"]] == ["Дарина", "Ганна"]
    assert [[each.name for each in left_out] for *_file, left_out in page.context["files"]] == [["Богдан", "Віра"], []]
    assert "Moodle cannot match them" in page.text


def test_the_workbook_has_a_sheet_to_sign_for_each_group(assignment, marked, get):
    work = marked("Алла", 82, "handed-in")
    marking.release(work, assignment.course.instructors.get())
    work.audit.update(done="2027-01-14T22:30Z")
    marked("Богдан", 70, "handed-in")
    marked("Віра", 59, group="АТ-32")
    _contents, summary, first, second = load_workbook(io.BytesIO(get("gradebook-xlsx").content))
    values = list(first.values)
    assert values[0][0] == "АТ-31. Курсовий проєкт"
    assert values[4][:8] == (1, "Алла", "0082", 82, "good", "B", "15.01.2027", None)
    assert values[5][:8] == (2, "Богдан", "0070", None, None, None, None, "not released: 70")
    assert "B (good): 1." in [row[0] for row in values]
    assert list(second.values)[4][3:6] == list(summary.values)[6][4:7] == (59, "unsatisfactory", "FX")


def test_no_cell_is_a_formula_and_the_csv_has_commas_in_ukrainian_too(assignment, teacher, marked, get):
    assignment.name = "@SUM(1)"
    assignment.save()
    marked(FORMULA, 75, group="+1")
    teacher.cookies["strilka_language"] = "uk"
    head, row = rows(get("gradebook-csv"))
    assert (head[-1], row[:2], row[-1]) == ("'@SUM(1)", [f"'{FORMULA}", "'+1"], "75")
    book = load_workbook(io.BytesIO(get("gradebook-xlsx").content))
    cells = [cell for sheet in book for line in sheet for cell in line]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert FORMULA in [cell.value for cell in cells]
