"""Schedules of tracks, switches, signals and sections."""

from designer.plan import Lamp, Plan, SectionKind, Signal, Switch, Track
from designer.station import Direction, Leg, Mount, SignalKind
from railbase.text import Text, Wording
from reports.tables.model import CENTRED, LISTING, PROSE, Table
from reports.tables.terms import Cells, rail_name

_ = Wording("reports")

_DIRECTIONS: dict[Direction, Text] = {
    "odd": _.context("track direction", "odd"),
    "even": _.context("track direction", "even"),
    "both": _.context("track direction", "both"),
}
_LEGS: dict[Leg, Text] = {"straight": _.context("leg", "straight"), "diverging": _.context("leg", "diverging")}
_SIGNAL_KINDS: dict[SignalKind, Text] = {
    "entry": _.context("signal kind", "entry"),
    "extra-entry": _.context("signal kind", "extra entry"),
    "exit": _.context("signal kind", "exit"),
    "route": _.context("signal kind", "route"),
    "shunt": _.context("signal kind", "shunting"),
}
_MOUNTS: dict[Mount, Text] = {
    "mast": _.context("mount", "mast"),
    "dwarf": _.context("mount", "dwarf"),
    "bracket": _.context("mount", "on a bracket"),
    "gantry": _.context("mount", "on a gantry"),
}
_LAMPS: dict[Lamp, Text] = {
    "red": _.context("lamp letter", "R"),
    "yellow": _.context("lamp letter", "Y"),
    "green": _.context("lamp letter", "G"),
    "white": _.context("lamp letter", "W"),
    "blue": _.context("lamp letter", "B"),
    "blank": _.context("lamp letter", "blank"),
}
_SECTION_KINDS: dict[SectionKind, Text] = {
    "switch": _.context("section kind", "with switches"),
    "switchless": _.context("section kind", "switchless"),
    "track": _.context("section kind", "station track"),
}
_NUMBER = _.context("schedule", "Number")
_PURPOSE = _.context("schedule", "Purpose")
_ORDINATE = _.context("schedule", "Ordinate, m")


def track_schedule(plan: Plan, make: Cells) -> Table:
    odd = plan.site.odd_way
    body = (
        make.row(
            make.cell(track.name, ref=track.id),
            _purpose(track),
            _DIRECTIONS[track.direction],
            *(track.useful_length.get(way) if way in track.ways else None for way in (odd, -odd)),
        )
        for track in plan.tracks
    )
    lengths = _.context("schedule", "Useful length by direction, m"), (_DIRECTIONS["odd"], _DIRECTIONS["even"])
    return Table(
        "tracks",
        make.say(_.context("table", "Schedule of tracks")),
        (CENTRED, PROSE, CENTRED, CENTRED, CENTRED),
        make.head(_NUMBER, _PURPOSE, _.context("schedule", "Direction of traffic"), lengths),
        tuple(body),
        make.say(_("The plan marks no station tracks.")),
    )


def _purpose(track: Track) -> list[Text]:
    words = [_.context("purpose", "main") if track.role == "main" else _.context("purpose", "receiving and departure")]
    if track.entry.passenger:
        words.append(_.context("purpose", "for passenger trains"))
    if track.entry.non_stop:
        words.append(_.context("purpose", "for non-stop running"))
    return words


def switch_schedule(plan: Plan, make: Cells) -> Table:
    body = (
        make.row(
            make.cell(switch.name, ref=switch.id),
            switch.pair,
            _hand(switch),
            f"1/{switch.frog}",
            rail_name(plan.station.rail),
            _LEGS[switch.normal],
            switch.ordinate,
        )
        for switch in plan.switches
    )
    head = make.head(
        _NUMBER,
        _.context("schedule", "Paired with"),
        _.context("schedule", "Turnout"),
        _.context("schedule", "Frog"),
        _.context("schedule", "Rail"),
        _.context("schedule", "Normal position"),
        _ORDINATE,
    )
    title, none = _.context("table", "Schedule of switches"), _("The station has no switches.")
    return Table("switches", make.say(title), (CENTRED,) * 7, head, tuple(body), make.say(none))


def _hand(switch: Switch) -> Text:
    turnout = switch.turnout
    if turnout.slip:
        return _.context("turnout", "double slip")
    if turnout.symmetric:
        return _.context("turnout", "symmetric")
    # y grows downwards, so a leg that drops while running right turns to the driver's right.
    if turnout.facing * turnout.diverges_to > 0:
        return _.context("turnout", "right-hand")
    return _.context("turnout", "left-hand")


def signal_schedule(plan: Plan, make: Cells) -> Table:
    body = (
        make.row(
            make.cell(signal.name, ref=signal.id),
            _SIGNAL_KINDS[signal.kind],
            _mount(signal),
            [*(_LAMPS[lamp] for lamp in reversed(signal.lamps)), *[_.context("light", "green stripe")] * signal.stripe],
            signal.ordinate,
        )
        for signal in plan.signals
    )
    head = make.head(
        _.context("schedule", "Signal"),
        _PURPOSE,
        _.context("schedule", "Mounting"),
        _.context("schedule", "Lamps, from the top"),
        _ORDINATE,
    )
    return Table(
        "signals",
        make.say(_.context("table", "Schedule of signals")),
        (CENTRED, PROSE, PROSE, LISTING, CENTRED),
        head,
        tuple(body),
        make.say(_("The plan has no signals.")),
        (make.say(_("Lamps: R red, Y yellow, G green, W lunar white, B blue.")),),
    )


def _mount(signal: Signal) -> Text:
    if signal.mount == "mast" and signal.ladder == "folding":
        return _.context("mount", "mast, folding ladder")
    return _MOUNTS[signal.mount]


def section_schedule(plan: Plan, make: Cells) -> Table:
    body = (
        make.row(make.cell(section.name, ref=section.id), kind, [switch.name for switch in section.switches])
        for wanted, kind in _SECTION_KINDS.items()
        for section in plan.sections
        if section.kind == wanted
    )
    return Table(
        "sections",
        make.say(_.context("table", "Schedule of track sections")),
        (CENTRED, CENTRED, LISTING),
        make.head(_.context("schedule", "Section"), _.context("schedule", "Kind"), _.context("schedule", "Switches")),
        tuple(body),
        make.say(_("The station is not divided into track sections.")),
    )
