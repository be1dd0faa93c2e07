from django.urls import reverse

from tests.group.made import early_stage, fault, question, student, submitted, words


def test_mistakes_are_counted_by_student_in_what_was_asked_for(assignment, teacher):
    first, second, third = (student(assignment, name, group=name[0]) for name in ("Алла", "Анна", "Богдан"))
    submitted(first, state="returned", found={"faults": [fault("Mended")]})
    submitted(first, found={"faults": [fault("Joints"), fault("Joints"), fault("Sequel", follows="Joints")]})
    submitted(second, found={"faults": [fault("Routes", "tables"), fault("Joints")]})
    submitted(third, stage=early_stage(assignment), found={"faults": [fault("Routes", "tables")]})
    submitted(student(assignment, "Віра"), None)

    def listed(**asked):
        page = teacher.get(reverse("group-mistakes", args=[assignment.pk]), asked).context
        found = [(each.title, each.percent, [name for _link, name in made]) for each, made in page["mistakes"]]
        return found, page["unchecked"]

    assert listed() == ([("Joints", 67, ["Алла", "Анна"]), ("Routes", 33, ["Анна"])], 1)
    assert listed(group="Б") == ([], 0)


def test_similar_work_is_found_across_academic_groups_and_is_no_verdict(assignment, teacher):
    for name, traits in (("Алла", "abcd"), ("Богдан", "abcd"), ("Віра", "wxyz")):
        submitted(student(assignment, name, group=name[0]), found={"traits": {key: words(key) for key in traits}})
    address = reverse("group-alike", args=[assignment.pk])
    page = teacher.get(address, {"group": "А"})
    (pair,) = page.context["likenesses"]
    assert ([each.task.enrolment.name for each in pair.submissions], pair.shared) == (["Алла", "Богдан"], list("abcd"))
    assert "not a verdict" in page.text
    assert not teacher.get(address, {"group": "В"}).context["likenesses"]


def test_tickets_ask_the_same_questions_as_the_instructors_sheet(assignment, teacher):
    task = student(assignment, "Алла")
    submitted(task, found={"questions": [question(f"Signal {number}") for number in range(12)]})
    submitted(student(assignment, "Богдан"))
    address = reverse("group-questions", args=[assignment.pk])
    sheet, tickets = teacher.get(address), teacher.get(address, {"answers": "none", "student": task.pk})
    assert (sheet.text.count("Answer to Signal"), tickets.text.count("Answer to Signal")) == (5, 0)
    assert tickets.context["sheets"] == sheet.context["sheets"][:1]
    assert "Too little of this project is done" in sheet.text
    assert teacher.get(address, {"count": "all"}).text.count("Answer to Signal") == 12
