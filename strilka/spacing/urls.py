from django.urls import URLPattern, path

from strilka.spacing import api as views

api: list[URLPattern] = [
    path("line/", views.LineView.as_view()),
]
