"""Corrects ordinates: as few as will do are freed, and worked out again round the rest."""

from collections.abc import Collection, Iterator, Sequence

from designer import measures
from designer.layout import WAYS
from designer.measures import Placed
from designer.ordinates.solve import solve
from designer.plan import End, Joint, Plan, Switch
from designer.remedies.remedy import Remedy, Setting, place_of, with_values
from designer.resolve import objects_only
from designer.station import Station
from railbase.text import Wording

_ = Wording("designer")


def moving_to(ordinate: int, *placed: Placed) -> Remedy:
    settings = [(each.entry, {"ordinate": ordinate}) for each in placed if each.ordinate != ordinate]
    return Remedy(_("Set {metres} m", metres=ordinate), lambda plan: [with_values(plan, settings)])


def filling(missing: Sequence[Placed]) -> Remedy:
    label = _("Work it out") if len(missing) == 1 else _("Work them out")
    return Remedy(label, lambda plan: [_solved(plan, missing, missing)], routine=True)


def correcting(plan: Plan, *subjects: Placed) -> Remedy | None:
    """None where the solver gave every ordinate just now, for then the layout itself leaves no room."""
    if plan.workings and all(each.entry.typed("ordinate") is None for each in _placed(plan)):
        return None

    def attempts(plan: Plan) -> Iterator[Station]:
        generated = {each for each in _placed(plan) if plan.workings and "ordinate" in each.entry.auto}
        for group in dict.fromkeys(map(frozenset, _widening(plan, subjects))):
            yield _solved(plan, [each for each in group | generated if each.ordinate is not None], subjects)

    return Remedy(_("Correct the ordinates"), attempts)


def _placed(plan: Plan) -> tuple[Placed, ...]:
    return (*plan.switches, *plan.signals, *plan.joints, *plan.ends)


def _company(plan: Plan, placed: Placed) -> list[Placed]:
    """What usually moves with it: a joint's signals, or the joints and signals nearest to a switch."""
    if isinstance(placed, End):
        return [placed]
    if isinstance(placed, Switch):
        turnout = placed.turnout
        nearest = (
            joint
            for link in (turnout.toe, turnout.straight, turnout.diverging)
            for way in WAYS
            if measures.switch_ahead(plan, link, way) is placed
            for joint in plan.joints_on[link][::way][-1:]
        )
        return [placed, *(each for joint in nearest for each in _company(plan, joint))]
    joint = placed if isinstance(placed, Joint) else placed.joint
    return [joint, *(s for s in plan.signals_on[placed.link] if s.joint is joint)] if joint else [placed]


def _widening(plan: Plan, subjects: Sequence[Placed]) -> Iterator[Collection[Placed]]:
    side = plan.site.side
    yield from ([each] for each in subjects)
    yield from (_company(plan, each) for each in subjects)
    together = [other for each in subjects for other in _company(plan, each)]
    yield together
    # Ordinates are summed from the axis outwards, so one slip carries on to everything beyond it.
    for subject in sorted(subjects, key=lambda each: -(each.ordinate or 0)):
        throat = [each for each in _placed(plan) if side(each.at[0]) == side(subject.at[0])]
        yield [*_company(plan, subject), *(e for e in throat if (e.ordinate or 0) >= (subject.ordinate or 0))]
    for subject in subjects:
        yield [each for each in _placed(plan) if side(each.at[0]) == side(subject.at[0])]
    yield _placed(plan)


def _solved(plan: Plan, freed: Sequence[Placed], subjects: Sequence[Placed]) -> Station:
    blank = objects_only(with_values(plan, [(each.entry, {"ordinate": None}) for each in freed]), plan.site)
    network = solve(blank)
    found = {place_of(each): network.ordinate(each) for each in _placed(blank) if each in network}
    moved = {each: metres for each in freed if (metres := found.get(place_of(each))) != each.ordinate}
    given: list[Setting] = [(each.entry, {"ordinate": moved[each]}) for each in subjects if each in moved]
    return with_values(plan, given, [(each.entry, {"ordinate": metres}) for each, metres in moved.items()])
