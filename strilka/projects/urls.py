from django.urls import URLPattern, URLResolver, include, path

from strilka.projects import api as views
from strilka.projects import catalogue

_of_project = [
    path("", views.ProjectView.as_view(), name="project"),
    path("copy/", views.CopyView.as_view()),
    path("pictures/<path:key>/", views.PictureView.as_view()),
    path("revisions/", views.RevisionListView.as_view()),
    path("revisions/<int:revision_id>/", views.RevisionView.as_view()),
    path("revisions/<int:revision_id>/restore/", views.RestoreView.as_view()),
]

api: list[URLPattern | URLResolver] = [
    path("projects/", views.ProjectListView.as_view()),
    path("projects/<uuid:project_id>/", include(_of_project)),
    path("catalogue/", catalogue.CatalogueView.as_view()),
    path("catalogue/practice-layouts/<int:number>/", catalogue.PracticeLayoutView.as_view()),
]
