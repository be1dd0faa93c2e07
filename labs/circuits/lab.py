"""The track circuit's lab: its variants, its task and its report."""

from collections.abc import Iterator
from math import inf

from equipment.circuits.circuit import Circuit
from equipment.circuits.rails import LOOP_IMPEDANCE
from labs.circuits import rig
from labs.circuits.bench import BALLASTS, HIGHEST_VOLTS, LOWEST_BALLAST, Bench, adjusted, curves, shunt_places
from labs.circuits.plots import Axes, plot
from labs.circuits.quizzes import ballast_name, quizzes
from labs.model import Case, Drawing, LabKind, ReportPart, Variant
from railbase.text import Language, Text, Wording, number, say
from reports.tables.circuits import margin_in_figures
from reports.tables.model import CENTRED, PROSE, Table
from reports.tables.terms import Cells

_ = Wording("labs.circuits")


def _variant(hertz: int, km: float) -> Variant:
    title = _("{hertz} Hz, {km} km", hertz=hertz, km=km) if hertz else _("direct current, {km} km", km=km)
    return Variant({"hertz": hertz, "length_km": km}, title)


def _task(case: Case[Bench]) -> Iterator[Text]:
    bench = case.settings
    yield _(
        "The circuit is {km} km long. At a ballast resistance of 1 Ω·km, find the resistor R₀ that leaves just the "
        "pick-up voltage at the relay. Keep it, and find the relay's voltage as the ballast dries. Then, in dry "
        "ballast, find the shunt sensitivity Ksh, the drop-away voltage over the relay's, every 500 m.",
        km=bench.length_km,
    )
    if bench.hertz:
        ohms, angle = LOOP_IMPEDANCE[bench.hertz]
        yield _(
            "At {hertz} Hz the rail loop has {ohms} Ω/km at {angle}°; R₀, the ballast and the relay are resistances.",
            hertz=bench.hertz,
            ohms=ohms,
            angle=angle,
        )
    if bench.hertz and bench.phase_sensitive:
        yield _("The relay feels only the part of the voltage in the phase that it had when R₀ was adjusted.")
    if bench.line == "sections":
        yield _("Each T-section has half its rail impedance on either side of its ballast resistance.")
    yield _(
        "The current passes a break through the ballast. One in the middle acts as a series impedance of "
        "2k·√(z·r)·coth(l·√(z/r) / 2k), where z is the rail impedance, r the ballast resistance, l the length, "
        "and k = √(1 + 2m)."
    )


def _report(case: Case[Bench], language: Language) -> Iterator[ReportPart]:
    circuit, make = adjusted(case.settings), Cells(language)
    relay, dry, clear = circuit.receiver, circuit.at_ballast(inf), curves(circuit)
    yield _compared(circuit, make)
    axes = Axes(
        make.say(_("Ballast resistance, Ω·km")), make.say(_("U, V")), (0.25, 0.5, 1, 2, 5, 10, 20, 50, 100), True
    )
    levels = ((relay.pick_up, make.say(_("pick-up"))), (relay.release, make.say(_("drop-away"))))
    measured = [(each, circuit.at_ballast(each).felt()) for each in BALLASTS[:-1]]
    yield Drawing(
        plot(axes, (clear.volts, curves(circuit, circuit.km / 2).volts), measured, levels, language),
        _("Relay voltage against ballast resistance"),
        _("Solid: a clear, whole line. Dashed: a rail broken in the middle."),
    )
    places = shunt_places(circuit.km)
    axes = Axes(make.say(_("From the relay end, km")), make.say(_("Sensitivity Ksh")), places)
    measured = [(at, dry.margin((at,))) for at in places]
    yield Drawing(
        plot(axes, (clear.sensitivity,), measured, ((1, make.say(_("least allowed"))),), language),
        _("Shunt sensitivity along the line"),
    )
    yield from _conclusions(circuit, language)


def _compared(circuit: Circuit, make: Cells) -> Table:
    rows = []
    for title, section_km in ((_("T-sections of 500 m"), 0.5), (_("distributed parameters"), None)):
        own = circuit._replace(rails=circuit.rails._replace(section_km=section_km))
        rows.append(make.row(title, *(number(own.at_ballast(each).felt(), make.language, ".3f") for each in BALLASTS)))
    title = _("Relay voltage, V, with R₀ = {ohms} Ω", ohms=round(float(abs(circuit.limiter)), 3))
    head = make.head(_("Rail line"), (_("Ballast resistance, Ω·km"), map(ballast_name, BALLASTS)))
    return Table("volts", make.say(title), (PROSE, *(CENTRED,) * len(BALLASTS)), head, tuple(rows))


def _conclusions(circuit: Circuit, language: Language) -> Iterator[Text]:
    dry = circuit.at_ballast(inf)
    shunt, at = dry.worst_shunt()
    broken, critical, _place = circuit.worst_break(LOWEST_BALLAST)

    def verdict(holds: bool) -> str:
        return say(_("is met") if holds else _("is not met"), language)

    yield _(
        "The normal mode {verdict}: the relay gets {wet} V at 1 Ω·km, and {dry} V in dry ballast.",
        verdict=verdict(circuit.receiver.is_up(circuit.felt(), was_up=False)),
        wet=round(circuit.felt(), 3),
        dry=round(dry.felt(), 3),
    )
    if abs(dry.volts()) > HIGHEST_VOLTS:
        yield _("In dry ballast the relay is overloaded: it bears {volts} V at most.", volts=HIGHEST_VOLTS)
    yield _(
        "The shunt mode {verdict}: the least sensitivity is {margin}, at {metres} m from the relay end.",
        verdict=verdict(shunt >= 1),
        margin=margin_in_figures(shunt, language),
        metres=round(at * 1000),
    )
    yield _(
        "The broken-rail mode {verdict}: the least margin is {margin}, at the critical ballast of {ballast} Ω·km. The "
        "current is taken to pass the break through the earth, which is general practice.",
        verdict=verdict(broken >= 1),
        margin=margin_in_figures(broken, language),
        ballast=round(critical, 2),
    )


LAB = LabKind(
    kind="track-circuit",
    title=_("Track circuit"),
    aim=_("To adjust a track circuit, and to study it in the normal, shunt and broken-rail modes."),
    settings=Bench,
    variants=tuple(_variant(hertz, km) for hertz in (0, 25, 50) for km in (1.0, 1.5, 2.0, 2.5, 0.5)),
    task=_task,
    quizzes=quizzes,
    commands=rig.COMMANDS,
    run=rig.run,
    report=_report,
)
