from django.urls import URLPattern, path

from strilka.capacity import api as views

api: list[URLPattern] = [
    path("capacity/", views.CapacityView.as_view()),
    path("capacity/form/", views.FormView.as_view()),
    path("capacity/graph/", views.GraphView.as_view()),
]
