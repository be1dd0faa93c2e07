"""The lab's entry in the catalogue."""

from collections.abc import Iterator

from labs.model import Case, LabKind, Variant
from labs.switching.frames import COMMANDS, run
from labs.switching.questions import quizzes
from labs.switching.report import report
from labs.switching.rig import Settings
from labs.switching.situations import POSITIONS, SITUATIONS
from railbase.text import Text, Wording

_ = Wording("labs.switching")

_OBSTRUCTIONS_MM = (2, 4, 20, 3, 10)  # in turn, on both sides of the gap at which detection must fail


def _task(case: Case[Settings]) -> Iterator[Text]:
    situation = SITUATIONS[case.variant - 1]
    yield _(
        "The switch lies in {position}, where it was last thrown. {story}",
        position=POSITIONS[situation.start],
        story=situation.story,
    )
    yield _(
        "Predict the relays, the contacts of the auto-switch and the motor at each moment. СП is the section's "
        "relay, З the locking relay, ПС the start relay, ПК and МК the detection relays of plus and minus, and БК "
        "the contact of the crank shutter."
    )


LAB = LabKind(
    kind="switch-machine",
    title=_("Switch machine and four-wire circuit"),
    aim=_("To learn how a switch is started, thrown and detected, and how its relays behave under faults."),
    settings=Settings,
    variants=tuple(
        Variant({"obstruction_mm": _OBSTRUCTIONS_MM[index % len(_OBSTRUCTIONS_MM)]}, situation.title)
        for index, situation in enumerate(SITUATIONS)
    ),
    task=_task,
    quizzes=quizzes,
    commands=COMMANDS,
    run=run,
    report=report,
)
