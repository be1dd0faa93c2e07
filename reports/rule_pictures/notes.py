"""What a picture shows beside the track. Every name and figure is read from the plan, so it cannot disagree with it."""

from collections.abc import Iterator
from dataclasses import replace

from designer import measures
from designer.plan import Joint, Plan, Signal, Switch
from designer.station import Point
from railbase.text import Language, Wording
from reports.rule_pictures.painting import SHADING, clipped, is_seen, written
from reports.rule_pictures.scene import HEIGHT, Note, View, Which
from reports.sheet.model import BLACK, HAIR, THIN, WHITE, Circle, Label, Line, Mm, Polygon, Shape, box_of, moved
from reports.station_sheet import symbols
from reports.station_sheet.names import DEAD_END_KINDS
from reports.station_sheet.symbols import Pose

_ = Wording("reports")

_TINTS = ("#ffe08a", "#b5d8ff")
_BAND = 2.6
_OFF_TRACK = 2.9


def _placed(plan: Plan, which: Which) -> Switch | Signal | Joint:
    if isinstance(which, str):
        named: tuple[Switch | Signal, ...] = (*plan.switches, *plan.signals)
        return next(each for each in named if each.name == which)
    # The nearest on that row, as a mistake may have moved it.
    return min((joint for joint in plan.joints if joint.at[1] == which[1]), key=lambda j: abs(j.at[0] - which[0]))


def _seen(*labels: Label) -> Iterator[Shape]:
    return (label for label in labels if is_seen([label]))


def _metres(value: float, language: Language) -> str:
    return _("{metres} m", metres=value).render(language)


def _by_toe(switch: Switch, view: View, text: str) -> Label:
    x, y = view(switch.at)
    return written((x, y - switch.turnout.diverges_to * _OFF_TRACK), text)


def numbers(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    return _seen(*(_by_toe(switch, view, switch.name) for switch in plan.switches))


def units(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    """As the route tables write them: 1/3 for each switch of a pair."""
    return _seen(*(_by_toe(switch, view, switch.unit) for switch in plan.switches))


def frogs(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    return _seen(*(_by_toe(switch, view, f"1/{switch.frog}") for switch in plan.switches))


def ordinates(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    return _seen(*(_by_toe(switch, view, str(switch.ordinate or "?")) for switch in plan.switches))


def pluses(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    for switch in plan.switches:
        turnout = switch.turnout
        leg = turnout.leg(switch.normal)
        pose = Pose.towards(view(switch.at), view(leg.points[:: turnout.facing][1]))
        centre = pose.point(5, -turnout.side_of_other_leg(leg) * turnout.facing * 2.2)
        if is_seen(plus := symbols.plus(centre)):
            # Twice the sheet's size, as it is what the picture is about.
            yield from moved(moved(plus, -centre[0], -centre[1]), *centre, scale=1.8)


def tracks(x: float) -> Note:
    def note(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
        for track in plan.tracks:
            at = view((x, track.at[1]))
            yield written((at[0], at[1] - 2.5), track.name, "sans-bold")
            for way in track.ways:
                yield from symbols.arrow(Pose((at[0] + way * 8, at[1]), (way, 0)))

    return note


def lines(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    """The direction of traffic on each line track."""
    for end in (end for end in plan.ends if end.entry.kind == "line" and end.node.inward > 0):
        x, y = view(end.at)
        if end.entry.traffic != "both":
            arriving = end.entry.traffic == "in"
            yield from symbols.arrow(Pose((x + (6 if arriving else 3.4), y), (1 if arriving else -1, 0)))


def boards(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    for signal in plan.signals:
        end = next((end for end in plan.ends if end.node.link is signal.link and end.entry.limit_board), None)
        if end and signal.kind == "extra-entry" and signal.way > 0:
            yield from symbols.limit_board(Pose(view(signal.at)).shifted(0, -signal.side * symbols.SIGNAL_OFFSET), 1)


def dead_ends(plan: Plan, view: View, language: Language) -> Iterator[Shape]:
    for end in plan.ends:
        if kind := DEAD_END_KINDS.get(end.entry.kind):
            x, y = view(end.at)
            label = written((0, 0), kind.render(language).lower())
            yield from _seen(replace(label, at=(x - 4, y - 3.2), anchor="start"))


def dead_end_names(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    ends = ((end, view(end.at)) for end in plan.ends if end.entry.kind != "line")
    return _seen(*(written((x - 5, y), end.name, "sans-bold") for end, (x, y) in ends))


def axis(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
    x = view((plan.station.axis, 0))[0]
    yield Line(((x, 1), (x, HEIGHT - 1)), THIN, symbols.AXIS_DASH, layer="axis")


def towards_axis(_plan: Plan, _view: View, language: Language) -> Iterator[Shape]:
    label = replace(written((0, HEIGHT - 2), _("to the axis").render(language)), anchor="end")
    yield replace(label, at=(57, label.at[1]))
    yield from _arrows((58, HEIGHT - 1.8), (64, HEIGHT - 1.8), both=False)


def sections(*points: Point) -> Note:
    """A tint under the section at each point; one section has one tint."""

    def note(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
        links = plan.site.locate(list(points))
        found = (plan.section_at(link, x) for link, (x, _y) in zip(links, points, strict=True) if link)
        for section, tint in zip(dict.fromkeys(found), _TINTS, strict=False):
            for piece in section.pieces:
                yield from (replace(band, colour=tint) for band in clipped(view, piece.points, _BAND, SHADING))

    return note


def section_name(point: Point, at: Point) -> Note:
    def note(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
        (link,) = plan.site.locate([point])
        assert link
        yield written(view(at), plan.section_at(link, point[0]).name)

    return note


def movement(*points: Point) -> Note:
    def note(_plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
        path = tuple(map(view, points))
        yield Line(path, THIN, (1, 0.7), layer="movements")
        yield from _arrows(Pose.towards(path[-1], path[-2]).point(0.5), path[-1], both=False)

    return note


def _arrows(start: Mm, end: Mm, both: bool = True) -> Iterator[Shape]:
    yield Line((start, end), THIN, layer="dimensions")
    for tip, tail in ((end, start), (start, end))[: 1 + both]:
        head = Pose.towards(tip, tail).points((0, 0), (1.6, -0.5), (1.6, 0.5))
        yield Polygon(head, 0, BLACK, layer="dimensions")


def _dimension(view: View, first: Point, second: Point, row: float, text: str) -> Iterator[Shape]:
    (left, right), y = sorted(map(view, (first, second))), view((0, row))[1]
    for x, start in (left, right):
        yield Line(((x, start), (x, y + (1 if y > start else -1))), HAIR, layer="dimensions")
    yield from _arrows((left[0], y), (right[0], y))
    label = written(((left[0] + right[0]) / 2, y), text)
    if (width := box_of(label).width) + 5 > right[0] - left[0]:
        label = written((right[0] + width / 2 + 1, y), text)
    else:
        yield Polygon(box_of(label).grown(0.5).corners, 0, WHITE, layer="dimensions")
    yield label


def distance(first: Which, second: Which, row: float) -> Note:
    def note(plan: Plan, view: View, language: Language) -> Iterator[Shape]:
        one, other = _placed(plan, first), _placed(plan, second)
        return _dimension(
            view, one.at, other.at, row, _metres(abs(measures.beyond(plan, one, other, 1) or 0), language)
        )

    return note


def ordinate(which: Which, at: Point) -> Note:
    def note(plan: Plan, view: View, _language: Language) -> Iterator[Shape]:
        placed = _placed(plan, which)
        foul = isinstance(placed, Joint) and placed.foul
        yield written(view(at), f"({placed.ordinate})" if foul else str(placed.ordinate))

    return note


def post(at: Point) -> Note:
    """The fouling post. The sheet has no symbol for it, so it is named."""

    def note(_plan: Plan, view: View, language: Language) -> Iterator[Shape]:
        x, y = view(at)
        yield Circle((x, y), 0.6, 0, BLACK, layer="posts")
        label = written((x, y), _("fouling post").render(language))
        yield replace(label, at=(x + 1.4, label.at[1]), anchor="start", size=2.7)

    return note


def useful_length(signal: str, post_at: Point, row: float) -> Note:
    def note(plan: Plan, view: View, language: Language) -> Iterator[Shape]:
        front = next(each for each in plan.signals if each.name == signal)
        track = measures.track_behind(plan, front)
        assert track
        yield Circle(view(post_at), 0.6, 0, BLACK, layer="posts")
        yield from _dimension(view, post_at, front.at, row, _metres(track.useful_length[front.way], language))

    return note


def spacing(x: float) -> Note:
    def note(plan: Plan, view: View, language: Language) -> Iterator[Shape]:
        yield from _arrows(view((x, 0.05)), view((x, 0.97)))
        yield written(view((x + 6, 0.5)), _metres(plan.station.spacing, language))

    return note
