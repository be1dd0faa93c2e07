"""Sets a drive up with the signals and the routes that the person may be shown."""

from itertools import pairwise
from typing import NamedTuple

from blocksignals.line import WAY_TITLES
from blocksignals.traction.setup import Setup
from blocksignals.traction.trains import design_train
from coursework.line_speeds import on_diesel, timed_line
from equipment.block.choice import SYSTEM_NAMES
from equipment.cab.figures import CabFigures
from interlocking.model import Route
from linerun.cab.journey import Drive, Order
from linerun.cab.receptions import Path, Station, is_coded, is_main, station_for
from railbase.files import Document
from railbase.settings import form_of
from railbase.text import Text, Wording
from strilka.simulator.trial import Trial
from strilka.workspace.working import Work

_ = Wording("strilka.cab")

_SEEN_BEHIND_M = 5000


class Missing(NamedTuple):
    step: str
    message: Text


def drive_of(work: Work, order: Order, track: str | None, figures: CabFigures) -> Drive | Missing:
    project, spacing = work.result.project, work.result.spacing
    if not work.result.line:
        return Missing("line/survey", _("A drive needs a line with its speed curves."))
    if not spacing or not (spacing.method or spacing.sites or project.block_system.system == "semi-automatic"):
        return Missing("line/spacing", _("A drive needs block signals. Place them first."))
    length = spacing.traffic.train_length
    traction = timed_line(project, length).traction
    diesel = on_diesel(project)
    # An assumed locomotive runs on the current that the track circuits are chosen for.
    assumed = Setup(locomotive="ВЛ10" if not diesel and project.circuits.current == "dc" else "")
    train = traction.train if traction else design_train(assumed, length, diesel=diesel)
    station, route = _station(work, order), None
    if station and track != "":
        route = next((each for each in station.routes if each.end == track), station.routes[0])
    return Drive(spacing, project.block_system, train, figures, order, station, route)


def _station(work: Work, order: Order) -> Station | None:
    if not work.result.plan.station.lines or not work.policy.runs_from_station:
        return None
    own = Trial(work, "derived" if work.policy.automatic("tables") else "own").own()
    return station_for(own.installation, own.table, order.way)


def scene_reply(work: Work, drive: Drive) -> Document:
    relief, origin, train = drive.journey.relief, drive.origin, drive.train
    first, last = drive.start - _SEEN_BEHIND_M, drive.limits[-1][1]
    bends = [first, *(place - origin for place in relief.places if first < place - origin < last), last]
    routes = drive.station.routes if drive.station else ()
    return {
        "needs": None,
        "ways": list(WAY_TITLES.items()),
        "tracks": [*((route.end, _track(route)) for route in routes), ("", _("None: the entry signal is at red"))],
        "track": drive.route.end if drive.route else "",
        "from_station": drive.station is not None,
        "notes": _notes(work, drive),
        "form": form_of(drive.figures, work.language),
        "stations": [station.name for station in drive.spacing.line.termini(drive.order.way)],
        "chainage": {"exit": drive.journey.ends.exit, "sign": drive.journey.sign},
        "start": drive.start,
        "length": train.length,
        "top": train.top_speed,
        "boards": drive.choice.system == "tone",
        "signals": [{"name": post.name, "at": at} for post, at in zip(drive.posts, drive.road.signals, strict=True)],
        "limits": drive.limits,
        "profile": [
            (begin, end, round(relief.gradient(origin + (begin + end) / 2), 1), relief.height(origin + begin) / 1000)
            for begin, end in pairwise(bends)
        ],
    }


def path_reply(path: Path) -> Document:
    return {name: value for name, value in path._asdict().items() if name != "spans"}


def _track(route: Route) -> Text:
    if is_main(route):
        return _("{track}: main, coded", track=route.end)
    if is_coded(route):
        return _("{track}: side, non-stop, coded", track=route.end)
    return _("{track}: side, not coded", track=route.end)


def _notes(work: Work, drive: Drive) -> list[Text]:
    train = drive.train
    notes = [
        _(
            "Locomotive {locomotive}, {mass:.0f} t, {length:.0f} m; {system}.",
            locomotive=train.locomotive.name,
            mass=train.mass,
            length=train.length,
            system=SYSTEM_NAMES[drive.choice.system],
        )
    ]
    if not timed_line(work.result.project, train.length).traction:
        notes.append(_("The project has no traction calculation, so this train is assumed."))
    if drive.choice.system == "semi-automatic":
        notes.append(_("The line has no track circuits, so the cab signal is white on it."))
    if not work.policy.runs_from_station:
        notes.append(_("Your course withholds the station's routes, so the entry signal stays at red."))
    elif not drive.station:
        notes.append(_("The station has no reception route for this direction, so the entry signal stays at red."))
    return notes
