"""Positions on a line: metres in files, and "10 км ПК 2+80" to people."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainSerializer

from railbase.fields import TYPED_NUMBER
from railbase.lookalikes import cyrillic
from railbase.text import Text, Wording
from railbase.validation import RefusalError

_ = Wording("blocksignals")

KILOMETRE = 1000
PICKET = 100
FARTHEST = 20_000 * KILOMETRE

_KM = r"(?:КМ\.?(?P<after>\d{1,5})|(?P<before>\d{1,5})КМ\.?),?"
_WRITTEN = re.compile(rf"(?:{_KM})?(?:(?:ПК|РК)\.?(?P<picket>\d{{1,6}}))?(?:\+(?P<plus>\d{{1,3}}(?:[.,]\d+)?)М?)?")


def chainage(at: float) -> Text:
    metres = round(at)
    if metres < 0:
        return _("{metres} m", metres=metres)
    km, rest = divmod(metres, KILOMETRE)
    return _("{km} km PK {picket}+{plus:02}", km=km, picket=rest // PICKET, plus=rest % PICKET)


def read_chainage(value: object) -> object:
    """Metres for "10 км ПК 2+80", "10 км + 280" or "ПК 102+80"; anything else is left to be read as a number."""
    if not isinstance(value, str):
        return value
    written = cyrillic("".join(value.upper().split()))
    if not any(word in written for word in ("КМ", "ПК", "РК")):
        return value
    if found := _WRITTEN.fullmatch(written):
        km, picket = found["after"] or found["before"], found["picket"]
        plus = float((found["plus"] or "0").replace(",", "."))
        if picket is None or (plus < PICKET and (km is None or int(picket) * PICKET < KILOMETRE)):
            return int(km or 0) * KILOMETRE + int(picket or 0) * PICKET + plus
    raise RefusalError(
        _(
            "“{text}” is not a chainage: write metres (10280) or “10 km PK 2+80”, "
            "with a picket of 0 to 9 and under 100 m after the plus",
            text=value[:40],
        )
    )


def _shortest(value: float) -> Any:
    return int(value) if value == int(value) else value


SHORTEST = PlainSerializer(_shortest)
"""Writes 10280, not 10280.0."""
_RANGE = Field(ge=-FARTHEST, le=FARTHEST)
Chainage = Annotated[float, _RANGE, TYPED_NUMBER, BeforeValidator(read_chainage), SHORTEST]
WholeChainage = Annotated[int, _RANGE, TYPED_NUMBER, BeforeValidator(read_chainage)]
