"""Tells a station's mistakes from their consequences, beyond what the rules themselves say of causes."""

from collections.abc import Iterator, Mapping

from designer import measures
from designer.layout import WAYS, Link
from designer.plan import End, Joint, Plan, Signal, Switch, Track
from exercises.ordinates import ORDINATE, ORDINATES, measured
from grading.faults import changed, gathered
from grading.model import Fault
from railbase.findings import Finding

# The rules put every breach of some kinds down to these, wherever it is, which would hide real mistakes.
SWEEPING = ("no-tracks", "axis-outside", "axis-aside")
_CUTTING = ("J2", "J3", "J4", "J5", "J6")
_GUARDING = ("S1", "S2", "S3", "S4", "S5", "S6")
_BY_FOULING_POSTS = ("S8", "J7")
_IN_TURN = ("N1", "N2", "N3", "N4", "N5", "N7")

Findings = Mapping[str, Finding]


def link(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> None:
    """Sets what each fault follows, and the unit that it spoils."""
    _by_the_rules(findings, faults)
    _by_the_drawing(faults)
    _of_signals(plan, findings, faults)
    _of_joints(plan, findings, faults)
    wrong = _of_ordinates(plan, findings, faults)
    _of_names(findings, faults, wrong)
    _of_pairs(plan, faults)


def _errors(faults: Mapping[str, Fault], *rules: str) -> list[Fault]:
    """Those that so far follow from nothing."""
    own = (fault for fault in faults.values() if fault.is_mistake and fault.severity == "error")
    return [fault for fault in own if not rules or fault.kind.partition(":")[0] in rules]


def _by_the_rules(findings: Findings, faults: dict[str, Fault]) -> None:
    keys = {(f.rule, f.key, f.at, f.objects): key for key, f in reversed(list(findings.items()))}
    for key, finding in findings.items():
        if (cause := finding.cause) and cause.key not in SWEEPING:
            # A cause that is not listed was forced by the assignment, and takes its consequences with it.
            root = keys.get((cause.rule, cause.key, cause.at, cause.objects), f"forced:{cause.rule}")
            faults[key] = changed(faults[key], follows=root)


def _by_the_drawing(faults: dict[str, Fault]) -> None:
    """A break in the drawing also makes it another layout than the assigned one, which is the graver charge."""
    if other := next((fault for fault in _errors(faults, "A1") if fault.kind == "A1:layout"), None):
        for fault in list(faults.values()):
            if fault.kind.startswith("D1") and fault.is_mistake:
                faults[fault.key] = changed(fault, follows=other.key)


def _wanting(plan: Plan, faults: Mapping[str, Fault]) -> Iterator[tuple[Track | End, Link, Fault]]:
    """The tracks and ends that lack a signal."""
    places: dict[str, tuple[Track | End, Link]] = {track.id: (track, track.link) for track in plan.tracks}
    places |= {end.id: (end, end.node.link) for end in plan.ends}
    for fault in _errors(faults, *_GUARDING):
        if fault.omission:
            yield from ((*places[each], fault) for each in fault.place.objects if each in places)


def _of_signals(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> None:
    """A signal with its name and its joint is one unit. All that is said of a turned one follows from its turning."""
    units = {signal.joint.id: signal.id for signal in plan.signals if signal.joint}
    units |= {signal.id: signal.id for signal in plan.signals}
    turned = {
        signal.id: fault.key
        for place, link, fault in _wanting(plan, faults)
        for signal in plan.signals_on[link]
        if (
            signal.way != place.node.inward if isinstance(place, End) else signal.way * (signal.at[0] - place.at[0]) < 0
        )
    }
    jointless: dict[object, str] = {}
    for key, fault in list(faults.items()):
        first = next(iter(fault.place.objects), "")
        if first not in units or findings[key].key == "unnamed" or fault.kind == "O1:missing":
            continue
        # Two signals back to back share one joint.
        cause = jointless.setdefault(fault.place.at, key) if fault.kind == "J1:missing" else turned.get(first)
        unit = units[first] if fault.place.part == "signalling" else ""
        faults[key] = changed(fault, unit=unit, follows=fault.follows or (cause if cause != key else None))


def _of_joints(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> None:
    """One missing joint leaves one section too large, which may break several rules and outdate its name."""
    switches = {switch.id for switch in plan.switches}
    sections = {section.id: {switch.id for switch in section.switches} for section in plan.sections}
    uncut = {
        switch.id: fault
        for _place, link, fault in _wanting(plan, faults)
        for way in WAYS
        if not plan.joints_on[link] and (switch := measures.switch_ahead(plan, link, way))
    }
    roots: list[tuple[set[str], Fault]] = []
    for fault in _errors(faults, *_CUTTING, "N6"):
        objects = fault.place.objects
        own = switches.intersection(objects).union(*(sections.get(each, ()) for each in objects))
        shared = 1 if findings[fault.key].rule == "N6" else 2
        cause = next((root for its, root in roots if len(own & its) >= shared and root.kind != fault.kind), None)
        if cause := cause or (uncut.get(objects[0]) if len(objects) == 1 else None):
            faults[fault.key] = changed(fault, follows=cause.key)
        else:
            roots.append((own, fault))


def _of_ordinates(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> dict[str, str]:
    """A wrong ordinate upsets its distance to each neighbour. Returns the fault of each object that is blamed."""
    placed = {each.placed.id: each.placed for each in measured(plan)}
    tracks = {track.id: track for track in plan.tracks}
    suspects, blank = {}, {}
    for fault in _errors(faults):
        if fault.place.part != "ordinates":
            continue
        if fault.omission:
            blank = dict.fromkeys(fault.place.objects, fault.key)
            continue
        named = [placed[each] for each in fault.place.objects if each in placed]
        named += [each.joint for each in named if isinstance(each, Signal) and each.joint]
        if findings[fault.key].rule in _BY_FOULING_POSTS:
            joints = [each for each in named if isinstance(each, Joint)]
            named += [switch for joint in joints for switch, _way in measures.posts_beside(plan, joint)]
        named += [end for each in fault.place.objects if each in tracks for end in _bounding(plan, tracks[each])]
        suspects[fault.key] = list(dict.fromkeys(each.id for each in named))
    wrong = gathered(faults, suspects)
    for key, fault in list(faults.items()):
        if fault.place.part == "ordinates":
            row = fault.unit or next((each for each in fault.place.objects if each in placed), None)
            place = fault.place.model_copy(update={"table": ORDINATES, "row": row, "column": row and ORDINATE})
            cause = next(filter(None, map(wrong.get, fault.place.objects)), None)
            follows = fault.follows or (cause if fault.severity != "error" else None)
            faults[key] = changed(fault, place=place, follows=follows)
    return wrong | blank


def _bounding(plan: Plan, track: Track) -> list[Signal | Joint | Switch]:
    """All that a track's useful lengths are measured from."""
    switches = filter(None, (measures.switch_ahead(plan, track.link, way) for way in WAYS))
    return [*plan.signals_on[track.link], *plan.joints_on[track.link], *switches]


def _of_names(findings: Findings, faults: dict[str, Fault], wrong_ordinates: Mapping[str, str]) -> None:
    """Numbers rise with the ordinates, so a wrong ordinate can put them out of turn. Two swapped are one mistake."""
    suspects = {}
    for fault in _errors(faults, *_IN_TURN):
        finding = findings[fault.key]
        cause = next(filter(None, map(wrong_ordinates.get, finding.objects)), None)
        if cause and finding.key == "order":
            faults[fault.key] = changed(fault, follows=cause)
        elif not fault.omission:
            suspects[fault.key] = finding.objects[:1] if finding.key == "misnamed" else finding.objects
    gathered(faults, suspects)


def _of_pairs(plan: Plan, faults: dict[str, Fault]) -> None:
    """The two switches of a crossover have one normal position and one frog."""
    units = {switch.id: f"unit:{switch.unit}" for switch in plan.switches}
    for rule in ("N8", "O6"):
        gathered(
            faults, {f.key: [units[each] for each in f.place.objects if each in units] for f in _errors(faults, rule)}
        )
