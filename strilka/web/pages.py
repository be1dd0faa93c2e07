"""A result's pages and its downloads."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control
from django.utils.http import content_disposition_header
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_http_methods, require_safe

from blocksignals.course import caveat
from blocksignals.model import METHOD_NAMES
from capacity.working import Quantity
from coursework.variants import variants
from railbase.errors import InputError
from railbase.text import Text, Wording
from reports.writers.svg import svg_element
from strilka.web import title_page
from strilka.web.downloads import DOWNLOADS
from strilka.web.errors import problem
from strilka.web.findings import finding_list
from strilka.web.language import current_language
from strilka.web.results import Shown, shown_for
from strilka.web.sources import find_source
from strilka.web.table_pages import table_page
from strilka.web.terms import DETECTION, LINE_TRACKS, TRACTION
from strilka.web.uploads import only_checked

_ = Wording("strilka")

MATRIX = "main-routes"
_ROUTE_TABLES = (MATRIX, "hostile-signals", "variant-routes", "wrong-line-routes", "shunting-odd", "shunting-even")
_TABS = {"plan": _("Plan"), "tables": _("Tables"), "line": _("Line"), "capacity": _("Capacity")}


def _of_result(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """Hands the view the result that its address names, if this visitor may see it."""

    @wraps(view)
    def respond(request: HttpRequest, source_id: str, **rest: str) -> HttpResponse:
        try:
            response = view(request, shown_for(find_source(request, source_id)), **rest)
        except InputError as error:
            reason = error.render(current_language())
            return problem(request, HTTPStatus.UNPROCESSABLE_ENTITY, _("This cannot be worked out"), reason)
        patch_cache_control(response, private=True)
        return response

    return respond


@require_safe
@_of_result
def plan(request: HttpRequest, shown: Shown) -> HttpResponse:
    sums = shown.result.plan.workings
    return _page(request, shown, "plan", drawing=shown.plan_svg, findings=shown.findings, sums=sums)


@require_safe
@_of_result
def tables(request: HttpRequest, shown: Shown, key: str = MATRIX) -> HttpResponse:
    if (table := shown.tables.get(key)) is None:
        raise Http404
    page = table_page(table, request.GET.get("page"), shown.language) if table.body else None
    return _page(request, shown, "tables", table=table, page=page, matrix=key == MATRIX, routes=key in _ROUTE_TABLES)


@require_safe
@_of_result
def line(request: HttpRequest, shown: Shown) -> HttpResponse:
    if not (spacing := shown.result.spacing):
        return _missing(request, shown, "line")
    sheet = Paginator(shown.line_sheets, 1).get_page(request.GET.get("sheet"))
    return _page(
        request,
        shown,
        "line",
        spacing=spacing,
        sheet=sheet,
        drawing=mark_safe(svg_element(sheet[0])),
        findings=finding_list(spacing.findings),
        about=[LINE_TRACKS[spacing.traffic.tracks], *([METHOD_NAMES[spacing.method]] if spacing.method else [])],
        caveat=caveat(spacing.line),
    )


@require_safe
@_of_result
def capacity(request: HttpRequest, shown: Shown) -> HttpResponse:
    if not (worked := shown.result.capacity):
        return _missing(request, shown, "capacity")
    used = (term.symbol for step in worked.steps for term in step.terms if isinstance(term, Quantity))
    symbols = [symbol for symbol in dict.fromkeys(used) if symbol.meaning]
    return _page(request, shown, "capacity", capacity=worked, symbols=symbols, findings=finding_list(worked.findings))


@require_http_methods(["GET", "HEAD", "POST"])
@_of_result
def download(request: HttpRequest, shown: Shown, name: str) -> HttpResponse:
    if name not in DOWNLOADS:
        raise Http404
    try:
        result = title_page.with_title(shown.result, request.POST) if request.method == "POST" else shown.result
    except InputError as error:
        advice = _("{problem}. Go back and correct it.", problem=error.render(shown.language))
        return problem(request, HTTPStatus.BAD_REQUEST, _("The title page cannot be filled in"), advice)
    media_type, write = DOWNLOADS[name]
    disposition = content_disposition_header(True, name)
    return HttpResponse(write(result, shown.language), media_type, headers={"Content-Disposition": disposition})


def _missing(request: HttpRequest, shown: Shown, tab: str) -> HttpResponse:
    reasons = [finding.text for finding in shown.result.extra_findings if finding.rule == "project"]
    return _page(request, shown, tab, "missing", reasons=reasons, variants=variants())


def _page(request: HttpRequest, shown: Shown, tab: str, template: str = "", **context: object) -> HttpResponse:
    heading = {"shown": shown, "tab": tab, "tab_name": _TABS[tab], "tabs": _TABS.items()}
    heading |= {"title": _title(shown), "facts": _facts(shown)}
    heading |= {"title_fields": title_page.title_fields(shown.result.project.title)}
    heading |= {"title_limit": title_page.MAX_LENGTH, "title_too_long": title_page.TOO_LONG}
    return render(request, f"result/{template or tab}.html", heading | context)


def _title(shown: Shown) -> Text | str:
    project, station = shown.result.project, shown.result.plan.station
    if station.practice:
        name: Text | str = _("Practice layout No. {number}", number=station.practice)
    else:
        name = station.name or project.name or shown.source.file_name
    variant = project.assignment.variant
    return _("Variant {number} · {station}", number=variant, station=name) if variant else name


def _facts(shown: Shown) -> list[Text | str]:
    station = shown.result.plan.station
    facts: list[Text | str] = [
        _("useful length {metres} m", metres=station.useful_length),
        _("track spacing {metres} m", metres=station.spacing),
        DETECTION[station.detection],
        TRACTION[station.traction],
    ]
    if shown.source.kind != "upload":
        return facts
    checked = only_checked(shown.result.project, as_it_stands=shown.source.as_it_stands)
    name = shown.source.file_name
    return [_("{file}, checked as it stands", file=name) if checked else _("{file}, completed", file=name), *facts]
