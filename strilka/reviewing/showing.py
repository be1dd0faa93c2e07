"""What `reviewing/work.html` needs to show a project with its pinned comments."""

import json
from functools import lru_cache
from typing import NamedTuple

from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from coursework.result import work_out_draft
from grading.model import Place
from labs.attempt import assigned_attempt
from railbase.text import Language, Text, say
from strilka.reviewing.grids import Grid, Heading
from strilka.reviewing.work import Work
from strilka.submissions.models import Comment, Submission
from strilka.submissions.reading import frozen_project


class Pinned(NamedTuple):
    number: int
    comment: Comment
    where: Text | str
    spot: str


@lru_cache(maxsize=8)
def _kept_work(submission: Submission, _round: int) -> Work:
    return Work(work_out_draft(frozen_project(submission)))


def work_of(submission: Submission) -> Work:
    """Kept, since the page is shown again after each comment. Raises `InputError` past an engine's limit."""
    return _kept_work(submission, submission.assessed_round)


def pinned(submission: Submission, work: Work) -> list[Pinned]:
    placed = ((comment, Place.model_validate(comment.place)) for comment in submission.comments.all())
    return [Pinned(count, each, work.where(place), work.spot(place)) for count, (each, place) in enumerate(placed, 1)]


def shown(work: Work, language: Language) -> dict[str, object]:
    project = work.result.project
    lab = assigned_attempt(project) if project.assignment.lab else None
    return {
        "lab_task": lab and lab.given,
        "plan": work.plan(language),
        "line": work.line(language),
        "grids": [
            (grid, json.dumps([column.key for column in grid.columns]), _table(grid, language) if grid.lines else "")
            for grid in work.grids.values()
        ],
    }


def _table(grid: Grid, language: Language) -> SafeString:
    """Not a template, which would take a second over a large matrix."""

    def words(value: object) -> str:
        return escape(say(value, language)) if value else ""

    def look(column: Heading) -> str:
        return ' class="narrow"' if column.narrow else ' class="leading"' if column.key == "number" else ""

    def head(column: Heading, rows: int = 1) -> str:
        return f'<th scope="col" rowspan="{rows}"{look(column)}>{words(column.title)}</th>'

    upper, lower, depth = [], [], 2 if any(column.group for column in grid.columns) else 1
    for index, column in enumerate(grid.columns):
        if not column.group:
            upper.append(head(column, depth))
            continue
        if not index or grid.columns[index - 1].group != column.group:
            span = sum(each.group == column.group for each in grid.columns)
            upper.append(f'<th scope="colgroup" colspan="{span}">{words(column.group)}</th>')
        lower.append(head(column))
    opening = [f"<td{look(column)}>" for column in grid.columns]
    body = (
        f'<tr data-row="{escape(line.id)}" data-column="{escape(line.column or "")}">'
        + "".join(f"{td}{words(line.cells.get(c.key))}</td>" for td, c in zip(opening, grid.columns, strict=True))
        + "</tr>"
        for line in grid.lines
    )
    heads = "".join(f"<tr>{''.join(row)}</tr>" for row in (upper, lower) if row)
    return mark_safe(f"<thead>{heads}</thead><tbody>{''.join(body)}</tbody>")
