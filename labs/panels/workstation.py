"""The lab of the processor workstation: confirmed commands, blocking and the event log."""

from collections.abc import Iterator
from typing import get_args

from interlocking.simulator.commands import Command, Verb
from labs.model import Case, Choice, LabKind, Quiz, QuizRow, ReportPart, Run, Variant
from labs.panels import rig
from labs.panels.log_table import log_table
from labs.panels.shift_run import Done, Shift, answered, model, opened, progress
from labs.panels.shifts import shifts
from railbase.files import Document
from railbase.text import Language, Text, Wording

_ = Wording("labs.panels")

_NEEDS = {"plain": _("Execute alone"), "code": _("a code")}
_RESULTS = {"done": _("carried out"), "refused": _("refused")}
_CODED = _("It lifts a safeguard, bypasses a check or locks a switch, so it is safety-critical.")
_PLAIN = _("The interlocking checks it in full, or it only restricts, so it is an ordinary command.")
_ALLOWED = _("Nothing that is locked, blocked or occupied stands in its way.")
_ANSWER = _("A safety-critical command needs all three: the right code, the held button, and an answer in time.")


def _task(case: Case[Shift]) -> Iterator[Text]:
    main, extra = shifts()[case.variant - 1]
    yield _(
        "Main task: {main}. Extra task: {extra}. At the start all switches lie in plus, and both lines are set for "
        "reception, unless it is said otherwise here.",
        main=main.title,
        extra=extra.title,
    )
    yield from (part.situation for part in (main, extra) if part.situation)
    yield _(
        "The commands are given in order, each once the switches have stopped. Predict how each is confirmed, and "
        "whether the interlocking then carries it out. Afterwards give them yourself, and find them in the event log."
    )
    yield _(
        "Where the teaching text does not say whether a code is needed, the rig follows general practice: it is needed "
        "to lift a block or a lock, and to bypass a check of the interlocking."
    )


def _result(done: Done, why: Text) -> Choice:
    return Choice(_RESULTS, "refused" if done.refusal else "done", why)


def _quizzes(case: Case[Shift]) -> Iterator[Quiz]:
    rows = [
        QuizRow(
            str(number),
            _("{number}. {command}", number=number, command=done.text),
            {
                "needs": Choice(_NEEDS, "code" if done.coded else "plain", _CODED if done.coded else _PLAIN),
                "result": _result(done, done.refusal or _ALLOWED),
            },
        )
        for number, done in enumerate(model(case.variant, case.settings).steps, 1)
    ]
    yield Quiz("commands", _("The commands"), _("Command"), {"needs": _("Confirmed by"), "result": _("Result")}, rows)
    title = _("Answers to a safety-critical command that nothing else forbids")
    yield Quiz("answers", title, _("Answer"), {"result": _("Result")}, list(_answers(case)))


def _answers(case: Case[Shift]) -> Iterator[QuizRow]:
    limit = round(case.settings.confirmation_s)
    answers = [(10, False, True), (limit - 5, True, True), (5, True, False), (limit + 5, True, True)]
    turn = case.variant % len(answers)
    for number, (after, right, held) in enumerate(answers[turn:] + answers[:turn], 1):
        done = answered(rig.simulation(case.settings), Command("lock-switch", switch="2"), after, right, held)
        title = _(
            "{code}, {button}, after {seconds} s",
            code=_("The right code") if right else _("A wrong code"),
            button=_("button held") if held else _("button not held"),
            seconds=after,
        )
        yield QuizRow(str(number), title, {"result": _result(done, _ANSWER)})


def _run(asked: Run[Shift]) -> Document:
    run, steps = opened(asked.variant, asked.settings), model(asked.variant, asked.settings).steps
    reply = rig.played(run, asked, lambda: {"reached": progress(run, steps)})
    return reply | {"steps": [{"text": done.text, "refused": bool(done.refusal)} for done in steps]}


def _report(case: Case[Shift], language: Language) -> Iterator[ReportPart]:
    yield log_table(model(case.variant, case.settings).log, language)


LAB = LabKind(
    kind="workstation",
    title=_("Processor interlocking: the workstation"),
    aim=_(
        "Give ordinary and safety-critical commands at the workstation of МПЦ, block objects, and read the event log."
    ),
    settings=Shift,
    variants=tuple(Variant(title=_("{main}; {extra}", main=main.title, extra=extra.title)) for main, extra in shifts()),
    task=_task,
    quizzes=_quizzes,
    commands=get_args(Verb),
    run=_run,
    report=_report,
)
