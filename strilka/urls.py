"""Only the routes under /api/ are an interface; pages may move from one release to the next."""

from django.urls import include, path
from django.views.i18n import set_language
from drf_spectacular.views import SpectacularAPIView

from strilka.web import api, errors, home, pages

result_pages = [
    path("", pages.plan, name="plan"),
    path("tables/", pages.tables, name="tables"),
    path("tables/<slug:key>/", pages.tables, name="table"),
    path("line/", pages.line, name="line"),
    path("capacity/", pages.capacity, name="capacity"),
    path("variant/", home.add_variant, name="add-variant"),
    path("files/<name>", pages.download, name="download"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("language/", set_language, name="language"),
    path("forget/", home.forget, name="forget"),
    path("results/<slug:source_id>/", include(result_pages)),
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
    path("api/v1/results/<slug:source>/hostility/", api.HostilityView.as_view(), name="hostility"),
]

handler400 = errors.bad_request
handler404 = errors.not_found
handler500 = errors.server_error
