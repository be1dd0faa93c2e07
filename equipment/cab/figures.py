"""The cab equipment's adjustable figures. A project file stores these."""

from typing import Annotated

from pydantic import Field

from railbase.fields import TYPED_NUMBER, FileModel
from railbase.settings import Setting
from railbase.text import Wording

_ = Wording("equipment.cab")

_YELLOW = Setting(_("Periodic checks at yellow above"), _("km/h"))
_YELLOW_RED = Setting(_("Highest speed at yellow-red"), _("km/h"))
_PERIOD = Setting(_("Between periodic checks"), _("s"))
_WHITE_PERIOD = Setting(_("Between checks at white"), _("s"))
_LAMP = Setting(_("From the warning lamp to the whistle"), _("s"), general=True)
_DECODER = Setting(_("From a new code to a new cab aspect"), _("s"), general=True)


class CabFigures(FileModel):
    yellow_kmh: Annotated[int, Field(ge=30, le=80), TYPED_NUMBER, _YELLOW] = 45
    yellow_red_kmh: Annotated[int, Field(ge=30, le=60), TYPED_NUMBER, _YELLOW_RED] = 45
    period_s: Annotated[float, Field(ge=15, le=20), TYPED_NUMBER, _PERIOD] = 15
    white_period_s: Annotated[float, Field(ge=60, le=90), TYPED_NUMBER, _WHITE_PERIOD] = 60
    lamp_s: Annotated[float, Field(ge=1, le=10), TYPED_NUMBER, _LAMP] = 5
    decoder_s: Annotated[float, Field(ge=1, le=10), TYPED_NUMBER, _DECODER] = 5
