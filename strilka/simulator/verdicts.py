"""A project's proofs, as jobs. Only a verdict that this server reached is ever shown or printed."""

from coursework.project import Proof
from exercises.proving import stored_proof
from railbase.files import Document
from railbase.text import Wording
from strilka.help_policy import Hint
from strilka.jobs.actions import latest_job
from strilka.jobs.models import Job
from strilka.simulator.trial import Trial, withheld_in_proof
from strilka.workspace.working import Work

_ = Wording("strilka.simulator")

KIND = "proof"
_FAILURES = {
    "time-limit": _("The proof took too long, and was stopped."),
    "no-broker": _("The server cannot start background work just now. Tell whoever runs it."),
}
_FAILED = _("The proof could not be finished because of a fault on the server.")


def current_job(work: Work) -> Job | None:
    return latest_job(work.stored, KIND, Trial(work).key) if work.stored.jobs.exists() else None


def current_proof(work: Work) -> Proof | None:
    """On the project's own tables as they are now."""
    job = current_job(work)
    return stored_proof(verdict, work.result.project.revision) if job and (verdict := _verdict(job, work)) else None


def job_reply(job: Job, work: Work) -> Document:
    failed = job.state == Job.State.FAILED
    return {
        "id": str(job.pk),
        "state": job.state,
        "progress": round(job.progress, 3),
        "revision": job.revision,
        "problem": _FAILURES.get(job.reason, _FAILED).render(work.language) if failed else None,
        "proof": _verdict(job, work),
    }


def _verdict(job: Job, work: Work) -> Document | None:
    hint = work.policy.shown("proof")
    if not job.result or hint < Hint.THAT:
        return None
    if not set(withheld_in_proof(work.policy)) <= set(job.result.get("withheld", ())):
        return None  # it was made under a laxer policy
    verdict: Document = dict(job.result[work.language])
    if hint < Hint.ANSWER:
        verdict |= {"blame": [], "harmless": [], "strict": []}
    if hint < Hint.WHERE:
        verdict |= {"message": "", "accident": None, "steps": [], "routes": None}
    return verdict
