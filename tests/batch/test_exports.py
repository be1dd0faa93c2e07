from datetime import timedelta
from urllib.parse import unquote
from uuid import uuid4

import pytest
from django.urls import reverse
from django.utils import timezone

from railbase.errors import InputError
from strilka.batch import advancing, storage
from strilka.batch.choosing import asked_for
from strilka.batch.models import Export
from strilka.jobs import runner
from strilka.jobs.kinds import Rank
from strilka.jobs.models import Job, finish
from strilka.submissions.actions import hand_in
from tests import school
from tests.batch.group import hand_in_again, handed_in, note_pdf, students_in, texts, unzipped


@pytest.fixture
def three(assignment):
    people = (("ivan", "Іваненко Іван", "АТ-31"), ("hanna", "Гай Ганна", "АТ-32"), ("yana", "Яр Яна", "АТ-31"))
    return [handed_in(assignment, username, name, group=group) for username, name, group in people]


@pytest.fixture
def page(assignment):
    return reverse("assignment-exports", args=[assignment.pk])


@pytest.fixture
def start(teacher, page):
    def post(**form):
        before = list(Export.objects.values_list("pk", flat=True))
        assert teacher.post(page, form).status_code == 302
        return Export.objects.exclude(pk__in=before).first()

    return post


def fetched(teacher, export, name="notes.zip"):
    return b"".join(teacher.get(reverse("export-file", args=[export.pk, name])).streaming_content)


def authors(teacher, export):
    return [texts(pdf)[0].split()[0] for _name, pdf in unzipped(fetched(teacher, export))]


def card(teacher, export):
    return teacher.get(reverse("export-progress", args=[export.pk])).text


def test_each_student_who_has_handed_in_has_one_file_and_one_bookmark(
    assignment, three, teacher, start, work, django_capture_on_commit_callbacks
):
    school.enrol(assignment.course, "idle")
    handed_in(assignment, "left", "Відрахований", active=False)
    hand_in_again(three[0].task, "second")
    hand_in_again(three[2].task, "generated", attachment=note_pdf("word", 1))
    export = start()
    assert start() is None
    work(1)
    assert "Notes ready: 1 of 3" in card(teacher, export)
    assert teacher.get(reverse("export-file", args=[export.pk, "notes.zip"])).status_code == 404
    with django_capture_on_commit_callbacks(execute=True):
        work()
    assert unzipped(fetched(teacher, export)) == [
        ("01 Гай Ганна (АТ-32).pdf", note_pdf("hanna")),
        ("02 Іваненко Іван (АТ-31).pdf", note_pdf("second")),
        ("03 Яр Яна (АТ-31).pdf", note_pdf("word", 1)),
    ]
    book = fetched(teacher, export, "notes.pdf")
    assert students_in(book) == [("Гай Ганна (АТ-32)", 0), ("Іваненко Іван (АТ-31)", 2), ("Яр Яна (АТ-31)", 4)]
    assert sorted(path.name for path in storage.folder_of(export).iterdir()) == ["notes.pdf", "notes.zip"]
    named = teacher.get(reverse("export-file", args=[export.pk, "notes.zip"]))["Content-Disposition"]
    assert unquote(named).endswith("''Notes - Курсовий проєкт.zip")


def test_a_stage_and_a_group_narrow_it(assignment, three, teacher, start, work, page):
    first, second = assignment.stages.get(), assignment.stages.create(order=2, name="Захист")
    hand_in_again(three[0].task, "final", second)
    exports = [start(stage=first.pk, group="АТ-31"), start(stage=second.pk), start()]
    assert "running already" in teacher.post(page, {"group": "АТ-32"}).text
    work()
    assert [authors(teacher, each) for each in exports] == [["ivan", "yana"], ["final"], ["hanna", "final", "yana"]]
    for form, said in (({"stage": second.pk, "group": "АТ-32"}, "nothing to export"), ({"stage": "x"}, "no longer")):
        reply = teacher.post(page, form)
        assert reply.status_code == 400 and said in reply.text


def test_a_note_that_is_not_frozen_yet_is_made_first_and_the_review_sheet_follows_it(assignment, teacher, start, work):
    task = school.started_task(assignment, school.enrol(assignment.course))
    submission = hand_in(task, assignment.stages.get(), "uk")
    task.submissions.update(handed_in=timezone.now() - timedelta(days=1), remark="Охайна робота")
    export = start(review="on")
    assert Job.objects.get().rank == Rank.POSTPONED
    work()
    note = texts(bytes(submission.files.get(kind="note").content))
    ((_name, pdf),) = unzipped(fetched(teacher, export))
    pages = texts(pdf)
    assert pages[: len(note)] == note and "Охайна робота" in "".join(pages[len(note) :])
    assert texts(fetched(teacher, export, "notes.pdf")) == pages


def test_the_rest_finish_when_some_fail_and_a_retry_makes_only_those(three, teacher, start, work):
    three[0].files.update(content=b"%PDF-1.4 cut short")
    export = start()
    finish(Job.objects.filter(pk=export.entries.last().job_id), Job.State.FAILED, reason=Job.Reason.TIME_LIMIT)
    work()
    assert authors(teacher, export) == ["hanna"]
    shown = card(teacher, export)
    assert "Іваненко Іван (АТ-31)</td><td>The PDF is damaged" in shown and "it took too long" in shown
    three[0].files.update(content=note_pdf("mended"))
    teacher.post(reverse("export-retry", args=[export.pk]))
    assert Job.objects.filter(state="queued").count() == 2
    work()
    assert authors(teacher, export) == ["hanna", "mended", "yana"]


def test_with_no_note_made_there_is_no_file(assignment, teacher, start, work):
    handed_in(assignment, "ivan", "<b>Іван</b>", attachment=b"%PDF-")
    export = start()
    work()
    shown = card(teacher, export)
    assert 'data-state="failed"' in shown and "&lt;b&gt;Іван" in shown and "notes.zip" not in shown


def test_a_cancelled_export_stops_and_can_be_continued(three, teacher, start, work):
    export = start()
    work(1)
    teacher.post(reverse("export-cancel", args=[export.pk]))
    advancing.tend_exports()
    assert sorted(Job.objects.values_list("state", flat=True)) == ["cancelled", "cancelled", "done"]
    teacher.post(reverse("export-retry", args=[export.pk]))
    work()
    assert authors(teacher, export) == ["hanna", "ivan", "yana"]


def test_cancelling_leaves_the_note_that_a_student_is_owed(three, teacher, start):
    three[0].task.submissions.update(noted_round=None)
    teacher.post(reverse("export-cancel", args=[start().pk]))
    assert list(Job.objects.filter(state="queued").values_list("kind", "rank")) == [("note", Rank.NOTE)]


def test_a_kill_between_a_job_and_the_next_step_is_made_good_by_the_workers_round(
    three, teacher, start, work, monkeypatch
):
    monkeypatch.setattr(runner, "AFTER_JOB", ())
    export = start()
    for _step in ("notes", "assembly"):
        work()
        assert Export.objects.get().state == "running"
        advancing.tend_exports()
    assert authors(teacher, export) == ["hanna", "ivan", "yana"]


def test_a_file_lost_from_the_data_folder_is_reported(three, teacher, start, work):
    export = start()
    work(3)
    (storage.folder_of(export) / "2.pdf").unlink()
    work()
    assert authors(teacher, export) == ["hanna", "yana"] and "has gone" in card(teacher, export)
    (storage.folder_of(export) / "notes.zip").unlink()
    assert "no longer" in teacher.get(reverse("export-file", args=[export.pk, "notes.zip"]), follow=True).text


def test_old_exports_go_with_their_files(assignment, start, work, tmp_path):
    handed_in(assignment, "ivan", "Іван")
    for _each in range(storage.KEPT + 1):
        start()
        work()
    oldest, *kept = Export.objects.order_by("created")
    Export.objects.filter(pk=oldest.pk).update(finished=timezone.now() - timedelta(days=8))
    (tmp_path / "exports" / str(uuid4())).mkdir()
    advancing.tend_exports()
    assert len(kept) == storage.KEPT - 1
    assert set((tmp_path / "exports").iterdir()) == set(map(storage.folder_of, kept))


def test_the_commands_words_choose_one_submission_a_student(assignment, three):
    other = school.new_assignment(assignment.course)
    task = other.tasks.create(enrolment=three[0].task.enrolment, variant=1, given="{}")
    later = hand_in_again(task, "later")
    task.submissions.update(handed_in=timezone.now() + timedelta(hours=1))
    assert set(asked_for("signals", "", "", "")[1]) == {later, *three[1:]}
    assert set(asked_for("Signals", "1", "проєкт", "at-31")[1]) == {three[0], three[2]}
    for words, said in (
        (("nope", "", "", ""), "nope: there is no such course; choose from: signals"),
        (("signals", other.name, "", ""), "several have this name"),
        (("signals", "", "1", ""), "choose one with --assignment"),
        (("signals", "2", "2", ""), "no such stage"),
        (("signals", "", "", "Б"), "АТ-31, АТ-32"),
    ):
        with pytest.raises(InputError, match=said):
            asked_for(*words)
