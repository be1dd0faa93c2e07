from django.urls import path

from strilka.group import gradebook_views, views

_GROUP = "assignments/<uuid:assignment_id>/group/"
_GRADEBOOK = "courses/<uuid:course_id>/gradebook"

pages = [
    path(_GROUP, views.group_page, name="assignment-group"),
    path(f"{_GROUP}release/", views.release_page, name="group-release"),
    path(f"{_GROUP}mistakes/", views.mistakes_page, name="group-mistakes"),
    path(f"{_GROUP}alike/", views.alike_page, name="group-alike"),
    path(f"{_GROUP}questions/", views.questions_page, name="group-questions"),
    path(f"{_GRADEBOOK}/", gradebook_views.gradebook_page, name="gradebook"),
    path(f"{_GRADEBOOK}.xlsx", gradebook_views.workbook, name="gradebook-xlsx"),
    path(f"{_GRADEBOOK}.csv", gradebook_views.moodle_file, name="gradebook-csv"),
]
