from django.urls import URLPattern, path

from strilka.labs import api as views

api: list[URLPattern] = [
    path("labs/", views.GalleryView.as_view()),
    path("labs/<slug:kind>/", views.TaskView.as_view()),
    path("labs/<slug:kind>/settings/", views.SettingsView.as_view()),
    path("labs/<slug:kind>/run/", views.RunView.as_view()),
    path("labs/<slug:kind>/report/", views.ReportView.as_view()),
]
