"""Findings, told only as far as the help policy allows. A finding's own words often give the right value."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, cast

from blocksignals.chainage import chainage
from blocksignals.rules import EXPLANATIONS as LINE_RULES
from coursework.circuits import rules as circuit_rules
from coursework.help_policy import PARTS, HelpPolicy, Hint
from coursework.line_work import RULE, UNSOUND_SPACING
from coursework.result import Result
from designer.labels import label
from designer.plan import Joint, Plan, Signal, Switch
from designer.rules.book import explanation
from railbase.findings import Finding, Severity, gravest_first
from railbase.text import Text, Wording

_ = Wording("coursework")

CourseStep = Literal[
    "assignment", "plan", "signalling", "ordinates", "tables", "simulator", "line", "capacity", "equipment", "note"
]

_BY_LETTER: dict[str, CourseStep] = {
    "D": "plan",
    "S": "signalling",
    "J": "signalling",
    "N": "signalling",
    "O": "ordinates",
    "R": "tables",
    "B": "line",
    "T": "line",
}
_MEASURED = ("J7", "J8", "S8")
_ABOUT_PROJECT: dict[str, CourseStep] = {
    "no-station": "plan",
    "unusable-capacity": "capacity",
    UNSOUND_SPACING: "capacity",
}
_NO_RULE = ""  # of a finding whose rule is withheld; its key is then its step

_SOMEWHERE: dict[CourseStep, tuple[Text, Text]] = {
    "plan": (_("The drawing of the station has a mistake."), _("Something in the drawing is doubtful.")),
    "signalling": (_("The signalling has a mistake."), _("Something in the signalling is doubtful.")),
    "ordinates": (_("The ordinates have a mistake."), _("Something in the ordinates is doubtful.")),
    "line": (_("The block signals have a mistake."), _("Something in the block signals is doubtful.")),
    "equipment": (_("A block's track circuit does not work."), _("Something in the track circuits is doubtful.")),
}
_HERE: dict[Severity, Text] = {
    "error": _("Something is wrong or missing"),
    "warning": _("Something is doubtful"),
    "advice": _("Something could be better"),
}
_AGAINST_RULE: dict[Severity, Text] = {
    "error": _("The rule is broken"),
    "warning": _("The rule may be broken"),
    "advice": _("The rule advises otherwise"),
}


def step_of(finding: Finding) -> CourseStep:
    return step_of_rule(finding.rule, finding.key)


def step_of_rule(rule: str, key: str) -> CourseStep:
    if rule == _NO_RULE:
        return cast(CourseStep, key)
    if rule == "A1":
        return "plan" if key == "layout" else "assignment"
    if rule == RULE:
        return _ABOUT_PROJECT.get(key, "line")
    if rule in circuit_rules.EXPLANATIONS:
        return "equipment"
    if rule in _MEASURED or key == "not-level":
        return "ordinates"
    return _BY_LETTER.get(rule[0], "capacity")


def hint_on(finding: Finding, policy: HelpPolicy) -> Hint:
    """What is said of the data that were entered, and not of the student's solution, is no hint and is never held."""
    step = step_of(finding)
    if finding.key == UNSOUND_SPACING:
        return Hint.ANSWER if policy.shown("line") >= Hint.THAT else Hint.NONE
    if finding.key == circuit_rules.LONG_BLOCK:  # it tells as much as the spacing's own rule on long blocks
        return policy.shown("line")
    if finding.rule == RULE or finding.rule.startswith("T") or finding.key == "assumed-braking" or step not in PARTS:
        return Hint.ANSWER
    if step == "capacity":
        # Its only error is a result, that the line is overloaded, and no mistake of the student's.
        return Hint.ANSWER if finding.severity != "error" or policy.shown(step) == Hint.ANSWER else Hint.NONE
    return policy.shown(step)


class Screen:
    def __init__(self, policy: HelpPolicy, plan: Plan | None = None, *, quoting: bool = False) -> None:
        """``quoting`` is for a reader who cannot look a rule up."""
        self._policy, self._plan, self._quoting = policy, plan, quoting
        placed: list[Switch | Signal | Joint] = [*plan.switches, *plan.signals, *plan.joints] if plan else []
        self._placed = {each.id: each for each in placed}

    def told(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """One that is told in full is the very same object."""
        findings = tuple(findings)
        if self._policy.gives_answers:
            return findings
        return gravest_first((*self.placed(findings), *self.summed_up(findings)))

    def placed(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """Those whose places may be shown. Two that now read alike are one."""
        told: dict[object, Finding] = {}
        for finding in findings:
            if (hint := hint_on(finding, self._policy)) >= Hint.WHERE:
                veiled = self.veiled(finding, hint)
                alike = (veiled.rule, veiled.key, veiled.severity, veiled.at, veiled.objects)
                told.setdefault(id(finding) if hint == Hint.ANSWER else alike, veiled)
        return tuple(told.values())

    def summed_up(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """One for each part of which it may only be said that something is wrong: not even how much."""
        gravest: dict[CourseStep, Severity] = {}
        for finding in gravest_first(findings):
            if finding.severity != "advice" and hint_on(finding, self._policy) == Hint.THAT:
                gravest.setdefault(step_of(finding), finding.severity)
        return tuple(
            Finding(_NO_RULE, part, severity, texts[severity != "error"])
            for part, texts in _SOMEWHERE.items()
            if (severity := gravest.get(part))
        )

    def veiled(self, finding: Finding, hint: Hint) -> Finding:
        cause = finding.cause
        if cause and (on_cause := hint_on(cause, self._policy)) < Hint.ANSWER:
            cause = self.veiled(cause, on_cause) if on_cause >= Hint.WHERE else None
        if hint == Hint.ANSWER:
            return finding if cause is finding.cause else replace(finding, cause=cause)
        if hint == Hint.WHERE:
            rule, key, text = _NO_RULE, str(step_of(finding)), self._located(_HERE[finding.severity], finding)
        else:
            rule, key, text = finding.rule, finding.key, self._located(_AGAINST_RULE[finding.severity], finding)
            if self._quoting and (words := explanation(rule) or (LINE_RULES | circuit_rules.EXPLANATIONS).get(rule)):
                text = _("{finding} {rule}", finding=text, rule=words)
        return Finding(rule, key, finding.severity, text, finding.at, finding.objects, cause)

    def _located(self, what: Text, finding: Finding) -> Text:
        if self._plan and finding.objects and (placed := self._placed.get(finding.objects[0])):
            return _("{what}: {place}.", what=what, place=label(self._plan, placed))
        if isinstance(finding.at, int | float):
            return _("{what}: {place}.", what=what, place=chainage(finding.at))
        return _("{what}.", what=what)


def screened(result: Result, policy: HelpPolicy, *, quoting: bool = False) -> Result:
    """For whatever prints a result's findings wherever it finds them."""
    if policy.gives_answers:
        return result
    screen, spacing, capacity = Screen(policy, result.plan, quoting=quoting), result.spacing, result.capacity
    return replace(
        result,
        plan=replace(result.plan, findings=screen.placed(result.plan.findings)),
        spacing=spacing and replace(spacing, findings=screen.placed(spacing.findings)),
        capacity=capacity and replace(capacity, findings=screen.placed(capacity.findings)),
        extra_findings=(*screen.placed(result.extra_findings), *screen.summed_up(result.findings)),
    )
