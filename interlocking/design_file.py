"""Writes ``design/1``, the output of ``design`` and ``check``. ``docs/station-format.md`` describes it."""

from collections.abc import Iterable

from designer.plan import Plan
from interlocking.model import AspectRow, Route
from interlocking.tables import Tables
from railbase.files import Document
from railbase.findings import Finding, gravest_first
from railbase.text import Language


def design_document(plan: Plan, tables: Tables, language: Language, extra_findings: Iterable[Finding] = ()) -> Document:
    return {
        "format": "design/1",
        "station": plan.station.as_json(),
        "sections": [
            {"name": section.name, "switches": [switch.name for switch in section.switches], "kind": section.kind}
            for section in plan.sections
            if section.kind not in ("line", "dead-end")
        ],
        "routes": [_route(route, tables) for route in tables.routes],
        "through": [
            {"routes": [route.id for route in run.routes], "conflicts": tables.conflicts(run)} for run in tables.through
        ],
        "local_control": [
            {
                "name": group.name,
                "switches": list(group.switches),
                "tracks": list(group.tracks),
                "conflicts": tables.conflicts(group),
            }
            for group in tables.local
        ],
        "aspects": [_aspects(row) for row in tables.aspects],
        "ordinates": [
            {
                "object": working.object,
                "name": working.label.render(language),
                "ordinate": working.ordinate,
                "from": working.base_object,
                "sum": working.sum,
                "reason": working.reason.render(language),
            }
            for working in plan.workings
        ],
        "findings": [each.as_json(language) for each in gravest_first((*extra_findings, *plan.findings))],
    }


def _route(route: Route, tables: Tables) -> Document:
    return {
        "id": route.id,
        "key": route.key,
        "kind": route.kind,
        "start": route.start.name,
        "end": route.end,
        "variant": route.variant,
        "wrong_line": route.wrong_line,
        "switches": route.switches,
        "deciding": list(route.deciding),
        "flank": route.flank,
        "sections": list(route.sections),
        "foul": list(dict.fromkeys(foul.section for foul in route.foul)),
        "foul_unless": {
            foul.section: dict([foul.unless])
            for foul in route.foul
            if foul.unless and sum(other.section == foul.section for other in route.foul) == 1
        },
        "conflicts": tables.conflicts(route),
    }


def _aspects(row: AspectRow) -> Document:
    return {
        "routes": [route.id for route in row.routes],
        "line": row.line,
        "distant": list(row.distant) if row.distant else None,
        "signals": {signal.name: list(aspect) for signal, aspect in row.signals},
    }
