import json
from datetime import timedelta
from hashlib import sha256
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from django.utils.module_loading import import_string
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

from coursework.project import Proof, project_from
from grading.model import Fault, Piece, Place
from railbase.errors import InputError
from strilka.assignments.actions import change_variant
from strilka.assignments.models import Extension
from strilka.jobs.kinds import KINDS
from strilka.jobs.models import Job, finish
from strilka.projects import saving
from strilka.submissions import marking, reading
from strilka.submissions.actions import hand_in, hand_in_assessed
from strilka.submissions.processing import ensure_note, prepare_note
from tests import school
from tests.submissions.handing import FLAWLESS, handed_in, tiny_pdf
from tests.visitors import Visitor

FAULT = Fault(
    key="a",
    kind="S1:missing",
    title={"en": "Entry signals", "uk": "Вхідні світлофори"},
    message={"en": "It belongs at 1050", "uk": "Його місце — 1050"},
    severity="error",
    place=Place(part="signalling"),
    piece="signals",
    unit="a",
)
PIECE = Piece.model_construct(key="signals", part="signalling", title=FAULT.title, share=1, size=10, scope=1)
FAULTY = FLAWLESS.model_copy(update={"faults": (FAULT,), "pieces": (PIECE,)})


@pytest.fixture
def task(db):
    course = school.new_course()
    assignment = school.new_assignment(course, due=timezone.now() + timedelta(days=1))
    return school.started_task(assignment, school.enrol(course), project=project_from({"format": "project/1"}))


@pytest.fixture
def teacher(task):
    return task.assignment.course.instructors.get()


@pytest.fixture
def student(task):
    return school.signed_in(task.enrolment.student)


def send(student, task, revision=0, content=None):
    form = {"stage": task.assignment.stages.get().pk, "revision": revision}
    upload = {} if content is None else {"attachment": SimpleUploadedFile("записка.pdf", content)}
    return student.post(f"/tasks/{task.pk}/hand-in/", form | upload)


def run(job):
    """As the runner does, but in this process."""
    job, kind = Job.objects.get(pk=job.pk), KINDS[job.kind]
    result = import_string(kind.function)(import_string(kind.prepare)(job.payload), lambda _share: None)
    import_string(kind.keep)(job.payload, json.loads(json.dumps(result)))
    finish(Job.objects.filter(pk=job.pk), Job.State.DONE)


def encrypted(password):
    output = BytesIO()
    canvas = Canvas(output, encrypt=StandardEncryption(password, "owner"))
    canvas.showPage()
    canvas.save()
    return output.getvalue()


def test_a_double_click_is_one_submission_and_the_receipt_matches_its_file(task, student):
    first, second = (send(student, task, content=tiny_pdf()) for _ in range(2))
    assert first.url == second.url
    assert (task.submissions.count(), Job.objects.count()) == (1, 1)
    assert sha256(student.get(f"{first.url}files/project.json").content).hexdigest() in student.get(first.url).text
    assert student.get(f"{first.url}files/attachment.pdf").content == tiny_pdf()
    assert student.get(f"{first.url}files/receipt.pdf").content.startswith(b"%PDF")


def test_a_project_saved_since_the_page_was_shown_is_refused(task, student):
    saving.rename(task.project, "Інша")
    assert "revision 0 is now 1" in send(student, task).text
    assert not task.submissions.exists()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"PK\3\4", "not a PDF"),
        (lambda: tiny_pdf()[:200], "damaged"),
        (lambda: encrypted("secret"), "protected"),
        (lambda: encrypted(""), "protected"),
        (lambda: tiny_pdf().ljust(6 * 2**20), "limit of 5 MB"),
    ],
)
def test_an_unfit_attachment_is_refused(task, student, content, cause):
    reply = send(student, task, content=content())
    assert (reply.status_code, cause in reply.text, task.submissions.exists()) == (400, True, False)


def test_only_a_regrade_changes_what_was_stored(task, teacher, monkeypatch):
    monkeypatch.setattr("strilka.submissions.working._give_way", lambda: None)
    submission = hand_in(task, task.assignment.stages.get(), "uk")
    run(ensure_note(submission))
    run(ensure_note(submission))

    def stored():
        submission.refresh_from_db()
        return submission.assessment, submission.proposal, reading.file_of(submission, "note")

    before, norms = stored(), reading.frozen_project(submission).norms.station
    assert before[2].startswith(b"%PDF")
    name = next(name for name, value in norms if type(value) in (int, float) and value > 20)
    task.assignment.norms = {"station": {name: getattr(norms, name) + 1}}
    task.assignment.save()
    monkeypatch.setattr("grading.assessing.version", lambda _package: "99")
    assert (ensure_note(submission), stored()) == (None, before)
    marking.regrade(submission, teacher)
    assert (stored(), reading.frozen_project(submission).norms.station) == (before, norms)
    run(ensure_note(submission))
    assert ensure_note(submission).kind == "note"
    assert reading.assessment_of(submission).engine == "99"
    assert getattr(reading.frozen_project(submission).norms.station, name) == getattr(norms, name) + 1
    assert submission.audit.get(action="regraded").details["replaced"]["assessment"] == before[0]
    assert sha256(reading.file_of(submission, "project")).hexdigest() == submission.digest


def test_a_failed_job_shows_and_can_be_retried(task, student):
    address = send(student, task).url
    finish(Job.objects.all(), Job.State.FAILED, reason=Job.Reason.TIME_LIMIT)
    assert "it took too long" in student.get(address).text
    assert "being written" in student.post(f"{address}try-again/", follow=True).text


def test_an_extension_granted_afterwards_clears_the_lateness_and_its_price(task):
    task.assignment.rubric = {"late_per_day": 5}
    task.assignment.save()
    stage = task.assignment.stages.get()
    submission = handed_in(task, when=stage.due + timedelta(hours=25))
    assert (submission.mark, reading.lateness(submission)) == (90, timedelta(hours=25))
    Extension.objects.create(task=task, stage=stage, due=stage.due + timedelta(days=2))
    submission.refresh_from_db()
    assert (submission.mark, reading.lateness(submission)) == (100, None)


def test_marking_releasing_returning_and_handing_in_again(task, teacher, student):
    submission = handed_in(task)
    address = f"/submissions/{submission.pk}/"
    with pytest.raises(InputError, match="say why"):
        marking.set_override(submission, teacher, 70, " ")
    marking.set_override(submission, teacher, 70, "Careless")
    marking.set_defence(submission, teacher, 90)
    marking.set_remark(submission, teacher, "<b>Redo</b>")
    marking.add_comment(submission, teacher, Place(part="plan", at=(1, 1)), "Look here")

    def seen():
        text = student.get(address).text + student.get(f"/tasks/{task.pk}/hand-in/").text
        return [words in text for words in ("Marked: 76", "Careless", "&lt;b&gt;Redo", "Look here")]

    assert seen() == [False] * 4
    marking.release(submission, teacher)
    assert seen() == [True] * 4
    assert "only if the instructor returns it" in send(student, task).text
    marking.withdraw(submission, teacher)
    assert seen() == [False] * 4
    marking.send_back(submission, teacher)
    assert seen() == [False, False, True, True]
    assert send(student, task).status_code == 302
    assert [each.number for each in reading.latest_submissions(task.assignment)] == [2]
    with pytest.raises(InputError, match="latest submission counts"):
        marking.release(submission, teacher)
    trail = [reading.audit_words(entry).render("en") for entry in submission.audit.filter(actor=teacher)]
    assert (len(trail), trail[1]) == (7, "Defence mark: — → 90. Mark: 70 → 76.")


def test_a_stricter_policy_hides_messages_and_frozen_files(task, teacher, student):
    submission = handed_in(task, FAULTY)
    marking.release(submission, teacher)
    address = f"/submissions/{submission.pk}/"
    assert "It belongs at 1050" in student.get(address).text
    task.assignment.course.help = {"signalling": "why"}
    task.assignment.course.save()
    page = student.get(address).text
    assert ("Entry signals" in page, "It belongs at" in page) == (True, False)
    assert [student.get(f"{address}files/{name}").status_code for name in ("note.pdf", "project.json")] == [403, 403]
    assert school.signed_in(teacher).get(f"{address}files/note.pdf").content == tiny_pdf()


@pytest.mark.parametrize(
    ("level", "link"), [("where", "#signalling/?at=4.0&amp;at=0.0&amp;object=s1"), ("that", "#signalling")]
)
def test_a_deductions_link_gives_its_place_only_if_the_policy_does(task, teacher, student, level, link):
    placed = FAULT.model_copy(update={"place": Place(part="signalling", at=(4, 0), objects=("s1",))})
    submission = handed_in(task, FAULTY.model_copy(update={"faults": (placed,)}))
    marking.release(submission, teacher)
    task.assignment.course.help = {"signalling": level}
    task.assignment.course.save()
    assert f'{link}"' in student.get(f"/submissions/{submission.pk}/").text


@pytest.mark.parametrize(
    ("kind", "step"), [("N1:parity", "signalling"), ("N8:normal", "signalling"), ("O6:x", "ordinates")]
)
def test_a_fault_counted_under_the_plan_is_withheld_as_the_workspace_withholds_it(task, teacher, student, kind, step):
    piece = PIECE.model_copy(update={"part": "plan"})
    fault = FAULT.model_copy(update={"kind": kind, "place": Place(part="plan")})
    submission = handed_in(task, FAULTY.model_copy(update={"faults": (fault,), "pieces": (piece,)}))
    marking.release(submission, teacher)
    assert "It belongs at" in student.get(f"/submissions/{submission.pk}/").text
    task.assignment.course.help = {step: "why"}
    task.assignment.course.save()
    page = student.get(f"/submissions/{submission.pk}/").text
    assert ("It belongs at" in page, f'#{step}"' in page) == (False, True)


@pytest.mark.parametrize(("returned", "figures"), [(False, (65, "copied", 40, 58)), (True, (None, "", 40, 82))])
def test_handing_in_again_wipes_nothing_that_the_instructor_set(task, teacher, returned, figures):
    first = handed_in(task)
    marking.set_override(first, teacher, 65, "copied")
    marking.set_defence(first, teacher, 40)
    if returned:
        marking.send_back(first, teacher)
    again = handed_in(task)
    assert (again.override, again.override_reason, again.defence, again.mark) == figures
    assert "Kept from submission No. 1" in reading.audit_words(again.audit.get(action="carried")).render("en")


def test_work_keeps_its_variant_when_the_student_is_given_another(task, teacher, student):
    address, had = f"/submissions/{handed_in(task).pk}/", task.variant
    change_variant(task, 21, despite_work=True)
    for page in (student.get(address).text, school.signed_in(teacher).get(f"{address}review/").text):
        assert (f"variant {had}" in page, "variant 21" in page) == (True, False)


def test_a_withheld_deduction_from_the_proof_still_says_why_it_is_there(task, teacher, student):
    accident = FAULT.model_copy(update={"key": "b", "place": Place(part="proof"), "piece": "proof", "follows": "a"})
    submission = handed_in(task, FAULTY.model_copy(update={"faults": (FAULT, accident), "verdict": "unsafe"}))
    marking.release(submission, teacher)
    task.assignment.course.help = {"signalling": "why"}
    task.assignment.course.save()
    page = student.get(f"/submissions/{submission.pk}/").text
    assert submission.mark == 95
    assert "Entry signals: a mistake that allows an accident" in page and "belongs at 1050" not in page


def test_every_address_against_every_role(task, teacher, student):
    address = f"/submissions/{hand_in(task, task.assignment.stages.get(), 'uk', tiny_pdf()).pk}/"
    files = [f"{address}files/{name}" for name in ("receipt.pdf", "attachment.pdf", "project.json")]
    guest = Visitor()
    guest.start()

    def answers(visitor):
        pages = [visitor.get(each) for each in (f"/tasks/{task.pk}/hand-in/", address, *files)]
        replies = [*pages, visitor.post(f"{address}try-again/"), send(visitor, task, revision=5)]
        return ["sign in" if "next=" in each.get("Location", "") else each.status_code for each in replies]

    assert answers(Visitor()) == answers(guest) == ["sign in"] * 7
    assert answers(student) == [200] * 5 + [302, 400]
    assert answers(school.signed_in(teacher)) == [404, 404, 200, 200, 200, 404, 404]
    classmate = school.enrol(task.assignment.course, "taras").student
    for other in (classmate, school.new_course("other").instructors.get(), school.person("root", is_superuser=True)):
        assert answers(school.signed_in(other)) == [404] * 7


def test_an_archived_course_takes_no_work(task, student):
    task.assignment.course.archived = True
    task.assignment.course.save()
    assert (send(student, task).status_code, task.submissions.exists()) == (400, False)


@pytest.mark.parametrize(
    ("level", "told"), [("automatic", (True, True)), ("that", (True, False)), ("none", (False, False))]
)
def test_the_note_tells_no_more_of_the_proof_than_the_policy_did(task, level, told):
    task.assignment.course.help = {"tables": level}
    task.assignment.course.save()
    proof = Proof(revision=0, verdict="unsafe", message="Secret", blame=({"message": "Secret"},))
    submission = hand_in_assessed(task, task.assignment.stages.get(), "en", FLAWLESS, proof, timezone.now())
    given = json.dumps(prepare_note({"submission": submission.pk}))
    assert ("unsafe" in given, "Secret" in given) == told
