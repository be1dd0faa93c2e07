"""What an instructor chooses from, in words."""

from typing import NamedTuple

from coursework.help_policy import AUTOMATIC, PARTS, HelpPolicy, Hint, Part
from railbase.text import Text, Wording

_ = Wording("strilka.helping")


class Level(NamedTuple):
    key: str
    title: Text
    shows: Text


class Step(NamedTuple):
    part: Part
    title: Text
    note: Text
    lacks: tuple[str, ...] = ()  # the levels that would mean nothing here


class Preset(NamedTuple):
    key: str
    title: Text
    note: Text
    policy: HelpPolicy


LEVELS = (
    Level("none", _("None"), _("The student works unaided. No findings, marks or ticks are shown for the step.")),
    Level("that", _("Whether"), _("Only whether the step has a mistake: not where, and not how many.")),
    Level("where", _("Where"), _("The place of each mistake on the plan or the line, or its cell in a table.")),
    Level("why", _("Why"), _("Also the rule that is broken, with its explanation, but not the right value.")),
    Level("answer", _("Answer"), _("Also the right value and a ready fix, for one mistake at a time.")),
    Level(AUTOMATIC, _("Automatic"), _("Strilka does the whole step if asked, and shows its working.")),
)

STEPS = (
    Step("plan", _("Plan"), _("The drawing of the tracks. Strilka never draws it for the student."), (AUTOMATIC,)),
    Step("signalling", _("Signalling"), _("Signals, joints, switch numbers and names.")),
    Step("ordinates", _("Ordinates"), _("Ordinates, foul joints and useful lengths.")),
    Step(
        "tables",
        _("Tables"),
        _("Routes, conflicts and aspects. Clicking a route out needs “Answer”; the drills need “Automatic”."),
    ),
    Step(
        "proof",
        _("Simulator and proof"),
        _(
            "“Whether” gives the verdict, “Where” opens the simulator, and “Answer” names the wrong cell. "
            "It never goes further than the tables' level."
        ),
        ("why", AUTOMATIC),
    ),
    Step(
        "line",
        _("Block signals"),
        _("The trial run needs “Where”; the methods and their comparison need “Automatic”."),
    ),
    Step("capacity", _("Capacity"), _("The worked calculation and the train graph need “Automatic”.")),
)


def _by_hand(hints: Hint) -> HelpPolicy:
    """The drawing is only copied from the assignment, so its mistakes are still explained in full."""
    return HelpPolicy.limiting({part: hints for part in PARTS if part not in ("plan", "proof")})


PRESETS = (
    Preset("free", _("Free study"), _("Everything is allowed."), HelpPolicy()),
    Preset("guided", _("Learning"), _("All by hand, with hints up to the answer."), _by_hand(Hint.ANSWER)),
    Preset(
        "project", _("Course project"), _("All by hand, with places and reasons but no answers."), _by_hand(Hint.WHY)
    ),
    Preset("test", _("Test"), _("All by hand, with no hints but on the drawing."), _by_hand(Hint.NONE)),
)
