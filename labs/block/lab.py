"""The numeric coded block as a lab."""

from labs.block.bench import VARIANTS, Bench
from labs.block.figures import report
from labs.block.quizzes import quizzes
from labs.block.rig import COMMANDS, run
from labs.model import Case, LabKind
from railbase.text import Text, Wording

_ = Wording("labs.block")

_TASK = (
    _(
        "Trains pass signals 7, 5 and 3 in that order; section 7П lies beyond signal 7, and so on. Code З is fed into "
        "3П from ahead. For the trains and faults of your variant, give each signal's relays, its aspect and the code "
        "that it sends to the rear."
    ),
    _(
        "Then give the codes and the distant signal's aspect for each aspect of the entry signal, with the approach "
        "clear, and say when the direction of a single line between stations A and B can be changed."
    ),
)


def task(case: Case[Bench]) -> tuple[Text, ...]:
    bench, nothing = case.settings, _("none")
    given = _(
        "Occupied: {occupied}. Red lamp out: {lamps}. Broken rail: {rails}.",
        occupied=[f"{number}П" for number in bench.occupied] or nothing,
        lamps=[_("signal {number}", number=number) for number in bench.red_lamp_out] or nothing,
        rails=[f"{number}П" for number in bench.broken_rail] or nothing,
    )
    return _TASK[0], given, _TASK[1]


LAB = LabKind(
    kind="coded-block",
    title=_("Numeric coded automatic block"),
    aim=_("To trace how codes in the rails set the aspects, and why no fault makes a signal more permissive."),
    settings=Bench,
    variants=VARIANTS,
    task=task,
    quizzes=quizzes,
    commands=COMMANDS,
    run=run,
    report=report,
)
