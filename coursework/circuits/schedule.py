"""A type of circuit for every stretch, the student's or the usual one, and how many circuits it is cut into."""

from collections.abc import Iterator
from functools import cached_property
from math import ceil
from typing import NamedTuple

from blocksignals.model import Spacing
from blocksignals.traction.locomotives import Locomotive
from coursework.circuits.stretches import Stretch, line_stretches, station_stretches
from coursework.help_policy import HelpPolicy, Hint
from coursework.line_speeds import timed_line, uses_traction
from coursework.project import Project
from designer.plan import Plan
from designer.steps import steps_in
from equipment.circuits.choice import MOST_PARTS, SectionChoice
from equipment.circuits.kinds import KINDS, Kind, Traction, kinds_offered, usual_kind
from equipment.circuits.modes import Design, Margins, greatest_length, margins
from equipment.circuits.norms import FIGURES, Apparatus, Conditions
from railbase.errors import InputError
from railbase.settings import declared, read_leniently
from railbase.text import Text, Wording

_ = Wording("coursework")

_NOT_CHOSEN = SectionChoice()
_UNLIMITED = HelpPolicy()


class Equipped(NamedTuple):
    stretch: Stretch
    design: Design
    usual: Kind
    parts: int
    usual_parts: int  # what it has unless a person chooses

    @property
    def kind(self) -> Kind:
        return self.design.kind

    @property
    def metres(self) -> int | None:
        """Of each circuit."""
        return None if self.stretch.metres is None else ceil(self.stretch.metres / self.parts)

    @property
    def margins(self) -> Margins | None:
        return None if self.metres is None else margins(self.design, self.metres, self.stretch.branches)

    @property
    def too_long(self) -> bool:
        """Every edit of the plan asks this, so the margins are worked out only where there is doubt."""
        if self.metres is None or self.metres + 2 * self.stretch.branches <= greatest_length(self.design):
            return False
        return bool(margins(self.design, self.metres, self.stretch.branches).failing)


def allowed_length(design: Design) -> int:
    working = greatest_length(design)
    return min(working, design.kind.stated_m or working)


def _locomotive(project: Project, spacing: Spacing | None) -> Locomotive | None:
    """Of the traction calculation, if the project has one."""
    if not spacing or not uses_traction(project):
        return None
    calculation = timed_line(project, spacing.traffic.train_length).traction
    return calculation.train.locomotive if calculation else None


def _changed(group: Text, figures: Conditions | Apparatus, defaults: dict[str, float]) -> Iterator[Text]:
    for each in declared(type(figures)):
        value, default = getattr(figures, each.name), defaults.get(each.name, each.default)
        if value != default:
            yield _(
                "“{figure}” is {value} instead of {default} ({group})",
                figure=each.label,
                value=value,
                default=default,
                group=group,
            )


class Schedule:
    def __init__(self, project: Project, plan: Plan, spacing: Spacing | None, policy: HelpPolicy = _UNLIMITED) -> None:
        self._project, self._plan, self._spacing = project, plan, spacing
        choice = project.circuits
        # A margin under 1 would show which block is too long.
        self.judges_blocks = policy.shown("line") >= Hint.WHERE
        self.locomotive = _locomotive(project, spacing)
        self.traction: Traction = "diesel" if plan.station.traction == "diesel" else choice.current
        if self.traction == "dc" and "current" not in choice.model_fields_set and self.locomotive:
            self.traction = "ac" if self.locomotive.power == "ac" else "dc"
        self.conditions, refused = read_leniently(Conditions, choice.conditions)
        self.refusals: dict[str, dict[str, InputError]] = {"": refused}  # by type; the default stands in meanwhile
        self.apparatus: dict[str, Apparatus] = {}
        for key in KINDS:
            typed = {name: value for name, value in choice.apparatus.get(key, {}).items() if value is not None}
            own, refused = read_leniently(Apparatus, FIGURES[key] | typed)
            defaults = {name: value for name, value in FIGURES[key].items() if name in refused}
            self.apparatus[key], self.refusals[key] = own.model_copy(update=defaults), refused
        self.designs = {key: Design.of(key, own, self.conditions) for key, own in self.apparatus.items()}

    @cached_property
    def rows(self) -> tuple[Equipped, ...]:
        return tuple(map(self._equipped, self._stretches()))

    def shown_margins(self, row: Equipped) -> Margins | None:
        return row.margins if self.judges_blocks or not row.stretch.on_line else None

    @property
    def departures(self) -> Text | None:
        """Eased figures make any circuit pass, so whoever reads the margins is told of each one that counts."""
        changed = list(_changed(_("common figures"), self.conditions, {}))
        for kind in {row.kind.key: row.kind for row in self.rows}.values():
            changed += _changed(kind.title, self.apparatus[kind.key], FIGURES[kind.key])
        return _("These figures differ from the defaults: {figures}.", figures=changed) if changed else None

    def _stretches(self) -> Iterator[Stretch]:
        yield from station_stretches(self._plan)
        if self._spacing:
            yield from line_stretches(self._spacing, self._project.block_system)

    def _equipped(self, stretch: Stretch) -> Equipped:
        """A choice that no longer fits its place, as after a change of the block system, is passed over."""
        chosen = self._project.circuits.sections.get(stretch.id, _NOT_CHOSEN)
        usual = usual_kind(stretch.place, self.traction)
        kind = next((kind for kind in kinds_offered(stretch.place) if kind.key == chosen.kind), usual)
        design, automatic = self.designs[kind.key], self._project.automatic
        parts = len(stretch.tones) or 1
        # In a station the remedy for a type that is too weak is a better type, so only the usual one is cut.
        cutting = "blocks" in automatic if stretch.on_line else kind is usual and "ordinates" in steps_in(automatic)
        if cutting and stretch.may_be_cut and stretch.metres and (allowed := allowed_length(design)):
            parts = min(ceil(stretch.metres / allowed), MOST_PARTS)
        return Equipped(stretch, design, usual, (stretch.may_be_cut and chosen.parts) or parts, parts)
