"""The lamps of the attendant's panel. Each pair shows white when all is well, and red when it is not."""

from typing import Literal

from equipment.crossing.automation import WAYS, Automation

Lamp = Literal["white", "red", "dark"]


def panel_lamps(crossing: Automation) -> dict[str, Lamp]:
    outputs, faults = crossing.outputs, crossing.faults
    alarms = {f"{way}-approach": way in outputs.approaching for way in WAYS}
    alarms["road-lamps"] = bool(faults & {"red-lamp", "white-lamp"})
    alarms["obstruction"] = outputs.obstruction
    alarms |= {name: name in faults for name in ("flasher", "main-power", "reserve-power")}
    return {name: "dark" if outputs.power == "none" else "red" if alarm else "white" for name, alarm in alarms.items()}
