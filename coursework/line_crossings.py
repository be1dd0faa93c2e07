"""A project's level crossings, and the findings on them."""

from typing import TYPE_CHECKING

from blocksignals.model import Spacing
from coursework.project import Project
from railbase.findings import Finding

if TYPE_CHECKING:
    from linerun.crossings.layout import Crossing


def crossings_of(project: Project, spacing: Spacing | None) -> "tuple[tuple[Crossing, ...], tuple[Finding, ...]]":
    """A line with none loads nothing of theirs."""
    if not spacing or not (project.crossings.items or any(each.kind == "crossing" for each in spacing.line.obstacles)):
        return (), ()
    from linerun.crossings.layout import lay_out
    from linerun.crossings.remarks import findings_on

    laid = lay_out(spacing, project.crossings, project.block_system)
    return laid, tuple(findings_on(laid, spacing, project.crossings, project.block_system))
