"""Judges switch positions, written as a list or each in its own column."""

from collections.abc import Collection, Mapping
from functools import cached_property

from designer.plan import Plan
from exercises.forms import unit_columns
from exercises.matching import unknown_name
from exercises.names import Typed
from exercises.notation import read_positions, read_sign
from exercises.phrases import Vocabulary
from exercises.spelling import fold
from interlocking.model import Sign
from railbase.text import Text, Wording

_ = Wording("exercises")

Lie = tuple[Sign, bool]
"""A unit's position, and whether it is a flank switch."""
Lies = Mapping[str, Lie]


def lies_of(running: Mapping[str, Sign], flank: Mapping[str, Sign]) -> dict[str, Lie]:
    return {unit: (sign, True) for unit, sign in flank.items()} | {u: (sign, False) for u, sign in running.items()}


class Units:
    """The plan's switches, as the tables write them."""

    def __init__(self, plan: Plan, known: Vocabulary) -> None:
        self._plan, self._known = plan, known
        self._of_switch = {fold(switch.name): switch.unit for switch in plan.switches}
        self._read: dict[str, Lies | Text] = {}

    @cached_property
    def columns(self) -> dict[str, str]:
        return unit_columns(self._plan)

    @cached_property
    def by_column(self) -> dict[str, str]:
        return {column: unit for unit, column in self.columns.items()}

    def read(self, text: str) -> Lies | Text:
        """The positions that a list gives, or why it gives none. Either switch of a pair stands for both."""
        if text not in self._read:
            self._read[text] = self._listed(text)
        return self._read[text]

    def in_row(self, row: Typed, listed_in: str = "switches") -> Lies:
        """The positions that a row gives legibly, in its list or in the switches' own columns."""
        listed = self.read(row.cells.get(listed_in, ""))
        signs = ((self.by_column.get(column), read_sign(text)) for column, text in row.cells.items())
        return {**({} if isinstance(listed, Text) else listed), **{unit: lie for unit, lie in signs if unit and lie}}

    def _listed(self, text: str) -> Lies | Text:
        positions = read_positions(text, self._known)
        if positions is None:
            return _("Write each switch with its sign, as +1/3, −5.")
        lies: dict[str, Lie] = {}
        for switches, sign, flank in positions:
            if unknown := unknown_name(text, switches):
                return unknown
            unit, *others = {self._of_switch[switch.name] for switch in switches}
            if others:
                return _("{switches} is not a pair on your plan.", switches=text[switches[0].start : switches[-1].end])
            if lies.setdefault(unit, (sign, flank)) != (sign, flank):
                return _("Switch {unit} is given twice, and differently.", unit=unit)
        return lies


def lie_fault(unit: str, typed: Lie, due: Lie | None) -> Text | None:
    if typed == due:
        return None
    if due is None:
        return _("The route does not run over switch {unit}, and does not need it as a flank switch.", unit=unit)
    if typed[0] != due[0] and due[1]:
        return _("In this position, switch {unit} does not guard the route from the side.", unit=unit)
    if typed[0] != due[0]:
        return _("In this position, switch {unit} is not set for the route. Plus is its normal position.", unit=unit)
    if due[1]:
        return _("The route does not run over switch {unit}. A flank switch is written in brackets.", unit=unit)
    return _("The route runs over switch {unit}. Brackets are only for flank switches.", unit=unit)


def list_fault(typed: Lies, due: Lies, required: Collection[str]) -> Text | None:
    """More may be listed than is required, so long as it is true."""
    if fault := next(filter(None, (lie_fault(unit, lie, due.get(unit)) for unit, lie in typed.items())), None):
        return fault
    absent = [unit for unit in required if unit not in typed]
    if any(not due[unit][1] for unit in absent):
        return _("Follow the route on the plan: a switch that it depends on is not listed.")
    return _("A flank switch is not listed. Look for what could come at the route from the side.") if absent else None
