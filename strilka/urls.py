"""Only the routes under /api/ are an interface; pages may move from one release to the next."""

from django.urls import path
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularAPIView

from strilka.web import errors

urlpatterns = [
    path("language/", set_language, name="language"),
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
]

handler400 = errors.bad_request
handler404 = errors.not_found
handler500 = errors.server_error
