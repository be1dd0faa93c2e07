"""S9: what a signal stands on, and its lamps."""

from designer import heads, measures
from designer.departures import Outlook, outlook_of, outlooks
from designer.equipment import guards_dead_end
from designer.plan import Plan, Signal
from designer.remedies.remedy import Remedy, routine, setting
from designer.rules.rule import Breaches, error, rule, warning
from designer.station import FLAT_FROG
from railbase.text import Text, Wording

_ = Wording("designer")


@rule(
    "S9",
    _(
        "Signals that trains pass at speed must be seen from afar: entry signals, and exit signals of main and "
        "non-stop tracks, stand on masts, with a green stripe for routes over 1/18 frogs. The rest are dwarfs, though "
        "a shunting signal out of a dead end may have a mast. A signal stands to the right of its track as the driver "
        "sees it; only an extra entry signal may stand to the left."
    ),
)
def mounts(plan: Plan) -> Breaches:
    beyond = outlooks(plan.site, frozenset(switch.turnout for switch in plan.switches if switch.frog == FLAT_FROG))
    for signal in plan.signals:
        outlook = outlook_of(plan.site, beyond, signal.link, signal.at[0], signal.way)
        yield from _mount(plan, signal, outlook)
        yield from _head(signal, outlook)
        if signal.side != signal.way and signal.kind != "extra-entry":
            text = _("{signal} must stand to the right of its track.", signal=signal.name)
            yield error("left-side", text, signal).fixed_by(_set(_("Move it to the right"), signal, side="right"))


def _set(label: Text, signal: Signal, **values: object) -> Remedy:
    return routine(setting(label, signal.entry, **values))


def lowering(signal: Signal) -> Remedy:
    return _set(_("Make it a dwarf"), signal, mount="dwarf")


def raising(plan: Plan, signal: Signal) -> Remedy:
    if plan.site.distances.fits("mast_folding", measures.gap_of(plan, signal)):
        return _set(_("Put it on a mast"), signal, mount="mast")
    return _set(_("Put it on a bracket"), signal, mount="bracket")


def _mount(plan: Plan, signal: Signal, outlook: Outlook) -> Breaches:
    track = measures.track_behind(plan, signal)
    running = track.role == "main" or track.entry.non_stop if track else signal.link in plan.site.coded_links
    for_trains = signal.kind in ("exit", "route")
    if signal.mount != "dwarf":
        if for_trains and not running and not outlook.flat_frog:
            text = _(
                "{signal} leads out of a side track with no non-stop running, so it must be a dwarf.",
                signal=signal.name,
            )
            yield error("needless-mast", text, signal).fixed_by(lowering(signal))
        elif signal.kind == "shunt" and not guards_dead_end(plan.site, signal.link, signal.way):
            text = _(
                "{signal} must be a dwarf; only shunting signals out of dead ends stand on masts.", signal=signal.name
            )
            yield error("needless-mast", text, signal).fixed_by(lowering(signal))
    elif signal.kind == "entry":
        text = _("Entry signal {signal} must stand on a mast.", signal=signal.name)
        yield error("dwarf", text, signal).fixed_by(raising(plan, signal))
    elif for_trains and running:
        yield error(
            "dwarf",
            _("{signal} is on a main or non-stop track, so it must stand on a mast.", signal=signal.name),
            signal,
        ).fixed_by(raising(plan, signal))
    elif for_trains and outlook.flat_frog:
        text = _("A route from {signal} crosses a 1/18 frog; the green stripe for it needs a mast.", signal=signal.name)
        yield warning("dwarf-stripe", text, signal).fixed_by(raising(plan, signal))


def _head(signal: Signal, outlook: Outlook) -> Breaches:
    wanted = heads.usual_count(signal.kind, signal.mount == "dwarf", outlook.lines > 1)
    exact = signal.kind == "shunt" or "entry" in signal.kind
    if len(signal.lamps) < wanted or (exact and len(signal.lamps) != wanted):
        text = _.plural(
            "{signal} must have {n} lamp, not {count}.",
            "{signal} must have {n} lamps, not {count}.",
            n=wanted,
            signal=signal.name,
            count=len(signal.lamps),
        )
        label = _.plural("Give it {n} lamp", "Give it {n} lamps", n=wanted)
        yield error("lamps", text, signal).fixed_by(_set(label, signal, lamps=wanted))
    striped = outlook.flat_frog and signal.mount != "dwarf" and signal.kind in ("entry", "exit", "route")
    if striped and not signal.stripe:
        text = _("A route from {signal} crosses a 1/18 frog; add a green stripe.", signal=signal.name)
        yield error("no-stripe", text, signal).fixed_by(_set(_("Add the stripe"), signal, stripe=True))
    elif signal.stripe and not striped:
        text = _(
            "{signal} needs no green stripe; that is for train routes that diverge only over 1/18 frogs.",
            signal=signal.name,
        )
        yield error("needless-stripe", text, signal).fixed_by(_set(_("Remove the stripe"), signal, stripe=False))
