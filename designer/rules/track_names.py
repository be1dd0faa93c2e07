"""N5 to N7: the names of tracks, sections and dead ends."""

import re
from dataclasses import replace
from itertools import combinations

from designer.plan import End, Plan, Track
from designer.remedies.remedy import routine, setting
from designer.remedies.renaming import naming_all, rename_to, renumbering
from designer.resolve import resolve
from designer.rules.numbering import repeats, unnamed, wrong_parity
from designer.rules.rule import Breaches, advice, error, rule, warning
from designer.spelling import roman, switch_number, track_number
from railbase.text import Wording

_ = Wording("designer")


@rule(
    "N5",
    _(
        "A track that continues a line is a main track and has a Roman numeral: IП for odd trains, IIП for even. The "
        "others are numbered outwards from the main tracks: 3П, 5П… on track I's side and 4П, 6П… on track II's. On a "
        "single line they are 2П, 4П… on one side and 3П, 5П… on the other."
    ),
)
def track_names(plan: Plan) -> Breaches:
    site = plan.site
    yield from unnamed(plan.tracks, lambda n: _.plural("{n} track has no name.", "{n} tracks have no name.", n=n))
    yield from repeats(plan.tracks)
    marks = {mark.entry.at: mark for mark in site.tracks}
    numbers = {}
    for track in plan.tracks:
        misjudged = False
        if track.role != "main" and (line := _continued_line(plan, track)):
            text = _(
                "Track {track} continues the line to {neighbour}, so it is a main track.",
                track=track.name,
                neighbour=line.name,
            )
            # Where a main track also leads to that line, the main line may simply step aside here.
            stepped = any(
                path.links[-1] is line.node.link for main in site.main_tracks for path in site.through_path(main)
            )
            misjudged = not stepped
            afresh = {"name": None} if track.name[0].isdigit() else {}
            remedy = None if stepped else setting(_("Make it a main track"), track.entry, role="main", **afresh)
            yield (warning if stepped else error)("role", text, track).fixed_by(remedy)
        if not track.entry.name:
            continue
        number = track_number(track.name)
        if not number or track.name[0].isdigit() == (track.role == "main"):
            text = _("Track {track} is not a main track; name it with an Arabic number and П, as 3П.", track=track.name)
            if track.role == "main":
                text = _("Track {track} is a main track; name it with a Roman numeral and П, as IП.", track=track.name)
            yield error("numeral", text, track).fixed_by(None if misjudged else renumbering(track))
            continue
        numbers[track] = number
        way = site.running_way(marks[track.at]) if track.role == "main" else None
        if track.role == "main" and len(site.main_tracks) == 1 and way is None and number != 1:
            text = _("The only main track is IП, not {track}.", track=track.name)
            yield error("main-number", text, track).fixed_by(renumbering(track))
        elif way and number % 2 != (way == site.odd_way):
            text = _(
                "Main track {track} is numbered for the other direction; odd trains have IП and IIIП, even trains IIП "
                "and IVП.",
                track=track.name,
            )
            yield error("main-number", text, track).fixed_by(renumbering(track))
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
            yield error("taken", text, track).fixed_by(renumbering(track, main))
        elif track in outside and numbers[track] % 2 != ((track.at[1] > odd) == odd_below):
            text = _("Track {track} lies on the side of the even tracks, so its number must be even.", track=track.name)
            if numbers[track] % 2 == 0:
                text = _(
                    "Track {track} lies on the side of the odd tracks, so its number must be odd.", track=track.name
                )
            yield error("side", text, track).fixed_by(renumbering(track))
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
            yield error("order", text, low, high).fixed_by(renumbering(low, high))


@rule(
    "N6",
    _(
        "A switch section is named by its lowest and highest switch and СП (1СП, 2-8СП). A switchless section is named "
        "by the switches on either side and П (2/12П), or, behind an entry signal, by that signal (НП)."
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
        section = plan.section_at(link, entry.at[0])
        wanted = by_rule[section.id]
        if "?" not in wanted and _plain(entry.name) not in (_plain(wanted), *_turned(wanted)):
            text = _("Section {section} must be named {wanted}.", section=entry.name, wanted=wanted)
            remedy = routine(setting(rename_to(wanted), entry, name=wanted))
            yield error("misnamed", text, replace(section, at=entry.at)).fixed_by(remedy)


def _plain(name: str) -> str:
    return re.sub(r"[‐‑‒–—−]", "-", name).replace(" ", "").casefold()


def _turned(name: str) -> list[str]:
    match = re.fullmatch(r"(\d+)/(\d+)(\D+)", name)
    return [_plain(f"{match[2]}/{match[1]}{match[3]}")] if match else []


@rule(
    "N7",
    _("A dead end is named by a number and Т. The number is odd in the odd throat (1Т) and even in the even one (4Т)."),
)
def dead_end_names(plan: Plan) -> Breaches:
    ends = [end for end in plan.ends if end.entry.kind != "line" and end.entry.name]
    yield from repeats(ends)
    for end in ends:
        number = switch_number(end.name[:-1]) if end.name.endswith("Т") else None
        root = plan.site.layout.ahead(end.node.link, end.node.inward).at[0]
        if not number:
            text = _("A dead end is named by a number and Т, not “{name}”.", name=end.name)
            yield error("misnamed", text, end).fixed_by(renumbering(end))
        elif all(number % 2 != plan.site.odd_throat(x) for x in (root, end.at[0])):
            yield error("parity", wrong_parity(plan, root, end.name), end).fixed_by(renumbering(end))
    for end in plan.ends:
        if end.entry.kind != "line" and not end.entry.name:
            # Not an error: files from other programs have no such field.
            text = _("This dead end has no name; give it a number and Т.")
            yield advice("unnamed", text, end).fixed_by(naming_all([end]))
