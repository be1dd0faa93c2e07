from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_delete, post_save


class SubmissionsConfig(AppConfig):
    name = "strilka.submissions"

    def ready(self) -> None:
        """Deadlines are the assignments' to change, and they need not know who counts days against them."""
        post_save.connect(_stage_saved, "assignments.Stage")
        post_save.connect(_extension_changed, "assignments.Extension")
        post_delete.connect(_extension_changed, "assignments.Extension")


def _stage_saved(instance: Any, created: bool, raw: bool, **_more: object) -> None:
    if not (created or raw):
        _recount(stage=instance.pk)


def _extension_changed(instance: Any, raw: bool = False, **_more: object) -> None:
    if not raw:
        _recount(stage=instance.stage_id, task=instance.task_id)


def _recount(**which: object) -> None:
    from strilka.submissions.figures import recount_lateness
    from strilka.submissions.models import Submission

    recount_lateness(Submission.objects.filter(**which))
