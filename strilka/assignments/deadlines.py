"""When a student's work is due."""

from datetime import datetime

from strilka.assignments.models import Stage, Task


def deadline(task: Task, stage: Stage) -> datetime | None:
    # Not a filter, so that a list of tasks can fetch all their extensions at once.
    return next((each.due for each in task.extensions.all() if each.stage_id == stage.pk), stage.due)
