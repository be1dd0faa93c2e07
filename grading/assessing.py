"""Finds what is wrong with a project, and how much of it is there."""

from importlib.metadata import version

from coursework.project import Project
from coursework.result import work_out_draft
from grading.model import PARTS, Assessment, Fault, Place, in_words


def assess(project: Project) -> Assessment:
    return assessed(project)[0]


def assessed(project: Project) -> tuple[Assessment, Project]:
    result = work_out_draft(project)
    faults = tuple(
        Fault(
            key=f"{f.rule}:{f.key}:{index}",
            kind=f"{f.rule}:{f.key}",
            title={"uk": f.rule, "en": f.rule},
            severity=f.severity,
            place=Place(part="line" if f.rule[0] == "B" else "signalling", at=f.at, objects=f.objects),
            message=in_words(f.text),
        )
        for index, f in enumerate(result.findings)
    )
    done = dict.fromkeys(PARTS, float(bool(result.plan.signals)))
    return Assessment(engine=version("strilka"), faults=faults, done=done), project
