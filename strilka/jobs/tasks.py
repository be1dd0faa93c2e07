"""The Celery application and its one task."""

import logging
import time
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from celery import Celery
from django.conf import settings
from django.db import connections
from kombu import Queue
from kombu.exceptions import ChannelError, OperationalError

from strilka.jobs.runner import take_turn

QUEUE = "strilka"
PAUSE_SECONDS = 3  # after a refusal; or each of an export's 200 jobs would wait for a broker that is down

log = logging.getLogger(__name__)

# Celery's Django fix-up would set Django up and run its checks a second time.
app = Celery("strilka", fixups=[], set_as_current=False)
app.conf.update(
    broker_url=settings.BROKER,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    task_default_queue=QUEUE,
    task_ignore_result=True,
    worker_enable_remote_control=False,
    worker_pool="threads",  # they only wait: the work is done in child processes
    worker_concurrency=settings.JOBS_AT_ONCE,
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

# What the broker in this process's memory holds. It cannot be asked, as its worker takes all messages at once.
_in_memory: set[UUID] = set()
_paused_until = 0.0


@app.task(name="strilka.run_job")
def _run_job(job_id: str) -> None:
    _in_memory.discard(UUID(job_id))
    try:
        take_turn(UUID(job_id))
    finally:
        connections.close_all()


def send(job_id: UUID) -> bool:
    """Whether the broker took it. Sending a job twice is harmless."""
    global _paused_until
    if time.monotonic() < _paused_until:
        return False
    if settings.WORKER_IN_SERVER:
        _in_memory.add(job_id)
    try:
        _run_job.delay(str(job_id))
    except OperationalError as error:
        log.error("The broker did not take job %s: %s", job_id, error)
        _paused_until = time.monotonic() + PAUSE_SECONDS
        return False
    return True


def undelivered(waiting: Sequence[UUID]) -> list[UUID]:
    """Those of these queued jobs that have no message on its way. A queue that is merely long must not grow."""
    if settings.WORKER_IN_SERVER:
        return [job_id for job_id in waiting if job_id not in _in_memory]
    return list(waiting) if waiting and _queue_is_empty() else []


def _queue_is_empty() -> bool:
    try:
        with app.connection_for_write() as connection:
            connection.ensure_connection(max_retries=0)
            try:
                declared: Any = Queue(QUEUE, channel=connection.default_channel).queue_declare(passive=True)
                return not declared.message_count
            except ChannelError:  # Redis keeps no empty list
                return True
    except OperationalError:
        return False
