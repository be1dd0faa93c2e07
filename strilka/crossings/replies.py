"""The crossings with their forms, working, findings and drawing. They rest on the signals that the policy permits."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

from blocksignals.chainage import chainage
from blocksignals.line import WAY_TITLES
from blocksignals.model import Spacing
from coursework.result import Result
from equipment.crossing.site import EQUIPMENT_NAMES, Norms, Site
from equipment.crossing.working import timing_working
from linerun.crossings.entries import MOST_CROSSINGS
from linerun.crossings.layout import Crossing, open_line
from linerun.crossings.remarks import findings_of, section_working
from railbase.errors import InputError
from railbase.files import Document
from railbase.settings import form_of, read_leniently
from railbase.text import Language, Text, Wording
from reports.crossings.row import KEY
from reports.crossings.strip import crossings_strip
from reports.writers.svg import svg_element

_ = Wording("strilka.crossings")

_STEP_M = 100


def crossings_reply(result: Result, language: Language) -> Document:
    if not (spacing := result.spacing):
        if result.line:
            step, text = "line/spacing", _("Crossings are laid out by the block signals. Space those first.")
        else:
            step, text = "line/survey", _("Crossings need a line with its speed curves. Enter or mend its data first.")
        return {"needs": {"step": step, "message": text.render(language)}}
    norms, refusals = read_leniently(Norms, result.project.crossings.norms)
    sheet = crossings_strip(spacing, result.crossings, language)
    return {
        "needs": None,
        "crossings": [_crossing(each, spacing, result, language) for each in result.crossings],
        "road_form": form_of(Site(), language),
        "norms": {"form": form_of(norms, language), "refusals": _refusals(refusals, language)},
        "drawing": {"svg": svg_element(sheet), "width": sheet.width, "key": KEY.render(language)},
        "free_place": _free_place(spacing, result.crossings),
        "most": MOST_CROSSINGS,
    }


def _crossing(crossing: Crossing, spacing: Spacing, result: Result, language: Language) -> Document:
    listed, design = crossing.listed, crossing.design
    working = [_stage(_("Category and warning time"), timing_working(design), language)]
    working += [_stage(WAY_TITLES[way], section_working(crossing, s), language) for way, s in crossing.sections.items()]
    return {
        "item": listed.item,
        "of_line": listed.of_line,
        "name": listed.name,
        "at": listed.ends and listed.ends[0],
        "place": "" if listed.at is None else chainage(listed.at).render(language),
        "called": listed.called.render(language),
        "road": {name: getattr(listed.site, name) for name in Site.model_fields}
        | {name: listed.typed[name] for name in listed.refusals},
        "refusals": _refusals(listed.refusals, language),
        "category": design.rating.category,
        "equipment": EQUIPMENT_NAMES[design.equipment].render(language),
        "length": design.length,
        "warning": design.warning,
        "sections": {
            way: {"needed": each.approach.needed, "length": each.approach.length, "delay": each.approach.delay}
            for way, each in crossing.sections.items()
        },
        "working": working,
        "findings": [each.as_json(language) for each in findings_of(crossing, spacing, result.project.block_system)],
    }


def _stage(title: Text, lines: Iterable[Text], language: Language) -> Document:
    return {"title": title.render(language), "lines": [line.render(language) for line in lines]}


def _refusals(refusals: Mapping[str, InputError], language: Language) -> dict[str, str]:
    return {name: error.render(language) for name, error in refusals.items()}


def _free_place(spacing: Spacing, crossings: Iterable[Crossing]) -> int:
    """Where a new crossing is put until its place is typed: in the middle of the longest gap."""
    taken = sorted((*open_line(spacing), *(each.listed.at or 0 for each in crossings if each.sections)))
    low, high = max(pairwise(taken), key=lambda gap: gap[1] - gap[0])
    return round((low + high) / 2 / _STEP_M) * _STEP_M
