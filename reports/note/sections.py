"""The sections that a student can write in, by their keys in ``project.note.sections``."""

from dataclasses import dataclass

from coursework.result import Result
from railbase.text import Language, Text, Wording
from reports.note import ending, front
from reports.note.composer import Composer
from reports.note.model import Inline, Items, Paragraph
from reports.note.own_work import Matter, OwnWork, without_answers

_ = Wording("reports")

TITLES: dict[str, Text] = {
    "abstract": _.context("heading", "Abstract"),
    "introduction": _.context("heading", "Introduction"),
    "plan": _("The single-line plan"),
    "ordinates": _("Ordinates of the station's objects"),
    "routes": _("Routes and interlocking tables"),
    "proof": _("Proof of the tables"),
    "line": _("Plan and profile of the line"),
    "blocks": _("Spacing of the block signals"),
    "capacity": _("Capacity of the line"),
    "trial": _("Trial run of a packet of trains"),
    "record": _("Making and checking of the project"),
    "conclusions": _.context("heading", "Conclusions"),
    "appendix": _("The author's further material"),
}
"""In the note's order."""

_GENERATED = {"introduction": front.introduction, "conclusions": ending.conclusions}


@dataclass(frozen=True, slots=True)
class Section:
    key: str
    title: Text
    replaces: bool  # the student's text takes the place of the generated one; elsewhere it follows it


SECTIONS = tuple(Section(key, title, key in _GENERATED) for key, title in TITLES.items())


class _Uncounted(Composer):
    def cite(self, *keys: str) -> str:
        return f"[@{'; @'.join(keys)}]"


def generated_text(
    key: str, result: Result, language: Language, own: OwnWork | None = None, *, answers: bool = True
) -> str:
    """The introduction or the conclusions as a student would type them, to start from; empty for another section.

    ``own`` is from `exercises.documents.own_work`.
    """
    note = _Uncounted(language)
    if key in _GENERATED:
        _GENERATED[key](note, Matter(result if answers else without_answers(result), own or OwnWork(), answers))
    parts = []
    for block in note.blocks:
        if isinstance(block, Paragraph):
            parts.append(_plain(block.runs))
        elif isinstance(block, Items):
            parts.append("\n".join(f"– {_plain(item)}" for item in block.items))
    return "\n\n".join(parts)


def _plain(runs: Inline) -> str:
    return "".join(run if isinstance(run, str) else run.letter + run.sub + run.sup for run in runs)
