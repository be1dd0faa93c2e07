from strilka.accounts import access_codes
from strilka.courses.models import Course
from tests.courses.test_pages import at
from tests.courses.test_roster import LUKIAN
from tests.school import enrol, new_course, person, signed_in
from tests.visitors import Visitor


def test_every_page_and_action_against_every_role(db):
    course = new_course()
    teacher, head = signed_in(course.instructors.get()), signed_in(person("head", is_superuser=True))
    student, classmate = enrol(course), enrol(course, "taras", LUKIAN)
    access_codes.issue(student.student)
    guest = Visitor()
    guest.start()
    outsiders = [signed_in(student.student), signed_in(classmate.student), signed_in(new_course("b").instructors.get())]
    taught = [at(course, page) for page in ("", "import/", f"{student.pk}/", f"{student.pk}/slip.pdf")]
    taught.append(f"/courses/{course.pk}/settings/")
    administered = ["/administration/", "/administration/courses/", f"/administration/accounts/{student.student_id}/"]
    for address in (*taught, *administered, "/courses/", "/join/"):
        methods = ("GET",) if address.endswith(".pdf") else ("GET", "POST")
        allowed, refused = (head, teacher) if address in administered else (teacher, head)
        assert allowed.get(address).status_code == 200
        for method in methods:
            for visitor in (Visitor(), guest):
                assert visitor.generic(method, address).url.startswith("/sign-in/")
            if address in taught + administered:
                assert {each.generic(method, address).status_code for each in (*outsiders, refused)} == {404}
    other = Course.objects.get(slug="b")
    assert outsiders[2].post(at(other, f"{student.pk}/"), {"action": "code"}).status_code == 404
    assert outsiders[0].post("/courses/", {"name": "Мій"}).status_code == 403
