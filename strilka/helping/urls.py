from django.urls import path

from strilka.helping.pages import help_page

pages = [
    path("courses/<uuid:course_id>/help/", help_page, name="course-help"),
]
