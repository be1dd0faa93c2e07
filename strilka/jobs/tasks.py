"""The Celery application and its one task."""

import logging
from uuid import UUID

from celery import Celery
from django.conf import settings
from django.db import connections
from kombu.exceptions import OperationalError

from strilka.jobs.runner import run_job

log = logging.getLogger(__name__)

# Celery's Django fix-up would set Django up and run its checks a second time.
app = Celery("strilka", fixups=[], set_as_current=False)
app.conf.update(
    broker_url=settings.BROKER,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_default_queue="strilka",
    task_ignore_result=True,
    worker_enable_remote_control=False,
)
if settings.WORKER_IN_SERVER:
    app.conf.update(
        broker_transport_options={"polling_interval": 0.05},
        # With any limit, a worker that has reached it sleeps for two seconds before it sees a free place.
        worker_prefetch_multiplier=0,
    )
else:
    app.conf.update(
        # A job may outlast the visibility timeout: its second delivery finds the row taken, and does nothing.
        broker_transport_options={"visibility_timeout": 60, "socket_connect_timeout": 2, "socket_timeout": 10},
        task_acks_late=True,
        task_reject_on_worker_lost=True,
        task_publish_retry_policy={"max_retries": 1},
        worker_prefetch_multiplier=1,
    )


@app.task(name="strilka.run_job")
def _run_job(job_id: str) -> None:
    try:
        run_job(UUID(job_id))
    finally:
        connections.close_all()


def send(job_id: UUID) -> bool:
    """Whether the broker took it. Sending a job twice is harmless."""
    try:
        _run_job.delay(str(job_id))
    except OperationalError as error:
        log.error("The broker did not take job %s: %s", job_id, error)
        return False
    return True
