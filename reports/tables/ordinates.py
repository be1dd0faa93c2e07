"""The table of ordinates: each with the sum that gave it, or as entered."""

from collections.abc import Iterator, Sequence

from designer.plan import Joint, Plan, Signal, Switch, Working
from railbase.text import Text, Wording
from reports.tables.model import CENTRED, PROSE, Cell, Column, Row, Table
from reports.tables.terms import THROATS, Cells

_ = Wording("reports")

_OBJECT = _.context("schedule", "Object")
_ORDINATE = _.context("schedule", "Ordinate, m")


def ordinate_table(plan: Plan, make: Cells, *, brief: bool = False) -> Table:
    """A plan that was only checked has no sums. A ``brief`` table gives a signal and its level joint one row."""
    foul = {joint.id for joint in plan.joints if joint.foul}
    columns: tuple[Column, ...]
    if plan.workings:
        columns = (PROSE, PROSE, CENTRED, CENTRED, PROSE)
        head = make.head(
            _OBJECT, _("Measured from"), _.context("schedule", "Sum"), _ORDINATE, _.context("schedule", "Grounds")
        )
        body = list(_worked_rows(plan, foul, make, brief))
    else:
        objects: list[Switch | Signal | Joint] = [*plan.switches, *plan.signals, *plan.joints]
        columns = (PROSE, CENTRED, CENTRED)
        head = make.head(_OBJECT, _("Side of the axis"), _ORDINATE)
        body = [
            make.row(
                make.cell(object_label(placed, plan), ref=placed.id),
                _.context("track direction", "odd")
                if plan.site.odd_throat(placed.at[0])
                else _.context("track direction", "even"),
                _ordinate(placed.ordinate, placed.id in foul),
            )
            for placed in sorted(objects, key=lambda placed: placed.at)
            if placed.ordinate is not None
        ]
    if all(joint.kind == "counter" for joint in plan.joints if joint.foul):
        brackets = _("The ordinates of foul counting points are in brackets.")
    else:
        brackets = _("The ordinates of foul joints are in brackets.")
    return Table(
        "ordinates",
        make.say(_("Ordinates of the station's objects")),
        columns,
        head,
        tuple(body),
        make.say(_("No object has an ordinate yet.")),
        (make.say(brackets),) if foul else (),
    )


def _worked_rows(plan: Plan, foul: set[str], make: Cells, brief: bool) -> Iterator[Row]:
    """By throat, and within one in the order computed. Level objects share the sum of the first of them."""
    odd: dict[str | None, bool] = {
        placed.id: plan.site.odd_throat(placed.at[0])
        for objects in (plan.switches, plan.signals, plan.joints, plan.ends)
        for placed in objects
    }
    level = _level_with_joints(plan) if brief else {}
    throats: dict[bool, list[Row]] = {}
    listed: set[str] = set()
    for step in plan.workings:
        if step.object not in listed:
            subject = level.get(step.object)
            name = Cell(make.say(subject[0]), refs=subject[1]) if subject else make.cell(step.label, ref=step.object)
            listed.update(name.refs)
            # A diamond is no object of the plan; it lies in the throat of what it is measured from.
            side = odd.setdefault(step.object, odd.get(step.base_object, True))
            throats.setdefault(side, []).append(_worked_row(name, step, step.object in foul, make))
    for side, rows in throats.items():
        yield make.row(make.cell(THROATS["odd" if side else "even"], columns=len(rows[0])))
        yield from rows


def _worked_row(name: Cell, step: Working, foul: bool, make: Cells) -> Row:
    return make.row(name, step.base_label, step.sum, _ordinate(step.ordinate, foul), step.reason)


def _level_with_joints(plan: Plan) -> dict[str, tuple[Text, tuple[str, ...]]]:
    """For a joint and each signal level with it, their common name and all their ids. A foul joint stands alone."""
    signals: dict[Joint, list[Signal]] = {}
    for signal in plan.signals:
        if signal.joint and not signal.joint.foul and signal.joint.ordinate == signal.ordinate:
            signals.setdefault(signal.joint, []).append(signal)
    shared: dict[str, tuple[Text, tuple[str, ...]]] = {}
    for joint, own in signals.items():
        ids = (*(signal.id for signal in own), joint.id)
        shared |= dict.fromkeys(ids, (_together(own, joint), ids))
    return shared


def _together(signals: Sequence[Signal], joint: Joint) -> Text:
    names = [signal.name for signal in signals]
    boundary = _.context("object", "counting point") if joint.kind == "counter" else _.context("object", "joint")
    if len(names) == 1:
        return _.context("object", "signal {name} and its {boundary}", name=names, boundary=boundary)
    return _.context("object", "signals {names} and their {boundary}", names=names, boundary=boundary)


def _ordinate(metres: int, foul: bool) -> str:
    return f"({metres})" if foul else str(metres)


def object_label(placed: Switch | Signal | Joint, plan: Plan) -> Text:
    if isinstance(placed, Switch):
        return _.context("object", "switch {name}", name=placed.name)
    if isinstance(placed, Signal):
        return _.context("object", "signal {name}", name=placed.name)
    index = plan.joints_on[placed.link].index(placed)
    between = " / ".join(section.name for section in plan.sections_on[placed.link][index : index + 2] if section.name)
    if placed.kind == "counter":
        return _.context("object", "counting point {between}", between=between)
    return _.context("object", "joint {between}", between=between)
