"""N1 to N8: numbers, names and normal positions."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import TypeVar

from designer import measures
from designer.layout import FreeEnd
from designer.plan import End, Plan, Section, Signal, Switch, Track
from designer.resolve import resolve
from designer.rules.rule import Breaches, advice, error, rule
from designer.spelling import roman, shunt_number, switch_number, track_number
from designer.station import Leg
from railbase.lookalikes import cyrillic
from railbase.text import Text, Wording

_ = Wording("designer")

_Named = TypeVar("_Named", bound=Switch | Signal | Track | End | Section)
_Numbered = TypeVar("_Numbered", Switch, Signal)
_PARK = 100


def _repeats(named: Sequence[_Named]) -> Breaches:
    first: dict[str, _Named] = {}
    for each in named:
        if (other := first.setdefault(each.name, each)) is not each:
            yield error("repeated", _("The name {name} is used twice; names must differ.", name=each.name), each, other)


def _unnamed(named: Sequence[Switch | Signal | Track | End], text: Callable[[int], Text]) -> Breaches:
    if missing := [each for each in named if not each.entry.name]:
        yield error("unnamed", text(len(missing)), *missing)


def _wrong_parity(plan: Plan, x: float, name: str) -> Text:
    if plan.site.odd_throat(x):
        return _("{name} is in the odd throat, so its number must be odd.", name=name)
    return _("{name} is in the even throat, so its number must be even.", name=name)


def _further_out(plan: Plan, first: Switch | Signal, second: Switch | Signal) -> bool:
    """By the drawing and the ordinates alike; on different tracks the two may disagree, and then either order does."""
    axis = plan.site.axis
    drawn = round(abs(first.at[0] - axis) - abs(second.at[0] - axis), 3) > 0
    return drawn and (first.ordinate is None or second.ordinate is None or first.ordinate > second.ordinate)


def _out_of_turn(plan: Plan, numbered: dict[_Numbered, int]) -> Iterator[tuple[_Numbered, _Numbered]]:
    """Each object that lies further out than one with a lower number, in the same throat and park."""
    parks: dict[tuple[int, int], list[_Numbered]] = {}
    for each in sorted(numbered, key=numbered.__getitem__):
        if numbered[each] % 2 == plan.site.odd_throat(each.at[0]):
            parks.setdefault((numbered[each] % 2, numbered[each] // _PARK), []).append(each)
    for park in parks.values():
        for index, each in enumerate(park):
            lower = (other for other in park[:index] if numbered[other] < numbered[each])
            if other := next((other for other in lower if _further_out(plan, each, other)), None):
                yield each, other


def _runs(plan: Plan) -> list[list[Switch]]:
    """The switches that are numbered in sequence: each crossover, and each ladder's stretch within one throat."""
    site = plan.site
    runs = [list(both) for both in site.patterns.crossovers.values() if len({site.side(t.at[0]) for t in both}) == 1]
    for ladder in site.patterns.ladders:
        runs.append([ladder[0]])
        for before, turnout in pairwise(ladder):
            apart = before in site.patterns.partner or turnout in site.patterns.partner
            if apart or site.side(before.at[0]) != site.side(turnout.at[0]):
                runs.append([])
            runs[-1].append(turnout)
    ordered = (sorted(run, key=lambda turnout: site.rank(turnout.at)) for run in runs if len(run) > 1)
    return [[plan.switch_at[turnout] for turnout in run] for run in ordered]


@rule(
    "N1",
    _(
        "Switches have odd numbers in the odd throat and even in the even, rising towards the axis. A crossover or "
        "ladder takes its turn by its outermost switch."
    ),
)
def switch_numbers(plan: Plan) -> Breaches:
    yield from _unnamed(
        plan.switches, lambda n: _.plural("{n} switch has no number.", "{n} switches have no number.", n=n)
    )
    yield from _repeats(plan.switches)
    numbers = {}
    for switch in plan.switches:
        if number := switch_number(switch.name):
            numbers[switch] = number
            if number % 2 != plan.site.odd_throat(switch.at[0]):
                yield error("parity", _wrong_parity(plan, switch.at[0], switch.name), switch)
        elif switch.entry.name:
            yield error("not-a-number", _("A switch is named by a number, not “{name}”.", name=switch.name), switch)
    runs = _runs(plan)
    followers = {switch for run in runs for switch in run[1:]}
    pairs = list(_out_of_turn(plan, {switch: n for switch, n in numbers.items() if switch not in followers}))
    for run in runs:
        pairs += [(a, b) for a, b in pairwise(run) if numbers.get(a, 0) == numbers.get(b, -1) + 2]
    for outer, inner in pairs:
        text = _(
            "Switch {outer} lies further from the axis than switch {inner}, so its number must be the lower.",
            outer=outer.name,
            inner=inner.name,
        )
        yield error("order", text, outer, inner)


@rule(
    "N2",
    _(
        "A crossover's switches are paired and numbered in sequence (2/4); a ladder's switches are in sequence too "
        "(10, 12, 14)."
    ),
    follows=("N1",),
)
def pairs_and_sequences(plan: Plan) -> Breaches:
    for both in plan.site.patterns.crossovers.values():
        first, second = (plan.switch_at[turnout] for turnout in both)
        if first.entry.name and second.entry.name and not first.pair:
            text = _(
                "Switches {first} and {second} form a crossover; make each the other's pair.",
                first=first.name,
                second=second.name,
            )
            yield error("unpaired", text, first, second)
    for switch in plan.switches:
        if switch.entry.pair and switch.turnout not in plan.site.patterns.partner:
            yield error(
                "false-pair", _("Switch {switch} is in no crossover, so it has no pair.", switch=switch.name), switch
            )
    for run in _runs(plan):
        for first, second in pairwise(run):
            a, b = switch_number(first.name), switch_number(second.name)
            if a and b and abs(a - b) != 2:
                text = _(
                    "Switches {first} and {second} are neighbours in a crossover or a ladder; number them in "
                    "sequence, as {first} and {wanted}.",
                    first=first.name,
                    second=second.name,
                    wanted=a + 2,
                )
                yield error("sequence", text, second, first)


@rule(
    "N3",
    _(
        "An entry signal is Н or Ч, with the neighbour's letter where several lines come in one direction; an extra "
        "entry adds д. "
        "An exit signal is Н or Ч with its track's number."
    ),
    follows=("N5", "S1", "S2", "S3"),
)
def train_signal_names(plan: Plan) -> Breaches:
    signals = [signal for signal in plan.signals if signal.kind != "shunt"]
    yield from _unnamed(
        signals, lambda n: _.plural("{n} train signal has no name.", "{n} train signals have no name.", n=n)
    )
    yield from _repeats(signals)
    for signal in signals:
        if not signal.entry.name:
            continue
        letter, track = plan.site.letter(signal.way), measures.track_behind(plan, signal)
        if "entry" in signal.kind:
            wanted = _entry_names(plan, signal)
        elif track and track.entry.name:
            number = track.name.removesuffix("П")
            wanted = [f"{letter}М{number}", letter + number] if signal.kind == "route" else [letter + number]
        else:
            wanted = [signal.name if signal.name.startswith(letter) else f"{letter}…"]
        if signal.name.casefold() not in (name.casefold() for name in wanted) or signal.name[0] != letter:
            text = _("Signal {signal} must be named {wanted}.", signal=signal.name, wanted=wanted[0])
            yield error("misnamed", text, signal, *([track] if track else []))


def _entry_names(plan: Plan, signal: Signal) -> list[str]:
    site = plan.site
    letter, ending = site.letter(signal.way), "д" if signal.kind == "extra-entry" else ""
    line = site.layout.ahead(signal.link, -signal.way)
    if not isinstance(line, FreeEnd) or line not in site.lines:
        return [signal.name]
    beside = [site.ends[end] for end in site.lines if end.inward == line.inward]
    own = site.ends[line]
    stems = [letter]
    if len({entry.towards for entry in beside}) > 1:
        # Any letter of the neighbour's name will do, or its beginning, so long as the signals' names differ.
        name = cyrillic("".join(filter(str.isalnum, (own.towards or "").removeprefix("ст."))).upper())
        stems = [letter + part for part in (*name, *(name[:length] for length in range(len(name) + 1)))]
        stems = [stem for stem in stems if stem != letter] or stems
    if sum(e.towards == own.towards and (e.traffic == "out") == (own.traffic == "out") for e in beside) > 1:
        stems += [f"{stem}{number}" for stem in stems for number in range(1, len(beside) + 1)]
    return [stem + ending for stem in stems]


@rule("N4", _("A shunting signal is М with a number of its throat's parity, rising towards the axis."))
def shunting_signal_names(plan: Plan) -> Breaches:
    signals = [signal for signal in plan.signals if signal.kind == "shunt"]
    yield from _unnamed(
        signals, lambda n: _.plural("{n} shunting signal has no name.", "{n} shunting signals have no name.", n=n)
    )
    yield from _repeats(signals)
    numbers = {}
    for signal in signals:
        if number := shunt_number(signal.name):
            numbers[signal] = number
            if number % 2 != plan.site.odd_throat(signal.at[0]):
                yield error("parity", _wrong_parity(plan, signal.at[0], signal.name), signal)
        elif signal.entry.name:
            yield error(
                "misnamed", _("A shunting signal is named М with a number, not “{name}”.", name=signal.name), signal
            )
    for outer, inner in _out_of_turn(plan, numbers):
        text = _(
            "{outer} stands further from the axis than {inner}, so its number must be the lower.",
            outer=outer.name,
            inner=inner.name,
        )
        yield error("order", text, outer, inner)


@rule(
    "N5",
    _(
        "A track that continues a line is a main track: IП for odd trains, IIП for even. The others are 3П, 5П… on "
        "track I's side "
        "and 4П, 6П… on track II's; on a single line 2П, 4П… and 3П, 5П…."
    ),
)
def track_names(plan: Plan) -> Breaches:
    site = plan.site
    yield from _unnamed(plan.tracks, lambda n: _.plural("{n} track has no name.", "{n} tracks have no name.", n=n))
    yield from _repeats(plan.tracks)
    marks = {mark.entry.at: mark for mark in site.tracks}
    numbers = {}
    for track in plan.tracks:
        if track.role != "main" and (line := _continued_line(plan, track)):
            text = _(
                "Track {track} continues the line to {neighbour}, so it is a main track.",
                track=track.name,
                neighbour=line.name,
            )
            yield error("role", text, track)
        if not track.entry.name:
            continue
        number = track_number(track.name)
        if not number or track.name[0].isdigit() == (track.role == "main"):
            text = _("Track {track} is not a main track; name it with an Arabic number and П, as 3П.", track=track.name)
            if track.role == "main":
                text = _("Track {track} is a main track; name it with a Roman numeral and П, as IП.", track=track.name)
            yield error("numeral", text, track)
            continue
        numbers[track] = number
        way = site.running_way(marks[track.at]) if track.role == "main" else None
        if track.role == "main" and len(site.main_tracks) == 1 and way is None and number != 1:
            yield error("main-number", _("The only main track is IП, not {track}.", track=track.name), track)
        elif way and number % 2 != (way == site.odd_way):
            text = _(
                "Main track {track} is numbered for the other direction; odd trains have IП and IIIП, even trains IIП "
                "and IVП.",
                track=track.name,
            )
            yield error("main-number", text, track)
    yield from _side_track_numbers(numbers)


def _continued_line(plan: Plan, track: Track) -> End | None:
    for end in plan.ends:
        if end.entry.kind == "line" and end.at[1] == track.at[1]:
            path = plan.site.paths_to_lines(track.link, -end.node.inward).get(end.node)
            if path and not path.diverging and not any(link.slanted for link in path.links):
                return end
    return None


def _side_track_numbers(numbers: dict[Track, int]) -> Breaches:
    mains = sorted((track for track in numbers if track.role == "main"), key=numbers.__getitem__)
    sides = [track for track in numbers if track.role != "main"]
    if not mains:
        return
    odd, even = (next((t.at[1] for t in mains if numbers[t] % 2 == parity), mains[0].at[1]) for parity in (1, 0))
    outside = [track for track in sides if not min(odd, even) <= track.at[1] <= max(odd, even)]
    # On a single line either side may be the odd one; the numbers given say which was meant.
    votes = sum(1 if (track.at[1] > odd) == bool(numbers[track] % 2) else -1 for track in outside)
    odd_below = odd > even if odd != even else votes >= 0
    for track in sides:
        if main := next((main for main in mains if numbers[main] == numbers[track]), None):
            text = _(
                "Track {track} repeats the number of main track {main}.",
                track=track.name,
                main=roman(numbers[main]) + "П",
            )
            yield error("taken", text, track)
        elif track in outside and numbers[track] % 2 != ((track.at[1] > odd) == odd_below):
            text = _("Track {track} lies on the side of the even tracks, so its number must be even.", track=track.name)
            if numbers[track] % 2 == 0:
                text = _(
                    "Track {track} lies on the side of the odd tracks, so its number must be odd.", track=track.name
                )
            yield error("side", text, track)
    for low, high in combinations(sorted(outside, key=numbers.__getitem__), 2):
        abreast = max(low.link.points[0][0], high.link.points[0][0]) < min(
            low.link.points[-1][0], high.link.points[-1][0]
        )
        same_side = numbers[low] % 2 == numbers[high] % 2 and (low.at[1] > odd) == (high.at[1] > odd)
        if abreast and same_side and numbers[low] < numbers[high] and abs(low.at[1] - odd) > abs(high.at[1] - odd):
            text = _(
                "Track {outer} lies further from the main track than {inner}, so its number must be the higher.",
                outer=low.name,
                inner=high.name,
            )
            yield error("order", text, low, high)


@rule(
    "N6",
    _(
        "A switch section is named by its lowest and highest switch (1СП, 2-8СП); a switchless one by the switches "
        "either side (2/12П) or by the entry signal (НП)."
    ),
)
def section_names(plan: Plan) -> Breaches:
    if not plan.station.sections:
        return
    by_rule = {
        section.id: section.name
        for section in resolve(plan.station.model_copy(update={"sections": ()}), plan.site).sections
    }
    for entry, link in zip(
        plan.station.sections, plan.site.locate([each.at for each in plan.station.sections]), strict=True
    ):
        if not link or not entry.typed("name"):
            continue
        section = plan.sections_on[link][sum(joint.at[0] < entry.at[0] for joint in plan.joints_on[link])]
        wanted = by_rule[section.id]
        if "?" not in wanted and _plain(entry.name) not in (_plain(wanted), *_turned(wanted)):
            text = _("Section {section} must be named {wanted}.", section=entry.name, wanted=wanted)
            yield error("misnamed", text, replace(section, at=entry.at))


def _plain(name: str) -> str:
    return re.sub(r"[‐‑‒–—−]", "-", name).replace(" ", "").casefold()


def _turned(name: str) -> list[str]:
    match = re.fullmatch(r"(\d+)/(\d+)(\D+)", name)
    return [_plain(f"{match[2]}/{match[1]}{match[3]}")] if match else []


@rule("N7", _("A dead end is named by a number of its throat's parity and Т: 1Т, 4Т."))
def dead_end_names(plan: Plan) -> Breaches:
    ends = [end for end in plan.ends if end.entry.kind != "line" and end.entry.name]
    yield from _repeats(ends)
    for end in ends:
        number = switch_number(end.name[:-1]) if end.name.endswith("Т") else None
        root = plan.site.layout.ahead(end.node.link, end.node.inward).at[0]
        if not number:
            yield error("misnamed", _("A dead end is named by a number and Т, not “{name}”.", name=end.name), end)
        elif all(number % 2 != plan.site.odd_throat(x) for x in (root, end.at[0])):
            yield error("parity", _wrong_parity(plan, root, end.name), end)
    for end in plan.ends:
        if end.entry.kind != "line" and not end.entry.name:
            # Not an error: files from other programs have no such field.
            yield advice("unnamed", _("This dead end has no name; give it a number and Т."), end)


@rule(
    "N8",
    _(
        "A switch normally lies along the main track, along its ladder, or towards a safety dead end. On a single "
        "line the two entry switches are best set to different tracks."
    ),
)
def normal_positions(plan: Plan) -> Breaches:
    site = plan.site
    entries = [
        switch
        for end in site.lines
        if site.ends[end].traffic == "both"
        and (switch := measures.switch_ahead(plan, end.link, end.inward))
        and switch.turnout.toe is end.link
    ]
    for switch in plan.switches:
        partner = plan.switch_at[site.patterns.partner[switch.turnout]] if switch.pair else None
        wanted = [
            found for each in (switch, partner) if each and (found := _wanted_normal(plan, each, each in entries))
        ]
        own = _wanted_normal(plan, switch, switch in entries)
        if own and own[0] != switch.normal and all(leg == own[0] or leg == "diverging" for leg, _why in wanted):
            if partner not in entries or own[0] == "diverging" or site.leg_to(switch.turnout, "safety"):
                yield error("position", own[1], switch)
        elif partner and partner.normal != switch.normal == "diverging":
            text = _(
                "Paired switches {first} and {second} move together, so their normal positions must agree.",
                first=switch.name,
                second=partner.name,
            )
            yield error("pair", text, switch, partner)
    for first, second in combinations(entries, 2):
        track = _normally_reached(plan, first)
        if first.turnout.facing != second.turnout.facing and track and track is _normally_reached(plan, second):
            text = _(
                "Entry switches {first} and {second} both lie towards track {track}; on a single line the course "
                "guide sets them to different tracks.",
                first=first.name,
                second=second.name,
                track=track.name,
            )
            yield advice("entry-switches", text, first, second)


def _wanted_normal(plan: Plan, switch: Switch, entry: bool) -> tuple[Leg, Text] | None:
    site, turnout = plan.site, switch.turnout
    if leg := site.leg_to(turnout, "safety"):
        return leg, _("Switch {switch} must normally lie towards the safety dead end.", switch=switch.name)
    if turnout.straight in site.main_links or turnout.diverging in site.main_links:
        text = _("Switch {switch} must normally lie along the main track.", switch=switch.name)
        return None if entry else ("straight" if turnout.straight in site.main_links else "diverging", text)
    if turnout.toe in site.patterns.ladder_steps:
        return "straight", _("Switch {switch} must normally lie along the ladder.", switch=switch.name)
    return None


def _normally_reached(plan: Plan, switch: Switch) -> Track | None:
    link, way = switch.turnout.toe, switch.turnout.facing
    while ahead := measures.switch_ahead(plan, link, way):
        link = ahead.turnout.leg(ahead.normal) if ahead.turnout.facing == way else ahead.turnout.toe
        if link in plan.site.tracks_on:
            return next(track for track in plan.tracks if track.link is link)
    return None
