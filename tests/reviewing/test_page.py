"""The review page, its form and its sheet."""

import json
from datetime import timedelta
from io import BytesIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone
from pypdf import PdfReader

from grading.model import Place
from grading.review_sheet import review_pdf
from strilka.jobs.models import Job
from strilka.reviewing.sheets import review_of
from strilka.submissions import marking
from strilka.submissions.actions import hand_in
from strilka.submissions.models import Submission
from tests import school
from tests.reviewing import works
from tests.visitors import Visitor, picture, png

MARKUP = "<b>R&D</b> =1+1"


def address(submission):
    return reverse("review", args=[submission.pk])


def send(teacher, submission, do="save", **typed):
    reply = teacher.post(address(submission), {"do": do, **typed})
    submission.refresh_from_db()
    return reply


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())


def test_only_the_courses_instructor_gets_in(assignment, teacher, submission):
    guest = Visitor()
    guest.start()
    others = (
        submission.task.enrolment.student,
        school.enrol(assignment.course, "classmate").student,
        school.new_course("other").instructors.get(),
        school.person("admin", is_superuser=True, is_staff=True),
    )
    pages = [reverse(name, args=[submission.pk]) for name in ("review", "review-progress", "review-sheet")]
    pages.append(reverse("assignment-rubric", args=[assignment.pk]))
    audited = submission.audit.count()
    for visitor, status in ((Visitor(), 302), (guest, 302), *((school.signed_in(each), 404) for each in others)):
        assert [visitor.get(page).status_code for page in pages] == [status] * 4
        assert visitor.post(pages[0], {"do": "release", "remark": "mine"}).status_code == status
        assert visitor.post(pages[3], {"reset": ""}).status_code == status
    assert submission.audit.count() == audited
    assert [teacher.get(page).status_code for page in pages] == [200] * 4


def test_deductions_are_placed_and_consequences_stand_under_their_cause(teacher, submission):
    page = teacher.get(address(submission))
    sections = {section.mark.part: section for section in page.context["sections"]}
    (misplaced,), (miswritten,) = sections["signalling"].charged, sections["tables"].charged
    assert json.loads(misplaced.spot)["points"] == [list(works.signal().at)]
    assert [each.text for each in misplaced.consequences] == ["message of knock-on"]
    assert [each.text for each in sections["signalling"].free] == ["message of untidy"]
    assert miswritten.where.render("en") == "Main routes: route 2, “Signal”"
    assert misplaced.points + miswritten.points == pytest.approx(100 - submission.proposed)
    assert f'data-row="{works.cell().row}"' in page.text
    assert "Because of the joint." in page.text


def test_a_consequence_leads_where_its_cause_is_not_marked(assignment, teacher):
    assignment.stages.update(parts=["tables"])
    cause = works.fault("cause", Place(part="signalling"))
    found = works.assessment(cause, *(works.fault(key, works.cell(), follows="cause") for key in ("first", "second")))
    (section,) = teacher.get(address(works.handed_in(works.task_for(assignment), found))).context["sections"]
    assert [(each.text, [c.text for c in each.consequences]) for each in section.charged] == [
        ("message of first", ["message of second"])
    ]


def test_moving_on_saves_everything_typed(assignment, teacher, submission):
    following = works.handed_in(works.task_for(assignment, "yana", "Вигадана Яна"))
    spot = json.dumps({"part": "line", "chainage": 10280})
    typed = {"override": "81,5", "reason": "oral", "defence": "90", "remark": MARKUP, "comment": "why", "spot": spot}
    assert send(teacher, submission, "next", **typed).url == address(following)
    assert (submission.override, submission.defence, submission.remark, submission.mark) == (81.5, 90, MARKUP, 84)
    page = teacher.get(address(submission)).text
    assert "Line, 10 km PK 2+80" in page
    assert MARKUP not in page
    send(teacher, submission, remove=submission.comments.get().pk)
    assert not submission.comments.exists()


@pytest.mark.parametrize(
    ("typed", "refusal"),
    [
        ({"override": "101", "reason": "r"}, "Your points: “101” is not a number from 0 to 100"),
        ({"override": "70"}, "Reason: say why"),
        ({"reason": "alone"}, "enter the points that the reason is for"),
        ({"override": "70", "reason": "r", "defence": "nan"}, "Defence mark: “nan” is not a number"),
        ({"spot": '{"part": "moon"}'}, "click its place"),
    ],
)
def test_a_refusal_saves_nothing_and_keeps_the_text(teacher, submission, typed, refusal):
    reply = send(teacher, submission, "release unreviewed", remark="long remark", comment="long comment", **typed)
    assert reply.status_code == 400
    assert all(words in reply.text for words in (refusal, "long remark</textarea>", "long comment</textarea>"))
    assert (submission.state, submission.override, submission.remark) == ("handed-in", None, "")


def test_a_stale_page_undoes_nothing_and_releases_no_unseen_mark(assignment, teacher, submission):
    opened = teacher.get(address(submission)).context
    instructor = assignment.course.instructors.get()
    marking.set_remark(submission, instructor, "a colleague's")
    assignment.rubric = {"error": 9}
    assignment.save()
    marking.repropose(assignment, instructor)
    send(teacher, submission, "release unreviewed", **opened["typed"] | {"seen": opened["seen"], "defence": "75"})
    assert (submission.remark, submission.defence, submission.state) == ("a colleague's", 75, "handed-in")
    assert "The proposed mark changed" in teacher.get(address(submission)).text


@pytest.mark.parametrize("change", [("set_override", 40, "copied"), ("set_defence", 0)])
def test_a_colleagues_points_are_released_only_once_seen(assignment, teacher, submission, change):
    opened = teacher.get(address(submission)).context["typed"]
    getattr(marking, change[0])(submission, assignment.course.instructors.get(), *change[1:])
    send(teacher, submission, "release", **opened)
    again = teacher.get(address(submission))
    assert (submission.state, "The points were changed" in again.text) == ("handed-in", True)
    send(teacher, submission, "release", **again.context["typed"])
    assert submission.state == "released"


def test_going_through_the_group(assignment, teacher, submission):
    first, last = (works.handed_in(works.task_for(assignment, name, name)) for name in ("Андрій", "Ярина"))
    assert send(teacher, submission, "previous").url == address(first)
    assert send(teacher, submission, "release unreviewed").url == address(last)
    assert send(teacher, last, "return unreviewed").url == address(first)
    assert send(teacher, first, "release unreviewed").url == address(first)
    assert "No other work of this stage awaits review." in teacher.get(address(first)).text
    send(teacher, submission, "withdraw")
    send(teacher, last, "regrade")
    assert (first.state, submission.state, last.state) == ("released", "handed-in", "returned")
    assert "The work is being regraded" in teacher.get(address(last)).text


def test_the_page_asks_no_more_for_a_larger_group(assignment, teacher, submission):
    def queries():
        with CaptureQueriesContext(connection) as asked:
            teacher.get(address(submission))
        return len(asked)

    teacher.get(address(submission))
    alone = queries()
    for name in "abc":
        works.handed_in(works.task_for(assignment, name, name))
    assert queries() == alone


def test_work_that_is_unchecked_or_failed_says_so_and_can_be_marked(assignment, teacher):
    assignment.stages.update(due=timezone.now() - timedelta(days=2, minutes=5))
    submission = hand_in(works.task_for(assignment), assignment.stages.get(), "en")
    progress = reverse("review-progress", args=[submission.pk])
    page = teacher.get(address(submission)).text
    assert "still being checked" in page
    assert "2 days late" in page
    Job.objects.update(state=Job.State.FAILED, reason=Job.Reason.TIME_LIMIT)
    assert "could not be checked: it took too long" in teacher.get(address(submission)).text
    assert teacher.get(progress).json() == {"progress": "failed"}
    send(teacher, submission, "release", remark="kept")
    assert (submission.state, submission.remark) == (Submission.State.HANDED_IN, "kept")
    send(teacher, submission, "retry")
    assert teacher.get(progress).json() == {"progress": "assess"}
    send(teacher, submission, "release", override="60", reason="by hand")
    assert (submission.state, submission.mark) == (Submission.State.RELEASED, 60)


def test_a_resubmission_shows_what_changed(teacher, submission):
    send(teacher, submission, "return")
    changed = works.document()
    changed["answers"]["main-routes"][1]["cells"]["signal"] = MARKUP
    again = works.handed_in(submission.task, works.assessment(works.fault("fresh", works.cell())), changed)
    page = teacher.get(address(again))
    since = page.context["since"]
    assert [edit.where.render("en") for edit in since.edits] == ["Main routes: route 2, “Signal”"]
    assert [each.text for each in since.new] == ["message of fresh"]
    assert "message of misplaced" in [each.text for each in since.mended]
    assert MARKUP not in page.text
    assert "handed this stage in again" in teacher.get(address(submission)).text


def test_a_traced_layout_is_confirmed_against_its_scan(assignment, teacher):
    task = works.task_for(assignment)
    task.given = json.dumps({"format": "project/1", "assignment": {"scan_only": True}})
    scanned = works.document() | {"scan": {"picture": "p", "size": [90.5, 10]}, "pictures": {"p": picture(png())}}
    submission = works.handed_in(task, changed=scanned)
    scan = reverse("review-scan", args=[submission.pk])
    assert "Confirm the layout" in teacher.get(address(submission)).text
    assert teacher.get(scan).content == png()
    assert school.signed_in(school.new_course("other").instructors.get()).get(scan).status_code == 404
    asked = {"submission": submission.pk, "next": address(submission)}
    assert (
        "Regrade, for that to count"
        in teacher.post(reverse("task-confirm-layout", args=[task.pk]), asked, follow=True).text
    )


def test_the_page_names_the_parts_that_strilka_did(assignment, teacher, submission):
    assert "Done by Strilka" not in teacher.get(address(submission)).text
    lazy = works.document() | {"automatic": ["ordinates", "tables"], "answers": {}}
    page = teacher.get(address(works.handed_in(submission.task, changed=lazy))).text
    assert "Done by Strilka, as the course allowed: Ordinates, Interlocking tables." in page


def test_the_review_sheet(teacher, submission):
    spot = json.dumps({"points": [works.signal().at]})
    typed = {"override": "88", "reason": "a sound variant", "defence": "95", "comment": MARKUP, "spot": spot}
    send(teacher, submission, "release", remark="Good work.", **typed)
    reply = teacher.get(reverse("review-sheet", args=[submission.pk]))
    text = text_of(reply.content)
    for words in ("Вигадана Олена", submission.digest, "90 excellent A", "message of misplaced", "a sound variant"):
        assert words in text
    assert f"Plan: signal {works.signal().name} {MARKUP}" in text
    assert "(signature)" in text
    review = json.loads(json.dumps(review_of(submission)))
    assert review_pdf(review, "en") == reply.content
    long = review | {"remark": "слово " * 800, "comments": [{"place": works.words("тут"), "text": "ї" * 5000}]}
    assert text_of(review_pdf(long, "uk")).count("ї") >= 5000
