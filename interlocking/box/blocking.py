"""The commands that put objects out of use, and back."""

from interlocking.box import desk
from interlocking.box.restrictions import Thing
from interlocking.box.signal_box import SignalBox, refuse
from interlocking.journal import RefusedError
from interlocking.model import OPPOSITE
from railbase.text import Wording

_ = Wording("interlocking")


def block(box: SignalBox, thing: Thing) -> None:
    """Open signals that lead over it close, and their routes stay locked."""
    restrictions, (kind, key) = box.restrictions, thing
    if thing in restrictions.blocked:
        raise RefusedError(_("Blocked already: {thing}.", thing=restrictions.named(thing)))
    for number in box.handed_over:
        if thing in desk.within_reach(box, number):
            raise RefusedError(_("Group {group} is under local control.", group=box.wiring.groups[number].name))
    restrictions.blocked.add(thing)
    if kind == "signal":
        box.called_on.pop(key, None)
    if kind == "section":
        _turn_away(box, key)
    box.update()


def _turn_away(box: SignalBox, track: str) -> None:
    for unit, sign in box.wiring.leads_to.get(track, ()):
        if box.field.detected(unit) != OPPOSITE[sign]:
            try:
                desk.throw(box, unit, OPPOSITE[sign])
            except RefusedError as refusal:
                text = _(
                    "Switch {unit} was not turned away from {track}. {why}", unit=unit, track=track, why=refusal.why
                )
                box.journal.write("alarm", text)


def unblock(box: SignalBox, thing: Thing) -> None:
    if thing not in box.restrictions.blocked:
        raise RefusedError(_("Not blocked: {thing}.", thing=box.restrictions.named(thing)))
    box.restrictions.blocked.remove(thing)


def fix(box: SignalBox, unit: str) -> None:
    """Routes may still be set over it, as it lies."""
    refuse(box.restrictions.held(unit) or box.checks.worked_locally(unit))
    if not (sign := box.field.detected(unit)):
        raise RefusedError(_("Switch {unit} is not detected in position.", unit=unit))
    refuse(box.checks.locked(unit, but_for=sign))
    box.restrictions.fixed[unit] = sign


def unfix(box: SignalBox, unit: str) -> None:
    if not box.restrictions.fixed.pop(unit, None):
        raise RefusedError(_("Switch {unit} is not locked by a command.", unit=unit))
