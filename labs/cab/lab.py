"""The lab, and its variants. They are Strilka's own, except that the first three are the teaching text's exercises."""

from labs.cab.bench import Bench
from labs.cab.quizzes import quizzes, task
from labs.cab.report import report
from labs.cab.rig import COMMANDS, run
from labs.model import LabKind, Variant
from railbase.text import Wording

_ = Wording("labs.cab")

_FIELDS = ("reception", "speed_kmh", "occupied", "broken_rail", "red_lamp_out")
_VARIANTS = (
    ("none", 15, (), (), ()),
    ("none", 40, (), (), ()),
    ("side", 50, (), (), ()),
    ("main", 60, (), (), ()),
    ("main", 45, (), (), ()),
    ("through", 20, ("1П",), (), ()),
    ("side", 25, ("3П",), (), ()),
    ("main", 10, ("track",), (), ()),
    ("through", 70, (), ("1П",), ()),
    ("side", 20, (), ("3П",), ()),
    ("main", 30, ("1П",), (), ("1",)),
    ("none", 50, ("3П",), (), ("3",)),
    ("side", 45, (), (), ("3", "1")),
    ("none", 15, (), ("1П",), ("1",)),
    ("main", 46, (), ("3П",), ("3",)),
)

LAB = LabKind(
    kind="cab-signal",
    title=_("Continuous cab signalling (АЛСН)"),
    aim=_("Learn how codes become cab aspects, how the driver's vigilance is checked, and when the train is braked."),
    settings=Bench,
    variants=tuple(Variant(dict(zip(_FIELDS, values, strict=True))) for values in _VARIANTS),
    task=task,
    quizzes=quizzes,
    commands=COMMANDS,
    run=run,
    report=report,
)
