"""The rig: one switch with its circuit, the section that it lies in, and a bench of three relays."""

from collections.abc import Iterable, Iterator
from typing import Annotated, NamedTuple

from pydantic import Field

from equipment.relays import Combined, Feed, Neutral, Polarised, Polarity
from equipment.switching.circuit import POLARITY, Break, Circuit
from equipment.switching.machine import LEAST_OPENING_MM, Side, lying
from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("labs.switching")

SIDES: dict[str, Side] = {"+": "+", "-": "-"}
FEEDS: dict[str, Polarity] = {"normal": "normal", "reverse": "reverse"}
_BREAKS: dict[str, Break] = {"break-motor": "motor", "break-detection": "detection"}
_USUAL = Circuit()


class Settings(FileModel):
    throw_s: Annotated[float, Field(ge=2, le=10), Setting(_("Time of a throw"), _("s"), general=True)] = _USUAL.throw_s
    crank_s: Annotated[float, Field(ge=10, le=120), Setting(_("Time of cranking"), _("s"), general=True)] = (
        _USUAL.crank_s
    )
    opening_mm: Annotated[
        float, Field(ge=LEAST_OPENING_MM, le=160), Setting(_("Stroke of the blades"), _("mm"), general=True)
    ] = _USUAL.machine.opening_mm
    obstruction_mm: Annotated[float, Field(ge=1, le=60), Setting(_("Thickness of the obstruction"), _("mm"))] = 20


class Step(NamedTuple):
    at: float
    do: str
    target: str = ""  # of a button, the crank or the bench
    on: bool = True  # of everything else


class Bench(NamedTuple):
    """The three windings are in parallel."""

    feed: Feed = None
    neutral: Neutral = Neutral()
    polarised: Polarised = Polarised()
    combined: Combined = Combined()

    def fed(self, feed: Feed) -> "Bench":
        return Bench(feed, self.neutral.fed(feed), self.polarised.fed(feed), self.combined.fed(feed))


class Rig(NamedTuple):
    circuit: Circuit
    at: float = 0
    vehicle: bool = False
    false_occupancy: bool = False
    sealed: bool = True
    bench: Bench = Bench()
    notice: Text | None = None  # why the last step did nothing

    def later(self, at: float) -> "Rig":
        return self._replace(circuit=self.circuit.after(at - self.at), at=at)


def resting(side: Side, settings: Settings) -> Rig:
    machine, start = lying(side, settings.opening_mm), Combined(polarity=POLARITY[side])
    return Rig(Circuit(machine, start=start, throw_s=settings.throw_s, crank_s=settings.crank_s))


def history(rig: Rig, steps: Iterable[Step], settings: Settings) -> Iterator[Rig]:
    """The rig at the start, after each step, and whenever its blades stop."""
    yield rig
    for step in steps:
        if (due := rig.circuit.due_s) is not None and rig.at + due <= step.at:
            yield (rig := rig.later(rig.at + due))
        rig = rig.later(step.at)
        why = _hindrance(rig, step)
        yield (rig := (rig if why else _done(rig, step, settings))._replace(notice=why))
    if (due := rig.circuit.due_s) is not None:
        yield rig.later(rig.at + due)


def at_moment(rigs: Iterable[Rig], at: float) -> Rig:
    return [rig for rig in rigs if rig.at <= at][-1].later(at)


def _hindrance(rig: Rig, step: Step) -> Text | None:
    machine = rig.circuit.machine
    if step.do == "emergency" and step.on and rig.sealed:
        return _("Button ВК is sealed. Make sure that the section is empty, then break the seal and log it.")
    if step.do == "crank" and not machine.shutter_down:
        return _("The crank does not fit until the shutter is lowered.")
    if step.do == "crank" and machine.trailed:
        return _("A trailed switch must be mended before it is thrown.")
    if step.do == "reclose" and machine.shutter_down:
        return _("БК will not stay closed until the shutter is raised.")
    return None


def _done(rig: Rig, step: Step, settings: Settings) -> Rig:
    match step.do:
        case "feed":
            return rig._replace(bench=rig.bench.fed(FEEDS.get(step.target)))
        case "unseal":
            return rig._replace(sealed=False)
        case "vehicle":
            rig = rig._replace(vehicle=step.on)
        case "false-occupancy":
            rig = rig._replace(false_occupancy=step.on)
    controls = rig.circuit.controls._replace(clear=not (rig.vehicle or rig.false_occupancy))
    match step.do:
        case "press":
            controls = controls._replace(button=SIDES.get(step.target))
        case "lock":
            controls = controls._replace(unlocked=not step.on)
        case "emergency":
            controls = controls._replace(emergency=step.on)
    return rig._replace(circuit=_at_the_machine(rig.circuit.changed(controls=controls), step, settings))


def _at_the_machine(circuit: Circuit, step: Step, settings: Settings) -> Circuit:
    machine = circuit.machine
    match step.do:
        case "obstruct":
            return circuit.obstructed(settings.obstruction_mm) if step.on else circuit.changed(machine.cleared())
        case "trail":
            return circuit.changed(machine.run_through() if step.on else machine.repaired())
        case "shutter":
            return circuit.changed(machine.with_shutter(step.on))
        case "reclose":
            return circuit.changed(machine.reclosed())
        case "crank":
            return circuit.cranked(SIDES[step.target])
    return circuit.with_break(_BREAKS[step.do], step.on) if step.do in _BREAKS else circuit
