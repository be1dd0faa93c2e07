"""The fields of a station that bear on its norms, and that rule A1 does not compare."""

from designer.station import Station
from railbase.text import Text, Wording
from reports.tables.terms import rail_name

_ = Wording("strilka.assignments")

_FIELDS = ("rail", "conditions", "advised_signals")
_CONDITIONS = {"high-speed": _("a high-speed line"), "cramped": _("a cramped site, with shorter inserts")}


def held_to(station: Station, layout: Station) -> Station:
    differing = {name: getattr(layout, name) for name in _FIELDS if getattr(station, name) != getattr(layout, name)}
    return station.model_copy(update=differing) if differing else station


def unusual_terms(station: Station) -> Text | None:
    """For the instructor, where the layout is the student's own tracing."""
    said = {
        "rail": _("{rail} rails", rail=rail_name(station.rail)),
        "conditions": _CONDITIONS.get(station.conditions),
        "advised_signals": _("no advice on shunting signals"),
    }
    chosen = [said[name] for name in _FIELDS if getattr(station, name) != Station.model_fields[name].default]
    return _("The student has chosen terms that change the norms: {terms}.", terms=chosen) if chosen else None
