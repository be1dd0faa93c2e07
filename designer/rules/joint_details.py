"""J7, J8 and J10: foul marks, the length of switchless sections, and joints or counting points."""

from itertools import pairwise

from designer import measures
from designer.equipment import Equipment
from designer.labels import subject, whereabouts
from designer.layout import RIGHT, WAYS
from designer.plan import Joint, Plan
from designer.remedies import moving
from designer.remedies.remedy import Remedy, routine, setting
from designer.rules.rule import Breaches, error, rule
from railbase.text import Wording

_ = Wording("designer")


@rule(
    "J7",
    _(
        "A vehicle overhangs its last axle. If a joint is less than 3.5 m beyond the fouling post, a vehicle may foul "
        "the switch while the switch's section shows clear. Such a joint is foul: it is circled, and its ordinate is "
        "put in brackets. A crossover's own joint is not marked."
    ),
    follows=("O1", "O2", "O4", "S8"),
)
def foul_joints(plan: Plan) -> Breaches:
    for joint in plan.joints:
        fouled = measures.fouled(plan, joint)
        ends = [switch for way in WAYS if (switch := measures.switch_ahead(plan, joint.link, way))]
        if fouled and not joint.foul:
            switch, distance = fouled[0]
            text = _(
                "{joint} is {distance} m from the toe of switch {switch} and needs {needed} m to be clear; "
                "mark it as foul, or move it.",
                joint=subject(plan, joint),
                distance=distance,
                switch=switch.name,
                needed=measures.joint_distance(plan, switch),
            )
            yield error("unmarked", text, joint, switch).fixed_by(_marking(joint, foul=True))
        elif joint.foul and joint.link in plan.site.patterns.crossovers:
            yield error(
                "crossover",
                _("{joint} is a crossover's own, and is not marked as foul.", joint=subject(plan, joint)),
                joint,
            ).fixed_by(_marking(joint, foul=False))
        elif joint.foul and not fouled and None not in (joint.ordinate, *(each.ordinate for each in ends)):
            yield error(
                "marked",
                _(
                    "{joint} is marked as foul, but stands clear; remove the mark.",
                    joint=subject(plan, joint),
                ),
                joint,
            ).fixed_by(_marking(joint, foul=False))


def _marking(joint: Joint, foul: bool) -> Remedy:
    return routine(setting(_("Mark as foul") if foul else _("Remove the foul mark"), joint.entry, foul=foul))


@rule(
    "J8",
    _("A switchless section is at least 50 m long, so that a shunting locomotive can stand wholly inside it."),
    follows=("O1",),
)
def switchless_lengths(plan: Plan) -> Breaches:
    least = plan.site.norms.switchless_section_m
    for link, joints in plan.joints_on.items():
        for section, (first, second) in zip(plan.sections_on[link][1:], pairwise(joints), strict=False):
            length = measures.beyond(plan, first, second, RIGHT)
            if length is not None and 0 < length < least:
                text = _(
                    "Section {section} is {length} m long; it must be at least {least} m.",
                    section=section.name,
                    length=length,
                    least=least,
                )
                outer_first = sorted((first, second), key=lambda joint: plan.site.rank(joint.at))
                yield error("short", text, section, first, second).fixed_by(moving.correcting(plan, *outer_first))


@rule(
    "J10",
    _(
        "Track circuits are bounded by insulated joints, and axle-counter sections by counting points in the same "
        "places. Where a station has both systems, main and non-stop tracks get both, because cab signalling needs "
        "track circuits."
    ),
)
def joint_kinds(plan: Plan) -> Breaches:
    detection, coded = plan.station.detection, plan.site.coded_links
    for joint in plan.joints:
        where = whereabouts(plan, joint)
        if detection == "track-circuits" and joint.kind != "joint":
            yield error(
                "counter",
                _(
                    "The station has track circuits, so the boundary {where} must be an insulated joint alone.",
                    where=where,
                ),
                joint,
            ).fixed_by(_equipping(plan, joint))
        elif detection == "axle-counters" and joint.kind != "counter":
            yield error(
                "joint",
                _(
                    "The station has axle counters, so the boundary {where} must be a counting point alone.",
                    where=where,
                ),
                joint,
            ).fixed_by(_equipping(plan, joint))
        elif detection == "both" and joint.link in coded and joint.kind != "both":
            yield error(
                "not-both",
                _(
                    "The boundary {where} is on a main or non-stop track; it needs both a joint and a counting point.",
                    where=where,
                ),
                joint,
            ).fixed_by(_equipping(plan, joint))
        elif detection == "both" and joint.kind == "joint":
            text = _("The boundary {where} needs a counting point.", where=where)
            yield error("no-counter", text, joint).fixed_by(_equipping(plan, joint))


def _equipping(plan: Plan, joint: Joint) -> Remedy:
    kind = Equipment(plan.station, plan.site).joint_kind(joint.link)
    labels = {"joint": _("Make it a joint"), "counter": _("Make it a counting point"), "both": _("Fit both")}
    return routine(setting(labels[kind], joint.entry, kind=kind))
