from django.urls import path

from strilka.assignments import (
    assignment_pages,
    course_page,
    lab_page,
    paper_pages,
    student_page,
    task_page,
    variant_pages,
)

_ASSIGNMENT = "assignments/<uuid:assignment_id>/"
_TASK = "tasks/<uuid:task_id>/"

pages = [
    path("courses/<uuid:course_id>/", course_page.course_page, name="course"),
    path(_ASSIGNMENT, assignment_pages.assignment_page, name="assignment"),
    path(f"{_ASSIGNMENT}delete/", assignment_pages.remove_assignment, name="assignment-delete"),
    path(f"{_ASSIGNMENT}forms.pdf", assignment_pages.group_forms, name="assignment-forms"),
    path(f"{_ASSIGNMENT}variants/", variant_pages.variants_page, name="assignment-variants"),
    path(f"{_ASSIGNMENT}variants.<slug:extension>", variant_pages.table_file, name="assignment-table"),
    path(f"{_ASSIGNMENT}title/", paper_pages.title_page, name="assignment-title"),
    path(f"{_ASSIGNMENT}norms/", paper_pages.norms_page, name="assignment-norms"),
    path(f"{_ASSIGNMENT}lab/", lab_page.lab_page, name="assignment-lab"),
    path(_TASK, task_page.task_page, name="task"),
    path(f"{_TASK}start/", task_page.start, name="task-start"),
    path(f"{_TASK}adopt/", task_page.adopt, name="task-adopt"),
    path(f"{_TASK}form.pdf", task_page.task_form, name="task-form"),
    path(f"{_TASK}terms/", student_page.student_page, name="task-terms"),
    path(f"{_TASK}variant/", student_page.change_variant, name="task-variant"),
    path(f"{_TASK}extensions/<int:stage_id>/", student_page.extend, name="task-extend"),
    path(f"{_TASK}confirm-layout/", student_page.confirm_layout, name="task-confirm-layout"),
]
