"""What a lab is. The student picks a variant, predicts its states, runs the rig, is marked, and then plays freely.

A lab is one `LabKind`, named ``LAB``, in a module that ``labs/catalogue.py`` lists in one line:

    class Bench(FileModel):  # see railbase/settings.py, which models in equipment/ may use too
        length_km: Annotated[float, Field(ge=0.5, le=2.5), Setting(_("Length"), _("km"))] = 1
        supply_v: Annotated[float, Field(ge=1, le=4), Setting(_("Supply"), _("V"), general=True)] = 2

    def quizzes(case: Case[Bench]) -> Iterator[Quiz]:
        cells = {
            "volts": Number(0.27, _("why it is so"), tolerance=0.05),
            "relay": Choice({"up": _("up"), "down": _("down")}, "up", _("why it is so")),
        }
        yield Quiz("relay", _("The relay"), _("Ballast"), {"volts": _("U, V"), "relay": _("State")},
                   [QuizRow("1", "1", cells)])

    LAB = LabKind(
        kind="track-circuit", title=_("…"), aim=_("One sentence."), settings=Bench,
        variants=(Variant({"length_km": 1}), Variant({"length_km": 2.5})),
        task=lambda case: [_("A paragraph of the task."), _("Another.")],
        quizzes=quizzes, commands=("shunt", "lift"), run=run, report=report,
    )

Every function is pure, and takes its answers from the model in ``equipment/``, never from a table of its own.

- **Settings.** A `Case` has the defaults, then what the student typed, then what the variant fixes. After the run
  the student may change any of them on the rig, so ``run`` must bear every combination that the model accepts.
  A model's validator refuses a combination with `railbase.validation.RefusalError`.
- **Task.** ``task``, the quizzes' titles and options, and the settings are shown before the run: they must give
  no answer away.
- **Run.** The server keeps nothing: ``run`` replays `Run.commands` from time 0 at each request. It returns anything
  made of dicts, lists, dataclasses, named tuples, enums, numbers and `Text`s, which are put into the reader's
  language. For the browser's `Player`, return ``{"frames": [{"at": seconds, …}, …]}`` in order of time: the state
  at `Run.start`, then each change or step up to `Run.until`. A rig with no clock returns what it likes. Refuse a
  command that makes no sense with `InputError`.
- **Report.** The heading, task, settings, predictions and mark are printed for you. ``report`` adds the lab's own
  tables, drawings and paragraphs, for the case that was predicted.

The rig's script is ``static/js/labs/rigs/KIND.js``; ``static/js/labs/types.js`` is its contract.
``tests/labs/test_catalogue.py`` tries every variant of every lab, and ``tests/labs/driving.py`` drives the page.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Generic, TypeVar

from pydantic import BaseModel, Field

from railbase.fields import FileModel, Label
from railbase.text import Language, Text
from reports.sheet.model import Sheet
from reports.tables.model import Table

Settings = TypeVar("Settings", bound=BaseModel)
Words = Text | str

MOST_COMMANDS = 500
LONGEST_RUN = 3600  # seconds
LONGEST_WINDOW = 600  # seconds of frames in one reply


@dataclass(frozen=True)
class Variant:
    """Variants are numbered from 1, in their order."""

    settings: Mapping[str, object] = field(default_factory=dict)
    title: Words = ""  # a few words for the list of variants


@dataclass(frozen=True)
class Case(Generic[Settings]):
    variant: int
    settings: Settings


@dataclass(frozen=True)
class Choice:
    options: Mapping[str, Words]  # by a stable key, which is what is stored
    right: str
    why: Text  # shown at a wrong cell, after the right answer


@dataclass(frozen=True)
class Number:
    """An answer is right within the wider of the two allowances."""

    right: float
    why: Text
    tolerance: float = 0.05  # as a share of the right value
    margin: float = 0  # in the value's own unit
    decimals: int = 2  # as the right value is shown
    never_more: bool = False  # a greater value would be unsafe, so the allowance lies below it only


@dataclass(frozen=True)
class QuizRow:
    key: str
    title: Words
    cells: Mapping[str, Choice | Number]  # by column; a row may leave some out


@dataclass(frozen=True)
class Quiz:
    """A small table of predictions. Every cell weighs the same. Units go into the titles."""

    key: str
    title: Words
    corner: Words  # over the rows' titles
    columns: Mapping[str, Words]  # at most about six, or they will not fit on A4
    rows: Sequence[QuizRow]


class Command(FileModel):
    """What the student did on the rig. Any further fields are in ``model_extra``, unchecked."""

    at: Annotated[float, Field(ge=0, le=LONGEST_RUN)] = 0
    do: Label  # one of `LabKind.commands`
    target: Label = ""
    value: bool | int | float | Label | None = None  # without `int`, a whole number would be read as a `Label`


@dataclass(frozen=True)
class Run(Case[Settings]):
    commands: tuple[Command, ...] = ()  # in order of time
    start: float = 0
    until: float = 0
    language: Language = "uk"  # for what cannot be a `Text`, such as a drawing


@dataclass(frozen=True)
class Drawing:
    sheet: Sheet  # frameless, in millimetres; one that is wider than 170 is scaled down
    caption: Words  # it is numbered for you
    legend: Words = ""


ReportPart = Table | Drawing | Text


@dataclass(frozen=True, kw_only=True)
class LabKind(Generic[Settings]):
    kind: str
    title: Text
    aim: Text
    settings: type[Settings]
    variants: Sequence[Variant]
    task: Callable[[Case[Settings]], Iterable[Text]]
    quizzes: Callable[[Case[Settings]], Iterable[Quiz]]
    commands: Collection[str] = ()
    run: Callable[[Run[Settings]], object]
    report: Callable[[Case[Settings], Language], Iterable[ReportPart]]
