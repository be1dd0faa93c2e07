"""The lab as the catalogue knows it."""

from collections.abc import Iterator

from equipment.crossing.category import EITHER_CONDITION
from equipment.crossing.design import ATTENDANT_S, BEYOND_RAIL_M, GAUGE_M, METRES_A_SECOND, ROAD_SPEED
from equipment.crossing.site import EQUIPMENT_NAMES
from labs.crossing.bench import VARIANTS, Bench
from labs.crossing.quizzes import quizzes
from labs.crossing.report import report
from labs.crossing.rig import COMMANDS, run
from labs.model import Case, LabKind
from railbase.text import Text, Wording

_ = Wording("labs.crossing")


def _task(case: Case[Bench]) -> Iterator[Text]:
    design = case.settings.design
    yield _(
        "A road crosses the line, and the crossing has {equipment}. From the settings find its category, its length, "
        "the warning time and the approach length. Round each approach outwards to a circuit boundary, and find the "
        "delay of closing that offsets the excess, rounded down to whole seconds. Then predict the crossing's states.",
        equipment=EQUIPMENT_NAMES[design.equipment],
    )
    yield _("{rule}.", rule=EITHER_CONDITION)
    yield _(
        "By general practice, the length Lc runs from the farther road signal to the opposite outer rail (the gauge "
        "is {gauge} m) and {beyond} m more. A vehicle covers Lc, its own length and its stopping distance at {speed} "
        "m/s. With the response and the reserve this gives the warning time T, of at least {least} s; the approach "
        "is L = {factor} · V · T.",
        gauge=GAUGE_M,
        beyond=BEYOND_RAIL_M,
        speed=ROAD_SPEED[design.norms.rules],
        least=design.least,
        factor=METRES_A_SECOND,
    )
    yield _(
        "A train counts as announced once its approach's delay has run out. The bell rings until the booms are down, "
        "or all the time where there are none."
    )
    if case.settings.tracks == 1:
        yield _("The line is single, and its traffic is set for even trains.")
    if design.equipment == "notification":
        yield _(
            "The attendant presses “Close” {time} s after a train is announced, and “Open” as soon as it has gone.",
            time=ATTENDANT_S,
        )


LAB = LabKind(
    kind="crossing",
    title=_("Level crossing"),
    aim=_("Calculate a crossing's warning and approach sections, and work its lights and barriers from the panel."),
    settings=Bench,
    variants=VARIANTS,
    task=_task,
    quizzes=quizzes,
    commands=COMMANDS,
    run=run,
    report=report,
)
