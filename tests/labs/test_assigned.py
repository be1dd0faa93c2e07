"""A lab from the instructor's form to the gradebook, on an invented lab. Jobs are done in the test's own process."""

import json
import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.utils.html import strip_tags
from pypdf import PdfReader

from coursework.project import Project
from grading.lab import assess_lab
from strilka.assignments.models import Assignment, Task
from strilka.batch.models import Export
from strilka.jobs import runner
from strilka.jobs.models import Job
from strilka.submissions import marking, working
from tests.batch.conftest import InThisProcess
from tests.labs.divider import predictions, work
from tests.school import enrol, new_course, person, signed_in
from tests.visitors import PROJECTS, Tab, Visitor


class School:
    def __init__(self):
        self.course = new_course()
        self.enrolments = [enrol(self.course, "olena", "Вигадана Олена"), enrol(self.course, "petro", "Уявний Петро")]
        self.instructor = self.course.instructors.get()
        self.teacher, self.student = signed_in(self.instructor), signed_in(self.enrolments[0].student)
        self.teacher.post(f"/courses/{self.course.pk}/", {"lab": "divider", "day": "2099-05-01", "clock": "10:00"})
        self.assignment = Assignment.objects.get()
        self.pages = f"/assignments/{self.assignment.pk}/"
        self.task = Task.objects.get(enrolment=self.enrolments[0])

    def start(self, **typed):
        page = self.student.post(f"/tasks/{self.task.pk}/start/").url
        tab = Tab(self.student, self.student.get(f"{PROJECTS}{page.split('/')[2]}/"))
        tab.save(labs=[work(answers=predictions(**typed))])
        return tab

    def hand_in(self, tab):
        form = {"stage": self.assignment.stages.get().pk, "revision": tab.revision}
        return self.student.post(f"/tasks/{self.task.pk}/hand-in/", form)

    def processed(self):
        while job_id := runner.first_in_line(Job.objects.all()):
            runner.run_job(job_id)
        return self.task.submissions.last()


@pytest.fixture
def school(db, divider, monkeypatch, settings, tmp_path):
    settings.DATA_FOLDER = tmp_path
    monkeypatch.setattr(runner, "JobProcess", InThisProcess)
    monkeypatch.setattr(working, "_give_way", lambda: None)
    return School()


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())


def is_open(tab):
    """The marks, the gallery, the rig and the report open together."""
    draft = {"document": {"format": "project/1", "labs": [work(ran=True)]}}
    card = next(each for each in tab.post("labs/", **draft).json()["labs"] if each["kind"] == "divider")
    found = {
        tab.post("labs/divider/", **draft).json()["marks"] is not None,
        card["points"] is not None,
        not (card["course"] and card["course"]["held"]),
        tab.post("labs/divider/run/").status_code == 200,
        tab.post("labs/divider/report/", **draft).status_code == 200,
    }
    assert len(found) == 1
    return found.pop()


def test_a_lab_goes_from_its_assignment_to_the_gradebook(school):
    teacher, student, stage = school.teacher, school.student, school.assignment.stages.get()
    assert (school.assignment.name, stage.parts, stage.due.year) == ("The divider", ["lab"], 2099)
    assert sorted(school.assignment.tasks.values_list("variant", flat=True)) == [1, 2]
    assert "The resistor has 2 Ω." in student.get(f"/tasks/{school.task.pk}/").text

    tab = school.start(volts="0,5")
    assert '"lab": "divider"' in student.get(f"/projects/{tab.id}/").text
    assert "handed in once" in student.get(f"/tasks/{school.task.pk}/hand-in/").text
    own_page = school.hand_in(tab).url
    submission = school.processed()
    assert (submission.proposed, submission.mark) == (66.67, 67)
    report = text_of(student.get(f"{own_page}files/note.pdf").content)
    assert all(words in report for words in ("LABORATORY REPORT", "Вигадана Олена", "67 out of 100"))

    review = f"{own_page}review/"
    assert "Predicted “0,5”, but the result is “1.00”" in teacher.get(review).text
    spot = json.dumps({"part": "lab", "table": "relay", "row": "free", "column": "volts"})
    marking_form = {"comment": "Закон Ома", "spot": spot, "do": "release", "seen": teacher.get(review).context["seen"]}
    assert teacher.post(review, marking_form).status_code == 302
    told = student.get(own_page).text
    assert all(words in told for words in ("Marked: 67", "Закон Ома", "The supply divides.", "Laboratory work"))
    assert "The relay: Free, “U”" in text_of(teacher.get(f"{own_page}review.pdf").content)
    assert "a wrong prediction in “U”" in teacher.get(f"{school.pages}group/mistakes/").text
    assert "why is the result" in teacher.get(f"{school.pages}group/questions/").text
    for page in ("", "lab/", "rubric/", "exports/", "group/", "group/alike/"):
        assert teacher.get(school.pages + page).status_code == 200, page
    assert teacher.get(f"/tasks/{school.task.pk}/terms/").status_code == 200
    gradebook = teacher.get(f"/courses/{school.course.pk}/gradebook/").text
    assert "The divider" in gradebook
    assert ">67<" in "".join(gradebook.split())

    teacher.post(f"{school.pages}exports/")
    school.processed()
    export = teacher.get(f"/exports/{Export.objects.get().pk}/files/notes.zip")
    with ZipFile(BytesIO(export.getvalue())) as archive:
        assert "67 out of 100" in text_of(archive.read("01 Вигадана Олена.pdf"))


def test_the_lab_is_closed_in_every_project_until_the_predictions_are_handed_in(school):
    tab, other = school.start(), school.student.start()
    latecomer = signed_in(enrol(school.course, "ivan").student).start()  # has not been dealt a task yet
    assert [is_open(each) for each in (tab, other, latecomer, school.teacher.start())] == [False, False, False, True]
    assert "handed in your predictions" in other.post("labs/divider/run/").json()["detail"]
    school.hand_in(tab)
    assert [is_open(each) for each in (tab, other, latecomer)] == [True, True, False]
    marking.send_back(school.processed(), school.instructor)
    assert [is_open(each) for each in (tab, other)] == [False, False]
    school.course.archived = True
    school.course.save()
    assert all(is_open(each) for each in (tab, other, latecomer))


def test_what_was_handed_in_stands_until_it_is_returned(school):
    tab = school.start(free="down")
    school.hand_in(tab)
    first = school.processed()
    tab.save(labs=[work()])
    assert tab.post("labs/divider/").json()["points"] == 67
    assert "handed in once" in school.hand_in(tab).text
    marking.send_back(first, school.instructor)
    review = school.teacher.get(f"{school.hand_in(tab).url}review/")
    assert "fallen → ВКЛ" in review.text
    assert (school.processed().number, school.processed().mark) == (2, 100)


def test_the_variant_and_the_settings_are_the_servers(school):
    assert school.teacher.post(f"{school.pages}lab/", {"supply_v": "3,0", "carrier": "25"}).status_code == 302
    tab = school.start()
    tab.save(labs=[work(variant=2, inputs={"supply_v": 1}, answers=predictions(volts="1,5"))], assignment={})
    reply = tab.post("labs/divider/").json()
    assert (reply["variant"], reply["settings"]["supply_v"], reply["settings"]["carrier"]) == (1, 3, 25)
    school.hand_in(tab)
    assert school.processed().mark == 100


def test_blank_predictions_get_nothing(school):
    school.hand_in(school.start(volts=None, free=None, shunted=None))
    assert school.processed().mark == 0


def test_the_instructors_settings_are_refused_with_their_cause(school):
    school.start()
    for typed, cause in (("9", "from 1 to 4"), ("4", "would burn"), ("3", "who has begun work")):
        reply = school.teacher.post(f"{school.pages}lab/", {"supply_v": typed})
        assert (reply.status_code, cause in reply.text, f'value="{typed}"' in reply.text) == (400, True, True)
    assert Assignment.objects.get().lab_settings == {}
    assert school.teacher.post(f"/courses/{school.course.pk}/", {"lab": "hump"}).status_code == 400


def test_a_lab_keeps_its_one_stage_and_has_no_pages_of_a_station(school):
    stage = school.assignment.stages.get()
    form = {"name": "ЛР 1", "id-0": stage.pk, "name-0": "Прогноз", "parts-0": "plan"}
    assert school.teacher.post(school.pages, form | {"name-1": "Ще"}).status_code == 400
    assert school.teacher.post(school.pages, form).status_code == 302
    assert school.assignment.stages.get().parts == ["lab"]
    for page in ("variants/", "variants.csv", "title/", "norms/", "forms.pdf"):
        assert school.teacher.get(school.pages + page).status_code == 404
    assert school.student.get(f"/tasks/{school.task.pk}/form.pdf").status_code == 404
    assert (
        school.student.post(f"/tasks/{school.task.pk}/adopt/", {"project": school.student.start().id}).status_code
        == 404
    )


def test_only_the_courses_instructor_reaches_the_labs_settings(school):
    other = new_course("other").instructors.get()
    for visitor in (school.student, signed_in(other), signed_in(person("admin", is_superuser=True)), Visitor()):
        for reply in (visitor.get(f"{school.pages}lab/"), visitor.post(f"{school.pages}lab/", {"supply_v": "3"})):
            assert reply.status_code == 404 or reply.url.startswith("/sign-in/")
    assert Assignment.objects.get().lab_settings == {}


def test_the_hand_in_page_counts_the_blank_cells(school):
    page = f"/tasks/{school.task.pk}/hand-in/"
    assert "start the lab first" in school.student.get(page).text
    tab = school.start(volts=None)
    assert "Cells left blank: 1 of 3" in school.student.get(page).text
    tab.save(labs=[work(answers=predictions(volts="abc"))])
    assert "“abc” is not a number" in school.student.get(page).text
    tab.save(labs=[work(answers=predictions())])
    assert "Cells left blank" not in school.student.get(page).text


def test_a_labs_pages_and_files_speak_of_no_note_or_project(school):
    own_page = school.hand_in(school.start(volts="0,5")).url
    school.teacher.post(f"{school.pages}exports/")
    school.processed()
    pages = [school.pages + page for page in ("exports/", "rubric/", "group/questions/")] + [f"{own_page}review/"]
    replies = [school.student.get(own_page), *map(school.teacher.get, pages)]
    # The rubric keeps a course project's fields, hidden.
    texts = [strip_tags(re.sub(r"(?s)^.*?<main|<div hidden>.*<h2", "<p", reply.text)) for reply in replies]
    texts.append(text_of(school.teacher.get(f"{own_page}review.pdf").content))
    texts.append(school.teacher.get(f"/exports/{Export.objects.get().pk}/files/notes.zip")["Content-Disposition"])
    assert re.findall(r"(?i).{0,30}\b(?:notes?|projects?|station)\b.{0,30}", "\n".join(texts)) == []


def test_the_defence_questions_come_from_every_table():
    project = Project(assignment={"lab": "switch-machine"}, labs=[{"id": "lab", "kind": "switch-machine"}])
    tables = {question.place.table for question in assess_lab(project).questions}
    assert tables == {"relays", "machine", "faults", "bench"}
