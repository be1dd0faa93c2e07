"""Judges the block signals. The unit is a signal."""

from collections.abc import Iterator
from dataclasses import replace

from blocksignals import engine
from blocksignals.chainage import chainage
from blocksignals.line import WAY_NAMES, WAY_TITLES
from blocksignals.model import Spacing, WaySpacing
from blocksignals.placing.construction import BY_DISTANCE
from coursework.result import Result
from grading.faults import Judged, changed, fault_of, gathered, keyed, scope_of, unforced, whole_part
from grading.model import Fault, Words, in_words
from railbase.findings import Finding, has_errors
from railbase.text import Wording

_ = Wording("grading")

# What the method or the given minute marks bring with them.
_NOT_JUDGED = ("by-method", "assumed-braking", "unproved", "marks-begin", "marks-end", "few-blocks")
_NEAR_M = 150  # to a method's own place, for a signal to be taken as placed by that method
_ROUND_M = 50  # many people would choose such a place


def judge_line(result: Result) -> Judged:
    spacing = result.spacing
    if not spacing:
        stopping = (f for f in result.extra_findings if f.key == "unusable-line" or f.rule.startswith("T"))
        errors = keyed(finding for finding in stopping if finding.severity == "error")
        return Judged([whole_part("line", 1, 0)], [fault_of(key, finding, "line") for key, finding in errors.items()])
    findings = keyed(_own_findings(spacing))
    faults = {key: fault_of(key, finding, "line") for key, finding in findings.items()}
    scope = engine.kept_scope(spacing.line, spacing.traffic, spacing.norms)
    fewest = [blocks - 1 for blocks in scope.fewest]
    _link(spacing, findings, faults)
    for way, least in zip(spacing.ways, fewest, strict=True):
        _count_the_absent(way, least, findings, faults)
    placed = sum(min(len(way.signals), least) for way, least in zip(spacing.ways, fewest, strict=True))
    there = scope_of(placed, sum(fewest)) if has_errors(findings.values()) else 1
    prints = {key: f"{fault.kind}|{fault.message['en']}" for key, fault in faults.items()}
    return Judged([whole_part("line", sum(fewest), there)], list(faults.values()), prints, dict(_unusual(spacing)))


def _way_of(spacing: Spacing, finding: Finding) -> WaySpacing | None:
    title = finding.text.figures.get("way")
    return next((way for way in spacing.ways if title in (WAY_TITLES[way.way], WAY_NAMES[way.way])), None)


def _own_findings(spacing: Spacing) -> list[Finding]:
    """Less what the best layout has too, and the remarks that a signal earns by standing where a method puts it."""
    if spacing.method and not has_errors(spacing.findings):
        return []
    given = spacing.line, spacing.traffic
    own = [finding for finding in spacing.findings if not _is_allowed(spacing, finding)]
    left = own and unforced(own, engine.kept_spacing(*given, "optimal", spacing.norms).findings)
    methods = engine.compare(*given, spacing.norms) if any(f.severity != "error" for f in left) else ()
    usual = {(f.rule, f.key, f.at) for other in methods for f in other.findings}
    return [f for f in left if f.severity == "error" or (f.rule, f.key, f.at) not in usual]


def _is_allowed(spacing: Spacing, finding: Finding) -> bool:
    way = _way_of(spacing, finding)
    if way and finding.key == "exceeded" and finding.severity == "warning":
        return any(signal.paired_with for signal in way.signals)  # B3's tolerance for the sake of pairing
    if way and finding.key == "too-many":
        # Where answers are withheld a project cannot name its method, which must then be told from the signals.
        methods = (engine.kept_spacing(spacing.line, spacing.traffic, method, spacing.norms) for method in BY_DISTANCE)
        return any(_is_near(way, getattr(other, way.way)) for other in methods)
    return finding.key in _NOT_JUDGED


def _is_near(way: WaySpacing, other: WaySpacing) -> bool:
    pairs = zip(way.signals, other.signals, strict=False)
    return len(way.signals) == len(other.signals) and all(abs(a.at - b.at) <= _NEAR_M for a, b in pairs)


def _link(spacing: Spacing, findings: dict[str, Finding], faults: dict[str, Fault]) -> None:
    """A misplaced signal spoils the blocks on both its sides, and every headway over them."""
    keys = {replace(finding, cause=None): key for key, finding in findings.items()}
    suspects = {key: _suspects(spacing, finding) for key, finding in findings.items()}
    blamed = gathered(
        faults, {k: own for k, own in suspects.items() if findings[k].severity == "error" and not findings[k].cause}
    )
    slighter = {}
    for key, finding in findings.items():
        cause = keys.get(replace(finding.cause, cause=None)) if finding.cause else None
        if finding.severity != "error":
            cause = next(filter(None, map(blamed.get, suspects[key])), None)
        if cause:
            faults[key] = changed(faults[key], follows=cause)
        elif finding.severity == "warning":
            slighter[key] = suspects[key]
    gathered(faults, slighter)


def _suspects(spacing: Spacing, finding: Finding) -> list[str]:
    way = _way_of(spacing, finding)
    if not way or finding.key == "off-the-line":
        return list(finding.objects)
    if finding.key == "too-many":
        return [signal.id for signal in way.signals]
    posts = [post.id for post in way.posts]
    ends = [posts.index(each) for each in finding.objects if each in posts]
    if len(ends) < len(finding.objects) or not ends:
        return list(finding.objects)
    return sorted(posts[min(ends) : max(ends) + 1], key=lambda each: each in (posts[0], posts[-1]))


def _count_the_absent(way: WaySpacing, fewest: int, findings: dict[str, Finding], faults: dict[str, Fault]) -> None:
    """One long block may stand for many signals that were never placed."""
    posts = {post.id for post in way.posts}
    roots = [
        fault for fault in faults.values() if fault.is_mistake and fault.severity == "error" and fault.unit in posts
    ]
    if roots and (absent := fewest - len(way.signals) - len(roots)) > 0:
        longest = max(roots, key=lambda fault: findings[fault.key].key.startswith("long"))
        faults[longest.key] = changed(longest, count=1 + absent, omission=True)


def _unusual(spacing: Spacing) -> Iterator[tuple[str, Words]]:
    """Places that no method gives, before or after its corrections."""
    if spacing.method or not spacing.sites:
        return
    ways = [way for other in engine.compare(spacing.line, spacing.traffic, spacing.norms) for way in other.ways]
    usual = {at for way in ways for at in (*way.drawn, *(signal.at for signal in way.signals))}
    for at in sorted({signal.at for way in spacing.ways for signal in way.signals} - usual):
        if at % _ROUND_M and not (at % 10 == 0 and any(abs(at - other) < 10 for other in usual)):
            yield f"block|{at}", in_words(_("A block signal at {at}, where no method puts one.", at=chainage(at)))
