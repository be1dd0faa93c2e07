"""What a column's heading means, in Ukrainian or English, and which table a row of headings begins."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from blocksignals.entering.cells import fold, words_of
from blocksignals.line import Way

PLACES = ("from", "to", "at", "axis", "exit", "entry")

# A word that ends in "*" is a stem.
_ROLES = {
    "exit": "вихідн* выходн* exit",
    "entry": "вхідн* входн* entry",
    "axis": "вісь осі ось axis",
    "from": "від з от поч почат* начал* from start begin*",
    "to": "до по кін кінець кінц* конец to end",
    "gradient": "ухил* уклон* уклін крутизн* крутість кругизн* gradient* grade slope ‰",
    "radius": "радіус* радиус* radius",
    "distance": "гальмів* тормозн* braking",
    "length": "довжин* длина протяжн* відстань length distance",
    "speed": "швидк* скорост* обмеження speed limit",
    "minute": "хвилин* хв минут* час засічк* minute* min time mark marks",
    "kind": "вид тип kind type",
    "direction": "напрям* направлен* direction",
    "name": "назва найменуван* название name параметр parameter",
    "value": "значення value",
    "note": "приміт* примечан* коментар* note* remark* comment*",
}
# These count only where no word above does: «Ордината початку» is a start, and «Назва об'єкта» a name.
_WEAK_ROLES = {
    "at": "ординат* пікетаж* пикетаж* координат* кілометраж місце положення chainage position place location at s",
    "kind": "обєкт* перешкод* споруд* obstacle* object structure",
    "name": "станці* станци* station*",
    "gradient": "i",
    "radius": "r",
    "length": "l",
    "speed": "v",
    "minute": "t",
}
_UNITS = {
    "km": "км кілометр кілометри кілометрах km kilometre* kilometer*",
    "picket": "пк пікет пикет pk picket",
    "plus": "+ плюс plus",
    "m": "м метри метрах m metre* meter*",
    "%": "%",
}
_WAYS = {"odd": "непарн* нечетн* нечётн* odd", "even": "парн* четн* чётн* even"}
_PER_MILLE = re.compile(r"%[о0]|[0о]/[0о]{2}")
_MARKS = re.compile(fold("засічк|засечк|mark"))
_DATA = re.compile(r"^[-+]?\d|(?:пк|рк|км)\.? ?\d")
_LONGEST_HEAD = 120


@dataclass(frozen=True, slots=True)
class Head:
    role: str | None = None
    units: frozenset[str] = frozenset()
    way: Way | None = None


def _finder(vocabulary: dict[str, str]) -> Callable[[Sequence[str]], list[str]]:
    """Gives the names of those words that the vocabulary has."""
    names = list(vocabulary)
    known = ("|".join(map(re.escape, fold(words).split())).replace(r"\*", ".*") for words in vocabulary.values())
    pattern = re.compile("|".join(f"({each})" for each in known))
    return lambda words: [names[(found.lastindex or 1) - 1] for found in map(pattern.fullmatch, words) if found]


_roles, _weak_roles, _units, _ways = map(_finder, (_ROLES, _WEAK_ROLES, _UNITS, _WAYS))


def is_data(text: str) -> bool:
    return bool(_DATA.search(fold(text)))


@lru_cache(maxsize=4096)
def way_in(text: str) -> Way | None:
    ways = set(_ways(words_of(text)))
    return None if len(ways) != 1 else "odd" if "odd" in ways else "even"


@lru_cache(maxsize=4096)
def head_of(text: str) -> Head:
    if len(text) > _LONGEST_HEAD:
        return Head()
    folded = _PER_MILLE.sub("‰", fold(text))
    words = words_of(folded)
    roles, weak, units = _roles(words), _weak_roles(words), set(_units(words))
    role, way = next(iter(roles or weak), None), way_in(text)
    if role in ("gradient", "radius") and "length" in roles[1:2]:
        role = "element" if role == "gradient" else "bend"  # the course guide writes both figures in one cell
    elif weak[:1] == ["at"] and (role not in PLACES or "distance" in roles):
        role = "at" if _weak_roles(words[:1]) or not roles else role
    elif role == "length" and "distance" in roles:
        role = "distance"
    elif role == "distance" and "from" in roles:
        role = "at"
    if way and (role in (None, "direction") or (role == "minute" and _MARKS.search(folded))):
        role = "at"  # «Парний напрямок» over a column of marks
    if role == "speed":
        units = {"m/s"} if re.search(r"м/[сs]", folded) else set()
    return Head(role, frozenset(units), way)


def heads_of(texts: Sequence[str]) -> list[Head]:
    """A column headed only «км», «ПК» or «+» is a part of the place to its left, or begins the next place."""
    heads: list[Head] = []
    for head in map(head_of, texts):
        before = heads[-1] if heads else Head()
        if head.role is None and head.units and "%" not in head.units:
            goes_on = "km" not in head.units and ("picket" not in head.units or before.units == {"km"})
            if before.role in PLACES and goes_on and not before.units & {"plus", "m"}:
                head = replace(head, role=before.role, way=before.way)
            elif head.units & {"km", "picket"}:
                earlier = [each.role for each in heads]
                if "at" in earlier and "to" not in earlier:
                    heads = [replace(each, role="from") if each.role == "at" else each for each in heads]
                head = replace(head, role="to" if {"at", "from"} & {*earlier} else "at")
        heads.append(head)
    return heads


def subject_of(heads: Sequence[Head]) -> str | None:
    """Which table has these headings. "marks" and "braking" are of either direction."""
    roles = {head.role for head in heads}
    placed, ended = bool(roles & {"from", "at"}), bool(roles & {"to", "length"})
    subjects = {
        "journal": "at" in roles and (bool(roles & {"element", "bend"}) or {"minute", "gradient", "length"} <= roles),
        "profile": "element" in roles or ("gradient" in roles and (placed or ended)),
        "curves": "radius" in roles and placed and ended,
        "signals": {"exit", "entry"} <= roles,
        "braking": "distance" in roles and placed,
        "marks": "at" in roles and ("minute" in roles or {"even", "odd"} <= {head.way for head in heads}),
        "speed_limits": "speed" in roles and placed and ended,
        "stations": "name" in roles and "axis" in roles,
        "obstacles": placed and bool(roles & {"kind", "name"}),
        "settings": {"name", "value"} <= roles,
    }
    return next((subject for subject, fits in subjects.items() if fits), None)
