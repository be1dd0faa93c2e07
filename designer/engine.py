"""The two things that can be done with a station: complete it, or judge it as it stands."""

from dataclasses import replace

from designer import notices
from designer.completion import complete
from designer.limits import refuse_too_many_routes
from designer.norms import DEFAULT_NORMS, StationNorms
from designer.plan import Plan
from designer.resolve import resolve
from designer.rules.book import findings_of
from designer.site import Site
from designer.station import Station
from designer.steps import EVERY_STEP, Steps


def design(station: Station, norms: StationNorms = DEFAULT_NORMS, steps: Steps = EVERY_STEP) -> Plan:
    """Keeps what a person set, generates the rest again, and checks the result like any other.

    A step that is not among ``steps`` adds nothing, and what it generated before stays as it is.
    """
    plan = complete(station, _surveyed(station, norms), steps)
    return replace(plan, findings=findings_of(plan), notices=notices.regenerated(station, plan.station))


def check(station: Station, norms: StationNorms = DEFAULT_NORMS) -> Plan:
    plan = resolve(station, _surveyed(station, norms))
    return replace(plan, findings=findings_of(plan), notices=notices.undesigned(station))


def _surveyed(station: Station, norms: StationNorms) -> Site:
    site = Site(station, norms)
    refuse_too_many_routes(site)
    return site
