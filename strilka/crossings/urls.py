from django.urls import URLPattern, path

from strilka.crossings.api import CrossingsView

api: list[URLPattern] = [path("crossings/", CrossingsView.as_view())]
