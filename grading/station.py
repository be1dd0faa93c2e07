"""Judges the station: its layout and numbering, its signals and joints, and its ordinates."""

from collections.abc import Iterator

from coursework.result import Result, work_out_draft
from designer import generated
from designer.fixes import fix_for
from designer.labels import label
from designer.plan import Joint, Plan, Signal
from exercises.ordinates import measured
from grading import station_causes
from grading.faults import Judged, changed, fault_of, keyed, scope_of, unforced, whole_part
from grading.model import Fault, Part, Piece, Words, in_words
from grading.yardstick import Yardstick
from railbase.errors import InputError
from railbase.findings import Finding
from railbase.text import Wording

_ = Wording("grading")

_OF_PLAN = ("A1", "D1", "N1", "N2", "N5", "N7", "N8", "O6")
_OF_ORDINATES = ("O1", "O2", "O3", "O4", "O5", "J7", "J8", "S8")
_HALF_RIGHT = ("N3", "N4", "J1", "S9", "J10")  # the signal or joint is where it should be
# Remarks on the file or on the assignment rather than on the design.
_NOT_JUDGED = ("unknown-field", "line-tracks")
_UNCONFIRMED, _OTHER_LAYOUT = "A1:unconfirmed", "A1:layout"


def judge_station(result: Result, yardstick: Yardstick) -> Judged:
    result, mended = _as_meant(result)
    plan, findings = result.plan, keyed((*mended, *_own_findings(result, yardstick)))
    faults = {key: _fault(key, finding, yardstick) for key, finding in findings.items()}
    station_causes.link(plan, findings, faults)
    listed = list(faults.values())
    # The message has the names and figures that were typed.
    prints = {key: f"{fault.message['en']}|{fault.place.at}" for key, fault in faults.items() if fault.place.at}
    by_hand = len(generated.movable(plan.station)) < len(plan.signals) + len(plan.joints)
    pieces = list(_pieces(result, yardstick, listed))
    return Judged(pieces, listed, prints, dict(_unusual(plan, yardstick.full)) if by_hand else {})


def other_layout(faults: list[Fault]) -> Fault | None:
    return next((fault for fault in faults if fault.kind == _OTHER_LAYOUT), None)


def _as_meant(result: Result) -> tuple[Result, list[Finding]]:
    """With a misplaced axis or unmarked tracks put right, if the rest was evidently designed so; and that finding."""
    sweeping = next((finding for finding in result.plan.findings if finding.key in station_causes.SWEEPING), None)
    if not (sweeping and (fix := fix_for(result.plan, sweeping))):
        return result, []
    try:
        mended = work_out_draft(result.project.model_copy(update={"station": fix.apply()}))
    except InputError:
        return result, []
    return (mended, [sweeping]) if len(mended.findings) < len(result.findings) else (result, [])


def _own_findings(result: Result, yardstick: Yardstick) -> list[Finding]:
    assigned = result.project.assignment.layout is not None
    forced = (finding for finding in yardstick.findings if assigned or finding.rule != "D1")
    found = [*(finding for finding in result.extra_findings if finding.rule == "A1"), *result.plan.findings]
    judged = [f for f in found if f.key not in _NOT_JUDGED and not f.key.startswith("replaced-")]
    return unforced(judged, forced)


def _part(finding: Finding) -> Part:
    if finding.rule in _OF_ORDINATES or finding.key == "not-level":
        return "ordinates"
    return "plan" if finding.rule in _OF_PLAN else "signalling"


def _fault(key: str, finding: Finding, yardstick: Yardstick) -> Fault:
    fault = fault_of(key, finding, _part(finding))
    if fault.kind == _OTHER_LAYOUT:
        return changed(fault, count=max(_numbered(yardstick.least), 1))
    many = finding.key == "unnamed" or fault.kind == "O1:missing"
    return changed(
        fault,
        count=len(finding.objects) if many else 1,
        extent=0.5 if finding.rule in _HALF_RIGHT else 1,
        omission=many or finding.key == "missing",
        forced=fault.kind == _UNCONFIRMED,
    )


def _numbered(plan: Plan) -> int:
    return len(plan.switches) + len(plan.tracks)


def _lone_joints(plan: Plan) -> int:
    return len(set(plan.joints) - {signal.joint for signal in plan.signals})


def _pieces(result: Result, yardstick: Yardstick, faults: list[Fault]) -> Iterator[Piece]:
    plan, least, strictly = result.plan, yardstick.least, other_layout(faults) is not None
    drawn = bool(plan.tracks)
    sound = drawn and not any(fault.severity == "error" for fault in faults)

    def scope(there: int, assigned: int) -> float:
        return 1 if sound else scope_of(there, assigned, strictly=strictly) if drawn and there else 0

    # Names that came with the layout are not the student's work.
    layout = result.project.assignment.layout
    given = sum(bool(track.name) for track in layout.tracks) if layout else 0
    named = sum(bool(each.entry.name) for each in plan.switches) + sum(bool(each.entry.name) for each in plan.tracks)
    numbering = scope_of(named - given, _numbered(least) - given) if drawn and named > given else float(sound)
    yield whole_part("plan", _numbered(least), numbering)

    # An advised signal may stand at a joint that the least design has alone.
    placed = min(len(plan.signals), len(least.signals))
    placed += min(_lone_joints(plan) + len(plan.signals) - placed, _lone_joints(least))
    needed = len(least.signals) + _lone_joints(least)
    yield whole_part("signalling", needed, scope(placed, needed))

    own = [each.placed for each in measured(plan)]
    begun = any(each.ordinate is not None for each in own)
    yield whole_part("ordinates", len(own), scope(len(own) * begun, len(measured(least))))


def _unusual(plan: Plan, automatic: Plan) -> Iterator[tuple[str, Words]]:
    """Signals and joints on stretches of track where the automatic design of the same drawing has fewer."""
    links = {link.points: link for link in automatic.site.layout.links}
    for link in plan.site.layout.links:
        if not (same := links.get(link.points)):
            continue
        spare: list[Signal | Joint] = [
            signal
            for signal in plan.signals_on[link]
            if not any(other.way == signal.way for other in automatic.signals_on[same])
        ]
        if not spare and len(plan.joints_on[link]) > len(automatic.joints_on[same]):
            spare = [plan.joints_on[link][-1]]
        for each in spare:
            if "at" not in each.entry.auto:
                text = _("Placed where the automatic design has none: {what}.", what=label(plan, each))
                yield f"{type(each).__name__}|{link.points}|{getattr(each, 'way', '')}", in_words(text)
