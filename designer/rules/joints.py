"""J1 to J6 and J9: where there must be a joint, and where none is needed."""

from collections.abc import Iterator
from itertools import islice

from designer import measures
from designer.labels import whereabouts
from designer.layout import LEFT, RIGHT, WAYS, Diamond, Link, Turnout, Way
from designer.patterns import frogs_face, toes_face
from designer.plan import Joint, Plan, Section, Switch
from designer.remedies import adding
from designer.remedies.remedy import Remedy, deleting
from designer.rules.marks import unmarked
from designer.rules.rule import Breaches, Subject, advice, error, rule
from designer.spelling import by_number
from railbase.text import Wording

_ = Wording("designer")

_PATHS_TRIED = 200


def _section_of(plan: Plan, turnout: Turnout) -> Section:
    return plan.sections_on[turnout.toe][-1 if turnout.facing == RIGHT else 0]


def _between(plan: Plan, link: Link) -> tuple[Switch, Switch]:
    both = plan.site.layout.turnouts_of(link)
    assert both
    first, second = sorted((plan.switch_at[turnout] for turnout in both), key=lambda switch: by_number(switch.name))
    return first, second


def _middle(link: Link) -> tuple[float, float]:
    return link.point_at((link.points[0][0] + link.points[-1][0]) / 2)


def _removing(plan: Plan, joint: Joint) -> Remedy | None:
    """Not from under a signal."""
    if any(signal.joint is joint for signal in plan.signals_on[joint.link]):
        return None
    return deleting(_("Delete the counting point") if joint.kind == "counter" else _("Delete the joint"), joint.entry)


@rule(
    "J1",
    _(
        "The interlocking learns that a movement has passed a signal when the section beyond it becomes occupied. "
        "Every signal therefore stands at a joint, where one section ends and the next begins."
    ),
)
def joints_at_signals(plan: Plan) -> Breaches:
    for signal in plan.signals:
        if not signal.joint:
            # The joint may have been all that bounded these, which other rules will then report.
            beside: list[Subject] = [s for way in WAYS if (s := measures.switch_ahead(plan, signal.link, way))]
            beside += [track for track in plan.tracks if track.link is signal.link]
            beside += [end for end in plan.ends if end.node.link is signal.link]
            text = _("There is no joint at signal {signal}; place one.", signal=signal.name)
            yield error("missing", text, signal, *beside).fixed_by(adding.joint_at(plan, signal))


@rule(
    "J2",
    _(
        "Joints cut the throat off from lines, tracks, headshunts and sidings. Otherwise vehicles standing on one of "
        "these would occupy a switch section, and no route could be set through it."
    ),
    follows=("J1", "S1", "S2", "S3", "S4", "S5"),
)
def throat_limits(plan: Plan) -> Breaches:
    def cut_off(link: Link, x: float, way: Way) -> bool:
        joints = [way * (joint.at[0] - x) for joint in plan.joints_on[link]]
        limits = [way * (each.at[0] - x) for each in plan.site.layout.crossed.get(link, ())]
        limits += [way * (mark.x - x) for mark in plan.site.tracks_on.get(link, ())]
        limit = min((each for each in limits if each > 0), default=float("inf"))
        return any(0 <= each < limit for each in joints)

    for track in plan.tracks:
        for way in WAYS:
            if not measures.buffer_stop(plan, track, way) and not cut_off(track.link, track.at[0], way):
                text = _("No joint ends track {track} before the first switch or diamond; place one.", track=track.name)
                middle = track.link.point_at((track.at[0] + track.link.tip(way)[0]) / 2)
                yield error("track", text, middle, track).fixed_by(
                    adding.joint_after(plan, track.link, track.at[0], way)
                )
    for end in plan.ends:
        link, way = end.node.link, end.node.inward
        if end.entry.kind == "safety" or cut_off(link, end.at[0], way):
            continue
        if end.entry.kind == "line":
            yield error(
                "line",
                _("No joint cuts the line to {neighbour} off from the station; place one.", neighbour=end.name),
                end,
            ).fixed_by(adding.joint_after(plan, link, end.at[0], way))
        elif link not in plan.site.tracks_on and measures.switch_ahead(plan, link, way):
            yield error(
                "dead-end", _("No joint cuts dead end {end} off from the throat; place one.", end=end.name), end
            ).fixed_by(adding.joint_after(plan, link, end.at[0], way))


@rule(
    "J3",
    _(
        "Two trains must be able to pass a crossover side by side, so a joint puts its two switches in different "
        "sections. A scissors makes two sections of two switches each, one on each track, and is cut off on all four "
        "sides."
    ),
    follows=("J1",),
)
def crossovers(plan: Plan) -> Breaches:
    patterns = plan.site.patterns
    for link in patterns.crossovers:
        if not plan.joints_on[link]:
            first, second = _between(plan, link)
            text = _(
                "Switches {first} and {second} of a crossover lie in one section; place a joint between them.",
                first=first.name,
                second=second.name,
            )
            yield error("crossover", text, _middle(link), first, second).fixed_by(adding.joints_on(plan, link))
    for scissors in patterns.scissors:
        for switch in (plan.switch_at[turnout] for turnout in scissors.turnouts):
            if switch.turnout.toe.run and not plan.joints_on[switch.turnout.toe]:
                text = _(
                    "A scissors is cut off on all four sides; place a joint before the toe of switch {switch}.",
                    switch=switch.name,
                )
                yield error("scissors-open", text, switch).fixed_by(adding.joints_on(plan, switch.turnout.toe))
        for side in scissors.sides:
            first, second = _between(plan, side)
            for joint in plan.joints_on[side]:
                text = _(
                    "Switches {first} and {second} of a scissors belong in one section; delete the joint between them.",
                    first=first.name,
                    second=second.name,
                )
                yield error("scissors-split", text, joint).fixed_by(_removing(plan, joint))


def _unjointed_frogs(plan: Plan) -> Iterator[Link]:
    patterns = plan.site.patterns
    for link, joints in plan.joints_on.items():
        exempt = link in patterns.crossovers or link in patterns.scissors_sides or link in plan.site.tracks_on
        if not joints and not exempt and frogs_face(plan.site.layout, link):
            yield link


def _runs(plan: Plan, link: Link, way: Way, avoid: frozenset[Link | Diamond]) -> Iterator[frozenset[Link | Diamond]]:
    """The links and diamonds of each path from this link to a track or an end that touches nothing avoided."""
    site = plan.site
    todo: list[tuple[Link, frozenset[Link | Diamond]]] = [(link, frozenset())]
    for _step in range(_PATHS_TRIED * 10):
        if not todo:
            return
        link, behind = todo.pop()
        own: set[Link | Diamond] = {link, *site.layout.crossed.get(link, ())}
        if avoid.isdisjoint(own) and site.end_kind(link, way) != "safety":
            onward = () if link in site.tracks_on else site.layout.onward(link, way)
            todo += [(each, behind | own) for each in reversed(onward)]
            if not onward:
                yield behind | own


def _run_side_by_side(plan: Plan, link: Link) -> bool:
    """Whether one movement can pass each of the two switches, off this link, without their paths touching."""
    both = plan.site.layout.turnouts_of(link)
    assert both
    left, right = both
    for onward in islice(_runs(plan, left.other_leg(link), RIGHT, frozenset()), _PATHS_TRIED):
        if any(_runs(plan, right.toe, RIGHT, onward)):
            for back in islice(_runs(plan, right.other_leg(link), LEFT, onward), _PATHS_TRIED):
                if any(_runs(plan, left.toe, LEFT, back)):
                    return True
    return False


@rule(
    "J4",
    _(
        "A section can serve only one route at a time, so movements whose paths do not touch must never share one. "
        "That takes a joint between switches whose frogs face each other, as in parallel crossovers."
    ),
    follows=("J1",),
)
def parallel_movements(plan: Plan) -> Breaches:
    for link in _unjointed_frogs(plan):
        if _run_side_by_side(plan, link):
            first, second = _between(plan, link)
            text = _(
                "Two movements could pass switches {first} and {second} at once, but these share a section; place a "
                "joint between them.",
                first=first.name,
                second=second.name,
            )
            breach = error("shared", text, _middle(link), first, second).fixed_by(adding.joints_on(plan, link))
            yield breach.following(*unmarked(plan, link))


def _most_switches(plan: Plan, switches: tuple[Switch, ...]) -> int:
    crossing = plan.site.patterns.scissors_turnouts
    return 2 if any(s.turnout.slip or s.turnout in crossing for s in switches) else plan.site.norms.section_switches


@rule(
    "J5",
    _(
        "A section holds at most three single switches, or two of a scissors or a slip. A larger one works less "
        "reliably as a track circuit, and keeps more switches locked behind a movement."
    ),
    follows=("J1", "J2", "J3", "J4", "J6"),
)
def section_sizes(plan: Plan) -> Breaches:
    for section in plan.sections:
        if len(section.switches) > 2 and len(section.switches) > (most := _most_switches(plan, section.switches)):
            text = _(
                "Section {section} holds switches {switches}, and may hold at most {most}; divide it with a joint.",
                section=section.name,
                switches=[switch.name for switch in section.switches],
                most=most,
            )
            yield error("too-many", text, section, *section.switches).fixed_by(adding.dividing(section))


def _leaves_main(plan: Plan, link: Link) -> bool:
    step = plan.site.patterns.ladder_steps.get(link)
    return step is not None and link not in plan.site.main_links and step[0].toe in plan.site.main_links


@rule(
    "J6",
    _(
        "A joint cuts a ladder off from the main track, so that shunting on the ladder does not hold up trains. It is "
        "advised to give a safety dead end's switch a section of its own, and to divide a trapezoid of crossovers."
    ),
    follows=("J1", "J3", "J4"),
)
def ladders_and_safety(plan: Plan) -> Breaches:
    site = plan.site
    for link in site.patterns.ladder_steps:
        if _leaves_main(plan, link) and not plan.joints_on[link]:
            first, second = _between(plan, link)
            text = _(
                "The ladder shares a section with the main track; place a joint between switches {first} and {second}.",
                first=first.name,
                second=second.name,
            )
            yield error("ladder", text, _middle(link), first, second).fixed_by(adding.joints_on(plan, link))
    for switch in plan.switches:
        if site.leg_to(switch.turnout, "safety"):
            company = _section_of(plan, switch.turnout).switches
            if len(company) > 1 and _most_switches(plan, (switch,)) > 2:
                turnout = switch.turnout
                around = (turnout.toe, turnout.straight, turnout.diverging)
                open_links = [each for each in around if site.layout.turnouts_of(each) and not plan.joints_on[each]]
                yield advice(
                    "safety",
                    _(
                        "Give switch {switch}, which leads to a safety dead end, a section of its own.",
                        switch=switch.name,
                    ),
                    switch,
                ).fixed_by(adding.joints_on(plan, *open_links))
    for link in _unjointed_frogs(plan):
        first, second = _between(plan, link)
        if not any(site.leg_to(each.turnout, "safety") for each in (first, second)) and not _run_side_by_side(
            plan, link
        ):
            text = _(
                "A joint is advised between switches {first} and {second}, whose frogs face each other.",
                first=first.name,
                second=second.name,
            )
            breach = advice("trapezoid", text, _middle(link), first, second).fixed_by(adding.joints_on(plan, link))
            yield breach.following(*unmarked(plan, link))


@rule(
    "J9",
    _(
        "Every joint weakens the track and can fail, and every extra section needs its own equipment. A joint that no "
        "rule needs is better left out, above all on a main track."
    ),
)
def needless_joints(plan: Plan) -> Breaches:
    signalled = {signal.joint for signal in plan.signals}
    for link, joints in plan.joints_on.items():
        if link in plan.site.layout.crossed and link not in plan.site.patterns.crossovers:
            continue  # cutting a diamond off frees the routes beside it
        # Tracks part a link into stretches, each of which needs one joint at most beside its signals'.
        stretches: dict[int, list[Joint]] = {}
        for joint in joints:
            stretches.setdefault(sum(mark.x < joint.at[0] for mark in plan.site.tracks_on.get(link, ())), []).append(
                joint
            )
        for stretch in stretches.values():
            bare = [joint for joint in stretch if joint not in signalled]
            spared = 0 if len(bare) < len(stretch) or not _needs_joint(plan, link) else 1
            if any(plan.site.end_kind(link, way) == "line" for way in WAYS):
                spared = max(2 - len(stretch) + len(bare), 0)
            for joint in bare[spared:]:
                text = _("No rule needs the joint {where}; delete it.", where=whereabouts(plan, joint))
                if link in plan.site.main_links:
                    text = _(
                        "No rule needs the joint {where}; delete it, as a main track should have as few as possible.",
                        where=whereabouts(plan, joint),
                    )
                yield advice("needless", text, joint).fixed_by(_removing(plan, joint))


def _needs_joint(plan: Plan, link: Link) -> bool:
    site = plan.site
    both = site.layout.turnouts_of(link)
    if any(turnout.toe is link for turnout in site.patterns.scissors_turnouts):
        return True
    if not both or link in site.tracks_on:
        return link in site.tracks_on or all(site.end_kind(link, way) != "safety" for way in WAYS)
    if frogs_face(site.layout, link) or _leaves_main(plan, link) or any(site.leg_to(each, "safety") for each in both):
        return True
    if toes_face(site.layout, link) and all(each in site.patterns.partner for each in both):
        return True  # one reading of J4 and J6 asks for it, so it is never called needless
    merged = (*plan.sections_on[link][0].switches, *plan.sections_on[link][-1].switches)
    return len(merged) > _most_switches(plan, merged)
