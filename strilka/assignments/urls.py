from django.urls import path

from strilka.web.home import home

pages = [
    path("courses/<uuid:course_id>/", home, name="course"),
    path("assignments/<uuid:assignment_id>/", home, name="assignment"),
    path("tasks/<uuid:task_id>/", home, name="task"),
]
