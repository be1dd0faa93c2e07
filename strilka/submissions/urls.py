from django.urls import path

from strilka.web.home import home

pages = [
    path("tasks/<uuid:task_id>/hand-in/", home, name="hand-in"),
    path("submissions/<uuid:submission_id>/", home, name="submission"),
]
