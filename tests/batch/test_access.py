from django.urls import reverse

from strilka.batch.models import Export
from tests import school
from tests.batch.group import handed_in
from tests.visitors import Visitor


def test_only_the_courses_instructor_reaches_an_export(assignment, teacher, work):
    student = handed_in(assignment, "olena", "Олена").task.enrolment.student
    page = reverse("assignment-exports", args=[assignment.pk])
    teacher.post(page)
    work()
    export = Export.objects.get()
    read = [page, reverse("export-progress", args=[export.pk])]
    read += [reverse("export-file", args=[export.pk, name]) for name in ("notes.zip", "notes.pdf")]
    acts = [reverse(f"export-{action}", args=[export.pk]) for action in ("cancel", "retry", "delete")]

    def replies(visitor):
        return [*map(visitor.get, read), *map(visitor.post, [page, *acts])]

    (guest := Visitor()).start()
    for visitor in (Visitor(), guest):
        assert all(reply["Location"].startswith(reverse("sign-in")) for reply in replies(visitor))
    classmate, rival = school.enrol(assignment.course, "taras").student, school.new_course("other").instructors.get()
    for user in (student, classmate, rival, school.person("head", is_superuser=True)):
        assert {reply.status_code for reply in replies(school.signed_in(user))} == {404}, user
    assert Export.objects.get().state == "done"

    assert {teacher.get(address).status_code for address in read} == {200}
    assert {teacher.get(address).status_code for address in acts} == {405}
    assert teacher.get(reverse("export-file", args=[export.pk, "1.pdf"])).status_code == 404
    assert [teacher.post(address)["Location"] for address in acts] == [page] * 3
    assert not Export.objects.exists()
