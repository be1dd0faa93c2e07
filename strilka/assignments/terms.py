"""What the course decides in a student's project, whatever the student's document says."""

import json

from coursework.project import Project, project_from
from strilka.assignments.models import Task


def as_assigned(task: Task, project: Project) -> Project:
    given = project_from(json.loads(task.given) | {"norms": task.assignment.norms})
    return project.model_copy(update={"assignment": given.assignment, "norms": given.norms})
