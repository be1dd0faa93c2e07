from django.urls import URLPattern, path

from strilka.circuits import api as views

api: list[URLPattern] = [path("circuits/", views.CircuitsView.as_view())]
