"""The entry for any WSGI server. Importing it migrates the database."""

import gc
import os
from importlib import import_module
from wsgiref.types import WSGIApplication

from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db import connections
from waitress.proxy_headers import proxy_headers_middleware

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "strilka.settings")

application: WSGIApplication = get_wsgi_application()
if settings.PROXY:
    # Here and not among waitress's own settings, so that under any server the sign-in throttle sees the visitor.
    application = proxy_headers_middleware(
        application, trusted_proxy=settings.PROXY, trusted_proxy_headers={"x-forwarded-for", "x-forwarded-proto"}
    )

import_module("strilka.deployment.schema").migrate()
connections.close_all()  # a server that forks must not hand one connection to all its children

# Otherwise each full collection walks all that the libraries loaded, and doubles the time of the edit it falls on.
import_module(settings.ROOT_URLCONF)
gc.freeze()
