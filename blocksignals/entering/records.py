"""The rows of a table that was found on a sheet, by the roles of their columns and in the file's units."""

import re
from collections.abc import Sequence
from typing import Any

from blocksignals.chainage import KILOMETRE, PICKET
from blocksignals.entering.blocks import Block
from blocksignals.entering.cells import fold, number_in, place_in, plain
from blocksignals.entering.heads import PLACES, Head
from blocksignals.entering.tables import Row
from blocksignals.line import Way

_METRES = ("length", "radius", "distance")
_FIGURES = (*_METRES, "gradient", "speed", "minute")
_PARTS = {"km": KILOMETRE, "picket": PICKET, "plus": 1, "m": 1}
_NOTHING = ("", "-", "–", "—", "−")
_PERHAPS_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}[.,]\d{3}")
_BARE_PICKET = re.compile(r"(?:пк|рк)\.?\d(?:\+.*)?")
_PER_MILLE_IN_PERCENT = 10
_KMH_IN_MS = 3.6


def columns_of(block: Block, way: Way | None = None) -> dict[str, list[int]]:
    """Each role's column; a place may have one each for its kilometre, picket and plus."""
    columns: dict[str, list[int]] = {}
    for at, head in enumerate(block.heads):
        if not head.role or (way and head.way not in (None, way)):
            continue
        own = columns.setdefault(head.role, [])
        if not own or (head.role in PLACES and own[-1] == at - 1 and _is_finer(head, block.heads[at - 1])):
            own.append(at)
    return columns


def records_of(block: Block, way: Way | None = None) -> list[Row]:
    """Blank cells are left out, and one that cannot be read stays as its text."""
    columns = columns_of(block, way)
    kilometre: dict[str, str] = {}
    records = []
    for cells in block.rows:
        record = {}
        for role, own in columns.items():
            texts, heads = [cells[at] for at in own], [block.heads[at] for at in own]
            if all(text in _NOTHING for text in texts):
                continue
            if len(own) > 1:
                # A kilometre is often written once, for all the pickets under it.
                kilometre[role] = texts[0] = texts[0] or kilometre.get(role, "")
                record[role] = _assembled(texts, heads)
            else:
                record[role] = _value(role, texts[0], heads[0])
        records.append(record)
    _carry_kilometres(block, columns, records)
    return [record for record in records if record]


def doubtful_figure(block: Block) -> str | None:
    """Such as "10,280" in metres, which may as well be thousands or kilometres."""
    for at, head in enumerate(block.heads):
        if head.role in (*PLACES, *_METRES) and not head.units & {"km", "picket"}:
            for cells in block.rows:
                if _PERHAPS_THOUSANDS.fullmatch(cells[at]):
                    return cells[at]
    return None


def _is_finer(head: Head, before: Head) -> bool:
    return _unit(head, 0) > 0 and _unit(head, 0) < _unit(before, KILOMETRE)


def _unit(head: Head, otherwise: int) -> int:
    return max((_PARTS[unit] for unit in head.units if unit in _PARTS), default=otherwise)


def _value(role: str, text: str, head: Head) -> Any:
    if role not in (*PLACES, *_FIGURES):
        return text
    if (number := number_in(text)) is None:
        return text if role not in PLACES or (place := place_in(text)) is None else place
    if role in (*PLACES, *_METRES) and len(head.units) == 1 and text[-1].isdigit():
        return plain(number * _unit(head, 1))
    if role == "gradient" and "%" in head.units:
        return plain(number * _PER_MILLE_IN_PERCENT)
    return plain(number * _KMH_IN_MS) if "m/s" in head.units else number


def _assembled(texts: Sequence[str], heads: Sequence[Head]) -> Any:
    units = [_unit(head, KILOMETRE) for head in heads]
    parts = [place_in(text) if "+" in text[1:] else number_in(text or "0") for text in texts]
    metres = [
        part if "+" in text[1:] else part * unit
        for part, text, unit in zip(parts, texts, units, strict=True)
        if part is not None
    ]
    fits = all(0 <= part < above for part, above in zip(metres[1:], units, strict=False))
    if len(metres) == len(texts) and texts[0] and fits:
        return plain(sum(metres))
    words = {KILOMETRE: "{} км", PICKET: "ПК {}", 1: "+{}"}
    return " ".join(words[unit].format(text or "?") for text, unit in zip(texts, units, strict=True))


def _carry_kilometres(block: Block, columns: dict[str, list[int]], records: list[Row]) -> None:
    """«ПК 5+30» after «10 км ПК 2+80» lies in the same kilometre."""
    single = [(role, own[0]) for role, own in columns.items() if role in PLACES and len(own) == 1]
    kilometre = None
    for cells, record in zip(block.rows, records, strict=True):
        for role, at in single:
            if not isinstance(place := record.get(role), int | float):
                continue
            packed = fold(cells[at]).replace(" ", "")
            if "км" in packed:
                kilometre = place // KILOMETRE * KILOMETRE
            elif kilometre is not None and _BARE_PICKET.fullmatch(packed):
                record[role] = plain(kilometre + place)
