"""One cell: what people mean by its text, and what the line file makes of it."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Annotated, Any

from pydantic import BaseModel, TypeAdapter, ValidationError

from blocksignals.chainage import KILOMETRE, PICKET, read_chainage
from blocksignals.entering.tables import Column, Table
from blocksignals.line import OBSTACLE_NAMES, ObstacleKind
from railbase.lookalikes import cyrillic
from railbase.text import Text, Wording
from railbase.validation import RefusalError

_ = Wording("blocksignals.entering")

_QUOTED_LENGTH = 40
_GREATEST = 1e15
_SIGNS = str.maketrans("−–—‑‒＋", "-----+", "'’ʼ")
_NUMBER = re.compile(r"[-+]?(\d{1,15}[.,]?\d{0,20}|[.,]\d{1,20})([eE][-+]?\d{1,2})?")
_GROUPED = re.compile(r"[-+]?\d{1,3}(?:([.,])\d{3})(?:(?:\1\d{3})+|(?:\1\d{3})*(?!\1)[.,]\d+)")
_SPACED = re.compile(r"(?<=\d)\s(?=\d{3}(?!\d))|(?<=^[-+])\s")
_UNIT = re.compile(r"(?<=\d)\s*(м|m|‰|км/год|км/ч|km/h)\.?$", re.IGNORECASE)
_DATE = re.compile(r"\d{1,4}([./-])\d{1,2}\1\d{1,4}([ T].*)?|\d{1,2}[./ -][^\W\d]{3,9}\.?|[^\W\d]{3,4}[./-]\d{2}")
_PLUSSED = re.compile(r"(\d{1,6})\+((\d{2,3})(?:[.,]\d+)?)")
_KILOMETRES = re.compile(r"(-?\d{1,5}[.,]\d+)км|км(-?\d{1,5}[.,]\d+)|(\d{1,5})км(\d{1,3})м")
_KINDS: dict[ObstacleKind, str] = {
    "bridge": "міст мост шляхопров віадук естакад bridge viaduct",
    "tunnel": "тунел тоннел tunnel",
    "cutting": "виїмк виємк выемк cutting",
    "platform": "платформ зупин platform halt",
    "crossing": "переїзд переезд crossing",
    "neutral-section": "нейтральн neutral",
}
_FLAGS = dict.fromkeys(("так", "да", "yes", "true", "1", "+"), True) | dict.fromkeys(
    ("ні", "нет", "no", "false", "0", "-"), False
)


def fold(text: str) -> str:
    """One spelling, whatever the case and whichever alphabet's lookalikes were typed."""
    return cyrillic(text.upper()).lower().translate(_SIGNS)


def words_of(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|[‰%+]", fold(text))


def is_number(value: object) -> bool:
    """One that sums can be done with: JSON allows whole numbers too great for a float."""
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < _GREATEST


def plain(value: float) -> float:
    """Without the dust of sums, and whole where it can be."""
    value = round(value, 9)
    return int(value) if value == int(value) else value


def number_in(text: str) -> float | None:
    """Takes "−2,5", "1 050 м" and "1,234.5". A lone comma or point is always the decimal mark."""
    text = _SPACED.sub("", _UNIT.sub("", text.strip().translate(_SIGNS)))
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    return plain(float(text.replace(",", "."))) if _NUMBER.fullmatch(text) else None


def place_in(text: str) -> float | None:
    """The file's forms, and the surveyors' "10+280", "102+80", "10,28 км" and "10 км 280 м"."""
    if (metres := number_in(text)) is not None:
        return metres
    packed = fold("".join(text.split()))
    if plussed := _PLUSSED.fullmatch(packed):
        unit = KILOMETRE if len(plussed[3]) == 3 else PICKET
        return plain(int(plussed[1]) * unit + float(plussed[2].replace(",", ".")))
    if km := _KILOMETRES.fullmatch(packed):
        return plain(float((km[1] or km[2] or km[3]).replace(",", ".")) * KILOMETRE + int(km[4] or 0))
    try:
        read = read_chainage(text)
    except RefusalError:
        return None
    return plain(read) if isinstance(read, int | float) else None


@lru_cache(maxsize=1000)
def kind_in(text: str) -> ObstacleKind | None:
    """By the first word that names one: «Залізничний переїзд», «Міст через Ворсклу»."""
    for word in words_of(text):
        for kind, stems in _KINDS.items():
            if word.startswith(tuple(fold(stems).split())) and not word.startswith(("місто", "міста")):
                return kind
    return None


def meant(column: Column, value: Any) -> Any:
    """What the file should hold for a typed text; the text itself if it cannot be read."""
    if not isinstance(value, str) or column.holds == "text":
        return value
    readers: dict[str, Callable[[str], object]] = {
        "place": place_in,
        "number": number_in,
        "kind": kind_in,
        "flag": lambda text: _FLAGS.get(text.lower()),
    }
    read = readers[column.holds](value)
    return value if read is None else read


def judged(table: Table, column: Column, value: Any) -> tuple[Any, Text | None]:
    """The value as the line file reads it, or why that refuses it."""
    if value is None:
        return None, _("it is not filled in") if table.model.model_fields[column.field].is_required() else None
    try:
        return _adapter(table.model, column.field).validate_python(value), None
    except ValidationError as error:
        first = error.errors(include_url=False)[0]
        return None, _refusal(column, str(value), first["type"], first.get("ctx", {}))


@cache
def _adapter(model: type[BaseModel], name: str) -> TypeAdapter[Any]:
    field: Any = model.model_fields[name]
    annotated: Any = Annotated
    judge = annotated[field.annotation, *field.metadata] if field.metadata else field.annotation
    return TypeAdapter(judge, config={"allow_inf_nan": False})


def _refusal(column: Column, typed: str, fault: str, context: dict[str, Any]) -> Text:
    text = typed if len(typed) <= _QUOTED_LENGTH else typed[:_QUOTED_LENGTH] + "…"
    if not typed.strip():
        return _("it is not filled in")
    if isinstance(refusal := context.get("error"), RefusalError):
        return refusal.cause
    match fault, column.holds:
        case (("greater_than" | "greater_than_equal" | "less_than_equal"), _):
            found = text if (number := number_in(typed)) is None else number
            bound = plain(next(iter(context.values())))
            if fault == "less_than_equal":
                return _("{found} is too much; the greatest allowed is {bound}", found=found, bound=bound)
            if fault == "greater_than":
                return _("{found} is too little; it must be above {bound}", found=found, bound=bound)
            return _("{found} is too little; the least allowed is {bound}", found=found, bound=bound)
        case _, "kind":
            return _(
                "“{text}” is no kind of obstacle; write one of: {kinds}", text=text, kinds=[*OBSTACLE_NAMES.values()]
            )
        case _, "flag":
            return _("“{text}” is neither yes nor no", text=text)
        case _, "text":
            return _("plain text of up to 200 characters is needed")
    if _DATE.fullmatch(typed):
        return _(
            "“{text}” is a date, which is what a spreadsheet makes of a number such as 2.5; type the number again",
            text=text,
        )
    if typed.startswith(("=", "#")):
        return _("“{text}” is a formula with no value; work the sheet out and save it, or type the number", text=text)
    if column.holds == "number":
        return _("“{text}” is not a number", text=text)
    if fault.startswith("int") and place_in(typed) is not None:
        return _("a signal's place is given in whole metres")
    return _("“{text}” is not a chainage: write metres (10280) or “10 km PK 2+80”", text=text)
