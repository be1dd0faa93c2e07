from django.urls import URLPattern, path

from strilka.spacing import api as views

api: list[URLPattern] = [
    path("line/", views.LineView.as_view()),
    path("spacing/", views.SpacingView.as_view()),
    path("spacing/drawing/", views.DrawingView.as_view()),
    path("spacing/working/", views.WorkingView.as_view()),
    path("spacing/comparison/", views.ComparisonView.as_view()),
]
