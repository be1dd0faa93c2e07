from django.urls import URLPattern, path

from strilka.simulator import api as views

api: list[URLPattern] = [
    path("panel/", views.PanelView.as_view()),
    path("run/", views.RunView.as_view()),
    path("drill/", views.DrillView.as_view()),
    path("proofs/", views.ProofsView.as_view()),
    path("proofs/<uuid:job_id>/", views.ProofView.as_view()),
]
