"""The shortest running time of a railtoolkit train over a running path, from rest to rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from blocksignals.traction.formulas import KMH
from blocksignals.traction.integrator import Failure, Motion, drive
from blocksignals.traction.railtoolkit.files import Point, RunningPath, Vehicle, first_path, first_train
from blocksignals.traction.railtoolkit.reading import parse_yaml
from blocksignals.traction.railtoolkit.stock import ADHESION, Stock, stock_of
from blocksignals.traction.relief import Relief
from blocksignals.traction.road import Piece, head_road
from railbase.files import read_with
from railbase.findings import Finding
from railbase.text import Text, Wording

_ = Wording("blocksignals.traction")

_BEHIND_HEAD = {"front": 0, "middle": 0.5, "rear": 1}  # of the train's length


@dataclass(frozen=True, slots=True)
class Passing:
    point: Point
    seconds: float | None  # None if that part of the train never passes it
    speed: float | None

    @property
    def label(self) -> str:
        return self.point.label or self.point.id


@dataclass(frozen=True, slots=True)
class RunningTime:
    path: str
    train: str
    metres: float
    seconds: float | None  # None if the train does not get through
    top_speed: float  # the highest reached
    passings: tuple[Passing, ...]
    findings: tuple[Finding, ...]

    @property
    def mean_speed(self) -> float | None:
        return KMH * self.metres / self.seconds if self.seconds else None


def running_time(path_file: Path, train_file: Path) -> RunningTime:
    path, paths = read_with(lambda data: first_path(parse_yaml(data)), path_file)
    train, vehicles, trains = read_with(lambda data: first_train(parse_yaml(data)), train_file)
    stock = stock_of(train, vehicles)
    road = road_of(path, stock)
    motion = drive(road, stock.dynamics)
    findings = [_failed(motion.failure, path.sign, stock)] if motion.failure else []
    findings += [Finding("T4", key, "warning", text) for key, text in _assumptions(paths, trains, vehicles)]
    return RunningTime(
        path.name or path.id or path_file.name,
        train.name or train.id or train_file.name,
        road[-1].end - road[0].start,
        None if motion.failure else motion.seconds,
        max(motion.speeds),
        tuple(_passing(point, motion, path.sign, stock.length) for point in path.points_of_interest),
        tuple(findings),
    )


def road_of(path: RunningPath, stock: Stock) -> list[Piece]:
    """A row's resistance is the one that the train meets, whichever way the positions run."""
    rows, sign = path.characteristic_sections, path.sign
    limits, gradients = [], []
    speed = gradient = 0.0
    for row, following in pairwise(rows):
        speed = row.speed or speed
        gradient = gradient if row.resistance is None else row.resistance
        if row.position != following.position:
            limits.append((row.position * sign, following.position * sign, speed))
            gradients.append((row.position * sign, following.position * sign, gradient))
    ends = (rows[0].position * sign, rows[-1].position * sign)
    return head_road(Relief.of(gradients), limits, ends, stock.length, stock.top_speed)


def _passing(point: Point, motion: Motion, sign: int, length: float) -> Passing:
    head = point.position * sign + _BEHIND_HEAD[point.measure] * length
    if not motion.places[0] <= head <= motion.places[-1] + 1e-6:
        return Passing(point, None, None)
    return Passing(point, motion.time(head), motion.speed(head))


def _failed(failure: Failure, sign: int, stock: Stock) -> Finding:
    at, dynamics = round(failure.place * sign), stock.dynamics
    if failure.kind == "runaway" or not dynamics.gravity:
        text = _("The train's acceleration or deceleration is too small to move or stop it at {at} m.", at=at)
        return Finding("T2", failure.kind, "error", text, at)
    steepest = dynamics.pull(0) / dynamics.gravity
    if steepest > 0:
        remedy = _("It can climb at most {most:.1f} ‰ for long: lighten it, or add a traction unit.", most=steepest)
    else:
        remedy = _("Its tractive effort at rest does not move it even on the level; pairs give the force in newtons.")
    if failure.kind == "no-start":
        text = _(
            "The train cannot start at {at} m, on {gradient:.1f} ‰. {remedy}",
            at=at,
            gradient=failure.gradient,
            remedy=remedy,
        )
    else:
        text = _(
            "The train stalls at {at} m, on {gradient:.1f} ‰. {remedy}", at=at, gradient=failure.gradient, remedy=remedy
        )
    return Finding("T1", failure.kind, "error", text, at)


def _assumptions(paths: int, trains: int, vehicles: Sequence[Vehicle]) -> Iterator[tuple[str, Text]]:
    if paths > 1:
        yield "several-paths", _("The file holds {count} paths; the first is run.", count=paths)
    if trains > 1:
        yield "several-trains", _("The file holds {count} trains; the first is run.", count=trains)
    for vehicle in {each.id: each for each in vehicles}.values():
        if vehicle.powered and not (vehicle.tractive_effort or vehicle.rated_power):
            text = _(
                "“{id}” has no tractive effort or power. It is given its starting force at every speed: unless "
                "stated, {share} of the weight on its driven axles.",
                id=vehicle.id,
                share=ADHESION,
            )
            yield "no-effort", text
        brakes = (vehicle.model_extra or {}).get("brakes")
        if isinstance(brakes, dict) and brakes.get("model_fidelity") not in (None, "one-part-deceleration"):
            yield "brakes", _("The brakes of “{id}” are taken as one constant deceleration.", id=vehicle.id)
