"""For ``celery -A strilka.celery worker``, which does the same work as ``strilka worker`` but migrates nothing."""

import logging
import os

import django
from celery import signals

from railbase.errors import InputError

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "strilka.settings")
try:
    django.setup()
except InputError as error:
    raise SystemExit(str(error)) from None

from django.conf import settings

from strilka.jobs.runner import stopping
from strilka.jobs.tasks import app
from strilka.jobs.worker import start_sweeping

__all__ = ["app"]


@signals.worker_init.connect
def _needs_broker(**_signal: object) -> None:
    if settings.WORKER_IN_SERVER:
        raise SystemExit("A worker needs STRILKA_BROKER=redis://...; without it, strilka serve runs the jobs itself.")


@signals.after_setup_logger.connect
def _log_as_asked(**_signal: object) -> None:
    """Through Celery's own handler, so that --loglevel and --logfile hold."""
    for logger in map(logging.getLogger, ("celery", "django", "strilka")):
        logger.handlers.clear()
        logger.propagate = True
    logging.getLogger("celery").setLevel(logging.NOTSET)


@signals.worker_ready.connect
def _look_for_lost_jobs(**_signal: object) -> None:
    start_sweeping()


@signals.worker_shutting_down.connect
def _give_jobs_back(**_signal: object) -> None:
    stopping.set()
