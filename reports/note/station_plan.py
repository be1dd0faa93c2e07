"""Sections 1.1 and 1.2: the signalled plan and its ordinates."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from designer.plan import Plan, Track
from designer.spelling import by_number
from designer.station import EndKind, SignalKind
from railbase.text import Text, Wording
from reports.note.composer import Composer, listed
from reports.note.counts import in_words
from reports.note.figures.track_layout import track_layout
from reports.note.front import TRACTIONS, practice_notice
from reports.note.model import Symbol
from reports.tables.model import Table
from reports.tables.ordinates import ordinate_table
from reports.tables.terms import Cells, rail_name

_ = Wording("reports")

_MOST_NAMES = 12  # a longer list belongs in its table
_ANNEX = "station-tables", _("Schedules and ordinates of the station")
_MOST_SCHEDULED, _MOST_ORDINATES = 120, 100  # rows that stay in the text


def plan_section(note: Composer, plan: Plan, tables: Mapping[str, Table]) -> None:
    _layout(note, plan)
    if layout := track_layout(plan, note.style.text_width_mm):
        note.figure(layout, _("Track layout of the station"), _layout_lead(plan, note.next_figure))
    schedules = [tables[key] for key in ("tracks", "switches", "signals", "sections")]
    with note.annexing(*_ANNEX, schedules, over=_MOST_SCHEDULED):
        _schedules(note, plan, tables)


def _layout_lead(plan: Plan, number: str) -> Text:
    if sum(track.role == "main" for track in plan.tracks) == 1:
        return _("Figure {number} shows the track layout; the main track is drawn thicker.", number=number)
    return _("Figure {number} shows the track layout; main tracks are drawn thicker.", number=number)


def _schedules(note: Composer, plan: Plan, tables: Mapping[str, Table]) -> None:
    note.table(tables["tracks"], _track_sentence(plan), _("Table {number} lists the tracks.", number=note.next_table))
    note.table(
        tables["switches"], *_switch_sentences(plan), _("Table {number} lists the switches.", number=note.next_table)
    )
    if plan.signals:
        note.paragraph(_.plural("The plan has {n} signal:", "The plan has {n} signals:", n=len(plan.signals)))
        note.items(_signal_items(plan))
    note.table(tables["signals"], _("Table {number} gives each signal's mounting and lamps.", number=note.next_table))
    note.table(
        tables["sections"], *_section_sentences(plan), _("Table {number} lists the sections.", number=note.next_table)
    )


def _layout(note: Composer, plan: Plan) -> None:
    station, letter = plan.station, note.drawing("station")
    if station.name and not station.practice:
        drawn = _(
            "Appendix {letter} holds the signalled plan of the station “{name}”.", letter=letter, name=station.name
        )
    else:
        drawn = _("Appendix {letter} holds the signalled plan of the station.", letter=letter)
    note.paragraph(
        drawn if letter else None,
        _("The station is signalled by the rules of the course guide {guide}.", guide=note.cite("guide")),
        practice_notice(station),
        _(
            "Traction is {traction}, the tracks are {spacing} m apart, and the rails are {rail}.",
            traction=TRACTIONS[station.traction],
            spacing=station.spacing,
            rail=rail_name(station.rail),
        ),
        _("Odd trains run from left to right, so the odd throat is on the left.")
        if station.odd_direction == "right"
        else _("Odd trains run from right to left, so the odd throat is on the right."),
    )
    approaches = Counter((plan.site.odd_throat(end.at[0]), end.name) for end in plan.ends if end.entry.kind == "line")
    dead_ends = list(_dead_ends(plan))
    note.paragraph(
        *(
            _approach(odd, name, tracks)
            for (odd, name), tracks in sorted(approaches.items(), key=lambda a: not a[0][0])
        ),
        _invented({name for _odd, name in approaches}) if station.practice and approaches else None,
        _("The station has {dead_ends}.", dead_ends=listed(dead_ends)) if dead_ends else None,
    )


def _invented(neighbours: set[str]) -> Text:
    return _("The neighbour's name is invented.") if len(neighbours) == 1 else _("The neighbours' names are invented.")


def _approach(odd_throat: bool, neighbour: str, tracks: int) -> Text:
    if tracks == 1:
        line = _("a single line towards {neighbour}", neighbour=neighbour)
    elif tracks == 2:
        line = _("a double line towards {neighbour}", neighbour=neighbour)
    else:
        line = _("a line of {tracks} tracks towards {neighbour}", tracks=tracks, neighbour=neighbour)
    if odd_throat:
        return _("The odd throat is joined by {lines}.", lines=line)
    return _("The even throat is joined by {lines}.", lines=line)


def _dead_ends(plan: Plan) -> Iterator[Text]:
    def named(kind: EndKind) -> list[str]:
        return sorted((end.name for end in plan.ends if end.entry.kind == kind), key=by_number)

    if names := named("headshunt"):
        yield (
            _("one headshunt ({names})", names=names)
            if len(names) == 1
            else _.plural("{n} headshunt ({names})", "{n} headshunts ({names})", n=len(names), names=names)
        )
    if names := named("siding"):
        yield (
            _("one siding ({names})", names=names)
            if len(names) == 1
            else _.plural("{n} siding ({names})", "{n} sidings ({names})", n=len(names), names=names)
        )
    if names := named("safety"):
        yield (
            _("one safety dead end ({names})", names=names)
            if len(names) == 1
            else _.plural("{n} safety dead end ({names})", "{n} safety dead ends ({names})", n=len(names), names=names)
        )


def _track_sentence(plan: Plan) -> Text:
    main = [track.name for track in plan.tracks if track.role == "main"]
    if not main:
        return _.plural("The station has {n} track.", "The station has {n} tracks.", n=len(plan.tracks))
    tracks = _.plural("{n} track", "{n} tracks", n=len(plan.tracks))
    if len(main) == 1:
        return _("The station has {tracks}; the main one is {main}.", tracks=tracks, main=main)
    return _("The station has {tracks}; the main ones are {main}.", tracks=tracks, main=main)


def _switch_sentences(plan: Plan) -> Iterator[Text]:
    odd = sum(plan.site.odd_throat(switch.at[0]) for switch in plan.switches)
    yield _.plural(
        "The plan has {n} switch: {odd} in the odd throat and {even} in the even one.",
        "The plan has {n} switches: {odd} in the odd throat and {even} in the even one.",
        n=len(plan.switches),
        odd=odd,
        even=len(plan.switches) - odd,
    )
    yield _("A switch's number takes the parity of its throat, and the numbers rise towards the station's axis.")
    pairs = list(dict.fromkeys(switch.unit for switch in plan.switches if switch.pair))
    if 0 < len(pairs) <= _MOST_NAMES:
        yield _("The switches of a crossover are paired and move together: {pairs}.", pairs=pairs)


def _signal_items(plan: Plan) -> Iterator[Text]:
    def named(kind: SignalKind) -> list[str]:
        return [signal.name for signal in plan.signals if signal.kind == kind]

    def shown(names: list[str]) -> Text | list[str]:
        return names if len(names) <= _MOST_NAMES else _("{count} in all", count=len(names))

    if names := named("entry"):
        yield (
            _("the entry signal {names} guards the station from the line", names=names)
            if len(names) == 1
            else _("entry signals ({names}) guard the station from the lines", names=shown(names))
        )
    if names := named("extra-entry"):
        yield (
            _("the extra entry signal {names} admits trains from the wrong line", names=names)
            if len(names) == 1
            else _("extra entry signals ({names}) admit trains from the wrong line", names=shown(names))
        )
    if names := named("route"):
        yield (
            _("the route signal {names} divides tracks that follow one another", names=names)
            if len(names) == 1
            else _("route signals ({names}) divide tracks that follow one another", names=shown(names))
        )
    if names := named("exit"):
        yield (
            _("the exit signal {names} lets trains onto the line, and governs shunting too", names=names)
            if len(names) == 1
            else _("exit signals ({names}) let trains onto the line, and govern shunting too", names=shown(names))
        )
    if names := named("shunt"):
        yield (
            _("the shunting signal {names} governs shunting in its throat", names=names)
            if len(names) == 1
            else _("shunting signals ({names}) govern shunting in the throats", names=shown(names))
        )


def _section_sentences(plan: Plan) -> Iterator[Text]:
    joints = sum(joint.kind != "counter" for joint in plan.joints)
    counters = sum(joint.kind != "joint" for joint in plan.joints)
    if plan.station.detection == "track-circuits":
        yield _("Track circuits prove the sections clear.")
    elif plan.station.detection == "axle-counters":
        yield _("Axle counters prove the sections clear.")
    else:
        yield _("Axle counters prove the sections clear, and track circuits carry the cab signal codes as well.")
    if joints:
        yield _.plural("The plan has {n} insulated joint.", "The plan has {n} insulated joints.", n=joints)
    if counters:
        yield _.plural("The plan has {n} counting point.", "The plan has {n} counting points.", n=counters)
    yield _(
        "A section must end at each signal and between a crossover's switches, hold no more single switches than "
        "{most}, and not bar movements that could run side by side.",
        most=in_words(plan.site.norms.section_switches, "genitive"),
    )
    foul = Counter(joint.kind == "counter" for joint in plan.joints if joint.foul)
    if foul[False]:
        yield _.plural(
            "{n} foul joint is circled on the plan.", "{n} foul joints are circled on the plan.", n=foul[False]
        )
    if foul[True]:
        yield _.plural(
            "{n} foul counting point is circled on the plan.",
            "{n} foul counting points are circled on the plan.",
            n=foul[True],
        )


def shortest_track(plan: Plan) -> tuple[int, Track] | None:
    lengths = [
        (track.useful_length[way], track) for track in plan.tracks for way in track.ways if way in track.useful_length
    ]
    return min(lengths, key=lambda pair: pair[0], default=None)


def ordinates_section(note: Composer, plan: Plan) -> None:
    norms, station = plan.site.norms, plan.station
    note.paragraph(
        _(
            "An ordinate is the distance from the station's axis in whole metres; a switch's is measured to its toe. "
            "The following distances apply {guide}:",
            guide=note.cite("guide"),
        )
    )
    note.items(
        [
            _(
                "between switches, by their frogs, the way they face and the track spacing of {spacing} m",
                spacing=station.spacing,
            ),
            _(
                "a section ends {toe} m before a facing switch's toe, or {post} m beyond a trailing one's fouling post",
                toe=norms.joint_before_toe_m,
                post=norms.joint_beyond_post_m,
            ),
            _("a switchless section is at least {length} m long", length=norms.switchless_section_m),
            _(
                "an entry signal stands at least {length} m from the first switch",
                length=norms.approach_electric_m if station.traction == "electric" else norms.approach_diesel_m,
            ),
            _("the shortest track has a useful length of {length} m", length=station.useful_length),
        ]
    )
    if plan.workings:
        _method(note, plan)
    table = ordinate_table(plan, Cells(note.language), brief=True)
    if plan.workings and table.body:
        table = replace(table, notes=(*table.notes, note.say(_grounds(note))))
    with note.annexing(*_ANNEX, [table], over=_MOST_ORDINATES):
        if plan.workings:
            lead = _(
                "Table {number} gives every ordinate with its sum, throat by throat in the order computed. A signal "
                "that stands level with the boundary of a section shares its row.",
                number=note.next_table,
            )
        else:
            lead = _("Table {number} gives the ordinates that the author entered.", number=note.next_table)
        order = _(
            "The plan is not to scale, so switches and signals are numbered by their order on it, and ordinates on "
            "different tracks need not follow that order."
        )
        note.table(table, lead, order)
    if shortest := shortest_track(plan):
        note.paragraph(
            _(
                "With these ordinates the shortest useful length is {length} m, on track {track}; "
                "{wanted} m is required.",
                length=shortest[0],
                track=shortest[1].name,
                wanted=station.useful_length,
            )
        )


def _grounds(note: Composer) -> Text:
    return _(
        "L1 is the distance between facing toes, L2 between switches that follow one another, L3 between a "
        "crossover's switches, and L4 along a ladder; they are from tables 3.1 and 3.2 of the course guide {guide}. "
        "“By the table” means by its tables 3.3 and 3.4, for the frog and the curve's radius R.",
        guide=note.cite("guide"),
    )


def _method(note: Composer, plan: Plan) -> None:
    ordinate, known, step = Symbol("x"), Symbol("x", "0"), Symbol("l")
    note.paragraph(
        _("Each ordinate follows from one found before it, by formula ({number}):", number=note.next_formula)
    )
    note.formula(
        ordinate,
        " = ",
        known,
        " ± ",
        step,
        where=[
            (known, _("the ordinate that is already known, m")),
            (step, _("the distance between the two objects, m; it is added when moving away from the axis")),
        ],
    )
    note.paragraph(_("If the axis lies between the objects, the known ordinate is subtracted from the distance."))
    switches = {switch.id: plan.site.side(switch.at[0]) for switch in plan.switches}
    in_one_throat = (w for w in plan.workings if switches.get(w.object) == switches.get(w.base_object or "", 0))
    if example := next(in_one_throat, None):
        note.paragraph(
            _(
                "For example, measured from {base}, {label} has the ordinate",
                base=example.base_label,
                label=example.label,
            )
        )
        note.worked(ordinate, " = ", example.sum, " ", _.context("unit", "m"))
