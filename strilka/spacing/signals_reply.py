"""The signals with their figures and findings. It is sent at every move of a drag, so it holds no drawing."""

from collections.abc import Iterator
from dataclasses import replace

from blocksignals.chainage import chainage
from blocksignals.course import caveat
from blocksignals.measure import on_the_line
from blocksignals.model import Signal, Spacing, WaySpacing
from coursework.line_work import train_length
from coursework.screening import Screen
from railbase.files import Document
from railbase.findings import SEVERITIES, Finding, gravest_first
from railbase.text import Language, say
from strilka.help_policy import Hint
from strilka.spacing.drafts import LineDraft

_DECIMALS = 3
_ABOUT_LENGTHS = {"B1": ("short", "long", "braking", "special"), "B2": ("long-approach",)}


def signals_reply(draft: LineDraft) -> Document:
    work, language = draft.worked_out(), draft.language
    screen, hint = Screen(draft.policy), draft.policy.shown("line")
    findings, spacing = gravest_first(screen.told(work.findings)), work.spacing
    reply: Document = {
        "gives_answers": draft.policy.automatic("line"),
        "most_hint": hint.name.lower(),
        "train_length": train_length(draft.project, draft.useful_length),
        "caveat": say(work.line and caveat(work.line), language) or None,
        "findings": [finding.as_json(language) for finding in findings],
        "spacing": None,
    }
    if spacing:
        marks = _marks(spacing, findings)
        ways = {way.way: _way(draft, spacing, way, marks) for way in spacing.ways}
        figures = summary(replace(spacing, findings=screen.told(spacing.findings)))
        # It names the rule that is broken.
        figures |= {} if hint >= Hint.WHY else {"meets_headway": None}
        reply["spacing"] = {**figures, "drawn_by": spacing.drawn_by, **ways}
    return reply


def summary(spacing: Spacing) -> Document:
    """What layouts are compared by."""
    return {
        "method": spacing.method,
        "aspects": spacing.traffic.aspects,
        "extent": spacing.line.extent,
        "places": {way.way: [signal.at for signal in way.signals] for way in spacing.ways},
        "sites": spacing.sites,
        "pairs": spacing.pairs,
        "headway": round(spacing.headway, _DECIMALS),
        "meets_headway": spacing.meets_headway,
        "counts": {each: sum(finding.severity == each for finding in spacing.findings) for each in SEVERITIES},
    }


def _way(draft: LineDraft, spacing: Spacing, way: WaySpacing, marks: dict[str, dict[str, str]]) -> Document:
    direction, placed, language = spacing.line.direction(way.way), draft.project.blocks.way(way.way), draft.language
    beyond = {block.start.id: block for block in way.blocks}
    posts = [
        {
            **_post(signal, language),
            "length": block.length if (block := beyond.get(signal.id)) else None,
            "special": bool(block and block.special),
            "marks": marks.get(signal.id, {}),
        }
        for signal in way.posts
    ]
    strays = [
        {"id": signal.id, "at": signal.at, "chainage": say(chainage(signal.at), language)}
        for signal in placed.signals
        if not on_the_line(direction, signal)
    ]
    # What a project stores to make this layout its author's own.
    kept = [signal.model_dump(exclude_defaults=True) for signal in placed.signals] or [
        {"id": signal.id, "at": signal.at} | ({"t_sign": True} if signal.t_sign else {}) for signal in way.signals
    ]
    return {
        "sign": direction.sign,
        "headway": round(way.headway, _DECIMALS),
        "posts": posts,
        "strays": strays,
        "placed": kept,
    }


def _post(signal: Signal, language: Language) -> Document:
    return {
        "id": signal.id,
        "kind": signal.kind,
        "name": say(signal.called, language),
        "at": signal.at,
        "chainage": say(chainage(signal.at), language),
        "headway": None if signal.headway is None else round(signal.headway, _DECIMALS),
        "pair": signal.paired_with,
        "t_sign": signal.t_sign,
    }


def _marks(spacing: Spacing, findings: tuple[Finding, ...]) -> dict[str, dict[str, str]]:
    """For each signal, the gravest finding on each of its figures."""
    marks: dict[str, dict[str, str]] = {}
    for finding in reversed(findings):
        for signal, figure in _blamed(spacing, finding):
            marks.setdefault(signal, {})[figure] = finding.severity
    return marks


def _blamed(spacing: Spacing, finding: Finding) -> Iterator[tuple[str, str]]:
    first = finding.objects[:1]
    if finding.key in _ABOUT_LENGTHS.get(finding.rule, ()):
        for way in spacing.ways if first else ():
            ids = [signal.id for signal in way.posts]
            if first[0] in ids and finding.objects[-1] in ids:
                yield from ((each, "length") for each in ids[ids.index(first[0]) : ids.index(finding.objects[-1])])
    elif finding.rule == "B3":
        yield from ((each, "headway") for each in first)
    else:
        yield from ((each, "name" if finding.rule == "B8" else "place") for each in first)
