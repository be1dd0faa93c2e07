"""Courses, their students and their codes, as people use them. Everyone is invented."""

import re
from datetime import timedelta

import pypdfium2
import pytest
from django.core import serializers
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from railbase.errors import InputError
from strilka.accounts import access_codes, codes, credentials, guests
from strilka.accounts.models import AccessCode, User, WrongCode
from strilka.assignments.actions import set_assignment
from strilka.courses import actions, overview
from strilka.courses.models import Course
from strilka.submissions.models import Submission
from tests.courses.test_roster import DEANS, LUKIAN, OLENA
from tests.school import enrol, new_assignment, new_course, person, signed_in
from tests.visitors import PASSWORD, Visitor

NEW_PASSWORD = "стрілка 1520 мм"


@pytest.fixture
def course(db):
    return new_course()


@pytest.fixture
def teacher(course):
    return signed_in(course.instructors.get())


@pytest.fixture
def head(db):
    return signed_in(person("head", is_superuser=True))


def at(course, page=""):
    return f"/courses/{course.pk}/students/{page}"


def preview(teacher, course, text):
    return teacher.post(at(course, "import/"), {"pasted": text})


def imported(teacher, course, text, **answers):
    shown = preview(teacher, course, text)
    return teacher.post(at(course, "import/"), {"people": shown.context["people"], **answers}, follow=True)


def listed(course):
    return list(course.enrolments.order_by("pk").values_list("name", "group", "student__username"))


def slips(teacher, course, **more):
    document = pypdfium2.PdfDocument(teacher.post(at(course), {"action": "slips", **more}).content)
    return re.findall(r"\w{4}(?:-\w{4}){3}", "".join(page.get_textpage().get_text_range() for page in document))


def use(code, password=NEW_PASSWORD, visitor=None):
    fields = {"code": code, "new_password": password, "repeated_password": password}
    return (visitor or Visitor()).post("/code/", fields)


def join(visitor, course, name=OLENA, **more):
    if not course.join_code:
        actions.renew_join_code(course)
    return visitor.post(f"/join/?code={course.join_code}", {"name": name, **more})


def test_opening_and_setting_up_a_course(teacher):
    for _click in range(2):
        teacher.post("/courses/", {"name": "Станційні <системи>"})
    course = Course.objects.get(slug="stantsiini-systemy")
    assert Course.objects.filter(name=course.name).count() == 1
    assert "Станційні &lt;системи&gt;" in teacher.get("/").text
    settings = f"/courses/{course.pk}/settings/"
    refused = teacher.post(settings, {"action": "save", "name": "Нова назва", "time_zone": "../Kyiv"})
    assert refused.status_code == 400
    assert "Нова назва" in refused.text
    teacher.post(settings, {"action": "save", "name": "Нова\0назва", "time_zone": "Europe/Warsaw"})
    teacher.post(settings, {"action": "archive"})
    course.refresh_from_db()
    assert (course.name, course.time_zone, course.archived) == ("Нова назва", "Europe/Warsaw", True)
    assert "archived" in preview(teacher, course, OLENA).context["refusal"]


def test_co_instructors(course, teacher):
    settings = f"/courses/{course.pk}/settings/"
    person("olena"), person("colleague", is_instructor=True)
    leave = {"action": "remove-instructor", "instructor": "teacher-signals"}
    assert teacher.post(settings, leave).status_code == 400
    assert teacher.post(settings, {"action": "add-instructor", "username": "olena"}).status_code == 400
    teacher.post(settings, {"action": "add-instructor", "username": "Colleague "})
    assert teacher.post(settings, leave).url == "/courses/"
    assert course.instructors.get().username == "colleague"


def test_a_preview_makes_nothing_and_a_second_import_nothing_more(course, teacher):
    shown = teacher.post(at(course, "import/"), {"file": SimpleUploadedFile("список.csv", DEANS.encode("cp1251"))})
    assert (shown.context["counts"], listed(course)) == ({"new": 2}, [])
    for _click in range(2):
        teacher.post(at(course, "import/"), {"people": shown.context["people"]})
    assert listed(course) == [(OLENA, "АТ-21", "vyhadana.olena"), (LUKIAN, "АТ-22", "umovnyi.lukian")]
    corrected = DEANS.replace("АТ-22", "АТ-23")
    assert preview(teacher, course, corrected).context["counts"] == {"present": 1, "changed": 1}
    assert "changed: 1" in imported(teacher, course, corrected).text
    assert listed(course)[1] == (LUKIAN, "АТ-23", "umovnyi.lukian")


def test_namesakes(course, teacher):
    text = f"{OLENA};АТ-21\n{OLENA};АТ-22\n{OLENA};АТ-22"
    assert preview(teacher, course, text).context["counts"] == {"new": 2, "doubt": 1}
    for _click in range(2):
        imported(teacher, course, text, **{"answer-2": "another"})
    assert [username for *_rest, username in listed(course)] == ["vyhadana.olena", "vyhadana.olena2", "vyhadana.olena3"]
    assert preview(teacher, course, text).context["counts"] == {"present": 3}
    imported(teacher, course, f"{OLENA};АТ-31", **{"answer-0": course.enrolments.get(group="АТ-21").pk})
    assert [group for _name, group, _username in listed(course)] == ["АТ-31", "АТ-22", "АТ-22"]


def test_an_import_takes_up_no_account_but_those_of_the_instructors_own_students(course, teacher):
    stranger = enrol(new_course("b"), "vyhadana.olena", OLENA, group="АТ-21", email="o@example.org")
    earlier = actions.open_course(course.instructors.get(), "Торішній")
    enrol(earlier, "lukian", LUKIAN, group="АТ-21")
    imported(teacher, course, f"username;ПІБ;Група;email\nvyhadana.olena;{OLENA};АТ-21;o@example.org\n;{LUKIAN};АТ-21")
    assert [username for *_rest, username in listed(course)] == ["vyhadana.olena2", "lukian"]
    assert stranger.student.enrolments.count() == 1


def test_a_slip_works_once_and_survives_reprinting(course, teacher, settings):
    settings.SIGN_UP = settings.GUESTS = False
    imported(teacher, course, DEANS)
    first, second = slips(teacher, course)
    assert slips(teacher, course, only="АТ-22") == [second]
    assert codes.folded(first) not in serializers.serialize("json", AccessCode.objects.all())
    assert use(first, "12345678901").status_code == 400
    new_assignment(course, due=timezone.now() - timedelta(days=1))
    student = Visitor()
    assert use(first.lower().translate(str.maketrans("aekmtx3-", "аекмтхз ")), visitor=student).url == "/"
    home = student.get("/").text
    assert home.index("vyhadana.olena.") < home.index("Курсовий проєкт") < home.index("overdue")
    assert use(first, PASSWORD).status_code == 400
    assert Visitor().sign_in("vyhadana.olena", NEW_PASSWORD).status_code == 200
    AccessCode.objects.update(expires=timezone.now())
    assert use(second).status_code == 400
    assert len(set(slips(teacher, course)) - {first, second}) == 1


def test_the_database_alone_gives_no_code(db, settings):
    user = person("olena")
    code = access_codes.issue(user).code
    settings.SECRET_KEY = "another server's key"
    assert access_codes.live_code(user) is None
    assert use(code).status_code == 400


def test_a_reset_ends_the_old_password_and_sessions_only_when_it_is_used(course, teacher):
    student = enrol(course)
    old, page = signed_in(student.student), at(course, f"{student.pk}/")
    lost, code = (teacher.post(page, {"action": "code"}, follow=True).context["issued"].code for _time in range(2))
    assert (use(lost).status_code, old.who()["username"]) == (400, "olena")
    assert (use(code).status_code, old.who()) == (302, None)


@pytest.mark.parametrize(
    "promote", [lambda user: credentials.set_instructor(user, True), credentials.make_administrator]
)
def test_an_instructor_resets_only_plain_students(course, teacher, promote):
    student = enrol(course)
    page = at(course, f"{student.pk}/")
    code = teacher.post(page, {"action": "code"}, follow=True).context["issued"].code
    promote(student.student)
    assert use(code).status_code == 400
    assert teacher.post(page, {"action": "code"}).status_code == 400
    assert access_codes.issue(student.student).code not in teacher.get(page).text
    assert teacher.get(page + "slip.pdf").status_code == 404


def test_an_instructor_cannot_open_an_account_that_holds_another_instructors_course(course, teacher):
    student, other = enrol(course), new_course("other")
    other.enrolments.create(student=student.student, name=student.name)
    page = at(course, f"{student.pk}/")
    assert teacher.post(page, {"action": "code"}).status_code == 400
    assert access_codes.issue(student.student).code not in teacher.get(page).text
    assert teacher.get(page + "slip.pdf").status_code == 404
    other.instructors.add(course.instructors.get())
    assert teacher.post(page, {"action": "code"}).status_code == 302


def test_joining_by_code_and_the_roster_after_it(course, teacher):
    teacher.post(f"/courses/{course.pk}/settings/", {"action": "new-code"})
    course.refresh_from_db()
    student = signed_in(person("olena"))
    assert course.name in student.get("/join/", {"code": codes.in_groups(course.join_code, 3).lower()}).text
    assert listed(course) == []
    for _click in range(2):
        assert join(student, course, "Олена Вигадана", group="ат21").url == "/courses/"
    imported(teacher, course, DEANS)
    assert listed(course) == [(OLENA, "АТ-21", "olena"), (LUKIAN, "АТ-22", "umovnyi.lukian")]
    assert join(teacher, course).status_code == 400
    teacher.post(f"/courses/{course.pk}/settings/", {"action": "no-code"})
    for code in (course.join_code, "-"):
        assert student.get("/join/", {"code": code}).status_code == 400


def test_one_person_keeps_one_account(course, teacher):
    imported(teacher, course, DEANS)
    [code] = slips(teacher, course, only="АТ-22")
    join(signed_in(person("olena")), course, "Вигадана Олена")
    lukian = signed_in(person("lukian"))
    assert "has a slip" in join(lukian, course, LUKIAN).text
    assert lukian.post("/code/", {"code": code, "keep_account": ""}).url == "/courses/"
    assert listed(course) == [(OLENA, "АТ-21", "olena"), (LUKIAN, "АТ-22", "lukian")]
    assert User.objects.count() == 3


def test_a_place_claimed_by_a_classmate_is_shown_and_can_be_freed(course, teacher):
    imported(teacher, course, DEANS)
    assignment = set_assignment(course, "Проєкт", due=timezone.now(), language="uk")
    assert use(slips(teacher, course, only="АТ-22")[0]).status_code == 302
    impostor = signed_in(person("sly", full_name="Хитрий Вигаданець"))
    join(impostor, course, OLENA)
    place, honest = course.enrolments.order_by("pk")
    task = place.tasks.get()
    task.extensions.create(stage=assignment.stages.last(), due=timezone.now())
    Submission.objects.create(task=task, variant=task.variant, stage=assignment.stages.last(), number=1, revision=1)
    shown = teacher.get(at(course))
    assert (shown.context["own_accounts"], "Хитрий Вигаданець" in shown.text) == ({place.pk}, True)
    assert "Free the place" in teacher.get(at(course, f"{place.pk}/")).text
    assert teacher.post(at(course, f"{honest.pk}/"), {"action": "free"}).status_code == 400

    code = teacher.post(at(course, f"{place.pk}/"), {"action": "free"}, follow=True).context["issued"].code
    assert teacher.post(at(course, f"{place.pk}/"), {"action": "free"}).status_code == 400
    assert listed(course)[::2] == [("Хитрий Вигаданець (sly)", "", "sly"), (OLENA, "АТ-21", "vyhadana.olena")]
    own = assignment.tasks.get(enrolment__name=OLENA)
    assert (own.variant, own.extensions.count(), own.submissions.count()) == (task.variant, 1, 0)
    assert impostor.get(f"/tasks/{task.pk}/").status_code == 404
    assert "has a slip" in join(signed_in(person("sly2")), course, OLENA).text
    assert preview(teacher, course, DEANS).context["counts"] == {"present": 2}
    assert use(code).status_code == 302


def test_initials_in_one_list_and_a_given_name_in_the_next_are_asked_about(course, teacher):
    imported(teacher, course, "Бондар О. В.")
    assert preview(teacher, course, "Бондар Оксана").context["counts"] == {"doubt": 1}
    assert preview(teacher, course, "Бондар Марія").context["counts"] == {"new": 1}


def test_rows_with_problems_are_counted_as_left_out(course, teacher):
    form = preview(teacher, course, "ПІБ;Група\nВигадана Олена;АТ-21\n=cmd|calc Іван;АТ-21").text
    hidden = dict(re.findall(r'name="(people|problems)" value="([^"]*)"', form))
    assert "left out: 1" in teacher.post(at(course, "import/"), hidden, follow=True).text


def test_a_stage_with_no_deadline_does_not_hide_the_final_one(course):
    student = enrol(course).student
    last = set_assignment(course, "Проєкт", due=timezone.now() - timedelta(days=1), language="uk").stages.last()
    [standing] = overview.standings(student)
    assert (standing.stage, standing.due, standing.overdue) == (last, last.due, True)


def test_wrong_codes_lock_the_guesser_and_not_the_class(course):
    guesser = signed_in(person("olena"))
    for _try in range(codes.TRIES_A_PERSON):
        assert guesser.get("/join/?code=AAA-AAA-AAA").status_code == 400
    assert join(guesser, course).status_code == 429
    assert join(signed_in(person("lukian")), course, LUKIAN).status_code == 302
    WrongCode.objects.update(tried=timezone.now() - timedelta(minutes=6))
    assert join(guesser, course).status_code == 302


def test_adding_editing_taking_off_and_putting_back(course, teacher):
    for status in (302, 400):
        assert teacher.post(at(course), {"action": "add", "name": OLENA, "group": "АТ-21"}).status_code == status
    student = course.enrolments.get()
    page = at(course, f"{student.pk}/")
    assert "АТ-99" in teacher.post(page, {"action": "save", "name": OLENA, "group": "АТ-99", "email": "x"}).text
    teacher.post(page, {"action": "save", "name": OLENA, "group": "АТ-22"})
    [code] = slips(teacher, course)
    teacher.post(page, {"action": "take-off"})
    assert use(code).status_code == 400
    assert join(signed_in(student.student), course).status_code == 400
    imported(teacher, course, f"{OLENA};АТ-22")
    assert not course.enrolments.get().active
    teacher.post(page, {"action": "put-back"})
    assert course.enrolments.get(active=True).group == "АТ-22"


def test_the_list_takes_no_query_for_a_row(course, teacher):
    for number in range(30):
        enrol(course, f"student{number}")
    with CaptureQueriesContext(connection) as queries:
        teacher.get(at(course))
    assert len(queries) < 15


def test_the_administrator(course, teacher, head):
    made = head.post("/administration/", {"name": "Приклад Ірина Іванівна"}, follow=True)
    assert use(made.context["issued"].code).status_code == 302
    assert [user.username for user in head.get("/administration/?q=ІРИН").context["found"]] == ["pryklad.iryna"]
    page = f"/administration/accounts/{course.instructors.get().pk}/"
    assert "would have no instructor" in head.post(page, {"action": "take-role"}).text
    head.post("/administration/courses/", {"course": course.pk, "username": "pryklad.iryna"})
    assert teacher.get(at(course)).status_code == head.get(at(course)).status_code == 404
    head.post(page, {"action": "take-role"})
    assert teacher.post("/courses/", {"name": "Новий"}).status_code == 403
    head.post(page, {"action": "deactivate"})
    assert (teacher.who(), Visitor().sign_in("teacher-signals").status_code) == (None, 400)
    head.post(page, {"action": "activate"})
    assert Visitor().sign_in("teacher-signals").status_code == 200
    own = f"/administration/accounts/{User.objects.get(username='head').pk}/"
    assert head.post(own, {"action": "deactivate"}).status_code == 400


def test_nothing_of_a_course_holds_a_guest_back_from_deletion(course):
    Visitor().start()
    with pytest.raises(InputError, match="guest"):
        actions.enrol(course, User.objects.get(is_guest=True), OLENA)
    enrol(course)
    User.objects.update(last_seen=timezone.localdate() - timedelta(days=90))
    guests.forget_abandoned()
    assert {user.username for user in User.objects.all()} == {"olena", "teacher-signals"}


def test_a_task_shows_the_stage_that_it_has_come_to(course):
    assignment, student = new_assignment(course), enrol(course).student
    first, last = assignment.stages.get(), assignment.stages.create(order=2, name="Захист")
    [standing] = overview.standings(student)
    assert (standing.stage, standing.state) == (first, "")
    steps = [
        (first, "returned", (first, "returned")),
        (first, "handed-in", (last, "")),
        (last, "released", (last, "released")),
    ]
    for number, (stage, state, shown) in enumerate(steps, 1):
        Submission.objects.create(task=standing.task, variant=1, stage=stage, number=number, state=state, revision=1)
        assert [(each.stage, each.state) for each in overview.standings(student)] == [shown]
    actions.change_course(course, archived=True)
    assert overview.standings(student) == []
