"""What is known of one crossing, and the figures by which all are designed."""

from typing import Annotated, Literal

from pydantic import Field

from railbase.fields import FileModel
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("equipment.crossing")

Equipment = Literal["barriers", "lights", "notification"]
EQUIPMENT_NAMES: dict[Equipment, Text] = {
    "barriers": _("lights with automatic barriers"),
    "lights": _("automatic lights alone"),
    "notification": _("notification with electric barriers"),
}
Rules = Literal["older", "newer"]
RULES_NAMES: dict[Rules, Text] = {"older": _("older rules"), "newer": _("newer rules")}

_CLASSES = {"I": "I", "II": "II", "III": "III", "other": _("lower, or none")}
_CHOICES = {"auto": _("by the category")} | {str(key): name for key, name in EQUIPMENT_NAMES.items()}
_METRES, _SECONDS = _("m"), _("s")


class Site(FileModel):
    road_class: Annotated[Literal["I", "II", "III", "other"], Setting(_("Class of the road"), options=_CLASSES)] = (
        "other"
    )
    vehicles: Annotated[int, Field(ge=0, le=100_000), Setting(_("Vehicles a day"))] = 100
    trains: Annotated[int, Field(ge=0, le=500), Setting(_("Trains a day"))] = 60
    train_buses: Annotated[float, Field(ge=0, le=500), Setting(_("Regular buses: train-buses an hour"))] = 0
    tram: Annotated[bool, Setting(_("A tram or trolleybus line crosses"))] = False
    poor_visibility: Annotated[bool, Setting(_("Visibility is poor"))] = False
    equipment: Annotated[
        Literal["auto", "barriers", "lights", "notification"], Setting(_("Equipment"), general=True, options=_CHOICES)
    ] = "auto"
    signal_m: Annotated[
        float, Field(ge=6, le=50), Setting(_("From the farther road signal to the nearest rail"), _METRES)
    ] = 6
    delayed: Annotated[bool, Setting(_("Offset the excess length by a delay"), general=True)] = True


def _general(title: Text, unit: Text | str = "") -> Setting:
    return Setting(title, unit, general=True)


class Norms(FileModel):
    """The teaching text gives no timing, so every figure here is general practice."""

    rules: Annotated[Rules, Setting(_("Design rules"), general=True, options=RULES_NAMES)] = "older"
    speed_kmh: Annotated[int, Field(ge=20, le=200), _general(_("Highest speed of trains"), _("km/h"))] = 120
    spacing_m: Annotated[float, Field(ge=4, le=15), _general(_("Between the tracks' centres"), _METRES)] = 4.1
    vehicle_m: Annotated[float, Field(ge=5, le=40), _general(_("Length of a road vehicle"), _METRES)] = 24
    stopping_m: Annotated[float, Field(ge=0, le=20), _general(_("Its stopping distance"), _METRES)] = 5
    response_s: Annotated[float, Field(ge=0, le=10), _general(_("Response of the equipment"), _SECONDS)] = 4
    reserve_s: Annotated[float, Field(ge=0, le=30), _general(_("Reserve of time"), _SECONDS)] = 10
    boom_delay_s: Annotated[float, Field(ge=13, le=15), _general(_("Booms start to fall after"), _SECONDS)] = 14
    boom_travel_s: Annotated[float, Field(ge=4, le=12), _general(_("A boom falls or rises in"), _SECONDS)] = 8
