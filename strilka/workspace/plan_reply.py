"""What the editor is told about a draft after each edit."""

from collections.abc import Iterator
from itertools import pairwise

from coursework.screening import step_of
from designer.fixes import Fix
from designer.plan import Plan, Section, Signal, Switch
from designer.station import Point
from designer.steps import STATION_STEPS, placing
from railbase.files import Document
from railbase.findings import Finding
from railbase.text import Language
from reports.station_sheet import equipment
from reports.tables.ordinates import object_label
from strilka.simulator.verdicts import current_proof
from strilka.workspace.course_steps import states
from strilka.workspace.fixing import told
from strilka.workspace.scene import scene
from strilka.workspace.working import Work


def plan_reply(work: Work) -> Document:
    result, plan, language = work.result, work.result.plan, work.language
    return {
        "station": plan.station.as_json() if result.project.station else None,
        "findings": findings_reply(work),
        "steps": states(result, current_proof(work), work.policy),
        "may_be_automatic": [step for step in STATION_STEPS if step in work.policy.steps],
        "gives_answers": work.policy.gives_answers,
        "help": work.policy.described(),
        "objects": dict(_objects(plan, language)),
        "sections": [
            {
                "id": section.id,
                "name": section.name,
                "kind": section.kind,
                "at": section.at,
                "named_at": _on_plain_track(section),
                "paths": [piece.points for piece in section.pieces],
                "colour": colour,
            }
            for section, colour in zip(plan.sections, _colours(plan), strict=True)
        ],
        "diamonds": [diamond.at for diamond in plan.site.layout.diamonds],
        "scene": scene(plan, language, result.project.label_offsets),
    }


def findings_reply(work: Work) -> list[Document]:
    return [_finding(work, finding, fix) for finding, fix in told(work)]


def _finding(work: Work, finding: Finding, fix: Fix | None) -> Document:
    label = fix.label.render(work.language) if fix else None
    return {**finding.as_json(work.language), "step": step_of(finding), "fix": label}


def _objects(plan: Plan, language: Language) -> Iterator[tuple[str, Document]]:
    """``assumed`` has the values that hold while a field is left empty."""
    sums = {
        working.object: {
            "from": working.base_label.render(language),
            "base": working.base_object,
            "sum": working.sum,
            "reason": working.reason.render(language),
        }
        for working in plan.workings
    }
    for track in plan.tracks:
        lengths = {plan.site.parity(way): length for way, length in track.useful_length.items()}
        assumed = {"electrified": equipment.is_electrified(track, plan)}
        yield track.id, {"name": track.name, "useful_length": lengths, "assumed": assumed}
    for end in plan.ends:
        about = {"name": end.name, "assumed": {"buffer_stop": equipment.has_buffer_stop(end)}}
        yield end.id, {**about, "ends_track": end.node.link in plan.site.tracks_on, "sum": sums.get(end.id)}
    for road in plan.station.crossings:
        if road.id:
            yield road.id, {"assumed": {"protection": equipment.protection_of(road, plan)}}
    for switch in plan.switches:
        yield switch.id, {**_switch(plan, switch), "sum": sums.get(switch.id)}
    for signal in plan.signals:
        yield signal.id, {**_signal(signal), "placed_by": sorted(placing(plan, signal)), "sum": sums.get(signal.id)}
    for joint in plan.joints:
        about = {"name": object_label(joint, plan).render(language), "assumed": {"kind": joint.kind}}
        yield joint.id, {**about, "placed_by": sorted(placing(plan, joint)), "sum": sums.get(joint.id)}


def _switch(plan: Plan, switch: Switch) -> Document:
    partner = plan.site.patterns.partner.get(switch.turnout)
    return {
        "name": switch.name,
        "assumed": {"frog": switch.frog, "normal": switch.normal, "equipment": equipment.switch_equipment(switch)},
        "partner": plan.switch_at[partner].id if partner else None,
    }


def _signal(signal: Signal) -> Document:
    side = "right" if signal.side == signal.way else "left"
    assumed = {"mount": signal.mount, "side": side, "ladder": signal.ladder, "lamps": len(signal.lamps)}
    stop = "red" if "red" in signal.lamps else "blue"
    trim = equipment.trim_of(signal)
    drawn = {"mast": trim.mast, "flashing": trim.flashing, "cabinets": equipment.cabinets_of(signal)}
    return {"name": signal.name, "assumed": {**assumed, **drawn, "stripe": signal.stripe, "stop": stop}}


def _on_plain_track(section: Section) -> Point:
    """Where a typed name can be kept. Off the middle, as that is where a diamond usually lies."""
    if not section.switches:
        return section.at
    link, left, right = max(section.pieces, key=lambda piece: (not piece.link.slanted, piece.right - piece.left))
    return link.point_at(left + (right - left) * 0.4375)


def _colours(plan: Plan) -> list[int]:
    """Numbers that differ wherever two sections meet, and are spread so that near ones mostly differ too."""
    palette = 8
    neighbours: dict[str, set[str]] = {section.id: set() for section in plan.sections}
    for sections in plan.sections_on.values():
        for one, other in pairwise(sections):
            neighbours[one.id].add(other.id)
            neighbours[other.id].add(one.id)
    given: dict[str, int] = {}
    for index, section in enumerate(plan.sections):
        taken = {given.get(other) for other in neighbours[section.id]}
        offers = [(index + step) % palette for step in range(palette)]
        given[section.id] = next((colour for colour in offers if colour not in taken), offers[0])
    return [given[section.id] for section in plan.sections]
