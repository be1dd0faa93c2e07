"""Questions for the defence, about the student's own station and line, with the answers that follow from them."""

import random
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice, zip_longest
from typing import TypeVar

from blocksignals.chainage import chainage
from blocksignals.line import WAY_NAMES
from coursework.result import Result
from designer import measures
from designer.labels import label, subject
from designer.plan import Signal, Switch
from designer.rules.book import explanation
from designer.rules.signals import trains
from grading.model import Part, Place, Question, in_words
from interlocking.model import Light, Route
from railbase.text import Text, Wording
from reports.tables.aspects import LINE_STATES
from reports.tables.terms import full_name, position, positions

_ = Wording("grading")

_MOST = 12
_ROUTES_TRIED = 12

_LIGHTS: dict[Light, Text] = {
    "red": _("red"),
    "yellow": _("yellow"),
    "green": _("green"),
    "white": _("lunar white"),
    "flashing-yellow": _("flashing yellow"),
    "flashing-green": _("flashing green"),
    "flashing-white": _("flashing lunar white"),
    "stripe": _("a green stripe"),
}

_Thing = TypeVar("_Thing")
Asked = Iterator[Question]


def questions(result: Result) -> tuple[Question, ...]:
    """One of each kind, and then second ones. The same work by the same author gets the same questions."""
    project = result.project
    chance = random.Random(f"{project.title.author}|{project.assignment.variant}")
    kinds: tuple[Callable[[Result, random.Random], Asked], ...] = (
        *(_purposes, _lengths, _distances, _foul_joints, _switches, partial(_pairs, hostile=True), _guards, _aspects),
        *(_blocks, _headways, _capacity, _sections, partial(_pairs, hostile=False)),
    )
    rounds = zip_longest(*(islice(kind(result, chance), 2) for kind in kinds))
    return tuple(islice((question for each in rounds for question in each if question), _MOST))


def _shuffled(chance: random.Random, things: Iterable[_Thing]) -> list[_Thing]:
    listed = list(things)
    return chance.sample(listed, len(listed))


def _ask(question: Text, answer: Text, place: Place) -> Question:
    return Question(question=in_words(question), answer=in_words(answer), place=place)


def _at(part: Part, signal: Signal) -> Place:
    return Place(part=part, at=signal.at, objects=(signal.id,))


def _train_routes(result: Result, chance: random.Random) -> list[Route]:
    return _shuffled(chance, (route for route in result.tables.routes if route.kind != "shunt" and not route.variant))


def _called(route: Route) -> Text:
    name = full_name(route)
    return _("“{route}” (on the wrong line)", route=name) if route.wrong_line else _("“{route}”", route=name)


def _purposes(result: Result, chance: random.Random) -> Asked:
    for signal in _shuffled(chance, (signal for signal in result.plan.signals if signal.kind == "shunt")):
        if ends := list(dict.fromkeys(route.end for route in result.tables.routes if route.start is signal)):
            question = _("Where can a shunting movement go from signal {signal}?", signal=signal.name)
            yield _ask(question, _("Its routes end at: {ends}.", ends=ends), _at("signalling", signal))


def _lengths(result: Result, chance: random.Random) -> Asked:
    plan = result.plan
    served = [(track, way) for track in plan.tracks for way in track.ways]
    for track, way in _shuffled(chance, served):
        if way in track.useful_length and (reach := measures.useful_reach(plan, track, way)):
            question = _(
                "What is the useful length of track {track} for {trains}, and how is it measured?",
                track=track.name,
                trains=trains(plan, way),
            )
            rear = label(plan, reach.rear)
            if isinstance(reach.rear, Switch):
                rear = _("the fouling post of switch {switch}", switch=reach.rear.name)
            length, front = track.useful_length[way], label(plan, reach.front)
            answer = _("{length} m. Its ends are: {rear}; {front}.", length=length, rear=rear, front=front)
            yield _ask(question, answer, Place(part="ordinates", at=track.at, objects=(track.id,)))


def _distances(result: Result, chance: random.Random) -> Asked:
    plan = result.plan
    for signal in _shuffled(chance, (signal for signal in plan.signals if signal.kind == "entry")):
        switch = measures.switch_ahead(plan, signal.link, signal.way)
        if switch and (metres := measures.beyond(plan, signal, switch, signal.way)):
            question = _(
                "How far is entry signal {signal} from the toe of switch {switch}, and what sets that distance?",
                signal=signal.name,
                switch=switch.name,
            )
            answer = _("{metres} m. {rule}", metres=metres, rule=explanation("O3"))
            yield _ask(question, answer, _at("ordinates", signal))


def _foul_joints(result: Result, chance: random.Random) -> Asked:
    plan = result.plan
    measured = (joint for joint in plan.joints if joint.ordinate is not None and measures.posts_beside(plan, joint))
    for joint in sorted(_shuffled(chance, measured), key=lambda joint: not joint.foul):
        question = _(
            "{joint}, ordinate {ordinate} m: is it foul, and why?", joint=subject(plan, joint), ordinate=joint.ordinate
        )
        verdict = _("It is foul.") if measures.fouled(plan, joint) else _("It is not foul.")
        answer = _("{verdict} The rule: {rule}", verdict=verdict, rule=explanation("J7"))
        yield _ask(question, answer, Place(part="ordinates", at=joint.at, objects=(joint.id,)))


def _switches(result: Result, chance: random.Random) -> Asked:
    for route in (route for route in _train_routes(result, chance) if route.switches):
        question = _("Which switches does the route {route} lock, and in which positions?", route=_called(route))
        lies = positions(route.switches.items(), route.flank)
        answer = (
            _("{lies}. Those in brackets are flank switches.", lies=lies) if route.flank else _("{list}.", list=lies)
        )
        yield _ask(question, answer, _at("tables", route.start))


def _sections(result: Result, chance: random.Random) -> Asked:
    for route in (route for route in _train_routes(result, chance) if route.sections):
        question = _("Which sections does a train pass on the route {route}, in order?", route=_called(route))
        yield _ask(question, _("{list}.", list=route.sections), _at("signalling", route.start))


def _pairs(result: Result, chance: random.Random, *, hostile: bool) -> Asked:
    routes, tables = _train_routes(result, chance), result.tables
    for index, first in enumerate(routes[:_ROUTES_TRIED]):
        others = (other for other in routes[index + 1 :] if other.start is not first.start)
        if second := next((other for other in others if tables.hostile(first, other) == hostile), None):
            question = _(
                "Can the routes {first} and {second} be set together? Why?",
                first=_called(first),
                second=_called(second),
            )
            answer = (
                _("No. {reason}", reason=tables.why(first, second)[0])
                if hostile
                else _(
                    "Yes. They share no section, need no switch in opposite positions, and do not meet on one track."
                )
            )
            yield _ask(
                question, answer, Place(part="tables", at=first.start.at, objects=(first.start.id, second.start.id))
            )


def _guards(result: Result, chance: random.Random) -> Asked:
    for route in (route for route in _train_routes(result, chance) if route.flank):
        question = _(
            "Which switches does the route {route} lock without running over them, and why?", route=_called(route)
        )
        answer = _(
            "{lies}. So set, they turn other movements away from the route's flank.",
            lies=[position(*lie) for lie in route.flank.items()],
        )
        yield _ask(question, answer, _at("tables", route.start))


def _aspects(result: Result, chance: random.Random) -> Asked:
    for row in _shuffled(chance, (row for row in result.tables.aspects if row.distant and len(row.routes) <= 2)):
        (signal, aspect), *_beyond = row.signals
        ahead = (
            _("{route} is set beyond it ({state})", route=_called(row.routes[1]), state=LINE_STATES[row.line])
            if len(row.routes) > 1 and row.line in LINE_STATES
            else _("nothing is set beyond it")
        )
        if len(row.routes) == 1 or row.line in LINE_STATES:
            question = _(
                "The route {route} is set, and {ahead}. What do signal {signal} and its distant signal show?",
                route=_called(row.routes[0]),
                ahead=ahead,
                signal=signal.name,
            )
            own, distant = ([_LIGHTS[light] for light in lights] for lights in (aspect, row.distant or ()))
            answer = _(
                "{signal}, from the top down: {own}. The distant signal: {distant}.",
                signal=signal.name,
                own=own,
                distant=distant,
            )
            yield _ask(question, answer, _at("tables", signal))


def _blocks(result: Result, chance: random.Random) -> Asked:
    for way in _shuffled(chance, result.spacing.ways if result.spacing else ()):
        if result.spacing and way.signals:
            block = way.blocks[-1]
            question = _(
                "Which is the distant signal in the {way}, and how long may the block beyond it be?",
                way=WAY_NAMES[way.way],
            )
            answer = _(
                "Signal {signal}, at {at}. The block is {length} m long; at most {most} m is allowed.",
                signal=block.start.name,
                at=chainage(block.start.at),
                length=block.length,
                most=result.spacing.norms.longest_approach_m,
            )
            yield _ask(question, answer, Place(part="line", at=block.start.at, objects=(block.start.id,)))


def _headways(result: Result, chance: random.Random) -> Asked:
    for way in _shuffled(chance, result.spacing.ways if result.spacing else ()):
        if result.spacing and way.signals:
            worst, traffic = max(way.posts, key=lambda post: post.headway or 0), result.spacing.traffic
            question = _(
                "What headway do your signals give in the {way}, and where is it longest?", way=WAY_NAMES[way.way]
            )
            answer = _(
                "{headway:.2f} min, over the blocks beyond signal {signal}; {asked} min is assigned.",
                headway=way.headway,
                signal=worst.called,
                asked=traffic.headway,
            )
            yield _ask(question, answer, Place(part="line", at=worst.at, objects=(worst.id,)))


def _capacity(result: Result, _chance: random.Random) -> Asked:
    if (capacity := result.capacity) and (not result.spacing or result.spacing.sites):
        question = _("What is the period of your train graph, and what capacity does it give?")
        answer = _("The period is {period:.1f} min. {result}", period=capacity.period, result=capacity.summary[0])
        yield _ask(question, answer, Place(part="capacity"))
