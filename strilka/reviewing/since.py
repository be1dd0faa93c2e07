"""What changed since the student's submission before this one."""

from typing import NamedTuple

from grading.changes import Change, changes, progress
from railbase.errors import InputError
from railbase.text import Language, Text
from strilka.reviewing.marks import Item, item_of
from strilka.reviewing.showing import work_of
from strilka.reviewing.work import Work
from strilka.submissions.models import Submission
from strilka.submissions.reading import assessment_of


class Edit(NamedTuple):
    kind: str
    text: Text
    where: Text | str | None
    spot: str
    was: str


class Since(NamedTuple):
    earlier: Submission
    edits: list[Edit] | None  # none if either project is past a limit
    mended: list[Item]
    new: list[Item]


def since(earlier: Submission, submission: Submission, work: Work, language: Language) -> Since:
    try:
        edits = [_edit(each, work) for each in changes(work_of(earlier).result, work_of(submission).result)]
    except InputError:
        edits = None
    before, after = assessment_of(earlier), assessment_of(submission)
    mended, new = progress(before, after) if before and after else ((), ())
    return Since(earlier, edits, *([item_of(fault, work, language) for fault in each] for each in (mended, new)))


def _edit(change: Change, work: Work) -> Edit:
    place = change.place
    was = "" if change.was is None else work.spot(place.model_copy(update={"at": change.was, "objects": ()}))
    return Edit(change.kind, change.text, work.where(place) if place.table else None, work.spot(place), was)
