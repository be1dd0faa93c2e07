from django.urls import URLPattern, path

from strilka.answers import api as views

api: list[URLPattern] = [
    path("answers/", views.FormsView.as_view()),
    path("answers/<slug:key>/", views.MarksView.as_view()),
    path("answers/<slug:key>/paste/", views.PasteView.as_view()),
    path("answers/<slug:key>/clicks/", views.ClicksView.as_view()),
]
