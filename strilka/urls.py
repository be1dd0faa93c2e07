"""Only the routes under /api/ are an interface; pages may move from one release to the next."""

from django.urls import include, path
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularAPIView

from strilka.accounts import urls as accounts
from strilka.assignments import urls as assignments
from strilka.batch import urls as batch
from strilka.courses import urls as courses
from strilka.deployment import urls as deployment
from strilka.group import urls as group
from strilka.helping import urls as helping
from strilka.projects import urls as projects
from strilka.reviewing import urls as reviewing
from strilka.submissions import urls as submissions
from strilka.web import errors, home
from strilka.workspace import urls as workspace

urlpatterns = [
    path("", home.home, name="home"),
    path("language/", set_language, name="language"),
    *accounts.pages,
    *workspace.pages,
    *courses.pages,
    *assignments.pages,
    *helping.pages,
    *submissions.pages,
    *reviewing.pages,
    *group.pages,
    *batch.pages,
    *deployment.pages,
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
    path("api/v1/", include([*accounts.api, *projects.api, *workspace.api])),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
