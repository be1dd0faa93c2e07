"""The sections that a student can write in, by their keys in ``project.note.sections``."""

from dataclasses import dataclass
from hashlib import sha256

from coursework.help_policy import HelpPolicy
from coursework.result import Result
from railbase.text import Language, Text, Wording
from reports.note import ending, front
from reports.note.composer import Composer
from reports.note.model import Inline, Items, Paragraph
from reports.note.own_work import Matter, OwnWork, matter_of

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
_LANGUAGES: tuple[Language, ...] = ("uk", "en")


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
    key: str, result: Result, language: Language, own: OwnWork | None = None, *, answers: HelpPolicy | bool = True
) -> str:
    """The introduction or the conclusions as a student would type them, to start from; empty for another section.

    ``own`` is from `exercises.documents.own_work`.
    """
    return _text(key, matter_of(result, own, HelpPolicy.of(answers), language), language)


def stamp_of(text: str, language: Language) -> str:
    """What a passage keeps of the generated text that it began as."""
    return f"{language}:{sha256(text.encode()).hexdigest()[:12]}"


def outdated(matter: Matter) -> dict[str, list[str]]:
    """By section, the stamps of generated texts that the project no longer gives, each judged in its own language."""
    found: dict[str, list[str]] = {}
    for key in _GENERATED:
        passages = matter.result.project.note.sections.get(key, ())
        stamps = {each.generated for each in passages if each.generated and each.text.strip()}
        for language in _LANGUAGES:
            if own := sorted(stamp for stamp in stamps if stamp.startswith(f"{language}:")):
                current = stamp_of(_text(key, matter, language), language)
                if old := [stamp for stamp in own if stamp != current]:
                    found.setdefault(key, []).extend(old)
    return found


def _text(key: str, matter: Matter, language: Language) -> str:
    note = _Uncounted(language)
    if key in _GENERATED:
        _GENERATED[key](note, matter)
    parts = []
    for block in note.blocks:
        if isinstance(block, Paragraph):
            parts.append(_plain(block.runs))
        elif isinstance(block, Items):
            parts.append("\n".join(f"– {_plain(item)}" for item in block.items))
    return "\n\n".join(parts)


def _plain(runs: Inline) -> str:
    return "".join(run if isinstance(run, str) else run.letter + run.sub + run.sup for run in runs)
