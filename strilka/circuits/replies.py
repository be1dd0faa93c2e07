"""What the tab shows. It is all worked out from the joints, ordinates and signals that the policy permits."""

from math import isfinite

from pydantic import BaseModel

from coursework.circuits.rules import EXPLANATIONS
from coursework.circuits.schedule import Equipped, Schedule
from coursework.screening import Screen, step_of
from equipment.circuits.choice import MOST_PARTS
from equipment.circuits.kinds import KINDS, Kind, kinds_offered
from equipment.circuits.modes import greatest_length
from equipment.circuits.norms import ANGLES
from railbase.files import Document
from railbase.settings import form_of
from railbase.text import Language, say
from reports.tables.circuits import margin_in_figures
from strilka.workspace.working import Work


def circuits_reply(work: Work) -> Document:
    result, language = work.result, work.language
    schedule = Schedule(result.project, result.plan, result.spacing, work.policy)
    own = [finding for finding in result.extra_findings if finding.rule in EXPLANATIONS]
    told = Screen(work.policy, result.plan).told(own)
    return {
        "traction": schedule.traction,
        "counters": result.plan.station.detection == "axle-counters",
        "system": result.project.block_system.system if result.spacing else None,
        "most_parts": MOST_PARTS,
        "rows": [_row(row, schedule, language) for row in schedule.rows],
        "judges_blocks": schedule.judges_blocks,
        "departures": departures.render(language) if (departures := schedule.departures) else None,
        "kinds": [_kind(kind, schedule, language) for kind in KINDS.values()],
        "conditions": _form(schedule.conditions, schedule, "", language),
        "findings": [{**finding.as_json(language), "step": step_of(finding)} for finding in told],
        "rules": {rule: text.render(language) for rule, text in EXPLANATIONS.items()},
    }


def _row(row: Equipped, schedule: Schedule, language: Language) -> Document:
    stretch, margins = row.stretch, schedule.shown_margins(row)
    return {
        "id": stretch.id,
        "name": stretch.name,
        "group": stretch.group.render(language),
        "metres": stretch.metres,
        "branches": stretch.branches,
        "kind": row.kind.key,
        "usual": row.usual.key,
        "offered": [kind.key for kind in kinds_offered(stretch.place)],
        "parts": row.parts,
        "usual_parts": row.usual_parts,
        "may_be_cut": stretch.may_be_cut,
        "tones": [f"{tone.carrier}/{tone.keying}" for tone in stretch.tones],
        "supply": margins and margins.supply,
        "critical_ballast": margins.critical_ballast if margins and isfinite(margins.broken) else None,
        "margins": [
            {"shown": margin_in_figures(margin, language), "fails": mode in margins.failing}
            for mode, margin in margins.by_mode.items()
        ]
        if margins
        else None,
    }


def _kind(kind: Kind, schedule: Schedule, language: Language) -> Document:
    figures = _form(schedule.apparatus[kind.key], schedule, kind.key, language)
    figures["form"] = [field for field in figures["form"] if kind.hertz or field["name"] not in ANGLES]
    if kind.key == "tone":  # the teaching text's table of rail impedances stops at 75 Hz
        figures["form"] = [field | {"general": field["name"] != "ballast"} for field in figures["form"]]
    return {
        "key": kind.key,
        "title": kind.title.render(language),
        "greatest": greatest_length(schedule.designs[kind.key]),
        "stated": kind.stated_m,
        **figures,
    }


def _form(figures: BaseModel, schedule: Schedule, key: str, language: Language) -> Document:
    refusals = {name: say(error.cause, language) for name, error in schedule.refusals[key].items()}
    return {"form": form_of(figures, language), "refusals": refusals}
