from django.urls import URLPattern, path

from strilka.writing.api import GeneratedView, PageView, PreviewView

api: list[URLPattern] = [
    path("note/generated/<slug:section>/", GeneratedView.as_view()),
    path("note/preview/", PreviewView.as_view()),
    path("note/preview/<slug:edition>/<int:number>.png", PageView.as_view()),
]
