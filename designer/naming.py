"""Numbers and names for the objects that have none (N1 to N5, N7). Names that a person gave are worked around."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import count

from designer.layout import FreeEnd, Turnout
from designer.measures import track_behind
from designer.plan import End, Plan, Signal, Switch, Track
from designer.resolve import in_turn
from designer.site import Site
from designer.spelling import roman, shunt_number, switch_number, track_number
from railbase.lookalikes import cyrillic


def _free(first: int, taken: Iterable[int | None]) -> Iterator[int]:
    used = set(taken)
    return (number for number in count(first, 2) if number not in used)


def number_switches(plan: Plan) -> dict[Switch, str]:
    site = plan.site
    given = {turnout: switch_number(switch.entry.name or "") for turnout, switch in plan.switch_at.items()}
    taken = set(given.values())
    following = {True: 1, False: 2}
    names = {switch: switch.entry.name for switch in plan.switches if switch.entry.name}
    for group in _groups(site):
        odd = site.odd_throat(group[0].at[0])
        anchors = [number - 2 * index for index, turnout in enumerate(group) if (number := given[turnout])]
        first = next((each for each in anchors if each > 0 and each % 2 == odd), following[odd])
        waiting = [index for index, turnout in enumerate(group) if plan.switch_at[turnout] not in names]
        while any(first + 2 * index in taken for index in waiting):
            first += 2
        for index in waiting:
            taken.add(first + 2 * index)
            names[plan.switch_at[group[index]]] = str(first + 2 * index)
        following[odd] = max(following[odd], first + 2 * len(group))
    return names


def _groups(site: Site) -> list[list[Turnout]]:
    """Crossovers, ladders and single switches, each in the turn of its outermost switch."""
    patterns = site.patterns
    leader: dict[Turnout, object] = {turnout: link for link, both in patterns.crossovers.items() for turnout in both}
    for ladder in patterns.ladders:
        part = 0
        for turnout in ladder:
            part += turnout in patterns.partner
            leader.setdefault(turnout, (ladder, part))
    groups: dict[object, list[Turnout]] = {}
    for turnout in in_turn(site, site.layout.turnouts):
        groups.setdefault((leader.get(turnout, turnout), site.side(turnout.at[0])), []).append(turnout)
    return list(groups.values())


def name_tracks(plan: Plan) -> dict[Track, str]:
    site = plan.site
    numbers = {track: number for track in plan.tracks if (number := track_number(track.entry.name or ""))}
    _number_main_tracks(plan, numbers)
    mains = sorted((track for track in numbers if track.role == "main"), key=numbers.__getitem__)
    odd, even = (next((t.at[1] for t in mains if numbers[t] % 2 == parity), None) for parity in (1, 0))
    if odd is not None and even is not None and odd != even:
        middle, down, first_even = (odd + even) / 2, 1 if odd > even else -1, 4
    else:
        middle = mains[0].at[1] if mains else min((t.at[1] * site.down for t in plan.tracks), default=0) * site.down
        down, first_even = site.down, 2
        for track, number in numbers.items():
            if track.role != "main" and track.at[1] != middle:
                down = 1 if (track.at[1] > middle) == bool(number % 2) else -1
    free = {True: _free(3 if mains else 1, numbers.values()), False: _free(first_even, numbers.values())}
    for track in sorted(plan.tracks, key=lambda track: (round(abs(track.at[1] - middle), 3), site.rank(track.at))):
        if track not in numbers and not track.entry.name:
            numbers[track] = next(free[down * (track.at[1] - middle) >= 0])
    return {
        track: track.entry.name or f"{roman(numbers[track]) if track.role == 'main' else numbers[track]}П"
        for track in plan.tracks
    }


def _number_main_tracks(plan: Plan, numbers: dict[Track, int]) -> None:
    site = plan.site
    track_of = {track.at: track for track in plan.tracks}
    runs = {mark: site.through_path(mark) for mark in site.main_tracks}
    in_order = sorted(
        site.main_tracks,
        key=lambda mark: (
            site.running_way(mark) is None,
            sum(len(path.diverging) for path in runs[mark]) - len(runs[mark]),
            round(abs(mark.x - site.axis), 3),
            site.rank(mark.entry.at),
        ),
    )
    for mark in in_order:
        if (track := track_of[mark.entry.at]) in numbers or track.entry.name:
            continue
        firsts = [1, 2]
        if way := site.running_way(mark):
            firsts = [1 if way == site.odd_way else 2]
        else:
            # Main tracks that follow one another keep one parity.
            along = {link for path in runs[mark] for link in path.links}
            firsts = [2 - number % 2 for other, number in numbers.items() if other.link in along][:1] or firsts
        numbers[track] = min(next(_free(first, numbers.values())) for first in firsts)


def name_dead_ends(plan: Plan) -> dict[End, str]:
    site = plan.site
    roots = {end: site.layout.ahead(end.node.link, end.node.inward).at for end in plan.ends if end.entry.kind != "line"}
    taken = [switch_number((end.entry.name or "").removesuffix("Т")) for end in roots]
    free = {True: _free(1, taken), False: _free(2, taken)}
    return {
        end: end.entry.name or f"{next(free[site.odd_throat(roots[end][0])])}Т"
        for end in sorted(roots, key=lambda end: site.rank(roots[end]))
    }


def stand_level(plan: Plan) -> bool:
    """Whether the drawing leaves the turn of some shunting signals open, for their ordinates to decide."""
    places = [plan.site.rank(signal.at)[:2] for signal in plan.signals if signal.kind == "shunt"]
    return len(set(places)) < len(places)


def name_signals(plan: Plan, track_names: Mapping[Track, str], ordinates: Mapping[Signal, int]) -> dict[Signal, str]:
    site = plan.site
    names = {signal: signal.entry.name for signal in plan.signals if signal.entry.name}
    taken = set(names.values())
    following = {True: 1, False: 2}
    for signal in sorted(plan.signals, key=lambda s: _turn(site, s, ordinates.get(s, 0))):
        odd = site.odd_throat(signal.at[0])
        if signal.kind == "shunt":
            if signal not in names:
                names[signal] = next(name for n in count(following[odd], 2) if (name := f"М{n}") not in taken)
            if (number := shunt_number(names[signal])) and number % 2 == odd:
                following[odd] = max(following[odd], number + 2)
        elif signal not in names:
            stem, ending = _train_name(plan, signal, track_names)
            spare = (f"{stem}{n}{ending}" if n > 1 else stem + ending for n in count(1))
            names[signal] = next(name for name in spare if name not in taken)
        taken.add(names[signal])
    return names


def _turn(site: Site, signal: Signal, ordinate: int) -> tuple[object, ...]:
    x = signal.at[0]
    throat, distance, row = site.rank(signal.at)
    return throat, distance, -ordinate, site.depth(signal.link, x), row, signal.way * site.side(x)


def _train_name(plan: Plan, signal: Signal, track_names: Mapping[Track, str]) -> tuple[str, str]:
    letter = plan.site.letter(signal.way)
    if "entry" in signal.kind:
        line = plan.site.layout.ahead(signal.link, -signal.way)
        initial = _initial(plan.site, line) if isinstance(line, FreeEnd) and line in plan.site.lines else ""
        return letter + initial, "д" if signal.kind == "extra-entry" else ""
    track = track_behind(plan, signal)
    number = track_names[track].removesuffix("П") if track else ""
    return letter + ("М" if signal.kind == "route" or not track else "") + number, ""


def _initial(site: Site, line: FreeEnd) -> str:
    """As much of the neighbour's name as tells it from the others on this side; nothing if it is alone."""

    def letters(end: FreeEnd) -> str:
        words = (site.ends[end].towards or "").removeprefix("ст.")
        return cyrillic("".join(filter(str.isalnum, words)).capitalize())

    others = {letters(end) for end in site.lines if end.inward == line.inward} - {letters(line)}
    beginnings = (letters(line)[:length] for length in range(1, len(letters(line)) + 1))
    # A last д would read as the mark of an extra entry signal.
    apart = (each for each in beginnings if not each.endswith("д") and not any(o.startswith(each) for o in others))
    return next(apart, letters(line)) if others else ""
