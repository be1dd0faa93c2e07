"""The rows due in the table of foul sections and controlled switches."""

from collections.abc import Mapping

from exercises.matching import Due, Expected, unknown_name
from exercises.names import Names, Typed
from exercises.phrases import read_phrase
from exercises.positions import Units
from exercises.spelling import fold, says_none
from interlocking.model import Foul, FoulRow, Sign
from interlocking.tables import Tables
from railbase.text import Text, Wording
from reports.tables.terms import NOTHING, position, positions

_ = Wording("exercises")

_RULE = _(
    "A movement has a row if it passes a foul joint or a diamond, or if a switch beside it must be locked to turn "
    "other movements away."
)


def expected_fouls(tables: Tables, names: Names, units: Units) -> Expected:
    """As in the derived table, a movement that passes several foul sections has a row for each."""
    dues = [_Guarded(names, units, entry, foul) for entry in tables.foul_rows for foul in entry.foul or (None,)]

    def extra(row: Typed) -> Text:
        text = row.cells["over"]
        unreadable = units.read(text)
        if isinstance(unreadable, Text) and "diamond" not in read_phrase(text, names.places).topics:
            return unreadable
        return _("This movement needs no flank switch and passes no foul section. {rule}", rule=_RULE)

    return Expected(dues, lambda _row: dues, extra, ("over",))


class _Guarded(Due):
    subject: FoulRow
    naming = ("over",)

    def __init__(self, names: Names, units: Units, entry: FoulRow, foul: Foul | None) -> None:
        self._names, self._units, self.subject, self._foul = names, units, entry, foul

    def answers(self) -> Mapping[str, object]:
        entry, foul = self.subject, self._foul
        return {
            "over": position(*entry.over) if entry.over else _("the diamond in {section}", section=entry.diamond),
            "flank": positions(entry.flank) or NOTHING,
            "section": foul.section if foul else NOTHING,
            "unless": position(*foul.unless) if foul and foul.unless else NOTHING,
        }

    def fault(self, column: str, text: str) -> Text | None:
        entry, foul = self.subject, self._foul
        if column == "over":
            other = _("The rest of this row is about another movement.")
            if entry.over:
                return self._positions_fault(text, (entry.over,), other)
            return None if self._sections(text) == [fold(entry.diamond or "")] else other
        if column == "flank":
            why = _(
                "Lock only what turns a side movement away from this one: the other crossover of a scissors, a switch "
                "into a dead end, or one that keeps movements off a foul joint. It must bar no safe parallel movement."
            )
            return self._positions_fault(text, entry.flank, why)
        if column == "unless":
            why = _("The check is lifted only while the foul section's own switch leads away from this movement.")
            return self._positions_fault(text, (foul.unless,) if foul and foul.unless else (), why)
        if column == "section" and not (self._sections(text) == [fold(foul.section)] if foul else says_none(text)):
            return unknown_name(text, read_phrase(text, self._names.places).mentions) or _(
                "A section is checked, each in its own row, if it lies beyond a foul joint or across a diamond that "
                "this movement passes, and no flank switch keeps it clear."
            )
        return None

    def _sections(self, text: str) -> list[str]:
        return [mention.name for mention in read_phrase(text, self._names.places).mentions]

    def _positions_fault(self, text: str, due: tuple[tuple[str, Sign], ...], why: Text) -> Text | None:
        """The column says that these are flank switches, so brackets make no difference."""
        typed = self._units.read(text)
        if isinstance(typed, Text):
            return typed
        return None if {(unit, sign) for unit, (sign, _flank) in typed.items()} == set(due) else why

    def missing(self) -> Text:
        if self.subject.over:
            return _("Look at the movements over switch {unit}. {rule}", unit=self.subject.over[0], rule=_RULE)
        return _("Look at the movements over the diamonds. {rule}", rule=_RULE)
