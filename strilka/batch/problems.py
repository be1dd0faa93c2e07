"""Why a note or a whole export failed. A row keeps a code, so that the reason is told in the reader's language."""

from railbase.text import Text, Wording
from strilka.batch.advancing import ASSEMBLY, PIECE
from strilka.jobs.models import Job
from strilka.submissions.processing import ASSESS, NOTE

_ = Wording("strilka.batch")

_WHOLE = {
    "unreadable": _("The PDF is damaged, or needs a password."),
    "lost": _("Its file has gone from the server's data folder."),
}
_STEPS = {
    ASSESS: _("The work could not be checked"),
    NOTE: _("The work's PDF could not be written"),
    PIECE: _("The student's file could not be made"),
    ASSEMBLY: _("The files could not be put together"),
}
_CAUSES: dict[str, Text] = {
    Job.Reason.TIME_LIMIT: _("it took too long"),
    Job.Reason.INTERRUPTED: _("the server stopped at every attempt"),
    Job.Reason.NO_BROKER: _("the server cannot start background work"),
    Job.Reason.CRASH: _("the server may be short of memory or disk space"),
}
_FAULT = _("there was a fault on the server, and its log has the details")


def problem_words(code: str) -> Text:
    kind, _colon, reason = code.partition(":")
    return _WHOLE.get(code) or _("{step}: {cause}.", step=_STEPS.get(kind, kind), cause=_CAUSES.get(reason, _FAULT))
