import json

import pytest

from blocksignals.course import course_line
from blocksignals.entering.exporting import as_csv, as_workbook
from blocksignals.line import line_from
from coursework.assignment import assignment_findings
from coursework.project import Assignment
from coursework.starting import project_for_station
from coursework.stations import example_names, example_station
from designer import engine
from strilka.assignments.actions import deal, start_task
from strilka.assignments.layouts import bare
from strilka.assignments.table import read_table
from strilka.assignments.variants import Variants, course_rows
from strilka.projects import saving
from tests import school
from tests.assignments.steps import crowd, get, given, post, upload, words

AS_SAVED = """\
Кафедра автоматики;;;
Варіанти завдань на курсовий проєкт

№ з/п;№ вар.;Схема станції;Корисна довжина колій;Контроль вільності;Відстань між осями;Перегін;Інтервал;Кількість колій
1;2;3;4;5;6;7;8;9
1;7;BEPБA;1 050 м;лічильники осей;5,3;a – б;7,5;двоколійний
2;9.;навчальна 3;850;РК;4,8;—;8;1
;;;;;;;;
Склав: вигаданий викладач
"""


def change(taught, do, **fields):
    return post(taught.teacher, "assignment-variants", taught.assignment.pk, do=do, **fields)


@pytest.fixture(scope="module")
def designed():
    return engine.design(example_station("four-tracks")).station


@pytest.mark.parametrize("language", ["uk", "en"])
@pytest.mark.parametrize("extension", ["csv", "xlsx"])
def test_the_template_reads_back_as_it_was(taught, language, extension):
    file = get(school.signed_in(taught.instructor, language), "assignment-table", taught.assignment.pk, extension)
    assert tuple(read_table(file.content, Variants(taught.assignment))) == course_rows()


def test_a_table_as_people_save_it_is_dealt_out(taught, designed):
    crowd(taught.course, 3)
    deal(taught.assignment)
    change(taught, "layout", file=upload("Верба.station.json", designed.as_json()))
    assert change(taught, "table", file=upload("в.csv", AS_SAVED.encode("cp1251"))).status_code == 302
    assert "below: Traction, Aspects." in words(get(taught.teacher, "assignment-variants", taught.assignment.pk))
    tasks = taught.assignment.tasks.order_by("variant")
    assert [task.variant for task in tasks] == [7, 7, 9, 9]
    own, practice = given(tasks[0]), given(tasks[3])
    figures = own.assignment.model_dump(include={"useful_length", "detection", "spacing", "headway", "line_tracks"})
    assert sorted(figures.values(), key=str) == [1050, 2, 5.3, 7.5, "axle-counters"]
    assert (own.station.lines, own.station.useful_length) == (designed.lines, 1050)
    assert own.line == course_line("А-Б").as_json()
    assert (practice.station.practice, practice.line) == (3, None)
    material = taught.assignment.materials.get()
    assert "first in variant 7" in words(change(taught, "", remove=material.pk))


def test_a_tables_problems_are_named_by_row_and_column(taught):
    table = b"variant,layout,useful length,spacing,line,headway,tracks\n1,Oak,85O,5,X,8,1\n1,2,850,3,,,nan\n"
    page = words(change(taught, "table", file=upload("t.csv", table)))
    for place in (
        "2, column B",
        "2, column C",
        "2, column E",
        "3, column A",
        "3, column D",
        "3, column F",
        "3, column G",
    ):
        assert f"Row {place}" in page
    assert "already in row 2" in page
    assert "missing: Track spacing" in words(
        change(taught, "table", file=upload("t.csv", b"variant;useful length;line\n1"))
    )
    assert "t.pdf: this is a PDF" in words(change(taught, "table", file=upload("t.pdf", b"%PDF-1.4")))
    assert given(taught.task).assignment.variant == 1


@pytest.mark.parametrize("name", example_names()[:4])
def test_a_layout_is_handed_out_with_no_answer_and_is_still_that_station(name):
    plan = engine.design(example_station(name))
    track = bare(plan.station)
    assert not (track.signals or track.joints or track.sections)
    assert not any(each.name for each in (*track.tracks, *track.ends, *track.switches))
    assert not any(word in json.dumps(track.as_json()) for word in ('"ordinate"', '"frog"', '"normal"', '"id"'))
    assert not list(assignment_findings(Assignment(layout=track), plan))


def test_an_own_project_stands_in_for_the_guides_layout_but_upsets_no_work_unawares(taught, designed):
    own = saving.create(taught.instructor, project_for_station(designed))
    theirs = start_task(taught.task)
    fields = {"name": "А", "stands_for": 1}
    assert change(taught, "layout", project=theirs.pk, **fields).status_code == 404
    assert "1 student who has begun" in words(change(taught, "layout", project=own.pk, **fields))
    assert not taught.assignment.materials.exists()
    change(taught, "layout", project=own.pk, despite_work="on", **fields)
    assert given(taught.task).assignment.layout.lines == designed.lines
    assert not given(taught.task).station.signals
    change(taught, "", remove=taught.assignment.materials.get().pk, despite_work="on")
    assert given(taught.task).station.practice == 1


def test_a_broken_drawing_is_not_handed_out(taught, designed):
    broken = bare(designed).as_json() | {"ends": []}
    assert "every student would inherit" in words(change(taught, "layout", file=upload("x.json", broken)))


@pytest.mark.parametrize("write", [lambda line, _language: line, as_csv, as_workbook])
def test_an_own_line_takes_the_place_of_the_courses(taught, write):
    other = course_line("Д-С")
    assert change(taught, "line", name="A-Б", file=upload("line", write(other.as_json(), "uk"))).status_code == 302
    line = line_from(given(taught.task).line)
    assert (line.profile, line.even.minute_marks, line.odd.exit) == (
        other.profile,
        other.even.minute_marks,
        other.odd.exit,
    )
