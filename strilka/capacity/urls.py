from django.urls import URLPattern, path

from strilka.capacity import api as views

api: list[URLPattern] = [
    path("capacity/", views.CapacityView.as_view()),
]
