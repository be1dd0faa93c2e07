from django.urls import URLPattern, path

from strilka.traction import api as views

api: list[URLPattern] = [path("traction/", views.TractionView.as_view())]
