"""``/health/``, for a monitor or a load balancer. Why a check failed goes to the log, and not into the reply."""

import logging
from http import HTTPStatus

from django.conf import settings
from django.db import Error as DatabaseError
from django.http import HttpRequest, HttpResponseBase, JsonResponse

from strilka.deployment.schema import is_migrated
from strilka.web.middleware import View

_BROKER_SECONDS = 2

log = logging.getLogger(__name__)


def health(request: HttpRequest) -> JsonResponse:
    checks = {**_database(), "broker": _broker()}
    well = set(checks.values()) == {"ok"}
    status = HTTPStatus.OK if well else HTTPStatus.SERVICE_UNAVAILABLE
    return JsonResponse({"status": "ok" if well else "failing", **checks}, status=status)


def answered_early(view: View) -> View:
    """Before sessions, which need the database, and before the check of the host, as a monitor may ask by address."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        asked = request.path_info in ("/health/", "/health") and request.method in ("GET", "HEAD")
        return health(request) if asked else view(request)

    return respond


def _database() -> dict[str, str]:
    try:
        return {"database": "ok", "migrations": "ok" if is_migrated() else "pending"}
    except DatabaseError as error:
        log.error("The database does not answer: %s", error)
        return {"database": "unreachable", "migrations": "unknown"}


def _broker() -> str:
    if settings.WORKER_IN_SERVER:
        return "ok"
    from kombu import Connection

    waits = {"socket_connect_timeout": _BROKER_SECONDS, "socket_timeout": _BROKER_SECONDS}
    with Connection(settings.BROKER, transport_options=waits) as broker:
        try:
            broker.ensure_connection(max_retries=0, reraise_as_library_errors=False)
        except (*broker.connection_errors, *broker.channel_errors) as error:
            log.error("The broker does not answer: %s", error)
            return "unreachable"
    return "ok"
