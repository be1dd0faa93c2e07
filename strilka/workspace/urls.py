from django.urls import URLPattern, URLResolver, include, path

from strilka.answers import urls as answers
from strilka.cab import urls as cab
from strilka.capacity import urls as capacity
from strilka.circuits import urls as circuits
from strilka.crossings import urls as crossings
from strilka.labs import urls as labs
from strilka.packet import urls as packet
from strilka.simulator import urls as simulator
from strilka.spacing import urls as spacing
from strilka.survey import urls as survey
from strilka.traction import urls as traction
from strilka.workspace import api as views
from strilka.workspace import page
from strilka.writing import urls as writing

pages = [
    path("projects/<uuid:project_id>/", page.workspace, name="workspace"),
    path("projects/offline-worker.js", page.offline_worker, name="offline-worker"),
]

_of_project = [
    path("plan/", views.PlanView.as_view()),
    path("findings/", views.FindingsView.as_view()),
    path("fix/", views.FixView.as_view()),
    path("assignment/", views.AssignmentView.as_view()),
    path("tables/", views.TableListView.as_view()),
    path("tables/<slug:key>/", views.TableView.as_view()),
    path("hostility/", views.HostilityView.as_view()),
    path("files/", views.FileListView.as_view()),
    path("files/<name>", views.FileView.as_view(), name="project-file"),
    *answers.api,
    *simulator.api,
    *survey.api,
    *traction.api,
    *spacing.api,
    *packet.api,
    *capacity.api,
    *writing.api,
    *circuits.api,
    *crossings.api,
    *labs.api,
    *cab.api,
]

api: list[URLPattern | URLResolver] = [
    path("projects/<uuid:project_id>/", include(_of_project)),
    path("rules/<slug:rule>/", views.RuleView.as_view()),
]
