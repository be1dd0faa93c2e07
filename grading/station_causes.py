"""Tells a station's mistakes from their consequences, beyond what the rules themselves say of causes."""

from collections.abc import Mapping

from designer import engine, measures
from designer.fixes import fix_for
from designer.layout import WAYS
from designer.plan import Joint, Plan, Signal, Switch, Track
from exercises.ordinates import ORDINATE, ORDINATES, measured
from grading.faults import changed, gathered, keyed
from grading.model import Fault
from railbase.findings import Finding

# The rules put every breach of some kinds down to these, wherever it is.
_SWEEPING = ("no-tracks", "axis-outside", "axis-aside")
_CUTTING = ("J2", "J3", "J4", "J5", "J6")
_IN_TURN = ("N1", "N2", "N3", "N4", "N5", "N7")

Findings = Mapping[str, Finding]


def link(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> None:
    """Sets what each fault follows, and the unit that it spoils."""
    _by_the_rules(plan, findings, faults)
    _by_the_drawing(faults)
    _of_signals(plan, findings, faults)
    _of_joints(plan, findings, faults)
    wrong = _of_ordinates(plan, findings, faults)
    _of_names(findings, faults, wrong)


def _errors(faults: Mapping[str, Fault], *rules: str) -> list[Fault]:
    """Those that so far follow from nothing."""
    own = (fault for fault in faults.values() if fault.is_mistake and fault.severity == "error")
    return [fault for fault in own if not rules or fault.kind.partition(":")[0] in rules]


def _by_the_rules(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> None:
    keys = {(f.rule, f.key, f.at, f.objects): key for key, f in reversed(list(findings.items()))}
    remaining = {key: _left_once_mended(plan, f) for key, f in findings.items() if f.key in _SWEEPING}
    for key, finding in findings.items():
        if cause := finding.cause:
            root = keys.get((cause.rule, cause.key, cause.at, cause.objects), "")
            if root not in remaining or ((left := remaining[root]) is not None and key not in left):
                # A cause that is not listed was forced by the assignment, and takes its consequences with it.
                faults[key] = changed(faults[key], follows=root or f"forced:{cause.rule}")


def _left_once_mended(plan: Plan, cause: Finding) -> set[str] | None:
    """Or a misplaced axis would hide every wrong ordinate. None where there is no telling."""
    fix = fix_for(plan, cause)
    return set(keyed(engine.check(fix.apply(), plan.site.norms).findings)) if fix else None


def _by_the_drawing(faults: dict[str, Fault]) -> None:
    """A break in the drawing also makes it another layout than the assigned one, which is the graver charge."""
    if other := next((fault for fault in _errors(faults, "A1") if fault.kind == "A1:layout"), None):
        for fault in list(faults.values()):
            if fault.kind.startswith("D1") and fault.is_mistake:
                faults[fault.key] = changed(fault, follows=other.key)


def _of_signals(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> None:
    """A signal with its name and its joint is one unit. One that is turned or miscast is both stray and missing."""
    units = {signal.joint.id: signal.id for signal in plan.signals if signal.joint}
    units |= {signal.id: signal.id for signal in plan.signals}
    links: dict[str, object] = {each.id: each.link for each in plan.tracks}
    links |= {end.id: end.node.link for end in plan.ends}
    links |= {signal.id: signal.link for signal in plan.signals}
    absent = [f for f in _errors(faults, "S1", "S2", "S3", "S4", "S5", "S6") if f.omission and f.place.objects]
    wanting = {links[each]: fault for fault in absent for each in fault.place.objects if each in links}
    for key, fault in list(faults.items()):
        first = next(iter(fault.place.objects), "")
        if fault.place.part != "signalling" or first not in units or fault.count > 1:
            continue
        cause = wanting.get(links.get(first)) if findings[key].key in ("stray", "wrong-direction") else None
        faults[key] = changed(fault, unit=units[first], follows=fault.follows or (cause and cause.key))


def _of_joints(plan: Plan, findings: Findings, faults: dict[str, Fault]) -> None:
    """One missing joint leaves one section too large, which may break several rules and outdate its name."""
    switches = {switch.id for switch in plan.switches}
    sections = {section.id: {switch.id for switch in section.switches} for section in plan.sections}
    roots: list[tuple[set[str], Fault]] = []
    for fault in _errors(faults, *_CUTTING, "N6"):
        objects = fault.place.objects
        own = switches.intersection(objects).union(*(sections.get(each, ()) for each in objects))
        shared = 1 if findings[fault.key].rule == "N6" else 2
        cause = next((root for its, root in roots if len(own & its) >= shared and root.kind != fault.kind), None)
        if cause:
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
        named += [end for each in fault.place.objects if each in tracks for end in _bounding(plan, tracks[each])]
        suspects[fault.key] = list(dict.fromkeys(each.id for each in named))
    wrong = gathered(faults, suspects)
    for key, fault in list(faults.items()):
        if fault.place.part == "ordinates":
            row = fault.unit or next((each for each in fault.place.objects if each in placed), None)
            place = fault.place.model_copy(update={"table": ORDINATES, "row": row, "column": row and ORDINATE})
            cause = next(filter(None, map(wrong.get, findings[key].objects)), None)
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
    for fault in _errors(faults, "N8", "O6"):
        faults[fault.key] = changed(fault, unit=next(iter(fault.place.objects), ""))
