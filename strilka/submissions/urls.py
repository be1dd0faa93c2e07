from django.urls import path

from strilka.submissions import views

pages = [
    path("tasks/<uuid:task_id>/hand-in/", views.hand_in, name="hand-in"),
    path("submissions/<uuid:submission_id>/", views.submission, name="submission"),
    path("submissions/<uuid:submission_id>/try-again/", views.retry, name="submission-retry"),
    path("submissions/<uuid:submission_id>/files/<name>", views.submission_file, name="submission-file"),
]
