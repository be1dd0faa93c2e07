from django.urls import path

from strilka.web.home import home

pages = [
    path("submissions/<uuid:submission_id>/review/", home, name="review"),
    path("assignments/<uuid:assignment_id>/rubric/", home, name="assignment-rubric"),
]
