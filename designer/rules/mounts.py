"""S9: what a signal stands on, and its lamps."""

from designer import heads, measures
from designer.departures import Outlook, outlook_of, outlooks
from designer.equipment import guards_dead_end
from designer.plan import Plan, Signal
from designer.rules.rule import Breaches, error, rule, warning
from railbase.text import Wording

_ = Wording("designer")


@rule(
    "S9",
    _(
        "Entry signals, and exit signals of main and non-stop tracks, stand on masts, with a green stripe for routes "
        "over "
        "1/18 frogs; the rest are dwarfs. Signals stand to the right of their track; an extra entry may stand to the "
        "left."
    ),
)
def mounts(plan: Plan) -> Breaches:
    beyond = outlooks(plan.site, frozenset(switch.turnout for switch in plan.switches if switch.frog == 18))
    for signal in plan.signals:
        outlook = outlook_of(plan.site, beyond, signal.link, signal.at[0], signal.way)
        yield from _mount(plan, signal, outlook)
        yield from _head(signal, outlook)
        if signal.side != signal.way and signal.kind != "extra-entry":
            yield error("left-side", _("{signal} must stand to the right of its track.", signal=signal.name), signal)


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
            yield error("needless-mast", text, signal)
        elif signal.kind == "shunt" and not guards_dead_end(plan.site, signal.link, signal.way):
            text = _(
                "{signal} must be a dwarf; only shunting signals out of dead ends stand on masts.", signal=signal.name
            )
            yield error("needless-mast", text, signal)
    elif signal.kind == "entry":
        yield error("dwarf", _("Entry signal {signal} must stand on a mast.", signal=signal.name), signal)
    elif for_trains and running:
        yield error(
            "dwarf",
            _("{signal} is on a main or non-stop track, so it must stand on a mast.", signal=signal.name),
            signal,
        )
    elif for_trains and outlook.flat_frog:
        text = _("A route from {signal} crosses a 1/18 frog; the green stripe for it needs a mast.", signal=signal.name)
        yield warning("dwarf-stripe", text, signal)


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
        yield error("lamps", text, signal)
    striped = outlook.flat_frog and signal.mount != "dwarf" and signal.kind in ("entry", "exit", "route")
    if striped and not signal.stripe:
        yield error(
            "no-stripe", _("A route from {signal} crosses a 1/18 frog; add a green stripe.", signal=signal.name), signal
        )
    elif signal.stripe and not striped:
        text = _(
            "{signal} needs no green stripe; that is for train routes that diverge only over 1/18 frogs.",
            signal=signal.name,
        )
        yield error("needless-stripe", text, signal)
