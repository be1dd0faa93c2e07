from django.urls import path

from strilka.batch import actions, storage, views

pages = [
    path("assignments/<uuid:assignment_id>/exports/", views.exports, name="assignment-exports"),
    path("exports/<uuid:export_id>/", views.progress, name="export-progress"),
    path("exports/<uuid:export_id>/cancel/", views.change, {"action": actions.cancel_export}, name="export-cancel"),
    path("exports/<uuid:export_id>/retry/", views.change, {"action": actions.retry_export}, name="export-retry"),
    path("exports/<uuid:export_id>/delete/", views.change, {"action": storage.discard}, name="export-delete"),
    path("exports/<uuid:export_id>/files/<str:name>", views.download, name="export-file"),
]
