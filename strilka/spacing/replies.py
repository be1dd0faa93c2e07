"""The printed sheets, the working and the comparison of methods. All three are answers."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from typing import TYPE_CHECKING

from blocksignals.engine import compare
from blocksignals.line import WAYS
from blocksignals.model import METHOD_NAMES, Spacing
from blocksignals.output import spacing_document
from blocksignals.placing.distances import longest_braking
from blocksignals.running import run_of
from blocksignals.working import working
from railbase.files import Document
from railbase.text import Language, Text, Wording, say
from reports.line_sheet.sheets import line_sheets
from reports.sheet.frame import TitleBlock
from reports.writers.svg import svg_element
from strilka.spacing.drafts import LineDraft
from strilka.spacing.signals_reply import summary

if TYPE_CHECKING:
    from linerun.crossings.layout import Crossing

_ = Wording("strilka.spacing")


def line_reply(spacing: Spacing, language: Language, crossings: "Sequence[Crossing]" = ()) -> Document:
    return {
        **spacing_document(spacing, language),
        "method_name": say(spacing.method and METHOD_NAMES[spacing.method], language),
        "assigned_headway": spacing.traffic.headway,
        "headway": spacing.headway,
        "train_length": spacing.traffic.train_length,
        "tracks": spacing.traffic.tracks,
        "pairs": spacing.pairs,
        "sheets": [svg_element(sheet) for sheet in line_sheets(spacing, TitleBlock(), language, crossings)],
    }


def working_reply(spacing: Spacing, language: Language) -> Document:
    stages = [
        {
            "key": stage.key,
            "way": stage.way,
            "title": stage.title.render(language),
            "lines": [line.render(language) for line in stage.lines],
        }
        for stage in working(spacing)
    ]
    return {"stages": stages}


def comparison_reply(draft: LineDraft, aspects: int | None) -> Document:
    # Not the draft's own spacing, which may be a method's and so hold assumed braking distances.
    by_hand = replace(draft, project=draft.project.model_copy(update={"automatic": ()})).spacing()
    traffic = by_hand.traffic
    if aspects not in (None, traffic.aspects):
        traffic = traffic.model_copy(update={"aspects": aspects, "blocks_apart": None})
    compared = compare(by_hand.line, traffic, by_hand.norms)
    methods = [
        {
            **summary(spacing),
            "rules": sorted({finding.rule for finding in spacing.findings if finding.severity != "advice"}),
        }
        for spacing in compared
    ]
    return {
        "aspects": traffic.aspects,
        "apart": traffic.apart,
        "methods": methods,
        "alike": say(_alike(compared), draft.language) or None,
    }


def _alike(compared: Sequence[Spacing]) -> Text | None:
    """Why `braking` and `equal` give the same signals, if they do."""
    one, other = (next(each for each in compared if each.method == method) for method in ("braking", "equal"))
    if summary(one)["places"] != summary(other)["places"]:
        return None
    longest = ceil(longest_braking([run_of(one.line.direction(way)) for way in WAYS]))
    if longest > one.norms.shortest_block_m * one.traffic.braking_blocks:
        return _(
            "Braking distances and equal distances give the same signals here, once they are corrected by the rules."
        )
    return _(
        "Braking distances and equal distances give the same signals here: the longest braking distance, {longest} m, "
        "fits in blocks of the least length, {shortest} m, so both methods lay off that length.",
        longest=longest,
        shortest=one.norms.shortest_block_m,
    )
