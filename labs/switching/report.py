"""The lab's own parts of the report: the variant's timing diagram, and the auto-switch's table."""

from collections.abc import Iterator
from itertools import groupby
from math import ceil

from equipment.switching.circuit import Circuit
from equipment.switching.machine import DETECTION_GAP_MM, LEAST_OPENING_MM
from labs.model import Case, Drawing, ReportPart
from labs.switching.questions import CONTACTS, LAMPS
from labs.switching.rig import Rig, Settings, resting
from labs.switching.situations import SITUATIONS
from railbase.text import Language, Wording
from reports.sheet.model import HAIR, THICK, Label, Line, Polygon, Shape, Sheet
from reports.tables.model import CENTRED, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("labs.switching")

_WIDTH, _LEFT, _RIGHT, _TOP = 170, 32, 166, 6
_ROW, _BAR, _TRAVEL = 4.6, 2.6, 12
_GREY, _FILL, _LAYER = "#999999", "#555555", "timing"


def report(case: Case[Settings], language: Language) -> Iterator[ReportPart]:
    make = Cells(language)
    legend = _(
        "A bar is a pressed button, an energised relay, a closed contact or a running motor. "
        "Dashed lines are the moments that were asked about."
    )
    yield Drawing(_timing(case, make), _("Timing diagram of the variant"), legend)
    yield _auto_switch(case.settings, make)
    yield _(
        "Detection must fail with a gap of {gap} mm or more at the closed blade. The open blade must stand off "
        "at least {opening} mm. The yellow lamp for minus, and the bell at any loss of detection "
        "outside a throw, follow general practice.",
        gap=DETECTION_GAP_MM,
        opening=LEAST_OPENING_MM,
    )


def _traces(circuit: Circuit, make: Cells) -> dict[str, bool]:
    controls, relays = circuit.controls, circuit.relays
    return {
        make.say(_("Button {name}", name="«+»")): controls.button == "+",
        make.say(_("Button {name}", name="«−»")): controls.button == "-",
        make.say(_("Button {name}", name="ВК")): controls.emergency,
        **{name: relays[name] for name in ("СП", "З", "ПС")},
        "ПС 111-112": circuit.start.polarity == "normal",
        "ПС 111-113": circuit.start.polarity == "reverse",
        "БК": not circuit.machine.isolated,
        make.say(_("Motor")): circuit.powered is not None,
        **{contact: contact in circuit.machine.contacts for contact in CONTACTS},
        **{name: relays[name] for name in ("ПК", "МК")},
    }


def _timing(case: Case[Settings], make: Cells) -> Sheet:
    situation = SITUATIONS[case.variant - 1]
    rigs, moments = situation.history(case.settings), situation.moments(case.settings)
    end = ceil(max(rigs[-1].at, moments[-1][1].at) + 0.5)

    def x(at: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * at / end

    traces = [_traces(rig.circuit, make) for rig in rigs]
    spans = list(zip(traces, (rig.at for rig in rigs), (*(rig.at for rig in rigs[1:]), end), strict=True))
    top = _TOP + _ROW * len(traces[0]) + 4
    bottom = top + _TRAVEL + 3
    shapes: list[Shape] = []
    for second in range(0, end + 1, 1 if end <= 15 else 2):
        shapes.append(Line(((x(second), _TOP), (x(second), bottom)), HAIR, layer=_LAYER, colour=_GREY))
        shapes.append(Label((x(second), bottom + 4), str(second), 3, "middle", layer=_LAYER))
    shapes.append(_name(make.say(_("Time, s")), bottom + 4))
    for row, name in enumerate(traces[0], 1):
        y = _TOP + row * _ROW
        shapes += [_name(name, y), Line(((_LEFT, y), (_RIGHT, y)), HAIR, layer=_LAYER)]
        for on, group in groupby(((trace[name], *span) for trace, *span in spans), lambda each: each[0]):
            parts = list(group)
            left, right = x(parts[0][1]), x(parts[-1][2])
            if on and right > left:
                corners = (left, y), (left, y - _BAR), (right, y - _BAR), (right, y)
                shapes.append(Polygon(corners, 0, _FILL, layer=_LAYER))
    shapes += [_name(make.say(_("Blades in plus")), top + 1), _name(make.say(_("Blades in minus")), top + _TRAVEL + 1)]
    path: list[Rig] = [*rigs, rigs[-1].later(end)]
    shapes.append(Line(tuple((x(r.at), top + _TRAVEL * r.circuit.machine.travel) for r in path), THICK, layer=_LAYER))
    for number, (_title, rig) in enumerate(moments, 1):
        shapes.append(Line(((x(rig.at), _TOP - 1), (x(rig.at), bottom)), dash=(1.5, 1), layer=_LAYER))
        shapes.append(Label((x(rig.at), _TOP - 2), str(number), 3.5, "middle", layer=_LAYER))
    return Sheet(_WIDTH, bottom + 6, tuple(shapes))


def _name(text: str, y: float) -> Label:
    return Label((_LEFT - 3, y), text, 3, "end", layer=_LAYER)


def _auto_switch(settings: Settings, make: Cells) -> Table:
    plus = resting("+", settings).circuit
    states = (
        (_("In plus"), plus),
        (_("Between positions, being thrown"), plus.pressed("-").after(settings.throw_s / 2)),
        (_("In minus"), resting("-", settings).circuit),
        (_("Trailed"), plus.changed(plus.machine.run_through())),
    )
    rows = tuple(
        make.row(
            title,
            *(_("closed") if contact in circuit.machine.contacts else _("open") for contact in CONTACTS),
            LAMPS[circuit.detected or "none"],
            _("rings") if circuit.bell else "",
        )
        for title, circuit in states
    )
    head = make.head(_("The switch"), *CONTACTS, _("Lamp on the panel"), _("Bell"))
    return Table("auto-switch", make.say(_("Contacts of the auto-switch")), (PROSE, *(CENTRED,) * 6), head, rows)
