from django.urls import path

from strilka.web.home import home

pages = [
    path("courses/<uuid:course_id>/help/", home, name="course-help"),
]
