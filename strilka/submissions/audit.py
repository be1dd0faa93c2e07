"""The trail of everything done to a submission."""

from collections.abc import Mapping
from typing import Any

from railbase.text import Text, Wording
from strilka.accounts.models import User
from strilka.submissions.models import AuditEntry, Submission

_ = Wording("strilka.submissions")

_NOTHING = "—"


def record(submission: Submission, actor: User | None, action: str, **details: object) -> AuditEntry:
    """A change's details are ``before`` and ``after``, with ``mark_before`` and ``mark`` where it touches the mark."""
    return submission.audit.create(actor=actor, action=action, details=details)


def audit_words(entry: AuditEntry) -> Text:
    """What was done; who did it and when are the entry's ``actor`` and ``done``."""
    details: Mapping[str, Any] = entry.details
    what = _what(entry.action, details)
    if details.get("mark_before") == details.get("mark") or "mark_before" not in details:
        return what
    before, after = _shown(details["mark_before"]), _shown(details["mark"])
    return _("{what} Mark: {before} → {after}.", what=what, before=before, after=after)


def _what(action: str, details: Mapping[str, Any]) -> Text:
    before, after = _shown(details.get("before")), _shown(details.get("after"))
    match action:
        case "handed-in":
            return _("Revision {revision} handed in.", revision=details["revision"])
        case "assessed":
            return _("Checked by Strilka {engine}. Points proposed: {after}.", engine=details["engine"], after=after)
        case "regrade" if details["terms"]:
            return _("A regrade was asked for, on the assignment's present terms.")
        case "regrade":
            return _("A regrade was asked for.")
        case "regraded":
            message = _("Regraded by Strilka {engine}", engine=details["engine"])
            return _("{why}. Points proposed: {before} → {after}.", why=message, before=before, after=after)
        case "rubric" | "deadline":
            why = _("The rubric changed") if action == "rubric" else _("The deadline changed")
            return _("{why}. Points proposed: {before} → {after}.", why=why, before=before, after=after)
        case "override" if details["after"] is None:
            return _("The instructor's points ({before}) were removed.", before=before)
        case "override":
            reason = details["reason"]
            return _("Instructor's points: {before} → {after} (“{reason}”).", before=before, after=after, reason=reason)
        case "defence":
            return _("Defence mark: {before} → {after}.", before=before, after=after)
        case "carried":
            return _(
                "Kept from submission No. {number}. Instructor's points: {override}; defence mark: {defence}.",
                **{name: _shown(details[name]) for name in ("number", "override", "defence")},
            )
        case "remark":
            return _("Remark: “{before}” → “{after}”.", before=before, after=after)
        case "comment":
            return _("Comment added: “{text}”.", text=after)
        case "comment-removed":
            return _("Comment removed: “{text}”.", text=before)
        case "released":
            return _("The mark of {mark} was released.", mark=details["mark"])
        case "withdrawn":
            return _("The mark of {mark} was withdrawn.", mark=details["mark"])
        case "returned" if details["before"] == Submission.State.RELEASED:
            return _("Returned for correction; the mark of {mark} was withdrawn.", mark=details["mark"])
        case "returned":
            return _("Returned for correction.")
    return _("Changed ({action}).", action=action)  # by a later release


def _shown(value: object) -> object:
    return _NOTHING if value is None or value == "" else value
