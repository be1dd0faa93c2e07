"""The first page: the variants, the examples and the upload form."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from coursework.project import Project
from coursework.stations import example_names, example_station
from coursework.variants import variants
from designer.station import Station
from railbase.errors import InputError
from railbase.files import MAX_FILE_BYTES, MEGABYTE
from railbase.text import Text, Wording
from strilka.web import uploads
from strilka.web.forms import UploadForm, VariantForm, with_variant
from strilka.web.language import current_language
from strilka.web.results import shown_for
from strilka.web.sources import Source, find_source, upload_source
from strilka.web.terms import DETECTION, LINE_TRACKS

_ = Wording("strilka")


@dataclass(frozen=True)
class Example:
    key: str
    station: Station

    @property
    def outline(self) -> str:
        """The bare lines as SVG path data."""
        return "".join("M" + "L".join(f"{x:g} {y:g}" for x, y in line) for line in self.station.lines)

    @property
    def view_box(self) -> str:
        xs, ys = zip(*(point for line in self.station.lines for point in line), strict=True)
        height = max(max(ys) - min(ys), 4)
        return f"{min(xs):g} {(min(ys) + max(ys) - height) / 2:g} {max(xs) - min(xs):g} {height:g}"


@require_http_methods(["GET", "HEAD", "POST"])
def home(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _page(request)
    file_name = str(request.FILES.get("file", ""))
    try:
        project, as_it_stands = UploadForm(request.POST, request.FILES).project()
        return _open(request, file_name, project, as_it_stands)
    except InputError as error:
        return _page(request, error.render(current_language(), file_name))


@require_POST
def add_variant(request: HttpRequest, source_id: str) -> HttpResponse:
    """Makes a copy, so that the result without the variant stays as it is."""
    source = find_source(request, source_id)
    try:
        project = with_variant(source.load(), VariantForm(request.POST).checked()["variant"])
        return _open(request, source.file_name or f"{source.key}.station.json", project, source.as_it_stands)
    except InputError as error:
        return _page(request, error.render(current_language(), source.file_name))


@require_POST
def forget(request: HttpRequest) -> HttpResponse:
    uploads.own_uploads(request).delete()
    return redirect("home")


def _open(request: HttpRequest, file_name: str, project: Project, as_it_stands: bool) -> HttpResponse:
    """Worked out at once, so that a station past a limit is refused beside the form and is not kept."""
    upload = uploads.keep(request, file_name, project, as_it_stands=as_it_stands)
    source = upload_source(upload)
    try:
        shown_for(source)
    except Exception:
        upload.delete()
        raise
    uploads.forget_oldest(request)
    return redirect("plan", source.id)


@cache
def _examples() -> tuple[Example, ...]:
    return tuple(Example(name, example_station(name)) for name in example_names())


def _listed_uploads(request: HttpRequest) -> Iterator[tuple[Source, list[Text], datetime]]:
    """Each with what tells it from another of the same name."""
    seen = set()
    for upload in uploads.own_uploads(request):
        about = [_("checked as it stands") if upload.checked else _("completed")]
        if upload.variant:
            about.append(_("variant {number}", number=upload.variant))
        if (kind := (upload.file_name, upload.checked, upload.variant)) in seen:
            about.append(_("an earlier upload"))
        seen.add(kind)
        yield upload_source(upload), about, upload.expires


def _page(request: HttpRequest, problem: str = "") -> HttpResponse:
    context = {
        "variants": [(given, DETECTION[given.detection], LINE_TRACKS[given.line_tracks]) for given in variants()],
        "examples": _examples(),
        "uploads": list(_listed_uploads(request)),
        "hours": uploads.LIFETIME_HOURS,
        "limit": MAX_FILE_BYTES,
        "limit_mb": MAX_FILE_BYTES // MEGABYTE,
        "problem": problem,
    }
    return render(request, "home.html", context, status=HTTPStatus.BAD_REQUEST if problem else HTTPStatus.OK)
