from django.urls import URLPattern, path

from strilka.survey import api as views

api: list[URLPattern] = [
    path("survey/", views.SurveyView.as_view()),
    path("survey/import/", views.ImportView.as_view()),
    path("survey/export/", views.ExportView.as_view()),
]
