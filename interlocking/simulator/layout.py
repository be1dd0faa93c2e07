"""The parts of the duty officer's display that a run does not change."""

from designer.layout import way_of
from interlocking.box.table import Table
from interlocking.railway.trackwork import Stretch
from interlocking.simulator import faults
from interlocking.simulator.installation import Installation
from railbase.files import Document
from railbase.text import Language


def layout(installation: Installation, table: Table, language: Language) -> Document:
    plan, track, wiring = installation.plan, installation.track, installation.wiring
    starts = {(wiring.routes[n].signal, wiring.routes[n].kind == "shunt") for n in table if n > 0}
    return {
        "stretches": [_stretch(stretch) for stretch in track.stretches],
        "switches": [
            {
                "name": points.name,
                "unit": points.unit,
                "at": points.at,
                "facing": points.facing,
                "legs": {sign: leg.index for sign, leg in points.legs.items()},
            }
            for points in track.switches
        ],
        "signals": [
            {
                "id": identity,
                "name": signal.name,
                "at": signal.at,
                "way": signal.way,
                "side": signal.side,
                "stop": wiring.signals[identity].stop,
                "train": signal.kind != "shunt",
                "shunting": (identity, True) in starts or signal.kind == "shunt",
                "calling_on": wiring.signals[identity].calling_on,
                "lamps": faults.lamps_of(installation, identity),
                "approach": track.before[identity][0].index,
            }
            for identity, signal in installation.signals.items()
        ],
        "lines": [
            {"id": line.id, "name": line.name, "inward": line.inward, "near": line.near.index, "far": line.far.index}
            for line in track.lines.values()
        ],
        "groups": [{"name": group.name, "units": group.switches} for group in installation.groups.values()],
        "routes": [
            {"id": number, "name": wiring.routes[number].name.render(language), "signal": wiring.routes[number].signal}
            for number in table
            if number > 0
        ],
        "detection": plan.station.detection,
        "odd_way": way_of(plan.station.odd_direction),
    }


def _stretch(stretch: Stretch) -> Document:
    return {
        "points": [[round(x, 3), round(y, 3)] for x, y in stretch.points],
        "section": stretch.section,
        "kind": stretch.kind,
        "line": stretch.line.id if stretch.line else None,
    }
