from django.urls import path

from strilka.web.home import home

pages = [
    path("assignments/<uuid:assignment_id>/exports/", home, name="assignment-exports"),
]
