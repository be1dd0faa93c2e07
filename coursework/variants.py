"""The course's 40 variants. All have electric traction and three-aspect block."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib import resources
from typing import cast

from designer.station import Detection
from railbase.errors import InputError
from railbase.text import Wording

_ = Wording("coursework")


@dataclass(frozen=True, slots=True)
class Variant:
    number: int
    practice: int  # the practice layout that stands in for the guide's drawing
    useful_length: int
    detection: Detection
    spacing: float
    line: str
    headway: float
    line_tracks: int


@cache
def variants() -> tuple[Variant, ...]:
    table = (resources.files("coursework") / "data" / "variants.csv").read_text(encoding="utf-8")
    rows = list(csv.DictReader(table.splitlines()))
    # The guide's letters go no further than this: a practice layout must not pass for the guide's own.
    letters = list(dict.fromkeys(row["layout"] for row in rows))
    return tuple(
        Variant(
            number=int(row["variant"]),
            practice=letters.index(row["layout"]) + 1,
            useful_length=int(row["useful_length"]),
            detection=cast(Detection, row["detection"]),
            spacing=float(row["spacing"]),
            line=row["line"],
            headway=float(row["headway"]),
            line_tracks=int(row["line_tracks"]),
        )
        for row in rows
    )


def variant(number: int) -> Variant:
    if not 1 <= number <= len(variants()):
        raise InputError(
            _("there is no variant {number}; the variants are 1 to {last}", number=number, last=len(variants()))
        )
    return variants()[number - 1]
