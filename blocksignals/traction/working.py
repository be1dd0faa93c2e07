"""The calculation's formulas with their numbers put in. In a formula, ``_(x)`` is a subscript."""

from collections.abc import Iterator
from dataclasses import dataclass

from blocksignals.chainage import chainage
from blocksignals.line import WAY_NAMES
from blocksignals.traction import formulas
from blocksignals.traction.calculation import Calculation, WayRun
from blocksignals.traction.formulas import FULL_SERVICE, G, Resistance
from blocksignals.traction.stopping import Stop
from blocksignals.traction.trains import Train
from railbase.text import Text, Wording

_ = Wording("blocksignals.traction")


@dataclass(frozen=True, slots=True)
class Step:
    title: Text
    formula: Text | None = None


@dataclass(frozen=True, slots=True)
class Part:
    title: Text
    steps: tuple[Step, ...]


def working(calculation: Calculation) -> tuple[Part, ...]:
    train, runs = calculation.train, (calculation.even, calculation.odd)
    steepest = max(runs, key=lambda run: run.journey.steepest(train)[0])
    parts = [
        Part(_("Resistance to motion"), tuple(_resistance(train))),
        Part(_("Design mass"), tuple(_mass(train, steepest))),
        Part(_("Starting from rest"), tuple(_starting(train, steepest))),
    ]
    if stops := [(stop, run) for run in runs for stop in run.stops]:
        stop, run = max(stops, key=lambda pair: pair[0].distance)
        parts.append(Part(_("The design train's longest braking distance"), tuple(_braking(train, stop, run))))
    return tuple(parts)


def _signed(value: float) -> Text:
    """As the second term of a sum or a product."""
    return _("({value:.2f})", value=value) if round(value, 2) < 0 else _("{value:z.2f}", value=value)


def _polynomial(terms: Resistance, speed: float | str) -> Text:
    linear, square = (_fine(term) for term in (terms.b, terms.c))
    return _("{a} + {b}·{v} + {c}·{v}²", a=terms.a, b=linear, c=square, v=speed)


def _fine(term: float) -> Text:
    return _("{term:g}", term=term)


def _resistance(train: Train) -> Iterator[Step]:
    speed, pulling = train.locomotive.design_speed, formulas.PULLING[train.track]
    yield Step(
        _("The locomotive under power, at its design speed of {speed} km/h", speed=speed),
        _(
            "w′_(0) = {symbols} = {numbers} = {value:.2f} N/kN",
            symbols=_polynomial(pulling, "v"),
            numbers=_polynomial(pulling, speed),
            value=pulling.at(speed),
        ),
    )
    constant, terms = formulas.wagon_formula(train.wagons, train.axle_load, train.track, train.edition)

    def wagons(speed: float | str, load: Text | float) -> Text:
        whole = _polynomial(terms, speed)
        return whole if constant is None else _("{a} + ({terms}) / {load}", a=constant, terms=whole, load=load)

    yield Step(
        _("The wagons, at {load} t an axle", load=train.axle_load),
        _(
            "w″_(0) = {symbols} = {numbers} = {value:.2f} N/kN",
            symbols=wagons("v", _("q_(0)")),
            numbers=wagons(speed, train.axle_load),
            value=train.wagon_resistance.at(speed),
        ),
    )
    yield Step(
        _("The whole train: P is the mass of the locomotives, and Q that of the wagons"),
        _(
            "w_(0) = (P·w′_(0) + Q·w″_(0)) / (P + Q) = ({p}·{first:.2f} + {q}·{second:.2f}) / ({p} + {q}) = "
            "{value:.2f} N/kN",
            p=train.locomotive_mass,
            q=train.mass,
            first=pulling.at(speed),
            second=train.wagon_resistance.at(speed),
            value=train.resistance.at(speed),
        ),
    )
    yield Step(
        _(
            "The speed follows step by step from the equation of motion, in km/h an hour. f is the tractive effort "
            "and b the braking force for each kN of weight; i is the mean gradient under the train, a curve counting "
            "as a climb of 700/R"
        ),
        _("dv/dt = 120·(f − w_(0) − b − i)"),
    )


def _mass(train: Train, run: WayRun) -> Iterator[Step]:
    gradient, place = run.journey.steepest(train)
    speed, ruling = train.locomotive.design_speed, max(gradient, 0)
    yield Step(
        _(
            "The ruling gradient is taken as the steepest climb under the whole train, with the curves: {way}, {at}",
            way=WAY_NAMES[run.journey.way],
            at=chainage(place * run.journey.sign),
        ),
        _("i_(r) = {gradient:.2f} ‰", gradient=ruling),
    )
    most = train.design_mass(ruling)
    yield Step(
        _(
            "The mass that the locomotives haul up it at the design speed, with a force of {force:.0f} kN",
            force=train.force(speed),
        ),
        _(
            "Q_(r) = (1000·F_(r)/g − P·(w′_(0) + i_(r))) / (w″_(0) + i_(r)) = (1000·{force:.0f}/{g} − "
            "{p}·({first:.2f} + {i:.2f})) / ({second:.2f} + {i:.2f}) ≈ {value:.0f} t",
            force=train.force(speed),
            g=G,
            p=train.locomotive_mass,
            first=formulas.PULLING[train.track].at(speed),
            second=train.wagon_resistance.at(speed),
            i=ruling,
            value=round(most, -1),
        ),
    )
    if train.mass <= most:
        yield Step(_("The wagons' {mass} t are within it.", mass=train.mass))
    else:
        yield Step(
            _(
                "The wagons' {mass} t are more: the train takes this climb by its momentum, or below the design speed.",
                mass=train.mass,
            )
        )


def _starting(train: Train, run: WayRun) -> Iterator[Step]:
    yield Step(
        _("The resistance to starting"),
        _(
            "w_(st) = {k} / (q_(0) + 7) = {k} / ({load} + 7) = {value:.2f} N/kN",
            k=formulas.starting_constant(train.wagons),
            load=train.axle_load,
            value=train.starting_resistance,
        ),
    )
    yield Step(
        _("The steepest climb on which the train starts"),
        _(
            "i_(st) = 1000·F_(st) / ((P + Q)·g) − w_(st) = 1000·{force:.0f} / (({p} + {q})·{g}) − {w:.2f} = "
            "{value:.1f} ‰",
            force=train.force(0),
            p=train.locomotive_mass,
            q=train.mass,
            g=G,
            w=train.starting_resistance,
            value=train.starting_gradient,
        ),
    )
    if run.journey.steepest(train)[0] < train.starting_gradient:
        yield Step(_("No climb of the line is as steep, so the train starts anywhere."))
    else:
        yield Step(_("The line has a steeper climb. A signal that would stop the train on it needs the «Т» sign."))


def _braking(train: Train, stop: Stop, run: WayRun) -> Iterator[Step]:
    brakes, speed = train.brakes, stop.speed
    k, m, n = formulas.FRICTION[train.shoes]
    seconds = brakes.preparation(speed, stop.gradient)
    yield Step(
        _(
            "The shoes' friction as the train brakes from {speed:.1f} km/h ({way}, {at})",
            at=chainage(stop.at),
            way=WAY_NAMES[run.journey.way],
            speed=speed,
        ),
        _(
            "φ = {k}·(v + {m}) / ({n}·v + {m}) = {k}·({v:.1f} + {m}) / ({n}·{v:.1f} + {m}) = {value:.4f}",
            k=k,
            m=m,
            n=n,
            v=speed,
            value=brakes.friction(speed),
        ),
    )
    yield Step(
        _("The braking force"),
        _(
            "b = 1000·φ·ϑ = 1000·{friction:.4f}·{ratio} = {value:.1f} N/kN",
            friction=brakes.friction(speed),
            ratio=train.ratio,
            value=brakes.force(speed),
        ),
    )
    yield Step(
        _("The time and the distance before the brakes act, with {axles} axles", axles=train.axles),
        _(
            "t_(p) = {a} − {c}·i/b = {a} − {c}·{i}/{b:.1f} = {t:.1f} s;  S_(p) = v·t_(p)/3.6 = {v:.1f}·{t:.1f}/3.6 = "
            "{value:.0f} m",
            a=brakes.delay[0],
            c=brakes.delay[1],
            i=_signed(stop.gradient),
            b=brakes.force(speed),
            t=seconds,
            v=speed,
            value=stop.preparation,
        ),
    )
    yield Step(
        _("The distance under full service braking, summed in steps of speed over the gradients ahead"),
        _(
            "S_(a) = Σ 4.17·(v_(1)² − v_(2)²) / ({share}·b + w_(0x) + i) = {value} m",
            share=FULL_SERVICE,
            value=stop.distance - round(stop.preparation),
        ),
    )
    yield Step(
        _("The braking distance"),
        _(
            "S_(b) = S_(p) + S_(a) = {first} + {second} = {value} m",
            first=round(stop.preparation),
            second=stop.distance - round(stop.preparation),
            value=stop.distance,
        ),
    )
