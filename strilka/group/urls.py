from django.urls import path

from strilka.web.home import home

pages = [
    path("assignments/<uuid:assignment_id>/group/", home, name="assignment-group"),
    path("courses/<uuid:course_id>/gradebook/", home, name="gradebook"),
]
