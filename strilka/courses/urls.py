from django.urls import path

from strilka.web.home import home

pages = [
    path("courses/", home, name="courses"),
    path("courses/<uuid:course_id>/students/", home, name="course-students"),
    path("courses/<uuid:course_id>/settings/", home, name="course-settings"),
]
