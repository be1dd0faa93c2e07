"""Section 1.4: the verdict on the tables."""

from collections.abc import Mapping

from coursework.project import Proof
from railbase.text import Text, Wording
from reports.note.composer import Composer

_ = Wording("reports")

VERDICTS: dict[str, Text] = {
    "safe": _("The tables are proved safe"),
    "unsafe": _("The tables are not safe"),
    "undecided": _("The proof is undecided"),
}


def clock_time(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes:02}:{rest:02}"


def proof_section(note: Composer, proof: Proof | None, *, completed: bool = True) -> None:
    """``completed``: tables that the student had not begun were derived for the proof."""
    if not proof:
        note.paragraph(_("The tables of this version of the project have not been proved."))
        return
    note.paragraph(
        _("The tables that the author filled in by hand were checked; what they do not hold was derived from the plan.")
        if proof.own_tables and completed
        else _("The tables that the author filled in by hand were checked.")
        if proof.own_tables
        else _("The tables derived from the plan were checked."),
        _("The verdict is on revision {revision} of the project.", revision=proof.revision) if proof.revision else None,
        _(
            "The program searched every order of routes, cancellations and movements, with vehicles standing wherever "
            "they may, for a collision, a switch that lies wrong under a train, or a train that leaves its route. "
            "The model assumes that the equipment works and that drivers obey the signals."
        ),
    )
    note.paragraph(
        _("{verdict}.", verdict=VERDICTS[proof.verdict]),
        _(
            "Within the model no dangerous state was found, and every route can be set, run and released. The proof "
            "does not judge the plan itself."
        )
        if proof.verdict == "safe"
        else proof.message,
        *(_said(remark, "message") for remark in proof.blame),
        _.plural(
            "{n} cell is wrong without leading to an accident.",
            "{n} cells are wrong without leading to an accident.",
            n=proof.harmless,
        )
        if proof.harmless
        else None,
        _.plural("{n} cell is needlessly strict.", "{n} cells are needlessly strict.", n=proof.strict)
        if proof.strict
        else None,
    )
    if steps := [text.rstrip(".") for step in proof.steps if (text := _said(step, "text"))]:
        note.paragraph(_("This run shows it:"))
        note.items((f"{text}." for text in steps), numbered=True)


def _said(entry: object, key: str) -> str:
    """A file may hold anything here."""
    text = entry.get(key) if isinstance(entry, Mapping) else None
    return text if isinstance(text, str) else ""
