"""Rules C1 to C3: a track circuit suits its traction and its place, and works."""

from collections.abc import Iterator

from coursework.circuits.schedule import Equipped, Schedule
from equipment.circuits.kinds import KINDS, TRACTION_NAMES, Traction
from equipment.circuits.modes import MODE_NAMES, greatest_length
from railbase.findings import Finding, Severity
from railbase.text import Text, Wording

_ = Wording("coursework")

EXPLANATIONS: dict[str, Text] = {
    "C1": _(
        "A track circuit's current must differ from the traction current: no direct current under electric "
        "traction, and no 50 Hz under AC traction. A single-rail circuit carries no cab codes, so it is for side "
        "tracks and their switches only."
    ),
    "C2": _(
        "A track circuit must work in three modes, each in its worst case: the relay picks up when the track is "
        "clear, and drops under a standard shunt or with a broken rail. A coded circuit is at most 2600 m long, a "
        "single-rail one 650 m and a tone one 1000 m. A longer section is cut into several circuits."
    ),
    "C3": _("The electrical figures of the track circuits must lie within their allowed ranges."),
}
LONG_BLOCK, LONG_SECTION = "long-block", "long-section"

_LEAST_OF_USE_M = 25  # one rail


def circuit_findings(schedule: Schedule) -> Iterator[Finding]:
    for key, refusals in schedule.refusals.items():
        for refusal in refusals.values():
            text = _(
                "Track circuits, {group}. {place}: {cause}. The default is used.",
                group=KINDS[key].title if key else _("common figures"),
                place=refusal.place,
                cause=refusal.cause,
            )
            yield Finding("C3", "out-of-range", "warning", text)
    locomotive = schedule.locomotive
    if locomotive and locomotive.power and {locomotive.power, schedule.traction} == {"dc", "ac"}:
        text = _(
            "The track circuits are chosen for {traction}, but locomotive {name} of the traction calculation "
            "needs {needed}.",
            traction=TRACTION_NAMES[schedule.traction],
            name=locomotive.name,
            needed=TRACTION_NAMES[locomotive.power],
        )
        yield Finding("C1", "locomotive", "warning", text)
    for row in schedule.rows:
        yield from findings_on(row, schedule.traction)


def findings_on(row: Equipped, traction: Traction) -> Iterator[Finding]:
    stretch, kind = row.stretch, row.kind

    def finding(rule: str, key: str, severity: Severity, what: Text) -> Finding:
        wording = _("Block {name}", name=stretch.name) if stretch.on_line else _("Section {name}", name=stretch.name)
        text = _("{section}, circuit “{kind}”: {what}", section=wording, kind=kind.title, what=what)
        cause = stretch.overlong if key == LONG_BLOCK else None
        return Finding(rule, key, severity, text, stretch.at, (stretch.id,), cause)

    better = {"traction": TRACTION_NAMES[traction], "usual": row.usual.title}
    if not kind.bears(traction):
        text = _("it does not suit {traction}, whose current would work the relay. Choose “{usual}”.", **better)
        yield finding("C1", "traction", "error", text)
    elif stretch.on_line and kind is not row.usual:
        yield finding("C1", "unusual", "advice", _("the usual type for {traction} is “{usual}”.", **better))
    if stretch.place not in kind.places:
        text = _("it cannot carry the cab codes of a main track. Choose “{usual}”.", usual=row.usual.title)
        yield finding("C1", "uncoded", "error", text)
    key = LONG_BLOCK if stretch.on_line else LONG_SECTION
    if row.too_long and (margins := row.margins):
        text = _(
            "at {metres} m it fails in the {modes}; this type works up to {greatest} m. {remedy}",
            metres=(row.metres or 0) + stretch.branches,
            modes=[MODE_NAMES[mode] for mode in margins.failing],
            greatest=greatest_length(row.design),
            remedy=_remedy(row),
        )
        yield finding("C2", key, "error", text)
    elif kind.stated_m and row.metres and row.metres > kind.stated_m:
        text = _(
            "at {metres} m it works by calculation, but the limit for this type is {limit} m. {remedy}",
            metres=row.metres,
            limit=kind.stated_m,
            remedy=_remedy(row),
        )
        yield finding("C2", key, "warning", text)


def _remedy(row: Equipped) -> Text:
    if greatest_length(row.design) < _LEAST_OF_USE_M:
        return _("With these electrical figures no cutting will help: check them.")
    if row.stretch.tones:
        return _("Shorten the longest tone circuit in the block system's figures.")
    if row.stretch.on_line:
        return _("Split the block with a cut section.")
    if row.stretch.may_be_cut:
        return _("Choose another type, or cut the section into several circuits.")
    return _("Choose another type, or divide the section with joints.")
