"""The small tables and the notes that accompany the plan."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from designer.plan import Plan, Track
from railbase.text import Language, Text, Wording, say
from reports.fonts import shortened, wrapped
from reports.sheet.model import TEXT_SIZE, Anchor, Label, Shape, bounds
from reports.sheet.table import Column, caption, caption_height, ruled_table
from reports.station_sheet.equipment import switch_equipment
from reports.station_sheet.names import DEAD_END_KINDS
from reports.station_sheet.structures import has_narrow_island, structures_of

_ = Wording("reports.station_sheet")

WIDTH = 65  # of each; three stand side by side to the left of an A3 sheet's title block

_NAMES_A_ROW = 40
_DEAD_ENDS_A_ROW = 16
_NAMES_A_NOTE = 60
_PURPOSES: dict[tuple[str, str], Text] = {
    ("main", "odd"): _.context("sheet", "Main, odd trains"),
    ("main", "even"): _.context("sheet", "Main, even trains"),
    ("main", "both"): _.context("sheet", "Main"),
    ("receiving", "odd"): _.context("sheet", "Receiving, odd trains"),
    ("receiving", "even"): _.context("sheet", "Receiving, even trains"),
    ("receiving", "both"): _.context("sheet", "Receiving"),
}
_SIGNAL_KINDS: dict[str, Text] = {
    "entry": _.context("count of signals", "– entry"),
    "extra-entry": _.context("count of signals", "– extra entry"),
    "exit": _.context("count of signals", "– exit"),
    "route": _.context("count of signals", "– route"),
    "shunt": _.context("count of signals", "– shunting"),
}
_TRACTION = {"electric": _.context("sheet", "electric"), "diesel": _.context("sheet", "diesel")}
_DETECTION = {
    "track-circuits": _.context("sheet", "Sections are proved clear by track circuits."),
    "axle-counters": _.context("sheet", "Sections are proved clear by axle counters."),
    "both": _.context("sheet", "Sections are proved clear by axle counters and track circuits."),
}


@dataclass(frozen=True, slots=True)
class _Schedule:
    title: Text
    columns: Sequence[tuple[Text, float, Anchor]]
    rows: Sequence[Sequence[object]]


def schedules(plan: Plan, language: Language, tallest: float) -> list[list[Shape]]:
    """Blocks with their top left corners at the origin. A schedule that would be too tall is continued in another."""
    blocks = [
        block
        for schedule in (_tracks(plan), _switches(plan, language), _buildings(plan, language), _counts(plan))
        for block in _tables(schedule, language, tallest)
    ]
    return [*blocks, _notes(plan, language)]


def _tables(schedule: _Schedule, language: Language, tallest: float) -> Iterator[list[Shape]]:
    columns = [Column(heading.render(language), width, anchor) for heading, width, anchor in schedule.columns]
    rows, title = [[say(cell, language) for cell in row] for row in schedule.rows], schedule.title
    while rows:
        count = min(len(rows), int(tallest / TEXT_SIZE))
        while True:
            table = ruled_table(columns, rows[:count], title=title.render(language))
            if count == 1 or (height := bounds(table).bottom) <= tallest:
                break
            count = max(1, min(count - 1, int(count * tallest / height)))
        yield table
        rows, title = rows[count:], _.context("sheet", "{title} (continued)", title=schedule.title)


def _tracks(plan: Plan) -> _Schedule:
    rows: list[tuple[object, ...]] = [
        (_brief(track.name), _PURPOSES[track.role, track.direction], _lengths(plan, track)) for track in plan.tracks
    ]
    dead_ends = defaultdict[str, list[str]](list)
    for end in plan.ends:
        dead_ends[end.entry.kind].append(_brief(end.name))
    for kind, purpose in DEAD_END_KINDS.items():
        rows += [
            (names, purpose, "–")
            for names in _batches(sorted(dead_ends[kind], key=lambda n: (len(n), n)), _DEAD_ENDS_A_ROW)
        ]
    columns: list[tuple[Text, float, Anchor]] = [
        (_.context("sheet", "Track"), 12, "middle"),
        (_.context("sheet", "Purpose"), 36, "start"),
        (_.context("sheet", "Useful length, m"), 17, "middle"),
    ]
    return _Schedule(_.context("sheet", "Schedule of tracks"), columns, rows)


def _lengths(plan: Plan, track: Track) -> str:
    odd = plan.site.odd_way
    lengths = [track.useful_length[way] for way in (odd, -odd) if way in track.ways and way in track.useful_length]
    return " / ".join(map(str, dict.fromkeys(lengths))) or "–"


def _switches(plan: Plan, language: Language) -> _Schedule:
    groups = defaultdict[tuple[int, bool, bool], list[str]](list)
    for switch in plan.switches:
        groups[switch.frog, switch.turnout.slip, switch.turnout.symmetric].append(_brief(switch.name))
    rail = plan.station.rail.replace("R", "Р") if language == "uk" else plan.station.rail
    rows: list[tuple[object, ...]] = []
    for (frog, slip, symmetric), names in sorted(groups.items(), key=lambda group: (-group[0][0], group[0][1:])):
        mark: object = f"1/{frog}"
        if slip:
            mark = _.context("sheet", "{frog}, double slip", frog=mark)
        elif symmetric:
            mark = _.context("sheet", "{frog}, symmetric", frog=mark)
        rows += [(batch, mark, rail) for batch in _batches(names, _NAMES_A_ROW)]
    columns: list[tuple[Text, float, Anchor]] = [
        (_.context("sheet", "Switch numbers"), 38, "start"),
        (_.context("sheet", "Frog"), 17, "middle"),
        (_.context("sheet", "Rail"), 10, "middle"),
    ]
    return _Schedule(_.context("sheet", "Schedule of switches"), columns, rows)


def _buildings(plan: Plan, language: Language) -> _Schedule:
    numbers = defaultdict[str, list[str]](list)
    for structure in structures_of(plan, language):
        numbers[structure.name].append(str(structure.number))
    rows = [(batch, name) for name, found in numbers.items() for batch in _batches(found, 8)]
    columns: list[tuple[Text, float, Anchor]] = [
        (_.context("sheet", "No."), 12, "middle"),
        (_.context("sheet", "Name"), 53, "start"),
    ]
    return _Schedule(_.context("sheet", "Buildings and structures"), columns, rows)


def _counts(plan: Plan) -> _Schedule:
    kinds = Counter[str](signal.kind for signal in plan.signals)
    powered = sum(switch_equipment(switch) in ("machine", "dual-control") for switch in plan.switches)
    rows = [
        (_.context("sheet", "Powered switches"), powered),
        *([(_.context("sheet", "Hand switches"), len(plan.switches) - powered)] * (powered < len(plan.switches))),
        (_.context("sheet", "Signals, in all"), len(plan.signals)),
        *((text, kinds[kind]) for kind, text in _SIGNAL_KINDS.items() if kinds[kind]),
    ]
    columns: list[tuple[Text, float, Anchor]] = [
        (_.context("sheet", "Name"), 50, "start"),
        (_.context("sheet", "Number"), 15, "middle"),
    ]
    return _Schedule(_.context("sheet", "Switches and signals"), columns, rows)


def _notes(plan: Plan, language: Language) -> list[Shape]:
    shapes = caption(_.context("sheet", "Notes").render(language), WIDTH)
    y = caption_height(shapes) + TEXT_SIZE
    for number, note in enumerate(_remarks(plan, language), 1):
        shapes.append(Label((0, y), f"{number}.", layer="notes"))
        for line in wrapped(note.render(language), WIDTH - 3.5, TEXT_SIZE):
            shapes.append(Label((3.5, y), line, layer="notes"))
            y += TEXT_SIZE * 1.3
        y += 0.5
    return shapes


def _remarks(plan: Plan, language: Language) -> Iterator[Text]:
    station = plan.station
    yield _("The plan is not to scale. Ordinates are metres from the station axis; a switch's is that of its toe.")
    yield _(
        "Traction is {traction}; tracks lie {spacing} m apart; the useful length required is {length} m.",
        traction=_TRACTION[station.traction],
        spacing=station.spacing,
        length=station.useful_length,
    )
    if has_narrow_island(plan):
        yield _("The tracks spread apart at an island platform; the plan and the ordinates do not show this.")
    yield _DETECTION[station.detection]
    if any("/" in _lengths(plan, track) for track in plan.tracks):
        yield _("Of two useful lengths in the schedule, the first is for odd trains and the second for even ones.")
    if folding := [signal.name for signal in plan.signals if signal.ladder == "folding"]:
        yield _("Masts with a folding ladder: {names}.", names=_some(folding))
    if local := [switch.name for switch in plan.switches if switch.entry.local_control]:
        yield _("Switches that can be handed to local control: {names}.", names=_some(local))
    if any(structure.assumed for structure in structures_of(plan, language)):
        yield _("The place of the signal box is assumed.")
    if errors := sum(finding.severity == "error" for finding in plan.findings):
        yield _.plural("The check of this plan found {n} error.", "The check of this plan found {n} errors.", n=errors)


def _some(names: list[str]) -> object:
    shown, rest = [_brief(name) for name in names[:_NAMES_A_NOTE]], len(names) - _NAMES_A_NOTE
    return _.context("sheet", "{names} and {rest} more", names=shown, rest=rest) if rest > 0 else shown


def _brief(name: str) -> str:
    return shortened(name, 22, TEXT_SIZE)


def _batches(names: list[str], size: int) -> list[list[str]]:
    return [names[start : start + size] for start in range(0, len(names), size)]
