"""The lab of the route relay interlocking: the timing diagram of one route."""

from collections.abc import Iterator
from typing import get_args

from interlocking.simulator.commands import Verb
from interlocking.simulator.timing import Recorder
from labs.model import Case, Drawing, LabKind, ReportPart, Run, Variant
from labs.panels import rig
from labs.panels.log_table import log_table
from labs.panels.relay_quizzes import quizzes
from labs.panels.relay_trials import ACTIONS, ROUTES, Action, Desk, RouteKey, script, trial
from labs.panels.timing_sheet import timing_sheet
from railbase.files import Document
from railbase.text import Language, Text, Wording

_ = Wording("labs.panels")

_VARIANTS: tuple[tuple[RouteKey, Action], ...] = (
    ("in-odd", "pass"),
    ("out-even", "cancel-occupied"),
    ("shunt-out", "pass"),
    ("in-even", "cancel"),
    ("out-odd", "pass"),
    ("shunt-in", "cancel-occupied"),
    ("in-odd", "release"),
    ("in-even", "pass"),
    ("shunt-out", "cancel"),
    ("out-even", "pass"),
    ("in-odd", "cancel-occupied"),
    ("shunt-in", "pass"),
    ("out-odd", "release"),
    ("shunt-out", "cancel-occupied"),
)
_THEN: dict[Action, Text] = {
    "pass": _("Once the signal is open, the train or consist that stands before it passes over the whole route."),
    "cancel": _("Once the signal is open, the route is cancelled. Nothing is approaching."),
    "cancel-occupied": _("Once the signal is open, the route is cancelled, while a train or consist stands before it."),
    "release": _("Once the signal is open, all sections of the route are released artificially."),
}


def _task(case: Case[Desk]) -> Iterator[Text]:
    yield _(
        "All switches lie in plus, and the station is clear. This route is set by its start and end buttons: "
        "{route}. Its locked sections are {sections}. {then}",
        route=ROUTES[case.settings.route],
        sections=trial(case.settings).timing.route.locking.passage,
        then=_THEN[case.settings.action],
    )
    yield _(
        "Predict the order and the states of the relays, which are named as in ЭЦ-12-03; the delays are those of "
        "БМРЦ. Then watch the diagram being drawn, and work the panel yourself."
    )


def _run(asked: Run[Desk]) -> Document:
    run = rig.simulation(asked.settings)
    recorder = Recorder(run)
    reply = rig.played(run, asked, lambda: {"timing": recorder.as_json(asked.language)})
    return reply | {"script": [command.as_json() for command in script(asked.settings)]}


def _report(case: Case[Desk], language: Language) -> Iterator[ReportPart]:
    done = trial(case.settings)
    yield Drawing(
        timing_sheet(done.timing, language),
        _("Relay timing diagram of the route {route}", route=done.timing.route.locking.wired.name),
        _("A raised line is an energised relay. Changes stand in the order of cause and effect, not to scale."),
    )
    yield log_table(done.log, language)


LAB = LabKind(
    kind="route-relays",
    title=_("Route relay interlocking"),
    aim=_("Follow the relays of БМРЦ and ЭЦ-12-03 as a route is set, locked, used, cancelled and released."),
    settings=Desk,
    variants=tuple(
        Variant({"route": route, "action": action}, _("{route}: {action}", route=ROUTES[route], action=ACTIONS[action]))
        for route, action in _VARIANTS
    ),
    task=_task,
    quizzes=quizzes,
    commands=get_args(Verb),
    run=_run,
    report=_report,
)
