"""Handing work in."""

from datetime import datetime
from hashlib import sha256

from django.db import transaction
from django.utils import timezone

from coursework.project import Proof
from grading.model import Assessment
from railbase.errors import InputError
from railbase.text import Language, Text, Wording
from strilka.assignments.deadlines import deadline
from strilka.assignments.models import Stage, Task
from strilka.help_policy import policy_for
from strilka.project_file import project_file
from strilka.projects.documents import whole_project
from strilka.projects.models import StoredProject
from strilka.submissions.attachments import check_attachment
from strilka.submissions.figures import store_assessment, store_mark
from strilka.submissions.freezing import frozen
from strilka.submissions.locking import lock_task
from strilka.submissions.models import Submission, SubmissionFile
from strilka.submissions.processing import ensure_note

_ = Wording("strilka.submissions")

MOST_OF_A_STAGE = 30  # each keeps megabytes, and costs a proof

Kind = SubmissionFile.Kind


def hand_in(
    task: Task, stage: Stage, language: Language, attachment: bytes | None = None, *, revision: int | None = None
) -> Submission:
    """``revision`` is the one that the student was shown. The same work handed in twice is one submission."""
    now = timezone.now()  # the wait for the checks below is not the student's fault
    if attachment is not None and task.assignment.lab:
        raise InputError(_("A lab takes no attachment: its report is made from your predictions."))
    if attachment is not None:
        check_attachment(attachment)
    submission, files = _drafted(task, stage, language, now, attachment)
    with transaction.atomic():
        lock_task(task.pk)
        latest = task.submissions.filter(stage=stage).last()
        if latest and _repeats(submission, latest):
            return latest
        if revision not in (None, submission.revision):
            raise InputError(
                _(
                    "The project has changed since this page was shown: revision {shown} is now {saved}. "
                    "Nothing was handed in. Check the time of the last save, and hand in again.",
                    shown=revision,
                    saved=submission.revision,
                )
            )
        _keep(submission, files)
        ensure_note(submission)
    return submission


def hand_in_assessed(
    task: Task, stage: Stage, language: Language, assessment: Assessment, proof: Proof | None, handed_in: datetime
) -> Submission:
    """For ``strilka demo``: work that was assessed elsewhere, and came at an earlier time. Its note is left queued."""
    submission, files = _drafted(task, stage, language, handed_in, None)
    with transaction.atomic():
        lock_task(task.pk)
        _keep(submission, files)
        store_assessment(submission, assessment, proof and proof.model_copy(update={"revision": submission.revision}))
        submission.audit.update(done=handed_in)
        ensure_note(submission)
    return submission


def hindrance(task: Task, earlier: list[Submission]) -> Text | None:
    """Why a stage cannot be handed in now, given its submissions so far."""
    if task.assignment.course.archived:
        return _("The course is archived, and takes no more work.")
    if not task.enrolment.active:
        return _("You are no longer on this course.")
    if earlier and earlier[-1].state == Submission.State.RELEASED:
        return _("This stage has its mark. It can be handed in again only if the instructor returns it.")
    if earlier and task.assignment.lab and earlier[-1].state == Submission.State.HANDED_IN:
        return _("A lab's predictions are handed in once. Only the instructor can return them for another try.")
    if len(earlier) >= MOST_OF_A_STAGE:
        return _("A stage can be handed in at most {limit} times.", limit=MOST_OF_A_STAGE)
    return None


def _drafted(
    task: Task, stage: Stage, language: Language, when: datetime, attachment: bytes | None
) -> tuple[Submission, dict[Kind, bytes]]:
    """Read before the lock is taken: on SQLite the lock is the whole database's."""
    task = Task.objects.select_related("assignment__course", "enrolment__student").get(pk=task.pk)
    if stage.assignment_id != task.assignment_id:
        raise InputError(_("This assignment has no such stage."))
    if not (stored := StoredProject.objects.filter(task=task).first()):
        raise InputError(_("There is nothing to hand in: start the project first."))
    policy = policy_for(task.enrolment.student)
    files = {Kind.PROJECT: project_file(frozen(task, whole_project(stored), policy))}
    submission = Submission(
        task=task,
        stage=stage,
        variant=task.variant,
        handed_in=when,
        due=deadline(task, stage),
        revision=stored.revision,
        saved=min(stored.updated, when),
        digest=sha256(files[Kind.PROJECT]).hexdigest(),
        attachment_digest=sha256(attachment).hexdigest() if attachment else "",
        language=language,
        policy=policy.as_json(),
    )
    return submission, files | {Kind.ATTACHMENT: attachment} if attachment else files


def _repeats(new: Submission, latest: Submission) -> bool:
    same = all(getattr(new, name) == getattr(latest, name) for name in ("digest", "attachment_digest", "language"))
    return same and latest.state == Submission.State.HANDED_IN


def _keep(submission: Submission, files: dict[Kind, bytes]) -> None:
    task = submission.task
    earlier = list(task.submissions.defer("assessment", "proposal", "proof"))
    of_stage = [each for each in earlier if each.stage_id == submission.stage_id]
    if refusal := hindrance(task, of_stage):
        raise InputError(refusal)
    submission.number = earlier[-1].number + 1 if earlier else 1
    submission.save(force_insert=True)
    for kind, content in files.items():
        submission.files.create(kind=kind, content=content)
    details = {"revision": submission.revision, "digest": submission.digest}
    submission.audit.create(
        actor=task.enrolment.student, action="handed-in", details=details, done=submission.handed_in
    )
    if of_stage:
        _carry_points(of_stage[-1], submission)


def _carry_points(last: Submission, new: Submission) -> None:
    """Handing in again must not wipe what the instructor has set. Points for work that they returned are spent."""
    new.defence = last.defence
    if last.state == Submission.State.HANDED_IN:
        new.override, new.override_reason = last.override, last.override_reason
    if (new.override, new.defence) != (None, None):
        store_mark(new, None, "carried", number=last.number, override=new.override, defence=new.defence)
