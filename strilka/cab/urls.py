from django.urls import URLPattern, path

from strilka.cab.api import CabRunView, CabView

api: list[URLPattern] = [path("cab/", CabView.as_view()), path("cab/run/", CabRunView.as_view())]
