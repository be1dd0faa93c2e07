"""The block system that a project chooses, and its figures. A project file stores this."""

from typing import Annotated, Literal

from pydantic import Field

from railbase.fields import TYPED_KEYWORD, TYPED_NUMBER, FileModel
from railbase.settings import Setting
from railbase.text import Text, Wording

_ = Wording("equipment.block")

System = Literal["coded", "tone", "semi-automatic"]
SYSTEM_NAMES: dict[System, Text] = {
    "coded": _("numeric coded automatic block"),
    "tone": _("centralised block with tone circuits"),
    "semi-automatic": _("semi-automatic block"),
}


_DECODER = Setting(_("Decoder delay"), _("s"), general=True)
_CIRCUIT = Setting(_("Longest tone circuit"), _("m"))
_ZONE = Setting(_("Extra shunting zone"), _("m"))
_PROTECTIVE = Setting(_("Shortest protective section"), _("m"), general=True)
_EXCHANGE = Setting(_("From an arrival to the next consent"), _("s"), general=True)


class BlockChoice(FileModel):
    system: Annotated[System, TYPED_KEYWORD, Setting(_("Block system"), options=SYSTEM_NAMES)] = "coded"
    decoder_s: Annotated[float, Field(ge=0, le=30), TYPED_NUMBER, _DECODER] = 0  # none, as the formula assumes
    circuit_m: Annotated[int, Field(ge=250, le=1000), TYPED_NUMBER, _CIRCUIT] = 1000
    zone_m: Annotated[int, Field(ge=0, le=150), TYPED_NUMBER, _ZONE] = 150
    protective_m: Annotated[int, Field(ge=100, le=2000), TYPED_NUMBER, _PROTECTIVE] = 400
    exchange_s: Annotated[float, Field(ge=0, le=900), TYPED_NUMBER, _EXCHANGE] = 60


DEFAULT_CHOICE = BlockChoice()

FIGURES_OF: dict[System, tuple[str, ...]] = {
    "coded": ("decoder_s",),
    "tone": ("circuit_m", "zone_m", "protective_m"),
    "semi-automatic": ("exchange_s",),
}
