"""The course guide's own table: one direction's run, place by place, with marks, profile, curves and notes."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from blocksignals.chainage import KILOMETRE, PICKET
from blocksignals.entering.blocks import Block
from blocksignals.entering.cells import fold, is_number, number_in, place_in, plain
from blocksignals.entering.tables import Row

_PLACE = re.compile(r"(?P<km>\d{1,5}) ?км|(?:пк|рк) ?(?P<picket>\d)(?!\d)(?: ?[-+] ?(?P<plus>\d\d?))?")
_PAIRS = {"gradient": "element", "radius": "bend"}
_STATION = re.compile(r"ст\.\s*([^\s.,;]+)")
_STEEPEST = 40  # ‰; a greater whole figure is a length


@dataclass
class Journal:
    sign: int  # +1 if it runs towards greater chainage
    start: float | None
    marks: list[Row] = field(default_factory=list)
    elements: list[Row] = field(default_factory=list)  # gradient and length
    curves: list[Row] = field(default_factory=list)
    stations: list[Row] = field(default_factory=list)
    signals: Row = field(default_factory=dict)


def journal_of(block: Block) -> Journal:
    """A cell with several places does not say which one is meant, so what stands beside it keeps its text."""
    rows = texts_of(block)
    sign, places = _places([row["at"] for row in rows])
    journal = Journal(sign, next((each[0] for each in places if each), None))
    journal.elements = elements_of([row.get("element", "") for row in rows], merged=True)
    before: Row = {}
    for row, own in zip(rows, places, strict=True):
        at: Any = own[0] if len(own) == 1 else row["at"] or None
        fresh = {role: text for role, text in row.items() if text != before.get(role)}
        minutes = _figures(fresh.get("minute", ""))
        each = own if len(own) == len(minutes) else [at if len(minutes) == 1 else row["at"] or None] * len(minutes)
        journal.marks += [{"minute": minute, "at": place} for minute, place in zip(minutes, each, strict=True)]
        if bend := fresh.get("bend"):
            journal.curves.append(_curve(at, bend, sign))
        _read_note(journal, fresh.get("note", ""), at)
        before = row
    return journal


def texts_of(block: Block) -> list[dict[str, str]]:
    """Each row by role. A gradient or a radius is joined with its length, if that has a column of its own."""
    roles: list[str | None] = []
    for head in block.heads:
        role = _PAIRS.get(head.role or "", head.role)
        roles.append(roles[-1] if role == "length" and roles else role)
    rows: list[dict[str, str]] = []
    for cells in block.rows:
        rows.append({})
        for role in filter(None, roles):
            own = (text for at, text in enumerate(cells) if roles[at] == role and text)
            rows[-1][role] = " ".join(dict.fromkeys(own))
    return rows


def elements_of(texts: list[str], *, merged: bool) -> list[Row]:
    """Gradients and lengths, in one cell or one under the other. A ``merged`` cell repeats in each row it covers."""
    elements: list[Row] = []
    for before, text in pairwise(["", *texts]):
        if merged and text == before:
            continue
        if not (figures := _figures(text)) and any(map(str.isalnum, text)):
            elements.append({"gradient": text})
        for figure in figures:
            key = "length" if figure > _STEEPEST else "gradient"
            if not elements or key in elements[-1]:
                elements.append({})
            elements[-1][key] = figure
    return elements


def _figures(text: str) -> list[float]:
    """None if the cell has anything else, as a date does."""
    words = re.findall(r"[^\s;/]+", text)
    if len(words) == 3 and re.fullmatch(r"\d \d{3}", " ".join(words[1:])):
        words[1:] = ["".join(words[1:])]
    figures = [figure for word in words if (figure := number_in(word)) is not None]
    return figures if len(figures) == len(words) else []


def _curve(at: Any, text: str, sign: int) -> Row:
    figures = _figures(text)
    if len(figures) != 2:
        return {"from": at, "radius": text}
    radius, length = figures
    if not is_number(at):
        return {"from": at, "radius": radius, "length": length}
    return {"from": at, "to": plain(at + sign * length), "radius": radius}


def _read_note(journal: Journal, note: str, at: Any) -> None:
    for sentence in re.split(r"(?<!ст)\.\s+", note):
        folded = fold(sentence)
        if folded.startswith("вісь") and (named := _STATION.search(sentence)):
            journal.stations.append({"name": named[1], "axis": at})
        elif folded.startswith(("вихідн", "вхідн")):
            # The signals of the other direction are named too, but each after this direction's own.
            journal.signals.setdefault("exit" if folded.startswith("вихідн") else "entry", at)


def _places(texts: list[str]) -> tuple[int, list[list[float]]]:
    """The direction, and each cell's places. A kilometre is named once, and the pickets after it go without."""
    found = [list(_PLACE.finditer(fold(text))) for text in texts]
    tokens = [token for cell in found for token in cell]
    kilometres = [int(token["km"]) for token in tokens if token["km"]]
    if not kilometres:
        whole = [[] if (at := place_in(text)) is None else [at] for text in texts]
        known = [at for cell in whole for at in cell]
        return (-1 if known and known[-1] < known[0] else 1), whole
    sign = -1 if kilometres[-1] < kilometres[0] else 1
    # Counting down, the guide names a kilometre at its post, after that kilometre's pickets.
    posts = sign < 0 and not tokens[0]["km"]
    kilometre = kilometres[0] - (sign > 0 and not tokens[0]["km"])
    places: list[list[float]] = []
    for cell in found:
        places.append([])
        for token in cell:
            if token["km"]:
                kilometre = int(token["km"]) - posts
            else:
                places[-1].append(kilometre * KILOMETRE + int(token["picket"]) * PICKET + int(token["plus"] or 0))
    return sign, places
